//go:build cgo && !nowindow

package analysis

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

// IncidenceTitle is that of the incidence graph's panel.
const IncidenceTitle = "Incidence graph"

// incidencePanel draws a node for each cell, named by its lowest dart, and an
// arc to each cell of its boundary.
type incidencePanel struct {
	of      model.Version
	around  gmap.Dart
	whole   invariant.IncidenceGraph
	graph   Graph
	labels  map[gmap.Dart]string
	current []gmap.Dart // the lowest dart of each cell of the current dart
	hovered *Node
}

func (p *incidencePanel) Hide(w *panel.Window) { w.Emphasize(IncidenceTitle) }

func (p *incidencePanel) update(m *gmap.Map, around gmap.Dart) {
	if now := model.VersionOf(m); now != p.of {
		p.of, p.whole = now, invariant.Incidences(m)
	} else if around == p.around {
		return
	}
	p.around, p.graph, p.labels, p.current = around, LayOut(m, p.whole, around), make(map[gmap.Dart]string), nil
	for i, row := range p.graph.Rows {
		if m.Has(around) {
			p.current = append(p.current, m.Lowest(around, gmap.CellOrbit(i)))
		}
		for _, node := range row {
			p.labels[node.Dart] = m.Label(node.Dart)
		}
	}
}

func (p *incidencePanel) Draw(w *panel.Window) {
	const mostDarts = 100_000
	p.Hide(w)
	if status := w.Status(); status.Darts == 0 {
		widget.Wrapped(widget.Colors.Dim, "Make or open a map to see its cells here.")
		return
	} else if !status.Valid || status.Darts > mostDarts {
		widget.Wrapped(widget.Colors.Dim, "The graph is drawn for a valid map of up to "+phrase.Grouped(mostDarts)+" darts.")
		return
	}
	w.BorrowSettled(func(m *gmap.Map) {
		if m.Len() <= mostDarts {
			p.update(m, w.Current())
		}
	})
	if len(p.graph.Rows) > 0 {
		if widget.Button("Export…") {
			p.export(w)
		}
		imgui.SameLine()
	}
	if p.graph.Partial {
		widget.Remark("There are too many cells to draw. Click the model to see one with its boundary.")
	} else {
		widget.Remark("Each cell is named by its lowest dart, and joined to the cells of its boundary.")
	}
	top, room, margin := imgui.CursorScreenPos(), imgui.ContentRegionAvail(), widget.Px(64)
	at := func(i int, node *Node) imgui.Vec2 {
		rowHeight := imgui.TextLineHeight() + widget.Px(4)
		rise := max(room.Y-rowHeight, 0) * float32(len(p.graph.Rows)-1-i) / float32(max(1, len(p.graph.Rows)-1))
		return top.Add(imgui.Vec2{X: margin + (room.X-margin)*float32(node.Place), Y: rowHeight/2 + rise})
	}
	for i, row := range p.graph.Rows {
		for _, node := range row {
			p.drawArcs(node, func(node *Node, down int) imgui.Vec2 { return at(i-down, node) })
		}
	}
	p.hovered = nil
	for i, row := range p.graph.Rows {
		name := imgui.Vec2{X: top.X, Y: at(i, row[0]).Y - imgui.TextLineHeight()/2}
		imgui.WindowDrawList().AddTextVec2(name, widget.Packed(widget.Colors.Dim), widget.Shown(gmap.CellName(i)))
		for _, node := range row {
			p.drawNode(w, i, node, at(i, node), (room.X-margin)/float32(len(row)))
		}
	}
}

func (p *incidencePanel) export(w *panel.Window) {
	style := w.Style
	style.Scale = editor.PictureScale
	figure := p.graph.Figure(p.labels, p.current, func(i int) string { return widget.Shown(gmap.CellName(i)) }, style)
	w.AskForPicture(scene.FigureFormats(), func(path string, options editor.PictureOptions) { w.SaveFigure(path, figure, options) })
}

// drawArcs bends apart the arcs between two cells that meet more than once.
func (p *incidencePanel) drawArcs(node *Node, at func(node *Node, down int) imgui.Vec2) {
	for k, below := range node.Below {
		color, width := scene.Faded(widget.Colors.Dim, 0.6), widget.Px(1)
		if node == p.hovered || below == p.hovered {
			color, width = widget.Colors.Warning, widget.Px(2)
		}
		from, to := at(node, 0), at(below, 1)
		repeat := float32(k - slices.Index(node.Below, below))
		bend := from.Add(to).Mul(0.5).Add(widget.Size(14*repeat, 8*repeat))
		imgui.WindowDrawList().AddBezierQuadratic(from, bend, to, widget.Packed(color), width)
	}
}

func (p *incidencePanel) drawNode(w *panel.Window, i int, node *Node, center imgui.Vec2, room float32) {
	imgui.PushFont(widget.Regular, widget.FontSize-2)
	defer imgui.PopFont()
	label := p.labels[node.Dart]
	size := imgui.Vec2{X: max(1, min(room-widget.Px(1), widget.Width(label)+widget.Px(12))), Y: imgui.TextLineHeight() + widget.Px(4)}
	low := center.Sub(size.Mul(0.5))
	imgui.SetCursorScreenPos(low)
	cell := tool.Selection{Kind: tool.Kind(min(i, int(tool.Volume))), Darts: []gmap.Dart{node.Dart}}
	if imgui.InvisibleButton(fmt.Sprint(i, " ", node.Dart), size) {
		w.Do(func() { w.Select(cell) })
	}
	widget.Name(gmap.CellName(i) + " " + label)
	widget.Tip("The " + gmap.CellName(i) + " of dart " + label)
	fill, ink := widget.Colors.Raised, widget.Colors.Text
	if imgui.IsItemHovered() {
		p.hovered = node
		w.Emphasize(IncidenceTitle, overlay.Emphasis{Selection: cell, Color: w.Style.Theme.Hovered, Weight: 1.2})
	}
	if i < len(p.current) && p.current[i] == node.Dart {
		fill, ink = widget.Colors.Accent, widget.Colors.OnAccent
	}
	imgui.WindowDrawList().AddRectFilledV(low, low.Add(size), widget.Packed(fill), size.Y/2, 0)
	if widget.Width(label) <= size.X {
		widget.Centered(imgui.WindowDrawList(), low, size, ink, label)
	}
}
