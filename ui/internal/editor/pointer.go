package editor

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/selector"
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

// mouse turns the states of the pointer into hovering, clicks and drags.
type mouse struct {
	editor *Editor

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
func (e *Editor) Point(now Pointer) (wantsMenu bool) { return e.mouse.point(now) }

// Pointer returns the pointer as the viewport last reported it.
func (e *Editor) Pointer() Pointer { return e.mouse.last }

func (m *mouse) point(now Pointer) (wantsMenu bool) {
	e := m.editor
	last := m.last
	m.last = now
	switch {
	case now.Held != NoButton && last.Held == NoButton:
		m.pressed, m.grabbed = now, m.handleAt(now.At)
	case now.Held != NoButton:
		if m.drag == nil && r2.Norm(r2.Sub(now.At, m.pressed.At)) > clickSlop*e.Style.Scale {
			m.drag, last = m.beginDrag(m.pressed), m.pressed
		}
		if m.drag != nil && now != last {
			m.drag.move(e, last, now)
		}
	case m.drag != nil:
		ended := m.drag
		if now.At != last.At {
			ended.move(e, last, now)
		}
		m.drag = nil
		ended.release(e, now)
	case last.Held == Left && m.grabbed == nil:
		pressed := m.pressed
		e.WhenFree(func(lent *model.Model) { m.click(lent, pressed) })
	case last.Held == Right:
		wantsMenu = true
	}
	e.Borrow(func(lent *model.Model) {
		m.zoom(now)
		m.hover(lent, now, last)
	})
	return wantsMenu
}

func (m *mouse) beginDrag(pressed Pointer) drag {
	e := m.editor
	if sewing := e.beginSewDrag(pressed); sewing != nil {
		return sewing
	}
	switch {
	case pressed.Held == Middle || pressed.Shift && (pressed.Held == Right || pressed.Alt):
		return panDrag{m.depthAt(pressed.At)}
	case pressed.Held == Right || pressed.Alt || e.ShowsStandIn():
		return orbitDrag{}
	case m.grabbed != nil:
		return m.beginHandleDrag(m.grabbed)
	case e.session != nil && e.session.Ready && e.session.Call.TakesStrokes():
		return strokeDrag{e.session}
	case e.session != nil && e.session.Ready:
		if h := e.session.mainHandle(&e.Viewport); h != nil {
			return m.beginHandleDrag(h)
		}
		return orbitDrag{}
	}
	return boxDrag{}
}

// depthAt returns the depth of the face under a pixel, or else of the target.
func (m *mouse) depthAt(pixel r2.Vec) float64 {
	e := m.editor
	view := e.View()
	depth := view.Distance
	e.Borrow(func(lent *model.Model) {
		if hits := e.ShownScene(lent).Hits(view, &e.Style, pixel); len(hits) > 0 {
			depth = view.Depth(hits[0].Point)
		}
	})
	return depth
}

func (m *mouse) zoom(now Pointer) {
	e := m.editor
	if !now.Over || now.Wheel == 0 {
		return
	}
	// Sliding the target along the line of sight changes no pixel, and makes
	// what is zoomed on the thing that orbiting turns around.
	view, depth := e.View(), m.depthAt(now.At)
	pivot := view.Unproject(now.At, depth)
	e.Camera.Target = r3.Add(view.Eye, r3.Scale(depth, view.Forward))
	if !view.Orthographic {
		e.Camera.Distance = depth
	}
	const zoomPerNotch = 0.82
	e.Camera.Zoom(math.Pow(zoomPerNotch, now.Wheel), pivot)
}

func (m *mouse) hover(lent *model.Model, now, last Pointer) {
	e := m.editor
	view := e.View()
	switch {
	case !now.Over && !last.Over: // a panel may be hovering
	case !now.Over || m.drag != nil || e.ShowsStandIn() || e.IsMeasuring() || e.session != nil && e.session.Ready || m.handleAt(now.At) != nil:
		e.Hover(gmap.NoDart)
	case now.At != last.At || *view != m.hoverView:
		m.hoverView = *view
		d := lent.Scene.Pick(view, &e.Style, now.At, selector.Part(e.Selection().Kind), 0)
		// Staying in one cell keeps its highlight, which may be large.
		e.FindOrbits(lent.Map(), e.IsPreviewing())
		if !e.IsHovered(d) {
			e.Hover(d)
		}
	}
}

func (m *mouse) click(lent *model.Model, at Pointer) {
	e := m.editor
	if e.ShowsStandIn() {
		if e.standIn.Click != nil {
			e.standIn.Click(lent, at.At)
		}
		return
	}
	if s := e.session; s != nil && s.Ready {
		if s.draws() {
			e.drawByClick(lent, at)
		} else {
			e.Apply()
		}
		return
	}
	if e.IsMeasuring() {
		e.measureByClick(lent, at)
		return
	}
	if e.sewByClick(lent, at) {
		return
	}
	m.skip++
	if at.At != m.lastClick || e.Style.Shading == scene.Shaded {
		m.lastClick, m.skip = at.At, 0
	}
	e.Dismiss()
	switch d := lent.Scene.Pick(e.View(), &e.Style, at.At, selector.Part(e.Selection().Kind), m.skip); {
	case d == gmap.NoDart && !at.Shift:
		e.SelectDarts()
	case d == gmap.NoDart:
	case at.Shift || at.Ctrl || e.session != nil:
		e.Reselect(selector.Toggle(d))
	default:
		e.SelectDarts(d)
	}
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
	box := r2.Box{Min: e.mouse.pressed.At, Max: at.At}.Canon()
	e.WhenFree(func(lent *model.Model) {
		darts := lent.Scene.PickBox(e.View(), &e.Style, box, selector.Part(e.Selection().Kind))
		switch {
		case at.Ctrl:
			darts = selector.Without(darts...)(lent.Map(), e.Selection()).Darts
		case at.Shift:
			darts = slices.Concat(e.Selection().Darts, darts)
		}
		e.SelectDarts(darts...)
	})
}
