package editor

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// A Gizmo is a set of handles that stays on the selection. Each drag of one is a
// step of the history.
type Gizmo int

// The gizmos.
const (
	NoGizmo Gizmo = iota
	MoveGizmo
	RotateGizmo
	ScaleGizmo
)

var gizmoTools = map[Gizmo]string{MoveGizmo: "move_cells", RotateGizmo: "rotate_cells", ScaleGizmo: "scale_cells"}

// ToggleGizmo shows a gizmo, or hides it if it is the one shown.
func (e *Editor) ToggleGizmo(gizmo Gizmo) {
	e.Conclude()
	if e.Gizmo == gizmo {
		gizmo = NoGizmo
	}
	e.Gizmo = gizmo
}

func (e *Editor) selectionBounds() geom.Box {
	c := &e.caches.bounds
	if c.of.update(e, e.selection) {
		m := e.document.Map()
		c.box = measure.Bounds(m, m.Expand(e.selection.Darts, e.selection.Kind.Orbit()))
	}
	return c.box
}

func (e *Editor) gizmoHandles() []*handle {
	if e.Gizmo == NoGizmo || e.Busy() || e.ShowsStandIn() || len(e.selection.Darts) == 0 || e.scene.IsDiagram() {
		return nil
	}
	call, center := e.Rules.Find(gizmoTools[e.Gizmo]).NewCall(), e.selectionBounds().Center()
	var handles []*handle
	switch e.Gizmo {
	case MoveGizmo:
		offset := named[*tool.Vector](call, "offset")
		offset.V = r3.Vec{}
		handles = e.vectorHandles(center, offset)
	case RotateGizmo:
		handles = e.rotateHandles(call, center)
	default:
		handles = e.scaleHandles(call, center)
	}
	session := &Session{Call: call, transient: true, center: center}
	for _, h := range handles {
		h.session = session
	}
	return handles
}

// startGizmo gives the selection to a gizmo's tool. A dart moves its vertex.
func (e *Editor) startGizmo(s *Session) {
	selection := e.selection
	if selection.Kind == tool.Dart {
		selection.Kind = tool.Vertex
	}
	e.Dismiss()
	s.Ready = s.Call.Select(e.document.Map(), selection)
	e.session = s
}

func (e *Editor) rotateHandles(call *tool.Call, center r3.Vec) (handles []*handle) {
	named[*tool.Vector](call, "center").V = center
	for k, color := range e.Style.Theme.Axis {
		axis := axisVector(k, 1)
		handles = append(handles, &handle{shape: ring, origin: center, axis: axis, color: color, set: func(m motion) {
			named[*tool.Vector](call, "axis").V = axis
			named[*tool.Number](call, "angle").V = m.rounded(m.around(center, axis), 15, 0.5)
		}})
	}
	return handles
}

func (e *Editor) scaleHandles(call *tool.Call, center r3.Vec) []*handle {
	named[*tool.Vector](call, "center").V = center
	factors, reach := named[*tool.Vector](call, "factor"), handleLength*e.Style.Scale
	factor := func(m motion, pixels float64) float64 {
		return max(0.01, m.rounded(math.Exp2(pixels/reach), 0.1, 0.01))
	}
	handles := []*handle{{shape: knob, origin: center, color: e.Style.Theme.Text, set: func(m motion) {
		f := factor(m, m.to.X-m.from.X)
		factors.V = r3.Vec{X: f, Y: f, Z: f}
	}}}
	for k, color := range e.Style.Theme.Axis {
		axis := axisVector(k, 1)
		handles = append(handles, &handle{shape: block, origin: center, axis: axis, color: color, set: func(m motion) {
			f := factor(m, m.along(center, axis)/m.view.PixelSize(m.view.Depth(center)))
			factors.V = r3.Add(r3.Sub(r3.Vec{X: 1, Y: 1, Z: 1}, axis), r3.Scale(f, axis))
		}})
	}
	return handles
}

// edgeEnds returns the points at the ends of the edge of a call's first dart.
func edgeEnds(call *tool.Call, m *gmap.Map) (ends [2]r3.Vec) {
	if cells := call.Cells(); len(cells) > 0 {
		d := cells[0].Dart()
		ends = [2]r3.Vec{m.Point(d), m.Point(m.Alpha(0, d))}
	}
	return ends
}
