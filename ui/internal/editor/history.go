package editor

import (
	"context"
	"fmt"
	"slices"

	"brin/internal/document"
	"brin/ui/internal/model"
)

// History is the construction of the document, readable while the editor is busy.
type History struct {
	// Steps has the Count steps of the construction, of which the map shows Done,
	// and then those that were undone. While busy, read only Title and Off of them.
	Steps       []*document.Step
	Count, Done int
	// Problems has the problem of each step of the construction, or "".
	Problems         []string
	CanUndo, CanRedo bool
	// Replays counts the times that the map has moved in the history, or been rebuilt from it.
	Replays int

	// destination is the last place that [Editor.GoTo] was asked for while it waits.
	destination *int
}

func (h *History) read(document *document.Document) {
	all, done := document.History()
	steps, _ := document.Steps()
	h.Steps, h.Count, h.Done = slices.Clone(all), len(steps), done
	h.CanUndo, h.CanRedo = document.CanUndo(), document.CanRedo()
	h.Problems = make([]string, len(steps))
	for k, step := range steps {
		h.Problems[k] = step.Problem
	}
}

// History returns the steps of the document.
func (e *Editor) History() History { return e.history }

// Undo puts the tool in hand away, or else takes back the last action.
func (e *Editor) Undo() {
	if e.session != nil {
		e.Cancel()
	} else {
		e.moveInHistory("Undoing", (*document.Document).Undo)
	}
}

// Redo does the last undone action again.
func (e *Editor) Redo() { e.moveInHistory("Redoing", (*document.Document).Redo) }

func (e *Editor) moveInHistory(title string, move func(*document.Document) bool) {
	e.Cancel()
	e.Replay(title, func(_ context.Context, document *document.Document) error {
		move(document)
		return nil
	}, nil)
}

// GoTo shows the map as it is after n steps. Of the places that are asked for
// while the editor is busy, it goes to the last.
func (e *Editor) GoTo(n int) {
	isWaiting := e.history.destination != nil
	e.history.destination = &n
	if isWaiting {
		return
	}
	e.Conclude()
	e.Do(func() {
		n := *e.history.destination
		e.history.destination = nil
		e.Replay("Replaying", func(ctx context.Context, lent *document.Document) error { return lent.GoTo(ctx, n) }, nil)
	})
}

// Replay does work on the history, and calls then, if there is one, unless it fails.
func (e *Editor) Replay(title string, work func(context.Context, *document.Document) error, then func(*model.Model)) {
	e.Do(e.Dismiss)
	e.run(title, func(ctx context.Context, lent *model.Model) func(*model.Model) {
		err := work(ctx, lent.Document)
		return func(lent *model.Model) {
			e.followSaved(lent)
			if err != nil {
				e.Fail(err)
				return
			}
			e.history.Replays++
			e.warnOfNewProblem(lent.Document)
			if then != nil {
				then(lent)
			}
		}
	})
}

// lastStep tells one version of a construction from all others.
func lastStep(document *document.Document) *document.Step {
	if steps, _ := document.Steps(); len(steps) > 0 {
		return steps[len(steps)-1]
	}
	return nil
}

// followSaved decides, after work on the history, whether there is unsaved work. The
// steps tell, and the map does not: going back changes the map and loses nothing, while
// deleting a step that is switched off leaves the map as it is.
func (e *Editor) followSaved(lent *model.Model) {
	if !e.file.recovered && lastStep(lent.Document) == e.file.lastStep {
		e.file.saved = lent.Version()
	} else {
		e.file.saved = model.Version{}
	}
	e.autosave.Outdate()
}

// warnOfNewProblem compares the steps with e.history, which must still be the old one.
func (e *Editor) warnOfNewProblem(document *document.Document) {
	known := make(map[string]bool)
	for k, problem := range e.history.Problems {
		known[e.history.Steps[k].Label()] = problem != ""
	}
	steps, _ := document.Steps()
	for k, step := range steps {
		if step.Problem != "" && !known[step.Label()] {
			e.Warn(fmt.Sprintf("Step %d (%s) is passed over: %s.", k+1, step.Title, step.Problem))
			return
		}
	}
	for k, step := range steps {
		if step.Warning != "" && !slices.Contains(e.history.Steps, step) {
			e.Warn(fmt.Sprintf("After step %d (%s), %s.", k+1, step.Title, step.Warning))
			return
		}
	}
}

// Revise edits the history. The darts that were selected are other cells afterwards.
func (e *Editor) Revise(work func(context.Context, *document.Document) error) {
	e.Conclude()
	e.Replay("Replaying", work, func(*model.Model) { e.Deselect() })
}

// SwitchStep turns step k on or off.
func (e *Editor) SwitchStep(k int, on bool) {
	e.Revise(func(ctx context.Context, document *document.Document) error { return document.Switch(ctx, k, on) })
}

// DeleteStep takes step k out.
func (e *Editor) DeleteStep(k int) {
	e.Revise(func(ctx context.Context, document *document.Document) error { return document.Delete(ctx, k) })
}
