package editor

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
)

// A Session is a tool in hand. Its preview is in the map until it is applied or
// cancelled.
type Session struct {
	// Call holds the values. After changing one, call [Session.Changed].
	Call *tool.Call
	// Ready is false while the tool waits for a selection that fits.
	Ready bool
	// Notice is the tool's note or its refusal.
	Notice Notice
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
	transient bool // it lasts for one drag of a gizmo
	typed     string
}

// Changed asks for a new preview.
func (s *Session) Changed() { s.changed, s.touched = s.Ready, true }

// HasPairs reports whether the tool can show which darts will meet.
func (s *Session) HasPairs() bool { return len(s.pairs) > 0 }

// CanApply reports whether the last preview succeeded.
func (s *Session) CanApply() bool { return s.Ready && s.Notice.Level != Failure }

// paints reports whether the preview is a colour, which a highlight would hide.
func (s *Session) paints() bool {
	color, _ := value[*tool.Color](s.Call)
	return s.previewed && color != nil
}

// value returns the first parameter of one type.
func value[V tool.Value](call *tool.Call) (v V, name string) {
	for _, param := range call.Params {
		if v, ok := param.Value.(V); ok {
			return v, param.Name
		}
	}
	return v, ""
}

// named returns the parameter with a name, or nil.
func named[V tool.Value](call *tool.Call, name string) (v V) {
	if k := slices.IndexFunc(call.Params, func(p tool.Param) bool { return p.Name == name }); k >= 0 {
		v, _ = call.Params[k].Value.(V)
	}
	return v
}

// Session returns the tool in hand, or nil.
func (e *Editor) Session() *Session {
	if e.session == nil || e.session.transient {
		return nil
	}
	return e.session
}

// Open takes a tool in hand. If the selection does not fit, it waits for one.
func (e *Editor) Open(declared *tool.Tool) {
	e.Conclude()
	e.Do(func() {
		e.Dismiss()
		call := declared.NewCall()
		e.session = &Session{Call: call}
		if !call.Takes(e.selection.Kind) {
			kind := call.Cells()[0].Kind
			if i := call.Cells()[0].Dimension; i != nil {
				kind = tool.Kind(min(i.V, int(tool.Volume)))
			}
			darts := e.document.Map().Expand(e.selection.Darts, e.selection.Kind.Orbit())
			e.setSelection(tool.Selection{Kind: kind, Darts: darts})
		}
		if e.fit(); !e.session.Ready && len(e.selection.Darts) > len(call.Cells()) {
			e.setSelection(tool.Selection{Kind: e.selection.Kind})
		}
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
func (e *Editor) fit() {
	s, m := e.session, e.document.Map()
	if s.Ready = s.Call.Select(m, e.selection); !s.Ready {
		return
	}
	bounds := e.selectionBounds()
	s.center, s.extent, s.ends = bounds.Center(), cmp.Or(bounds.Diagonal(), e.Camera.Distance/4), edgeEnds(s.Call, m)
	if !s.touched {
		s.Call.Suggest(m)
	}
	s.ShowsPairs, s.changed = true, true
}

func (e *Editor) preview() {
	s, style := e.session, e.Style
	call, showsPairs := s.Call.Clone(), s.ShowsPairs
	s.changed = false
	e.Run(call.Tool.Title, func(ctx context.Context, document *document.Document) func() {
		document.Discard()
		m := document.Map()
		wasEmpty, guide := m.Len() == 0, call.Guide(m)
		pairs := e.placePairs(guide.Pairs, &style)
		script := abridged(call, m)
		result, err := document.Preview(ctx, call)
		if showsPairs && len(pairs) > 0 {
			document.Discard()
		}
		return func() {
			if call.Tool.Group == tool.GroupCreate {
				// A new object leaves the mode as it is, ready for its faces to be picked.
				result.Made = tool.Selection{}
			}
			s.guide, s.pairs, s.result, s.Script = guide, pairs, result, script
			s.previewed, s.Notice = err == nil && !(showsPairs && len(pairs) > 0), Notice{Text: result.Note}
			if err != nil {
				s.Notice = failure(err)
				s.Notice.Level = Failure
			}
			if points, _ := value[*tool.Points](call); wasEmpty && points == nil && err == nil && e.pointer.drag == nil {
				e.frameNewModel()
			}
		}
	})
}

// frameNewModel leaves room around the first object, for what will be added to it.
func (e *Editor) frameNewModel() {
	if e.scene.IsDiagram() {
		e.suitView()
		return
	}
	e.FrameAll()
	e.Camera.Zoom(1.6, e.Camera.Target)
}

func (e *Editor) placePairs(pairs [][2]gmap.Dart, style *scene.Style) (placed [][2]r3.Vec) {
	const most = 256
	if len(pairs) > 0 {
		e.scene.Update(style)
	}
	for _, pair := range pairs[:min(most, len(pairs))] {
		if e.scene.Shows(pair[0]) && e.scene.Shows(pair[1]) {
			placed = append(placed, [2]r3.Vec{e.scene.DartAt(pair[0], style), e.scene.DartAt(pair[1], style)})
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
		e.Do(func() { e.keep(s) })
	})
}

func (e *Editor) keep(s *Session) {
	if e.session != s || !s.previewed {
		return
	}
	e.document.Keep()
	e.session, e.lastCall = nil, s.Call
	e.write(Typed, s.Script)
	if s.result.Note != "" {
		e.Tell(s.Notice)
	}
	if made := s.result.Made; len(made.Darts) > 0 {
		e.Select(made)
	}
	e.refresh()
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
	e.Do(func() {
		if e.lastCall != nil {
			e.Dismiss()
			e.session = &Session{Call: e.lastCall.Clone(), touched: true}
			e.fit()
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
	case len(e.notices) > 0:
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
func (e *Editor) Type(characters ...rune) (taken bool) {
	s := e.session
	number, _ := value[*tool.Number](s.Call)
	points, _ := value[*tool.Points](s.Call)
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
