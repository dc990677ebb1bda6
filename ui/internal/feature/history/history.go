// Package history lists the steps of the construction, and lets the user change them.
package history

import (
	"context"

	"brin/internal/document"
	"brin/internal/query"
	"brin/internal/tool"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
)

// A Purpose is what the user has gone back in the history to do.
type Purpose int

// The purposes.
const (
	Looking Purpose = iota
	Inserting
	Repicking
)

// A Reviser carries out the changes of the history that last for more than one frame.
type Reviser struct {
	// Purpose is why the map is shown before the step at [editor.History.Done].
	Purpose Purpose
	// Wanted describes the cells to pick, as [tool.Call.Wants] does.
	Wanted string

	// The editor's counts when the user went back.
	opened, replays, steps int
	// waiting is the change that has not had its turn yet.
	waiting *stepChange
}

type stepChange struct {
	step int
	// selection is the index of the step's selection that is changed, or -1 for its own values.
	selection int
	apply     func(context.Context, *document.Document, bool) error
}

// ChangeStep gives step k the values of a call. With amend, it is one action for
// undo together with the change before. Values that come in while the editor is busy
// take each other's place.
func (r *Reviser) ChangeStep(e *editor.Editor, k int, call *tool.Call, amend bool) {
	call = call.Clone()
	r.enqueue(e, amend, &stepChange{k, -1, func(ctx context.Context, lent *document.Document, amend bool) error {
		return lent.Change(ctx, k, call, amend)
	}})
}

// ChangeSelection is [Reviser.ChangeStep] for one of the queries that find the step's cells.
func (r *Reviser) ChangeSelection(e *editor.Editor, k, index int, q *query.Query, amend bool) {
	q = q.Clone()
	r.enqueue(e, amend, &stepChange{k, index, func(ctx context.Context, lent *document.Document, amend bool) error {
		return lent.ChangeSelection(ctx, k, index, q, amend)
	}})
}

func (r *Reviser) enqueue(e *editor.Editor, amend bool, change *stepChange) {
	if r.waiting != nil && r.waiting.step == change.step && r.waiting.selection == change.selection {
		r.waiting.apply = change.apply
		return
	}
	r.waiting = change
	e.Do(func() {
		if r.waiting == change {
			r.waiting = nil
		}
		e.Revise(func(ctx context.Context, lent *document.Document) error { return change.apply(ctx, lent, amend) })
	})
}

// GoBack shows the map before step k. When a step has been inserted there, or
// [Repick] has given step k other cells, all steps are shown again.
func (r *Reviser) GoBack(e *editor.Editor, purpose Purpose, k int) {
	e.Conclude()
	e.Replay("Replaying", func(ctx context.Context, lent *document.Document) error { return lent.GoTo(ctx, k) }, func(lent *model.Model) {
		steps, shown := lent.Document.Steps()
		if shown == len(steps) {
			return
		}
		if call := steps[shown].Call; purpose == Repicking {
			if call == nil || call.Wants() == "" {
				return
			}
			r.Wanted = call.Wants()
			e.SetKind(editor.KindToPick(call))
		}
		r.Purpose, r.opened, r.replays, r.steps = purpose, e.Opened(), e.History().Replays, len(steps)
		e.Deselect()
	})
}

// Repick gives the selection to the step that is being picked for.
func Repick(e *editor.Editor) {
	e.Conclude()
	e.Do(func() {
		picked, intents := e.Selection(), e.Intents()
		e.Revise(func(ctx context.Context, lent *document.Document) error { return lent.Repick(ctx, picked, intents...) })
	})
}

// Update is called in each frame. It notices when the purpose is served or given up.
func (r *Reviser) Update(e *editor.Editor) {
	switch h := e.History(); {
	case r.Purpose == Looking || e.Busy():
	case r.opened != e.Opened() || r.replays != h.Replays || h.Done == h.Count:
		r.Purpose = Looking
	case r.Purpose == Inserting && h.Count > r.steps && !e.IsPreviewing():
		r.Purpose = Looking
		e.Deselect()
		e.GoTo(h.Count)
	}
}
