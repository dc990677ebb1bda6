package editor

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
)

// points returns the list that clicks add to: the last hole if one has been begun, or else
// the tool's points. It is nil if the tool takes none.
func (s *Session) points() *tool.Points {
	if holes, _ := value[*tool.Outlines](s.Call); holes != nil && len(holes.V) > 0 {
		return &holes.V[len(holes.V)-1]
	}
	points, _ := value[*tool.Points](s.Call)
	return points
}

// draws reports whether the left button draws, by clicks or by a stroke.
func (s *Session) draws() bool { return s.Ready && (s.points() != nil || s.Call.TakesStrokes()) }

// drawByClick adds a corner to what is being drawn, or puts a circle or a rectangle there.
// Clicking the first or the last corner again ends a polygon.
func (e *Editor) drawByClick(lent *model.Model, at Pointer) {
	s := e.session
	points := s.points()
	if points == nil {
		e.trace(lent, at, at)
		return
	}
	if !s.drawing {
		points.V, s.drawing = nil, true
	}
	under, ok := e.spotToDraw(lent, at)
	switch n := len(points.V); {
	case !ok:
	case n > 0 && (under.at == points.V[n-1] || n > 2 && under.at == points.V[0]):
		e.Apply()
	default:
		points.V = append(points.V, under.at)
		s.Changed()
	}
}

// strokeDrag draws a circle from its centre, or a rectangle from a corner.
type strokeDrag struct{ session *Session }

func (d strokeDrag) move(e *Editor, _, to Pointer) {
	from := e.mouse.pressed
	e.WhenFree(func(lent *model.Model) {
		if e.session == d.session {
			e.trace(lent, from, to)
		}
	})
}

func (strokeDrag) release(*Editor, Pointer) {}

func (e *Editor) trace(lent *model.Model, pressed, now Pointer) {
	s := e.session
	from, fromOK := e.spotToDraw(lent, pressed)
	to, toOK := e.spotToDraw(lent, now)
	if !fromOK || !toOK {
		return
	}
	step, round := e.drawingStep(now), tool.AsTyped
	if to.landmark == noLandmark {
		round = func(length float64) float64 { return max(step, roundTo(length, step)) }
	}
	s.Call.Trace(tool.Stroke{From: from.at, To: to.at, Canvas: s.guide.Canvas, Round: round})
	s.typed = ""
	s.Changed()
}

// leastDrawingStep is how far apart the points that can be clicked on a face are, in points.
const leastDrawingStep = 6

// drawingStep is that of the grid. A face shows no grid, and gets the finest round step
// that a hand can still hit.
func (e *Editor) drawingStep(at Pointer) float64 {
	view := e.View()
	step := view.Grid().Step
	if at.Ctrl {
		return step / finePerGridStep
	}
	if e.session.guide.Canvas.Normal != (r3.Vec{}) {
		for _, parts := range [...]float64{10, 5, 2} {
			if step/parts >= leastDrawingStep*e.Style.Scale*view.PixelSize(view.Distance) {
				return step / parts
			}
		}
	}
	return step
}

// spotToDraw returns the corner drawn so far or the landmark that is near the pointer, or
// else a round point of the tool's canvas or of the grid. Ctrl leaves those for a finer point.
func (e *Editor) spotToDraw(lent *model.Model, at Pointer) (spot, bool) {
	s, view := e.session, e.View()
	if points := s.points(); points != nil && s.drawing {
		for _, p := range points.V {
			if pixel, _ := view.Project(p); r2.Norm(r2.Sub(pixel, at.At)) < 2*clickSlop*e.Style.Scale {
				return spot{at: p}, true
			}
		}
	}
	plane, u, v := s.guide.Canvas, view.Grid().U, view.Grid().V
	onFace := plane.Normal != r3.Vec{}
	if onFace {
		u, v = geom.Basis(plane.Normal)
	} else {
		plane.Normal = r3.Cross(u, v)
	}
	inPlane := func(alongU, alongV float64) r3.Vec {
		p := r3.Add(r3.Add(r3.Scale(alongU, u), r3.Scale(alongV, v)), r3.Scale(r3.Dot(plane.Point, plane.Normal), plane.Normal))
		return r3.Add(p, r3.Vec{}) // adding 0 turns -0 into 0
	}
	if found, ok := e.landmarkAt(lent, at.At); ok && !at.Ctrl {
		// A landmark off the face would put the point somewhere else than the pointer is.
		if !onFace || math.Abs(r3.Dot(r3.Sub(found.at, plane.Point), plane.Normal)) < view.PixelSize(view.Depth(found.at)) {
			return found, true
		}
	}
	p, ok := view.Ray(at.At).Meet(plane)
	step := e.drawingStep(at)
	return spot{at: inPlane(roundTo(r3.Dot(p, u), step), roundTo(r3.Dot(p, v), step))}, ok && view.Depth(p) > view.Near()
}

// markDrawing shows the corners so far, and where the next click lands.
func (e *Editor) markDrawing(k *overlay.Marker) {
	s, theme, pointer := e.session, e.Style.Theme, e.Pointer()
	var corners []r3.Vec
	if points := s.points(); points != nil {
		corners = points.V
	}
	isPath := s.Call.Tool.Group != tool.GroupLens // whose tools take sets of points
	if isPath {
		k.Line(theme.Current, 2, corners...)
	}
	for _, p := range corners {
		k.Dot(p, 4, theme.Current)
	}
	if _, stroking := e.mouse.drag.(strokeDrag); !pointer.Over || pointer.Held != NoButton && !stroking {
		return
	}
	e.Borrow(func(lent *model.Model) {
		next, ok := e.spotToDraw(lent, pointer)
		if !ok {
			return
		}
		if isPath && s.drawing && len(corners) > 0 {
			k.Line(scene.Faded(theme.Current, 0.6), 1.2, corners[len(corners)-1], next.at)
		}
		next.mark(k, pointer.At, theme)
	})
}

func (s *Session) drawingHints() []Hint {
	if s.points() != nil {
		return []Hint{{"Click", "add a point"}, {"Ctrl", "no snap"}, {"Backspace", "remove"}, {"Enter", "finish"}, {"Esc", "cancel"}}
	}
	_, firstNumber := value[*tool.Number](s.Call)
	return []Hint{{"Drag", "draw"}, {"Click", "place"}, {"Type", firstNumber}, {"Enter", "apply"}, {"Ctrl", "no snap"}, {"Esc", "cancel"}}
}
