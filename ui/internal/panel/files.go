//go:build cgo && !nowindow

package panel

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/catalogue"
	"brin/internal/platform"
	"brin/kernel/format"
	"brin/ui/internal/browse"
	"brin/ui/internal/editor"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

// A FileType is one line of the dialog's list of file types.
type FileType struct {
	Name    string
	Endings []string
}

// fileDialog chooses a file to read or to write.
type fileDialog struct {
	verb    string
	writes  bool
	filters []FileType
	chosen  func(path string)
	// conventions is nil unless the dialog asks for them.
	conventions *conventions
	// drawOptions is nil unless the dialog has further controls.
	drawOptions func()

	filter       int
	folder, name string
	entries      []browse.Entry
	places       []platform.Place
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
	w.AskForFile("Open", readableEndings(), func(path string) { w.Drop([]string{path}) })
}

func (w *Window) askToImport() {
	c := &w.conventions
	w.browse(&fileDialog{verb: "Import", filters: filtersToRead(readableEndings()), conventions: c, chosen: func(path string) {
		w.ImportWith(path, format.Options{Up: c.up(), LinearColors: c.linearColors})
	}})
}

func filtersToRead(endings []string) []FileType {
	return []FileType{{"Files that fit", endings}, {"All files", nil}}
}

// AskForFile lets the user choose a file to read.
func (w *Window) AskForFile(verb string, endings []string, chosen func(path string)) {
	w.browse(&fileDialog{verb: verb, filters: filtersToRead(endings), chosen: chosen})
}

// AskToWrite lets the user choose a file to write, of one of some types.
func (w *Window) AskToWrite(verb string, filters []FileType, chosen func(path string)) {
	w.AskToWriteAs(verb, w.proposedName(), filters, chosen)
}

// proposedName returns the name of the document without its ending.
func (w *Window) proposedName() string {
	name := w.shownName()
	// In a title such as "Exercise 3.2", what follows the dot is no ending.
	if ending := filepath.Ext(name); w.Path() != "" || format.CheckEnding(ending) == nil {
		name = strings.TrimSuffix(name, ending)
	}
	return name
}

// AskToWriteAs is [Window.AskToWrite] with a name to propose, without its ending.
func (w *Window) AskToWriteAs(verb, name string, filters []FileType, chosen func(path string)) {
	w.browse(&fileDialog{verb: verb, writes: true, filters: filters, chosen: chosen, name: name + filters[0].Endings[0]})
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
	w.AskToWrite("Save", []FileType{{"brin (.brin)", []string{editor.NativeEnding}}}, func(path string) { w.Save(path, then) })
}

func (w *Window) export() {
	var filters []FileType
	for _, f := range format.All() {
		if f.CanWrite && !editor.IsNative(f.Endings[0]) {
			filters = append(filters, FileType{f.Name + " (" + f.Endings[0] + ")", f.Endings})
		}
	}
	c := &w.conventions
	w.browse(&fileDialog{verb: "Export", writes: true, filters: filters, name: w.proposedName() + filters[0].Endings[0], conventions: c, chosen: func(path string) {
		w.SaveWith(path, format.WriteOptions{Up: c.up(), LinearColors: c.linearColors}, nil)
	}})
}

func (w *Window) browse(d *fileDialog) {
	folder := platform.StartFolder()
	if w.Path() != "" {
		folder = filepath.Dir(w.Path())
	}
	d.places = platform.Places()
	d.enter(folder)
	w.open(d)
}

func (d *fileDialog) enter(folder string) {
	entries, err := browse.List(folder, d.filters[d.filter].Endings)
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
	widget.Dim(catalogue.Verbatim(phrase.Shortened(d.folder, 64)))
	d.drawPlaces()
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
	if d.drawOptions != nil {
		d.drawOptions()
		imgui.SameLine()
	}
	if d.conventions != nil {
		d.conventions.draw()
		imgui.SameLine()
	}
	imgui.SetCursorPosX(imgui.CursorPosX() + imgui.ContentRegionAvail().X - widget.Px(207))
	if widget.Toggle("Cancel", false, widget.Px(100)) {
		w.closeDialog()
	}
	imgui.SameLine()
	if widget.Toggle(d.verb, true, widget.Px(100)) || accepted {
		d.accept(w)
	}
}

func (d *fileDialog) drawPlaces() {
	for k, place := range d.places {
		if k > 0 {
			widget.Flow(widget.Width(place.Name) + 2*imgui.CurrentStyle().FramePadding().X)
		}
		if widget.Button(place.Name) {
			d.enter(place.Path)
		}
	}
}

func (d *fileDialog) drawFilters() {
	var names []string
	for _, f := range d.filters {
		names = append(names, f.Name)
	}
	if k := widget.Choice("File type", names, d.filter); k != d.filter {
		if d.filter = k; d.writes {
			d.name = strings.TrimSuffix(d.name, filepath.Ext(d.name)) + d.filters[k].Endings[0]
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
	widget.EachVisible(len(entries), func(k int) {
		entry, color := entries[k], widget.Colors.Text
		text := entry.Name
		if entry.IsFolder {
			text, color = text+string(filepath.Separator), w.Style.Theme.Alpha[2]
		}
		if !widget.Row(catalogue.Verbatim(text), entry.Size, color, entry.Name == d.name) {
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
	if d.writes && !slices.ContainsFunc(d.filters, func(f FileType) bool { return slices.Contains(f.Endings, ending) }) && format.CheckEnding(ending) != nil {
		path += d.filters[d.filter].Endings[0]
	}
	switch _, err := os.Stat(path); {
	case err != nil && !d.writes:
		d.problem = "There is no file " + phrase.Shortened(path, 70)
	case err == nil && d.writes:
		w.Ask(&Question{
			Title: "Replace " + catalogue.Verbatim(filepath.Base(path)) + "?", Text: "A file of that name is in " + filepath.Dir(path) + " already.",
			Answers: []Answer{{"Replace", func() { d.chosen(path) }}, {"Cancel", func() { w.open(d) }}},
		})
	default:
		w.closeDialog()
		w.Do(func() { d.chosen(path) })
	}
}
