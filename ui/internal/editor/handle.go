package editor

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/notice"
)

// handleLength is the length of an arrow and the radius of a ring, in points.
const handleLength = 78

// handleReach is how near the pointer must be to grab a handle, in points.
const handleReach = 9

// An axis counts as pointing at the viewer if less than endOn of its length shows on
// screen, and a ring as seen edge on if the cosine between its axis and the line of sight
// is below edgeOn. Nearer to those, a pixel of motion would make the value jump.
const (
	endOn  = 0.2
	edgeOn = 0.15
)

// finePerGridStep divides the grid's step into about a pixel.
const finePerGridStep = 100

// steps are what a dragged value is rounded to, with and without Snap.
type steps struct{ snapped, fine float64 }

var (
	ringSteps   = steps{15, 0.5} // degrees
	angleSteps  = steps{15, 1}   // degrees
	ratioSteps  = steps{0.05, 0.001}
	factorSteps = steps{0.1, 0.01}
)

// How far the pointer moves for one degree, and for a ratio of 1, in points.
const (
	pointsPerDegree = 2
	pointsPerRatio  = 400
)

type handleShape int

const (
	arrow handleShape = iota
	block             // an arrow that ends in a square
	ring
	knob
)

// A handle is something in the viewport that sets a tool's value when dragged.
type handle struct {
	shape        handleShape
	origin, axis r3.Vec
	color        gmap.Color
	// set is given the whole drag each time, and works from the values that
	// there were when the handle was made.
	set func(m motion)
	// session is the one to start, if the handle is a gizmo's.
	session *Session
}

// A motion is a drag, from where the button was pressed to where the pointer is.
type motion struct {
	view     *scene.View
	from, to r2.Vec
	snap     bool
	// onto is the landmark that the pointer has snapped to, if any.
	onto spot
}

func axisVector(axis int, length float64) r3.Vec {
	var v [3]float64
	v[axis] = length
	return r3.Vec{X: v[0], Y: v[1], Z: v[2]}
}

// roundTo rounds to a multiple of step, and to the number that a person would
// have typed for it: 0.3 and not 0.30000000000000004.
func roundTo(x, step float64) float64 {
	return tool.AsTyped(math.Round(x/step) * step)
}

// length rounds to the grid, or else to about a pixel.
func (m motion) length(x float64) float64 {
	if m.snap {
		return roundTo(x, m.view.Grid().Step)
	}
	return roundTo(x, m.view.Grid().Step/finePerGridStep)
}

func (m motion) rounded(x float64, by steps) float64 {
	if m.snap {
		return roundTo(x, by.snapped)
	}
	return roundTo(x, by.fine)
}

// along returns how far the pointer has moved along a unit axis. An axis that
// points at the viewer is dragged by moving up or to the right.
func (m motion) along(origin, axis r3.Vec) float64 {
	start, depth := m.view.Project(origin)
	size, moved := m.view.PixelSize(depth), r2.Sub(m.to, m.from)
	end, _ := m.view.Project(r3.Add(origin, r3.Scale(size, axis)))
	onScreen := r2.Sub(end, start)
	if r2.Norm(onScreen) < endOn {
		return (moved.X - moved.Y) * size
	}
	return r2.Dot(moved, onScreen) / r2.Norm2(onScreen) * size
}

// across returns how far the pointer has moved in the plane of the screen.
func (m motion) across(origin r3.Vec) r3.Vec {
	depth := m.view.Depth(origin)
	return r3.Sub(m.view.Unproject(m.to, depth), m.view.Unproject(m.from, depth))
}

// around returns the degrees that the pointer has turned about an axis.
func (m motion) around(origin, axis r3.Vec) float64 {
	plane := geom.Plane{Point: origin, Normal: axis}
	if facing := r3.Dot(axis, m.view.Forward); math.Abs(facing) < edgeOn {
		// Seen edge on, the ring is turned as a wheel is pushed.
		push := geom.Unit(r3.Cross(m.view.Forward, axis))
		return m.along(origin, push) / m.view.PixelSize(m.view.Depth(origin))
	}
	from, _ := m.view.Ray(m.from).Meet(plane)
	to, _ := m.view.Ray(m.to).Meet(plane)
	from, to = r3.Sub(from, origin), r3.Sub(to, origin)
	return math.Atan2(r3.Dot(axis, r3.Cross(from, to)), r3.Dot(from, to)) * 180 / math.Pi
}

// vectorHandles move a vector, drawn from base, along each axis and freely.
func vectorHandles(theme *scene.Theme, base r3.Vec, vector *tool.Vector) []*handle {
	start := vector.V
	origin := r3.Add(base, start)
	handles := []*handle{knobHandle(theme, base, vector)}
	for axis, color := range theme.Axis {
		unit := axisVector(axis, 1)
		handles = append(handles, &handle{shape: arrow, origin: origin, axis: unit, color: color, set: func(m motion) {
			was := geom.Coordinate(start, axis)
			now := m.length(was + m.along(origin, unit))
			if m.onto.landmark != noLandmark {
				now = geom.Coordinate(r3.Sub(m.onto.at, base), axis)
			}
			vector.V = r3.Add(r3.Sub(start, axisVector(axis, was)), axisVector(axis, now))
		}})
	}
	return handles
}

func knobHandle(theme *scene.Theme, base r3.Vec, vector *tool.Vector) *handle {
	start := vector.V
	origin := r3.Add(base, start)
	return &handle{shape: knob, origin: origin, axis: start, color: theme.Text, set: func(m motion) {
		p := r3.Add(start, m.across(origin))
		vector.V = r3.Vec{X: m.length(p.X), Y: m.length(p.Y), Z: m.length(p.Z)}
		if m.onto.landmark != noLandmark {
			vector.V = r3.Sub(m.onto.at, base)
		}
	}}
}

// mainHandle sets the first number of the tool in hand. Dragging anywhere in the
// viewport works it.
func (s *Session) mainHandle(v *Viewport) *handle {
	number, _ := value[*tool.Number](s.Call)
	if number == nil {
		return nil
	}
	start, origin, axis := number.V, s.guide.Point, geom.Unit(s.guide.Drag)
	h := &handle{shape: arrow, origin: origin, axis: axis, color: v.Style.Theme.Current}
	if axis == (r3.Vec{}) {
		origin, axis = s.center, v.View().Right
	} else if number.Unit == tool.Length {
		h.origin = r3.Add(origin, r3.Scale(start, axis))
	}
	scale := v.Style.Scale
	h.set = func(m motion) {
		switch points := (m.to.X - m.from.X) / scale; number.Unit {
		case tool.Length:
			number.V = m.length(start + m.along(origin, axis))
			if m.onto.landmark != noLandmark && h.axis != (r3.Vec{}) {
				number.V = tool.AsTyped(r3.Dot(r3.Sub(m.onto.at, origin), axis))
			}
		case tool.Degrees:
			number.V = m.rounded(start+points/pointsPerDegree, angleSteps)
		default:
			number.V = m.rounded(start+points/pointsPerRatio, ratioSteps)
		}
		number.V, s.typed = min(number.Max, max(number.Min, number.V)), ""
	}
	return h
}

// handles returns those of the tool in hand, or else those of the gizmo.
func (e *Editor) handles() (handles []*handle) {
	switch s := e.session; {
	case s == nil:
		e.Borrow(func(lent *model.Model) { handles = e.gizmoHandles(lent) })
	case s.Ready && !s.transient && !s.draws():
		handles = s.handles(&e.Viewport)
	}
	return handles
}

func (s *Session) handles(v *Viewport) (handles []*handle) {
	if h := s.mainHandle(v); h != nil && h.axis != (r3.Vec{}) {
		handles = append(handles, h)
	}
	for _, param := range s.Call.Params {
		switch vector, _ := param.Value.(*tool.Vector); {
		case vector == nil:
		case vector.Anchor == tool.NearEnd:
			handles = append(handles, knobHandle(v.Style.Theme, s.ends[0], vector))
		case vector.Anchor == tool.FarEnd:
			handles = append(handles, knobHandle(v.Style.Theme, s.ends[1], vector))
		case len(handles) > 0:
		case vector.Role == tool.Position:
			handles = vectorHandles(v.Style.Theme, r3.Vec{}, vector)
		case vector.Role == tool.Offset:
			handles = vectorHandles(v.Style.Theme, s.center, vector)
		}
	}
	return handles
}

// outline returns the handle as a line on screen.
func (h *handle) outline(view *scene.View, scale float64) (line []r2.Vec) {
	start, depth := view.Project(h.origin)
	if depth < view.Near() {
		return nil
	}
	length := handleLength * scale * view.PixelSize(depth)
	at := func(offset r3.Vec) r2.Vec {
		pixel, _ := view.Project(r3.Add(h.origin, r3.Scale(length, offset)))
		return pixel
	}
	switch h.shape {
	case knob:
		return []r2.Vec{start, start}
	case ring:
		const steps = 48
		u, v := geom.Basis(h.axis)
		for step := range steps + 1 {
			sin, cos := math.Sincos(2 * math.Pi * float64(step) / steps)
			line = append(line, at(r3.Add(r3.Scale(cos, u), r3.Scale(sin, v))))
		}
		return line
	}
	const gap = 0.16 // of the length, left free for the knob
	line = []r2.Vec{at(r3.Scale(gap, h.axis)), at(h.axis)}
	if r2.Norm(r2.Sub(line[1], start)) < handleLength*scale/6 {
		return nil // it points at the viewer
	}
	return line
}

// handleAt returns the handle under a pixel, or nil.
func (m *mouse) handleAt(pixel r2.Vec) (nearest *handle) {
	e := m.editor
	view, least := e.View(), handleReach*e.Style.Scale
	for _, h := range e.handles() {
		line := h.outline(view, e.Style.Scale)
		for k := 1; k < len(line); k++ {
			if distance := scene.DistanceToSegment(pixel, line[k-1], line[k]); distance < least {
				nearest, least = h, distance
			}
		}
	}
	return nearest
}

type handleDrag struct {
	*handle
	session *Session
	view    *scene.View
	snapped spot
}

func (m *mouse) beginHandleDrag(h *handle) drag {
	e := m.editor
	if h.session != nil && e.session == nil {
		e.Borrow(func(lent *model.Model) { e.startGizmo(lent, h.session) })
	}
	return &handleDrag{handle: h, session: e.session, view: e.View()}
}

func (d *handleDrag) move(e *Editor, _, to Pointer) {
	now := motion{view: d.view, from: e.mouse.pressed.At, to: to.At, snap: e.Snap != to.Ctrl}
	apply := func() {
		if d.session != nil && d.session == e.session {
			d.snapped = now.onto
			d.set(now)
			d.session.Changed()
		}
	}
	if !now.snap || d.shape == ring || d.shape == block {
		apply()
		return
	}
	e.WhenFree(func(lent *model.Model) {
		now.onto, _ = e.landmarkAt(lent, to.At)
		apply()
	})
}

func (d *handleDrag) release(e *Editor, _ Pointer) {
	if s := d.session; s != nil && s.transient {
		e.Conclude()
		e.Do(func() {
			if s.Notice.Level == notice.Failure {
				e.Tell(s.Notice)
			}
		})
	}
}
