//go:build cgo && !nowindow

package table

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/teach/exercise"
	"brin/kernel/gmap"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

const rowsTitle = "Table in rows"

// rowsPanel is the α table as the course writes it, with a row for each involution.
// Darts that do not fit across go on in another band of rows.
type rowsPanel struct {
	grid
	// The form of a new table.
	asking, focus bool
	darts         string
	dimension     int
	problem       string
}

func (p *rowsPanel) askForTable(w *panel.Window) {
	w.Enter(rowsTitle)
	p.Hide(w)
	p.asking, p.focus, p.problem = true, true, ""
}

func (p *rowsPanel) Draw(w *panel.Window) {
	if p.asking {
		p.drawForm(w)
		return
	}
	if widget.Button("New table…") {
		p.askForTable(w)
	}
	if widget.Flow(widget.ButtonWidth("Add a dart")); widget.Button("Add a dart") {
		p.cursor.Leave(w.Editor)
		w.Execute("table", "free_darts(1)")
	}
	widget.Flow(widget.ButtonWidth("Write the other end") + imgui.FrameHeight())
	p.drawBothEnds()
	p.drawBands(w)
}

func (p *rowsPanel) drawForm(w *panel.Window) {
	imgui.AlignTextToFramePadding()
	widget.Text("Darts")
	imgui.SameLine()
	if p.focus {
		imgui.SetKeyboardFocusHere()
		w.Wake()
	}
	imgui.SetNextItemWidth(widget.Px(150))
	entered := widget.Input("Number of darts", "16, or 1 2 5 6", &p.darts)
	p.focus = p.focus && !imgui.IsItemActive()
	widget.Flow(widget.Width("Dimension") + widget.Px(110))
	widget.Text("Dimension")
	imgui.SameLine()
	imgui.SetNextItemWidth(widget.Px(100))
	widget.Integer("Dimension of the table", &p.dimension, 0, gmap.MaxDimension)
	entered = entered || imgui.IsItemDeactivated() && widget.EnterPressed()
	if widget.Flow(widget.ButtonWidth("Create")); widget.Toggle("Create", true, 0) || entered {
		p.create(w)
	}
	if widget.Flow(widget.ButtonWidth("Cancel")); widget.Button("Cancel") {
		p.asking = false
	}
	widget.Wrapped(widget.Colors.Dim, "Give the number of darts, or their labels. Every dart is free at first.")
	widget.Wrapped(widget.Colors.Bad, p.problem)
}

func (p *rowsPanel) create(w *panel.Window) {
	m, err := exercise.BlankTable(p.darts, p.dimension)
	if err != nil {
		p.problem, p.focus = phrase.Sentence(err.Error()), true
		return
	}
	w.UnlessUnsaved(func() {
		w.OpenMap(widget.Shown("Table"), m)
		w.Do(func() {
			p.asking, p.opened, p.first = false, w.Opened(), 0
			p.cursor.Place(w.Editor, Entry{})
		})
	})
}

func (p *rowsPanel) drawBands(w *panel.Window) {
	top, room, gap := imgui.CursorScreenPos(), imgui.ContentRegionAvail(), widget.Px(8)
	cell := imgui.Vec2{X: widget.Width("α0"), Y: imgui.TextLineHeight() + widget.Px(4)}
	for _, row := range p.page.Rows {
		cell.X = max(cell.X, min(widget.Width(row.Label), widget.Px(80)))
	}
	cell.X += widget.Px(10)
	heading, width := widget.Width("dart")+widget.Px(10), room.X-imgui.CurrentStyle().ScrollbarSize()
	bandHeight := float32(w.Status().Dimension+2)*cell.Y + gap
	perBand, bands := max(1, int((width-heading)/cell.X)), max(1, int((room.Y+gap)/bandHeight))
	p.update(w, perBand*bands, perBand)
	list, bottom := imgui.WindowDrawList(), top.Y
	for k := range p.page.Rows {
		at := top.Add(imgui.Vec2{Y: float32(k/perBand) * bandHeight})
		if size := (imgui.Vec2{X: heading, Y: cell.Y}); k%perBand == 0 {
			widget.Centered(list, at, size, widget.Colors.Dim, widget.Shown("dart"))
			for i := range p.page.Dimension + 1 {
				widget.Centered(list, at.Add(imgui.Vec2{Y: float32(i+1) * cell.Y}), size, w.Style.Theme.AlphaColor(i), fmt.Sprintf("α%d", i))
			}
			rule := at.Add(imgui.Vec2{Y: cell.Y})
			list.AddLine(rule, rule.Add(imgui.Vec2{X: heading + cell.X*float32(min(perBand, len(p.page.Rows)-k))}), widget.Packed(widget.Colors.Dim))
			bottom = at.Y + bandHeight
		}
		p.drawDart(w, k, at.Add(imgui.Vec2{X: heading + float32(k%perBand)*cell.X}), cell)
	}
	if bottom+2*cell.Y < top.Y+room.Y {
		imgui.SetCursorScreenPos(imgui.Vec2{X: top.X, Y: bottom})
		widget.Wrapped(widget.Colors.Dim, "Click a cell and type a dart. Tab, Space, Enter and the arrows move on; Delete frees the dart; Esc leaves the table.")
	}
	p.drawScrollbar(w, top.Add(imgui.Vec2{X: width}), perBand*bands, room.Y)
}
