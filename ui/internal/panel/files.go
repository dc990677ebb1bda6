//go:build cgo

package panel

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/kernel/format"
	"brin/ui/internal/browse"
	"brin/ui/internal/editor"
	"brin/ui/internal/widget"
)

// A filter is one line of the dialog's list of file types.
type filter struct {
	name    string
	endings []string
}

// fileDialog chooses a file to read or to write.
type fileDialog struct {
	verb    string
	writes  bool
	filters []filter
	chosen  func(path string)

	filter       int
	folder, name string
	entries      []browse.Entry
	problem      string
}

func readableEndings() (endings []string) {
	for _, f := range format.All() {
		if f.CanRead {
			endings = append(endings, f.Endings...)
		}
	}
	return endings
}

func (w *Window) askToOpen() {
	w.askForFile("Open", readableEndings(), func(path string) { w.Drop([]string{path}) })
}

func (w *Window) askForFile(verb string, endings []string, chosen func(path string)) {
	w.browse(&fileDialog{verb: verb, filters: []filter{{"Files that fit", endings}, {"All files", nil}}, chosen: chosen})
}

func (w *Window) askToWrite(verb string, filters []filter, chosen func(path string)) {
	name := strings.TrimSuffix(w.Name(), filepath.Ext(w.Name())) + filters[0].endings[0]
	w.browse(&fileDialog{verb: verb, writes: true, filters: filters, chosen: chosen, name: name})
}

// save writes to the document's own file, or asks for one. then may be nil.
func (w *Window) save(then func()) {
	if editor.IsNative(w.Path()) {
		w.Save(w.Path(), then)
	} else {
		w.saveAs(then)
	}
}

func (w *Window) saveAs(then func()) {
	w.askToWrite("Save", []filter{{"brin (.brin)", []string{editor.NativeEnding}}}, func(path string) { w.Save(path, then) })
}

func (w *Window) export() {
	var filters []filter
	for _, f := range format.All() {
		if f.CanWrite && !editor.IsNative(f.Endings[0]) {
			filters = append(filters, filter{f.Name + " (" + f.Endings[0] + ")", f.Endings})
		}
	}
	w.askToWrite("Export", filters, func(path string) { w.Save(path, nil) })
}

func (w *Window) exportPicture() {
	var filters []filter
	for _, f := range scene.FigureFormats() {
		filters = append(filters, filter{f.Name + " (" + f.Ending + ")", []string{f.Ending}})
	}
	w.askToWrite("Export", filters, w.SavePicture)
}

func (w *Window) browse(d *fileDialog) {
	folder, _ := os.Getwd() // without one, the dialog says that it cannot list it
	if w.Path() != "" {
		folder = filepath.Dir(w.Path())
	}
	d.enter(folder)
	w.open(d)
}

func (d *fileDialog) enter(folder string) {
	entries, err := browse.List(folder, d.filters[d.filter].endings)
	if d.problem = ""; err != nil {
		d.problem = err.Error()
		return
	}
	d.folder, d.entries = folder, entries
}

func (*fileDialog) size() (width, height float32) { return 700, 500 }

func (d *fileDialog) draw(w *Window) {
	widget.Title(widget.FontSize+1, d.verb)
	if widget.Button("↑ Up") {
		d.enter(filepath.Dir(d.folder))
	}
	imgui.SameLine()
	if widget.Button("Home") {
		d.enter(browse.Resolve(d.folder, "~"))
	}
	imgui.SameLine()
	widget.Dim(shortened(d.folder, 64))
	d.drawEntries(w)
	widget.Colored(widget.Colors.Bad, d.problem)
	if imgui.IsWindowAppearing() {
		imgui.SetKeyboardFocusHere()
	}
	imgui.SetNextItemWidth(-widget.Px(250))
	accepted := widget.Input("File name", "A name, or a whole path", &d.name)
	imgui.SameLine()
	imgui.SetNextItemWidth(-0.01)
	d.drawFilters()
	imgui.SetCursorPosX(imgui.CursorPosX() + imgui.ContentRegionAvail().X - widget.Px(207))
	if widget.Toggle("Cancel", false, widget.Px(100)) {
		w.closeDialog()
	}
	imgui.SameLine()
	if widget.Toggle(d.verb, true, widget.Px(100)) || accepted {
		d.accept(w)
	}
}

func (d *fileDialog) drawFilters() {
	var names []string
	for _, f := range d.filters {
		names = append(names, f.name)
	}
	if k := widget.Choice("File type", names, d.filter); k != d.filter {
		if d.filter = k; d.writes {
			d.name = strings.TrimSuffix(d.name, filepath.Ext(d.name)) + d.filters[k].endings[0]
		}
		d.enter(d.folder)
	}
}

func (d *fileDialog) drawEntries(w *Window) {
	imgui.BeginChildStrV("entries", imgui.Vec2{Y: -2*imgui.FrameHeightWithSpacing() - imgui.TextLineHeightWithSpacing()}, imgui.ChildFlagsBorders, 0)
	defer imgui.EndChild()
	entries := d.entries
	if len(entries) == 0 {
		widget.Dim("This folder has no file of that type.")
	}
	eachVisible(len(entries), func(k int) {
		entry, color := entries[k], widget.Colors.Text
		text := entry.Name
		if entry.IsFolder {
			text, color = text+"/", w.Style.Theme.Alpha[2]
		}
		if !widget.Row(text, entry.Size, color, entry.Name == d.name) {
			return
		}
		if twice := imgui.IsMouseDoubleClicked(imgui.MouseButtonLeft); entry.IsFolder && twice {
			d.enter(filepath.Join(d.folder, entry.Name))
		} else if !entry.IsFolder {
			if d.name = entry.Name; twice {
				d.accept(w)
			}
		}
	})
}

func (d *fileDialog) accept(w *Window) {
	path := browse.Resolve(d.folder, d.name)
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		d.name = ""
		d.enter(path)
		return
	}
	ending := strings.ToLower(filepath.Ext(path))
	if d.writes && !slices.ContainsFunc(d.filters, func(f filter) bool { return slices.Contains(f.endings, ending) }) && format.CheckEnding(ending) != nil {
		path += d.filters[d.filter].endings[0]
	}
	switch _, err := os.Stat(path); {
	case err != nil && !d.writes:
		d.problem = "There is no file " + shortened(path, 70)
	case err == nil && d.writes:
		w.open(&question{
			title: "Replace " + filepath.Base(path) + "?", text: "A file of that name is in " + filepath.Dir(path) + " already.",
			answers: []answer{{"Replace", func() { d.chosen(path) }}, {"Cancel", func() { w.open(d) }}},
		})
	default:
		w.closeDialog()
		w.Do(func() { d.chosen(path) })
	}
}
