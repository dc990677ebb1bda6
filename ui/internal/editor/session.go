package editor

import (
	"cmp"
	"context"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/notice"
)

// A Session is a tool in hand. Its preview is in the map until it is applied or
// cancelled.
type Session struct {
	// Call holds the values. After changing one, call [Session.Changed].
	Call *tool.Call
	// Ready is false while the tool waits for a selection that fits.
	Ready bool
	// Notice is the tool's note or its refusal.
	Notice notice.Notice
	// Script is the line that does what the preview does.
	Script string
	// ShowsPairs is true while the darts that will meet are shown, and not the result.
	ShowsPairs bool

	guide     tool.Guide
	pairs     [][2]r3.Vec
	center    r3.Vec // of the selection, before the tool acts
	extent    float64
	ends      [2]r3.Vec
	result    tool.Result
	previewed bool
	changed   bool
	touched   bool // by the user, since the tool was opened
	drawing   bool // the points are from clicks, and no longer the suggested ones
	transient bool // it has no form: it is one drag of a gizmo, or an entry of the table
	typed     string
	landmarks []spot    // of the face that is drawn on, before the preview cuts its edges
	firstNew  gmap.Dart // the darts from this one on are the preview's
	moved     *gmap.Set // by the preview; found when snapping first asks
}

// Changed asks for a new preview.
func (s *Session) Changed() { s.changed, s.touched = s.Ready, true }

// HasPairs reports whether the tool can show which darts will meet.
func (s *Session) HasPairs() bool { return len(s.pairs) > 0 }

// CanApply reports whether the last preview succeeded.
func (s *Session) CanApply() bool { return s.Ready && s.Notice.Level != notice.Failure }

// paints reports whether the preview is a colour, which a highlight would hide.
func (s *Session) paints() bool {
	color, _ := value[*tool.Color](s.Call)
	return s.previewed && color != nil
}

// value returns the first parameter of one type.
func value[V tool.Value](call *tool.Call) (v V, name string) {
	for _, param := range call.Params {
		if number, isNumber := param.Value.(*tool.Number); isNumber && number.Minor {
			continue
		}
		if v, ok := param.Value.(V); ok {
			return v, param.Name
		}
	}
	return v, ""
}

// Session returns the tool in hand, or nil.
func (e *Editor) Session() *Session {
	if e.session == nil || e.session.transient {
		return nil
	}
	return e.session
}

// Open takes a tool in hand. If the selection does not fit, it waits for one.
func (e *Editor) Open(opened *tool.Tool) {
	e.Conclude()
	e.WhenFree(func(lent *model.Model) {
		e.Dismiss()
		call := opened.NewCall()
		e.session, e.ruler = &Session{Call: call}, nil
		if s := e.Selection(); !call.Takes(s.Kind) {
			intents := e.IntentsAs(KindToPick(call))
			e.setSelection(lent, tool.Selection{Kind: KindToPick(call), Darts: lent.Map().Expand(s.Darts, s.Kind.Orbit())})
			e.SetIntents(intents...)
		}
		e.fit(lent)
		if s := e.Selection(); !e.session.Ready && len(s.Darts) > len(call.Cells()) {
			e.setSelection(lent, tool.Selection{Kind: s.Kind})
		}
	})
}

// KindToPick returns the selection mode for the first cells that a call takes.
func KindToPick(call *tool.Call) tool.Kind {
	cells := call.Cells()[0]
	if cells.Dimension != nil {
		return tool.Kind(min(cells.Dimension.V, int(tool.Volume)))
	}
	return cells.Kind
}

// PreviewCall previews a call that has all its values, and shows no form for it.
// [Editor.Conclude] keeps it.
func (e *Editor) PreviewCall(call *tool.Call) {
	e.Do(func() {
		e.Dismiss()
		e.session = &Session{Call: call, Ready: true, transient: true}
		e.session.Changed()
	})
}

// Invoke is Open for a key: a tool with nothing to adjust is applied at once.
func (e *Editor) Invoke(tool *tool.Tool) {
	e.Open(tool)
	e.Do(func() {
		s := e.session
		adjustable := len(s.Call.Params) - len(s.Call.Cells())
		if cells := s.Call.Cells(); len(cells) > 0 && cells[0].Dimension != nil {
			adjustable--
		}
		if s.Ready && adjustable == 0 {
			e.Apply()
		}
	})
}

// fit gives the selection to the tool in hand, and previews it if it fits.
func (e *Editor) fit(lent *model.Model) {
	s, m := e.session, lent.Map()
	s.Ready = s.Call.Select(m, e.Selection())
	if !s.Ready {
		return
	}
	s.firstNew, s.moved = m.End(), nil
	if cells := s.Call.Cells(); s.draws() && len(cells) > 0 {
		s.landmarks = landmarksOf(m, cells[0].Dart(), func(gmap.Dart) bool { return false })
	}
	bounds := e.bounds.of(m, e.Selection())
	s.center, s.extent, s.ends = bounds.Center(), cmp.Or(bounds.Diagonal(), e.Camera.Distance/4), edgeEnds(s.Call, m)
	if !s.touched {
		s.Call.Suggest(m)
		s.Call.Place(m, e.Selection())
	}
	s.ShowsPairs, s.changed = true, true
}

func (e *Editor) preview() {
	s, style := e.session, e.Style
	call, showsPairs, intents := s.Call.Clone(), s.ShowsPairs, e.IntentsFor(s.Call)
	s.changed = false
	e.run(call.Tool.Title, func(ctx context.Context, lent *model.Model) func(*model.Model) {
		lent.Document.Discard()
		m := lent.Map()
		wasEmpty, guide := m.Len() == 0, call.Guide(m)
		pairs := placePairs(lent.Scene, guide.Pairs, &style)
		line := abridged(call, m)
		result, err := lent.Document.Preview(ctx, call, intents...)
		if showsPairs && len(pairs) > 0 {
			lent.Document.Discard()
		}
		return func(lent *model.Model) {
			if call.IsShape() {
				// A new object leaves the mode as it is, ready for its faces to be picked.
				result.Made = tool.Selection{}
			}
			s.guide, s.pairs, s.result, s.Script = guide, pairs, result, line
			s.previewed, s.Notice = err == nil && !(showsPairs && len(pairs) > 0), notice.OfResult(result)
			if err != nil {
				s.Notice = notice.OfError(err)
				s.Notice.Level = notice.Failure
			}
			if points, _ := value[*tool.Points](call); wasEmpty && points == nil && err == nil && e.mouse.drag == nil {
				e.frameNewModel(lent)
			}
			if !s.touched && call.IsShape() && e.session == s {
				e.bringIntoView(lent)
			}
		}
	})
}

// frameNewModel leaves room around the first object, for what will be added to it.
func (e *Editor) frameNewModel(lent *model.Model) {
	const room = 1.6
	if lent.Scene.IsDiagram() {
		e.suitView(lent)
		return
	}
	e.frame(lent.Scene)
	e.Camera.Zoom(room, e.Camera.Target)
}

// bringIntoView steps back if a shape has been put beside the model, out of the picture.
func (e *Editor) bringIntoView(lent *model.Model) {
	m, view := lent.Map(), e.View()
	screen := r2.Box{Max: view.Size}
	for d := e.session.firstNew; d < m.End(); d++ {
		if !m.Has(d) || !m.HasPoint(d) {
			continue
		}
		if pixel, depth := view.Project(m.Point(d)); depth < view.Near() || !screen.Contains(pixel) {
			e.frame(lent.Scene)
			return
		}
	}
}

func placePairs(shown *scene.Scene, pairs [][2]gmap.Dart, style *scene.Style) (placed [][2]r3.Vec) {
	const most = 256
	if len(pairs) > 0 {
		shown.Update(style)
	}
	for _, pair := range pairs[:min(most, len(pairs))] {
		if shown.Shows(pair[0]) && shown.Shows(pair[1]) {
			placed = append(placed, [2]r3.Vec{shown.DartAt(pair[0], style), shown.DartAt(pair[1], style)})
		}
	}
	return placed
}

// abridged is the call's line of script, with only the first of many darts.
func abridged(call *tool.Call, m *gmap.Map) string {
	const most = 8
	short, cut := call.Clone(), false
	for _, cells := range short.Cells() {
		cut = cut || len(cells.V) > most
		cells.V = cells.V[:min(most, len(cells.V))]
	}
	if !cut {
		return short.Script(m)
	}
	return strings.Replace(short.Script(m), "]", ", …]", 1)
}

// Apply makes the preview a step of the history. A refusal keeps the tool in hand.
func (e *Editor) Apply() {
	e.Do(func() {
		s := e.session
		if s == nil || !s.Ready {
			return
		}
		if s.changed || !s.previewed {
			s.ShowsPairs = false
			e.preview()
		}
		e.WhenFree(func(lent *model.Model) { e.keep(lent, s) })
	})
}

func (e *Editor) keep(lent *model.Model, s *Session) {
	if e.session != s || !s.previewed {
		return
	}
	lent.Document.Keep()
	e.session, e.lastCall = nil, s.Call
	e.Record(notice.Typed, s.Script)
	if s.Notice.Text != "" {
		e.Tell(s.Notice)
	}
	switch made := s.result.Made; {
	case s.Call.Tool.Name == sewTool && made.Kind == tool.Dart:
		e.SelectDarts() // or else the next sew would count that dart as its first
	case len(made.Darts) > 0:
		e.Select(made)
	}
	e.refresh(lent)
}

// Cancel puts the tool in hand away, and takes its preview back.
func (e *Editor) Cancel() {
	e.Do(func() {
		if e.session == nil {
			return
		}
		e.session = nil
		e.Run("Cancelling", func(_ context.Context, document *document.Document) func() {
			document.Discard()
			return nil
		})
	})
}

// Conclude makes way for something else. A preview that the user has adjusted is
// work, and is kept; one that was only looked at is not.
func (e *Editor) Conclude() {
	e.Do(func() {
		if s := e.session; s != nil {
			if s.touched {
				e.Apply()
			}
			e.Cancel()
		}
	})
}

// LastTool returns the title of the tool that [Editor.Repeat] applies, if any.
func (e *Editor) LastTool() string {
	if e.lastCall == nil {
		return ""
	}
	return e.lastCall.Tool.Title
}

// Repeat applies the last tool, with the same values, to the selection.
func (e *Editor) Repeat() {
	e.Conclude()
	e.WhenFree(func(lent *model.Model) {
		if e.lastCall != nil {
			e.Dismiss()
			e.session = &Session{Call: e.lastCall.Clone(), touched: true}
			e.fit(lent)
			e.Apply()
		}
	})
}

// Escape steps back from whatever is going on: long work, a tool, a message, a
// gizmo, or at last the selection.
func (e *Editor) Escape() {
	switch {
	case e.Busy() || e.session != nil:
		e.Interrupt()
		e.Cancel()
	case e.ruler != nil:
		e.ruler = nil
		e.Dismiss()
	case len(e.Notices()) > 0:
		e.Dismiss()
	case e.Gizmo != NoGizmo:
		e.Gizmo = NoGizmo
	default:
		e.SelectDarts()
	}
}

// Type takes the characters of a value for the tool's first number, and reports
// whether there was one. A backspace takes back the last character, or the last
// point that was clicked.
func (s *Session) Type(characters ...rune) (taken bool) {
	number, _ := value[*tool.Number](s.Call)
	points := s.points()
	for _, character := range characters {
		switch {
		case character == '\b' && points != nil && len(points.V) > 0:
			points.V = points.V[:len(points.V)-1]
			s.Changed()
		case character == '\b':
			s.typed, taken = s.typed[:max(0, len(s.typed)-1)], true
		case strings.ContainsRune("0123456789.,-", character):
			s.typed, taken = s.typed+strings.Replace(string(character), ",", ".", 1), true
		}
	}
	if typed, err := strconv.ParseFloat(s.typed, 64); taken && err == nil && number != nil {
		number.V = typed
		s.Changed()
	}
	return taken
}
