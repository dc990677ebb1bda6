//go:build cgo && !nowindow

package table

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/panel"
	"brin/ui/internal/selector"
	"brin/ui/internal/widget"
)

// tablePanel is the α table, with a row for each dart. Only the rows on screen
// are ever looked at.
type tablePanel struct {
	page     Page
	first    gmap.Dart
	followed gmap.Dart // the current dart when the table last scrolled to it
	opened   int
	search   string
	hovering bool

	editing entry
	text    string
	focus   bool
}

// An entry is αi of a dart.
type entry struct {
	dart gmap.Dart
	i    int
}

func (p *tablePanel) Draw(w *panel.Window) {
	if p.opened != w.Opened() {
		p.opened, p.first = w.Opened(), 0
	}
	p.drawSearch(w)
	room, rowHeight := imgui.ContentRegionAvail(), imgui.TextLineHeight()+widget.Px(4)
	shown := max(1, int(room.Y/rowHeight)-1)
	w.Borrow(func(lent *model.Model) { p.turnPage(w, lent.Map(), shown) })
	table := p.page
	if len(table.Rows) > 0 {
		p.first = table.Rows[0].Dart
	}
	if p.hovering {
		p.hovering = false
		w.Hover(gmap.NoDart)
	}
	top, width := imgui.CursorScreenPos(), room.X-imgui.CurrentStyle().ScrollbarSize()
	cell := imgui.Vec2{X: width / float32(table.Dimension+2), Y: rowHeight}
	list := imgui.WindowDrawList()
	widget.Centered(list, top, cell, widget.Colors.Dim, "dart")
	for i := range table.Dimension + 1 {
		widget.Centered(list, top.Add(imgui.Vec2{X: float32(i+1) * cell.X}), cell, w.Style.Theme.AlphaColor(i), fmt.Sprintf("α%d", i))
	}
	imgui.PushFont(widget.Regular, fittingSize(table.Rows, cell.X-widget.Px(3)))
	for k, row := range table.Rows {
		at := top.Add(imgui.Vec2{Y: float32(k+1) * rowHeight})
		if color := rowColor(w, row.Dart, k); color.A > 0 {
			list.AddRectFilledV(at, at.Add(imgui.Vec2{X: width, Y: rowHeight}), widget.Packed(color), widget.Px(3), 0)
		}
		p.drawRow(w, row, at, cell)
	}
	imgui.PopFont()
	imgui.SetCursorScreenPos(top.Add(imgui.Vec2{X: width, Y: rowHeight}))
	if total := w.Status().Darts; total > shown {
		p.first = gmap.Dart(widget.Scrollbar(int(p.first), int(table.LastTop), float32(shown)/float32(total), room.Y-rowHeight))
	} else {
		imgui.Dummy(imgui.Vec2{})
	}
}

func (p *tablePanel) drawSearch(w *panel.Window) {
	imgui.SetNextItemWidth(-widget.ButtonWidth("Copy as…") - imgui.CurrentStyle().ItemSpacing().X)
	if widget.Input("Go to dart", "Go to dart…", &p.search) {
		w.GoToDart(p.search)
		p.search = ""
	}
	imgui.SameLine()
	if widget.Button("Copy as…") {
		imgui.OpenPopupStr("copy")
	}
	if imgui.BeginPopup("copy") {
		for style, name := range []string{format.Tabs: "Spreadsheet cells", format.CSV: "CSV", format.Markdown: "Markdown", format.LaTeX: "LaTeX"} {
			if imgui.MenuItemBool(name) {
				w.CopyTable(format.TableStyle(style))
			}
		}
		imgui.EndPopup()
	}
}

func rowColor(w *panel.Window, d gmap.Dart, number int) gmap.Color {
	theme := w.Style.Theme
	switch {
	case d == w.Current():
		return scene.Faded(theme.Current, 0.3)
	case w.InOrbit(d):
		return scene.Faded(theme.Orbit, 0.22)
	case w.IsSelected(d):
		return scene.Faded(theme.Selected, 0.16)
	case w.IsHovered(d):
		return widget.Colors.Raised
	case number%2 == 0:
		return scene.Faded(widget.Colors.Field, 0.45)
	}
	return gmap.Color{}
}

// fittingSize makes the font smaller, as far as it stays readable, until all labels fit.
func fittingSize(rows []Row, width float32) float32 {
	const smallest = 9
	widest := width
	for _, row := range rows {
		widest = max(widest, widget.Width(row.Label))
		for _, image := range row.Images {
			widest = max(widest, widget.Width(image.Label))
		}
	}
	if widest <= width {
		return widget.FontSize
	}
	return max(smallest, float32(int(widget.FontSize*width/widest)))
}

func (p *tablePanel) drawRow(w *panel.Window, row Row, at, size imgui.Vec2) {
	imgui.PushIDInt(int32(row.Dart))
	defer imgui.PopID()
	for i := -1; i < len(row.Images); i, at.X = i+1, at.X+size.X {
		imgui.SetCursorScreenPos(at)
		if (entry{row.Dart, i}) == p.editing {
			p.drawField(w, size)
			continue
		}
		cell, color, name := row.Cell, widget.Colors.Dim, "dart "+row.Label
		if i >= 0 {
			cell, name = row.Images[i], fmt.Sprintf("α%d(%s)", i, row.Label)
			if cell.Broken {
				color = widget.Colors.Bad
			} else if cell.Dart != row.Dart {
				color = widget.Colors.Text
			}
		}
		imgui.InvisibleButton(fmt.Sprint(i), imgui.Vec2{X: max(1, size.X), Y: size.Y})
		widget.Name(name)
		widget.Centered(imgui.WindowDrawList(), at, size, color, cell.Label)
		if imgui.IsItemHovered() {
			p.pointAt(w, entry{row.Dart, i}, cell)
		}
		if i >= 0 {
			imgui.PushFont(widget.Regular, widget.FontSize)
			widget.Tip(name + " = " + cell.Label + "\nDouble-click to change it.")
			imgui.PopFont()
		}
	}
}

// pointAt handles the pointer over one cell of the table.
func (p *tablePanel) pointAt(w *panel.Window, at entry, cell Cell) {
	p.hovering = true
	w.Hover(cell.Dart)
	switch {
	case at.i >= 0 && imgui.IsMouseDoubleClicked(imgui.MouseButtonLeft):
		p.editing, p.text, p.focus = at, cell.Label, true
	case imgui.IsItemClicked() && imgui.CurrentIO().KeyShift():
		w.Reselect(selector.Toggle(at.dart))
	case imgui.IsItemClicked():
		w.Do(func() { w.SelectDarts(at.dart) })
	}
}

// drawField edits an entry. The picture follows each key that leaves the label
// of a dart.
func (p *tablePanel) drawField(w *panel.Window, size imgui.Vec2) {
	if p.focus {
		imgui.SetKeyboardFocusHere()
	}
	imgui.SetNextItemWidth(size.X)
	imgui.PushStyleVarY(imgui.StyleVarFramePadding, widget.Px(2))
	was, at := p.text, p.editing
	widget.Input("entry", "free", &p.text)
	imgui.PopStyleVar()
	switch {
	case imgui.IsItemActive():
		if p.focus = false; p.text != was {
			PreviewEntry(w.Editor, at.i, at.dart, p.text)
		}
	case p.focus:
	case imgui.IsKeyPressedBool(imgui.KeyEscape):
		p.editing.dart = gmap.NoDart
		w.Cancel()
	default:
		p.editing.dart = gmap.NoDart
		SetEntry(w.Editor, at.i, at.dart, p.text)
	}
}

// turnPage follows the wheel and the current dart, and reads the rows that are on screen.
func (p *tablePanel) turnPage(w *panel.Window, m *gmap.Map, shown int) {
	const rowsPerNotch = 3
	if imgui.IsWindowHovered() {
		p.first = Scroll(m, p.first, -int(rowsPerNotch*imgui.CurrentIO().MouseWheel()))
	}
	if current := w.Current(); current != p.followed {
		p.followed = current
		if current != gmap.NoDart && (current < p.first || current > Scroll(m, p.first, shown-1)) {
			p.first = Scroll(m, current, -shown/2)
		}
	}
	p.page = PageOf(m, p.first, shown)
	w.FindOrbits(m, w.IsPreviewing())
}
