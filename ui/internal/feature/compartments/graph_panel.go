//go:build cgo && !nowindow

package compartments

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
	"brin/kernel/compartment"
	"brin/kernel/gmap"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

// A graphCanvas is where the neighbour graph is drawn in this frame.
type graphCanvas struct {
	*Graph
	origin imgui.Vec2
	radius float32
}

func (c graphCanvas) at(id compartment.ID) imgui.Vec2 {
	at := c.Node(id).At
	return c.origin.Add(imgui.Vec2{X: float32(at.X), Y: float32(at.Y)})
}

// curve returns an arc as a Bézier curve, which bows if a node is in its way.
func (c graphCanvas) curve(pair [2]compartment.ID) (from, control, to imgui.Vec2) {
	from, to = c.at(pair[0]), c.at(pair[1])
	along, control := to.Sub(from), from.Add(to).Mul(0.5)
	for _, node := range c.Nodes {
		if !slices.Contains(pair[:], node.ID) && scene.DistanceToSegment(node.At, c.Node(pair[0]).At, c.Node(pair[1]).At) < float64(c.radius) {
			return from, control.Add(imgui.Vec2{X: -along.Y, Y: along.X}.Mul(4 * c.radius / float32(r2.Norm(asPixel(along))))), to
		}
	}
	return from, control, to
}

func asPixel(v imgui.Vec2) r2.Vec { return r2.Vec{X: float64(v.X), Y: float64(v.Y)} }

func alongCurve(from, control, to imgui.Vec2, t float32) imgui.Vec2 {
	return from.Mul((1 - t) * (1 - t)).Add(control.Mul(2 * t * (1 - t))).Add(to.Mul(t * t))
}

func (p *compartmentsPanel) drawGraph(*panel.Window) {
	if !p.Closed() {
		widget.Wrapped(widget.Colors.Dim, "Without a closed compartment there are no neighbours.")
		return
	}
	top, room := imgui.CursorScreenPos(), imgui.ContentRegionAvail().Sub(imgui.Vec2{Y: 2 * imgui.TextLineHeightWithSpacing()})
	room.Y = max(room.Y, widget.Px(90))
	margin := imgui.Vec2{X: widget.Px(16), Y: widget.Px(14)}
	c := graphCanvas{p.LayOut(asPixel(room.Sub(margin.Mul(2)))), top.Add(margin), widget.Px(11)}
	imgui.SetNextItemAllowOverlap()
	clicked := imgui.InvisibleButton("graph", room)
	hovered, below := imgui.IsItemHovered(), imgui.CursorScreenPos()
	arcs := slices.DeleteFunc(slices.Clone(c.Arcs), func(arc compartment.Neighbours) bool {
		// Nearly all touch the outside, and so many arcs would hide the rest.
		return arc.Pair[0] == compartment.Outside && len(c.Nodes) > 6 && !p.IsOpen(arc.Pair) && !slices.Contains(arc.Pair[:], p.Solids.Chosen)
	})
	var pointed *compartment.Neighbours
	if hovered {
		pointed = c.arcNear(arcs, imgui.MousePos())
	}
	if pointed != nil && clicked {
		p.ToggleWall(pointed.Pair)
		p.ShowsModel = false
	}
	for k := range arcs {
		p.drawArc(c, arcs[k].Pair, &arcs[k] == pointed)
	}
	for _, node := range c.Nodes {
		p.drawNode(c, node.ID)
	}
	imgui.SetCursorScreenPos(below)
	p.drawJoined(c.Partial, pointed)
}

func (c graphCanvas) arcNear(arcs []compartment.Neighbours, mouse imgui.Vec2) (nearest *compartment.Neighbours) {
	const pieces = 8
	least := float64(widget.Px(7))
	for k := range arcs {
		from, control, to := c.curve(arcs[k].Pair)
		for n := range pieces {
			a, b := alongCurve(from, control, to, float32(n)/pieces), alongCurve(from, control, to, float32(n+1)/pieces)
			if distance := scene.DistanceToSegment(asPixel(mouse), asPixel(a), asPixel(b)); distance < least {
				nearest, least = &arcs[k], distance
			}
		}
	}
	return nearest
}

func (p *compartmentsPanel) drawArc(c graphCanvas, pair [2]compartment.ID, pointed bool) {
	color, width := scene.Faded(widget.Colors.Dim, 0.7), widget.Px(1.5)
	switch {
	case p.IsOpen(pair):
		color, width = p.Color(pair[0]), widget.Px(7)
	case pointed:
		color, width = widget.Colors.Warning, widget.Px(3)
	case slices.Contains(pair[:], p.Solids.Chosen):
		color = widget.Colors.Text
	}
	from, control, to := c.curve(pair)
	imgui.WindowDrawList().AddBezierQuadratic(from, control, to, widget.Packed(color), width)
	if middle := alongCurve(from, control, to, 0.5); widget.Observe != nil {
		widget.Observe(fmt.Sprintf("wall %d–%d", pair[0], pair[1]), middle, middle)
	}
}

func (p *compartmentsPanel) drawNode(c graphCanvas, id compartment.ID) {
	label, list := fmt.Sprint(id), imgui.WindowDrawList()
	if id == compartment.Outside {
		label = "out"
	}
	imgui.PushFont(widget.Bold, widget.FontSize-3)
	half := imgui.Vec2{X: max(c.radius, widget.Width(label)/2+widget.Px(3)), Y: c.radius}
	low, high := c.at(id).Sub(half), c.at(id).Add(half)
	list.AddRectFilledV(low, high, widget.Packed(p.Color(id)), c.radius, 0)
	widget.Centered(list, low, half.Mul(2), gmap.Color{A: 255}, widget.Shown(label))
	imgui.PopFont()
	imgui.SetCursorScreenPos(low)
	if imgui.InvisibleButton(label, half.Mul(2)) {
		p.Choose(id)
		p.ShowsModel = false
	}
	widget.Name("node " + label)
	if id == p.Solids.Chosen || imgui.IsItemHovered() {
		ring := widget.Size(2, 2)
		list.AddRectV(low.Sub(ring), high.Add(ring), widget.Packed(widget.Colors.Text), 2*c.radius, 0, widget.Px(2))
	}
	if imgui.IsItemHovered() {
		widget.Tip(p.Describe(id))
	}
}

func (p *compartmentsPanel) drawJoined(partial bool, pointed *compartment.Neighbours) {
	if p.Solids.Chosen == compartment.Unknown {
		widget.Remark(map[bool]string{false: "Each line is a wall.", true: "The largest, with its neighbours."}[partial])
	} else {
		widget.Wrapped(widget.Colors.Text, p.Describe(p.Solids.Chosen))
	}
	switch {
	case pointed != nil:
		verb := map[bool]string{false: "open", true: "close"}[p.IsOpen(pointed.Pair)]
		widget.Remark(fmt.Sprintf("Wall of area %s: click to %s it.", Amount(pointed.Area), verb))
	case !p.HasOpenings():
		widget.Remark("Click a line to open that wall.")
	case widget.Row("Close all walls", "", widget.Colors.Warning, false):
		p.CloseWalls()
	}
}
