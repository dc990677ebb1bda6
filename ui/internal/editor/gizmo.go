package editor

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/internal/tool/direct"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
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

// ToggleGizmo shows a gizmo, or hides it if it is the one shown.
func (e *Editor) ToggleGizmo(gizmo Gizmo) {
	e.Conclude()
	if e.Gizmo == gizmo {
		gizmo = NoGizmo
	}
	e.Gizmo, e.ruler = gizmo, nil
}

func (e *Editor) gizmoHandles(lent *model.Model) (handles []*handle) {
	if e.Gizmo == NoGizmo || e.ShowsStandIn() || len(e.Selection().Darts) == 0 || lent.Scene.IsDiagram() {
		return nil
	}
	s := &Session{transient: true, center: e.bounds.of(lent.Map(), e.Selection()).Center()}
	switch e.Gizmo {
	case MoveGizmo:
		call, values := direct.MoveCells.NewCall()
		values.Offset.V = r3.Vec{}
		s.Call, handles = call, vectorHandles(e.Style.Theme, s.center, values.Offset)
	case RotateGizmo:
		call, values := direct.RotateCells.NewCall()
		s.Call, handles = call, rotateHandles(e.Style.Theme, values, s.center)
	default:
		call, values := direct.ScaleCells.NewCall()
		s.Call, handles = call, scaleHandles(&e.Style, values, s.center)
	}
	for _, h := range handles {
		h.session = s
	}
	return handles
}

// startGizmo gives the selection to a gizmo's tool. A dart moves its vertex.
func (e *Editor) startGizmo(lent *model.Model, s *Session) {
	selection := e.Selection()
	if selection.Kind == tool.Dart {
		selection.Kind = tool.Vertex
	}
	e.Dismiss()
	s.Ready, s.firstNew = s.Call.Select(lent.Map(), selection), lent.Map().End()
	e.session = s
}

func rotateHandles(theme *scene.Theme, values direct.Rotation, center r3.Vec) (handles []*handle) {
	values.Center.V = center
	for k, color := range theme.Axis {
		axis := axisVector(k, 1)
		handles = append(handles, &handle{shape: ring, origin: center, axis: axis, color: color, set: func(m motion) {
			values.Axis.V = axis
			values.Angle.V = m.rounded(m.around(center, axis), ringSteps)
		}})
	}
	return handles
}

func scaleHandles(style *scene.Style, values direct.Scaling, center r3.Vec) []*handle {
	const smallestFactor = 0.01 // at 0 the cells would collapse
	theme := style.Theme
	values.Center.V = center
	factors, reach := values.Factor, handleLength*style.Scale
	factor := func(m motion, pixels float64) float64 {
		return max(smallestFactor, m.rounded(math.Exp2(pixels/reach), factorSteps))
	}
	handles := []*handle{{shape: knob, origin: center, color: theme.Text, set: func(m motion) {
		f := factor(m, m.to.X-m.from.X)
		factors.V = r3.Vec{X: f, Y: f, Z: f}
	}}}
	for k, color := range theme.Axis {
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
