package editor

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/notice"
	"brin/ui/internal/overlay"
	"brin/ui/internal/selector"
)

const sewTool = "sew"

// SetSewing turns sewing by pointing on or off. While it is on, a click on one free
// dart and a click on another sew them, and so does a drag from one to the other.
func (e *Editor) SetSewing(on bool) {
	if e.sewing = on; on {
		e.SetMode(tool.Dart)
	}
}

// IsSewing reports whether clicks and drags sew darts.
func (e *Editor) IsSewing() bool { return e.sewing && e.Selection().Kind == tool.Dart }

// IsUntidy reports whether the net was laid out before its latest seams were sewn.
func (e *Editor) IsUntidy() (untidy bool) {
	e.Borrow(func(lent *model.Model) { untidy = lent.Scene.IsUntidy() })
	return untidy
}

// Tidy lays the net out anew, with sewn faces side by side.
func (e *Editor) Tidy() {
	e.run("Drawing", func(_ context.Context, lent *model.Model) func(*model.Model) {
		lent.Scene.Tidy()
		return nil
	})
}

// sewIndex returns the involution that pointing sews d by: the first for which it is free.
func sewIndex(m *gmap.Map, d gmap.Dart) (i int, free bool) {
	for i := 0; m.Has(d) && m.Valid() && i <= m.Dimension(); i++ {
		if m.IsFree(i, d) {
			return i, true
		}
	}
	return 0, false
}

// threaded returns the dart that a sew has begun at, or NoDart.
func (e *Editor) threaded(m *gmap.Map) gmap.Dart {
	if darts := e.Selection().Darts; e.IsSewing() && e.session == nil && len(darts) == 1 {
		if _, free := sewIndex(m, darts[0]); free {
			return darts[0]
		}
	}
	return gmap.NoDart
}

func (e *Editor) dartUnder(lent *model.Model, pixel r2.Vec) gmap.Dart {
	return lent.Scene.Pick(e.View(), &e.Style, pixel, selector.Part(tool.Dart), 0)
}

// sewByClick ends a sew that has begun, and reports whether it has used the click.
func (e *Editor) sewByClick(lent *model.Model, at Pointer) bool {
	from := e.threaded(lent.Map())
	if from == gmap.NoDart || at.Shift || at.Ctrl {
		return false
	}
	e.sewTo(lent, from, e.dartUnder(lent, at.At))
	return true
}

// sewTo leaves nothing selected, whatever comes of it, so that the next click begins a sew.
func (e *Editor) sewTo(lent *model.Model, from, to gmap.Dart) {
	m := lent.Map()
	e.Dismiss()
	e.SelectDarts()
	if to == gmap.NoDart || to == from {
		return
	}
	i, _ := sewIndex(m, from)
	if _, err := m.Matching(i, from, to); err != nil {
		e.Fail(err)
		return
	}
	call := e.Rules.Tools().Find(sewTool).NewCall()
	call.Select(m, tool.Selection{Kind: tool.Dart, Darts: []gmap.Dart{from, to}})
	call.Suggest(m)
	session := &Session{Call: call, Ready: true, transient: true}
	e.session = session
	e.Apply()
	e.Do(func() {
		if e.session == session {
			e.Tell(session.Notice)
			e.Cancel()
		}
	})
}

// sewDrag draws a thread from the dart that it began on.
type sewDrag struct{ from gmap.Dart }

// beginSewDrag returns nil unless the button was pressed on a dart that can be sewn.
func (e *Editor) beginSewDrag(pressed Pointer) (begun drag) {
	if !e.IsSewing() || e.session != nil || e.ShowsStandIn() || pressed.Held != Left || pressed.Shift || pressed.Ctrl || pressed.Alt {
		return nil
	}
	e.Borrow(func(lent *model.Model) {
		d := e.dartUnder(lent, pressed.At)
		if _, free := sewIndex(lent.Map(), d); free {
			e.SelectDarts(d)
			begun = sewDrag{d}
		}
	})
	return begun
}

func (sewDrag) move(*Editor, Pointer, Pointer) {}

func (d sewDrag) release(e *Editor, at Pointer) {
	e.WhenFree(func(lent *model.Model) {
		// A click that slips a little is still the first click of two.
		if to := e.dartUnder(lent, at.At); to != d.from && e.threaded(lent.Map()) == d.from {
			e.sewTo(lent, d.from, to)
		}
	})
}

// markSewing previews the sew to the dart under the pointer: the pairs that it links, or
// why it cannot.
func (e *Editor) markSewing(lent *model.Model, k *overlay.Marker) {
	m, pointer, theme := lent.Map(), e.Pointer(), e.Style.Theme
	from := e.threaded(m)
	if from == gmap.NoDart || !pointer.Over || e.ShowsStandIn() || !lent.Scene.Shows(from) {
		return
	}
	i, _ := sewIndex(m, from)
	to := e.dartUnder(lent, pointer.At)
	thread := append(k.Project(lent.Scene.DartAt(from, &e.Style)), pointer.At)
	if to == gmap.NoDart || to == from {
		k.Stroke(scene.Faded(theme.AlphaColor(i), 0.8), 1.8, thread)
		return
	}
	pairs, err := m.Matching(i, from, to)
	if err != nil {
		k.Stroke(theme.Fault, 1.8, thread)
		k.Text(pointer.At, notice.OfError(err).Text, theme.Fault)
		return
	}
	preview := Session{ShowsPairs: true, pairs: placePairs(lent.Scene, pairs, &e.Style)}
	preview.markGuides(k, theme)
	k.Text(pointer.At, fmt.Sprintf("α%d(%s) = %s", i, m.Label(from), m.Label(to)), theme.Text)
}

func (e *Editor) sewingHints() []Hint {
	if len(e.Selection().Darts) == 1 {
		return []Hint{{"Click", "sew to that dart"}, {"Esc", "cancel"}, {"0 1 2 3", "follow α"}}
	}
	return []Hint{{"Click two darts", "sew"}, {"Drag", "sew dart to dart"}, {"Ctrl+Z", "undo"}}
}
