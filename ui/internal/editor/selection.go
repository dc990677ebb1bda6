package editor

import (
	"fmt"
	"slices"
	"strings"

	"brin/internal/query"
	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/ui/internal/model"
	"brin/ui/internal/selector"
)

// setSelection also shows the vertices or the darts, in the mode that picks them.
func (e *Editor) setSelection(lent *model.Model, s tool.Selection) {
	e.SetSelection(lent, s)
	e.isOneSolid = isOneSolid(lent.Map(), e.Selection())
	e.Style.Vertices = s.Kind == tool.Vertex
	if s.Kind == tool.Dart {
		e.Style.Darts = true
	}
}

// concludePreview comes before the selection is changed, or its darts are read: a
// preview may have replaced them. A tool that still waits for its cells stays in hand.
func (e *Editor) concludePreview() {
	if e.session != nil && e.session.Ready {
		e.Conclude()
	}
}

// Select replaces the selection, and makes its last dart the current one.
func (e *Editor) Select(s tool.Selection) {
	e.concludePreview()
	e.WhenFree(func(lent *model.Model) { e.selectMeant(lent, s, nil) })
}

// SelectDarts replaces the selection by the cells of some darts, in the present mode.
func (e *Editor) SelectDarts(darts ...gmap.Dart) {
	e.Select(tool.Selection{Kind: e.Selection().Kind, Darts: darts})
}

// Reselect replaces the selection by what a change, such as [selector.Toggle], makes of it.
func (e *Editor) Reselect(change selector.Change) {
	e.concludePreview()
	e.WhenFree(func(lent *model.Model) {
		changed := change(lent.Map(), e.Selection())
		e.selectMeant(lent, changed, e.IntentsAfter(lent.Map(), changed))
	})
}

// SelectAllOrNone selects every cell, or nothing if something is selected.
func (e *Editor) SelectAllOrNone() { e.reselectMeaning(selector.AllOrNone, e.Everything) }

// InvertSelection selects the cells that are not selected.
func (e *Editor) InvertSelection() {
	e.reselectMeaning(selector.Invert, func() *query.Query { return e.Ask("all_but") })
}

// reselectMeaning is for a change that works on any map, and has a query where the map is valid.
func (e *Editor) reselectMeaning(change selector.Change, meaning func() *query.Query) {
	e.concludePreview()
	e.WhenFree(func(lent *model.Model) {
		var intents []*query.Query
		changed := change(lent.Map(), e.Selection())
		if q := meaning(); q != nil && changed.Kind != tool.Dart && len(changed.Darts) > 0 {
			intents = append(intents, q)
		}
		e.selectMeant(lent, changed, intents)
	})
}

// SetMode changes what a click selects. What is selected is converted, as in
// Wings 3D: to the edges of the faces, or to the faces around the vertices.
func (e *Editor) SetMode(kind tool.Kind) {
	e.Conclude()
	e.WhenFree(func(lent *model.Model) { e.convertSelection(lent, kind) })
}

// Walk moves the current dart along αi, and the selection with it.
func (e *Editor) Walk(i int) {
	e.Conclude()
	e.WhenFree(func(lent *model.Model) {
		m := lent.Map()
		if m.Has(e.Current()) {
			e.SelectDarts(m.Alpha(i, e.Current()))
		} else {
			for first := range m.Darts() {
				e.SelectDarts(first)
				break
			}
		}
		e.Style.Darts = true
	})
}

// GoToDart selects the dart with a label.
func (e *Editor) GoToDart(label string) {
	e.WhenFree(func(lent *model.Model) {
		e.Dismiss()
		if d, ok := lent.Map().Find(strings.TrimSpace(label)); ok {
			e.SelectDarts(d)
		} else {
			e.Fail(fmt.Errorf("there is no dart %s", label))
		}
	})
}

// ShownSelection is the selection as it will be if the preview is kept.
func (e *Editor) ShownSelection(lent *model.Model) tool.Selection {
	shown, s := e.Selection(), e.session
	if s == nil {
		return shown
	}
	if s.previewed && len(s.result.Made.Darts) > 0 {
		shown = s.result.Made
	}
	shown.Darts = slices.DeleteFunc(slices.Clone(shown.Darts), func(d gmap.Dart) bool { return !lent.Scene.Shows(d) })
	return shown
}

// selectionBounds keeps the box around the selection, which a gizmo needs in every frame.
type selectionBounds struct {
	key selector.Key
	box geom.Box
}

func (b *selectionBounds) of(m *gmap.Map, s tool.Selection) geom.Box {
	if b.key.Update(m, s) {
		b.box = measure.Bounds(m, m.Expand(s.Darts, s.Kind.Orbit()))
	}
	return b.box
}
