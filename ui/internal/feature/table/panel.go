//go:build cgo && !nowindow

package table

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/kernel/format"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

// tablePanel is the α table with a row for each dart.
type tablePanel struct {
	grid
	search string
}

func (p *tablePanel) Draw(w *panel.Window) {
	const rowsPerNotch = 3
	if p.cursor.IsActive() {
		p.drawBothEnds()
	} else {
		p.drawSearch(w)
	}
	room, rowHeight := imgui.ContentRegionAvail(), imgui.TextLineHeight()+widget.Px(4)
	shown := max(1, int(room.Y/rowHeight)-1)
	p.update(w, shown, rowsPerNotch)
	top, width := imgui.CursorScreenPos(), room.X-imgui.CurrentStyle().ScrollbarSize()
	cell := imgui.Vec2{X: width / float32(p.page.Dimension+2), Y: rowHeight}
	list := imgui.WindowDrawList()
	widget.Centered(list, top, cell, widget.Colors.Dim, widget.Shown("dart"))
	for i := range p.page.Dimension + 1 {
		widget.Centered(list, top.Add(imgui.Vec2{X: float32(i+1) * cell.X}), cell, w.Style.Theme.AlphaColor(i), fmt.Sprintf("α%d", i))
	}
	imgui.PushFont(widget.Regular, fittingSize(p.page.Rows, cell.X-widget.Px(3)))
	for k := range p.page.Rows {
		p.drawDart(w, k, top.Add(imgui.Vec2{Y: float32(k+1) * rowHeight}), cell)
	}
	imgui.PopFont()
	p.drawScrollbar(w, top.Add(imgui.Vec2{X: width, Y: rowHeight}), shown, room.Y-rowHeight)
}

func (p *tablePanel) drawSearch(w *panel.Window) {
	imgui.SetNextItemWidth(-widget.ButtonWidth("Copy as…") - imgui.CurrentStyle().ItemSpacing().X)
	hint := "Go to dart…"
	if widget.ButtonWidth(hint) > imgui.CalcItemWidth() {
		hint = "Dart…"
	}
	if widget.Input("Go to dart", hint, &p.search) {
		w.GoToDart(p.search)
		p.search = ""
	}
	imgui.SameLine()
	if widget.Button("Copy as…") {
		imgui.OpenPopupStr("copy")
	}
	if imgui.BeginPopup("copy") {
		for style, name := range []string{format.Tabs: "Spreadsheet cells", format.CSV: "CSV", format.Markdown: "Markdown", format.LaTeX: "LaTeX"} {
			if widget.MenuItem(name, "", false, true) {
				w.CopyTable(format.TableStyle(style))
			}
		}
		imgui.EndPopup()
	}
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
