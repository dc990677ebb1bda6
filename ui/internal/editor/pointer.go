package editor

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A Button is one of the mouse's.
type Button int

// The buttons.
const (
	NoButton Button = iota
	Left
	Right
	Middle
)

// Pointer is the state of the mouse in one frame.
type Pointer struct {
	// At is in pixels from the viewport's top left corner.
	At r2.Vec
	// Over is false where something covers the viewport, and outside it.
	Over bool
	// Held is the button that was pressed on the viewport and is still down.
	Held             Button
	Wheel            float64
	Shift, Ctrl, Alt bool
}

// clickSlop is how far the pointer may stray during a click, in points.
const clickSlop = 4

type pointerState struct {
	last, pressed Pointer
	drag          drag // nil until the pointer has strayed
	grabbed       *handle
	// Clicking again on the same spot reaches one face further in.
	lastClick r2.Vec
	skip      int
	hoverView scene.View
}

// A drag is what moving the mouse does while a button is held.
type drag interface {
	move(e *Editor, from, to Pointer)
	release(e *Editor, at Pointer)
}

// Point takes the mouse's state, once for each frame. It reports whether the
// right button was clicked, which asks for the menu.
func (e *Editor) Point(now Pointer) (wantsMenu bool) {
	p := &e.pointer
	last := p.last
	p.last = now
	switch {
	case now.Held != NoButton && last.Held == NoButton:
		p.pressed, p.grabbed = now, e.handleAt(now.At)
	case now.Held != NoButton:
		if p.drag == nil && r2.Norm(r2.Sub(now.At, p.pressed.At)) > clickSlop*e.Style.Scale {
			p.drag, last = e.beginDrag(p.pressed), p.pressed
		}
		if p.drag != nil && now != last {
			p.drag.move(e, last, now)
		}
	case p.drag != nil:
		ended := p.drag
		if now.At != last.At {
			ended.move(e, last, now)
		}
		p.drag = nil
		ended.release(e, now)
	case last.Held == Left && p.grabbed == nil:
		pressed := p.pressed
		e.Do(func() { e.click(pressed) })
	case last.Held == Right:
		wantsMenu = true
	}
	if !e.Busy() {
		e.zoom(now)
		e.hover(now, last)
	}
	return wantsMenu
}

func (e *Editor) beginDrag(pressed Pointer) drag {
	switch {
	case pressed.Held == Middle || pressed.Shift && (pressed.Held == Right || pressed.Alt):
		return panDrag{e.depthAt(pressed.At)}
	case pressed.Held == Right || pressed.Alt || e.ShowsStandIn():
		return orbitDrag{}
	case e.pointer.grabbed != nil:
		return e.beginHandleDrag(e.pointer.grabbed)
	case e.session != nil && e.session.Ready:
		if h := e.mainHandle(); h != nil {
			return e.beginHandleDrag(h)
		}
		return orbitDrag{}
	}
	return boxDrag{}
}

// depthAt returns the depth of the face under a pixel, or else of the target.
func (e *Editor) depthAt(pixel r2.Vec) float64 {
	view := e.View()
	if !e.Busy() {
		if hits := e.ShownScene().Hits(view, &e.Style, pixel); len(hits) > 0 {
			return view.Depth(hits[0].Point)
		}
	}
	return view.Distance
}

func (e *Editor) zoom(now Pointer) {
	if !now.Over || now.Wheel == 0 {
		return
	}
	// Sliding the target along the line of sight changes no pixel, and makes
	// what is zoomed on the thing that orbiting turns around.
	view, depth := e.View(), e.depthAt(now.At)
	pivot := view.Unproject(now.At, depth)
	if e.Camera.Target = r3.Add(view.Eye, r3.Scale(depth, view.Forward)); !view.Orthographic {
		e.Camera.Distance = depth
	}
	e.Camera.Zoom(math.Pow(0.82, now.Wheel), pivot)
}

func (e *Editor) hover(now, last Pointer) {
	p, view := &e.pointer, e.View()
	switch {
	case !now.Over && !last.Over: // a panel may be hovering
	case !now.Over || p.drag != nil || e.ShowsStandIn() || e.session != nil && e.session.Ready || e.handleAt(now.At) != nil:
		e.hovered = gmap.NoDart
	case now.At != last.At || *view != p.hoverView:
		p.hoverView = *view
		d := e.scene.Pick(view, &e.Style, now.At, part(e.selection.Kind), 0)
		// Staying in one cell keeps its highlight, which may be large.
		if !e.IsHovered(d) {
			e.hovered = d
		}
	}
}

func (e *Editor) click(at Pointer) {
	if e.ShowsStandIn() {
		e.standIn.Click(at.At)
		return
	}
	if s := e.session; s != nil && s.Ready {
		if points, _ := value[*tool.Points](s.Call); points != nil {
			e.addPoint(points, at)
		} else {
			e.Apply()
		}
		return
	}
	p := &e.pointer
	if p.skip++; at.At != p.lastClick || e.Style.Shading == scene.Shaded {
		p.lastClick, p.skip = at.At, 0
	}
	e.Dismiss()
	switch d := e.scene.Pick(e.View(), &e.Style, at.At, part(e.selection.Kind), p.skip); {
	case d == gmap.NoDart && !at.Shift:
		e.SelectDarts()
	case d == gmap.NoDart:
	case at.Shift || at.Ctrl || e.session != nil:
		e.Toggle(d)
	default:
		e.SelectDarts(d)
	}
}

// addPoint adds a corner to what is being drawn. Clicking the first or the last
// point again ends it.
func (e *Editor) addPoint(points *tool.Points, at Pointer) {
	s := e.session
	if !s.drawing {
		points.V, s.drawing = nil, true
	}
	p, ok := e.pointUnder(at)
	switch n := len(points.V); {
	case !ok:
	case n > 0 && (p == points.V[n-1] || n > 2 && p == points.V[0]):
		e.Apply()
	default:
		points.V = append(points.V, p)
		s.Changed()
	}
}

// pointUnder returns the point drawn so far or the vertex that is near the
// pointer, or else the point of the grid. Ctrl leaves the grid's crossings.
func (e *Editor) pointUnder(at Pointer) (r3.Vec, bool) {
	view := e.View()
	var candidates []r3.Vec
	if points, _ := value[*tool.Points](e.session.Call); e.session.drawing {
		candidates = slices.Clone(points.V)
	}
	if d := e.scene.Pick(view, &e.Style, at.At, scene.VertexPart, 0); d != gmap.NoDart && e.document.Map().HasPoint(d) {
		candidates = append(candidates, e.document.Map().Point(d))
	}
	for _, p := range candidates {
		if pixel, _ := view.Project(p); r2.Norm(r2.Sub(pixel, at.At)) < 2*clickSlop*e.Style.Scale {
			return p, true
		}
	}
	grid := view.Grid()
	p, ok := view.Ray(at.At).Meet(geom.Plane{Normal: r3.Cross(grid.U, grid.V)})
	step := grid.Step
	if at.Ctrl {
		step /= 100
	}
	u, v := roundTo(r3.Dot(p, grid.U), step), roundTo(r3.Dot(p, grid.V), step)
	onGrid := r3.Add(r3.Scale(u, grid.U), r3.Scale(v, grid.V))
	return r3.Add(onGrid, r3.Vec{}), ok && view.Depth(p) > view.Near() // adding 0 turns -0 into 0
}

type orbitDrag struct{}

func (orbitDrag) move(e *Editor, from, to Pointer) {
	const degreesPerPoint = 0.4
	// The views along the axes are orthographic, and leaving them ends that.
	if math.Mod(e.Camera.Yaw, 90) == 0 && math.Mod(e.Camera.Pitch, 90) == 0 {
		e.Camera.Orthographic = false
	}
	turn := r2.Scale(degreesPerPoint/e.Style.Scale, r2.Sub(to.At, from.At))
	e.Camera.Orbit(-turn.X, turn.Y)
}

func (orbitDrag) release(*Editor, Pointer) {}

type panDrag struct{ depth float64 }

func (d panDrag) move(e *Editor, from, to Pointer) {
	view := e.View()
	e.Camera.Target = r3.Add(e.Camera.Target, r3.Sub(view.Unproject(from.At, d.depth), view.Unproject(to.At, d.depth)))
}

func (panDrag) release(*Editor, Pointer) {}

type boxDrag struct{}

func (boxDrag) move(*Editor, Pointer, Pointer) {}

func (boxDrag) release(e *Editor, at Pointer) {
	box := r2.Box{Min: e.pointer.pressed.At, Max: at.At}.Canon()
	e.Do(func() {
		darts := e.scene.PickBox(e.View(), &e.Style, box, part(e.selection.Kind))
		switch {
		case at.Ctrl:
			var boxed gmap.Set
			for _, d := range darts {
				e.document.Map().Visit(nil, d, e.selection.Kind.Orbit(), &boxed)
			}
			darts = slices.DeleteFunc(slices.Clone(e.selection.Darts), boxed.Has)
		case at.Shift:
			darts = slices.Concat(e.selection.Darts, darts)
		}
		e.SelectDarts(darts...)
	})
}
