package editor

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"brin/internal/document"
	"brin/internal/fileio"
	"brin/internal/tool"
	"brin/kernel/gmap"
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
	// Errand is why the map has gone back to before the step at Done.
	Errand Errand
	// Wanted describes the cells to pick, as [tools.Call.Wants] does.
	Wanted string

	errandIn, errandCount int
	scrub                 *int
	change                *stepChange
}

// An Errand is something that the user has gone back in the history to do.
type Errand int

// The errands.
const (
	NoErrand Errand = iota
	Inserting
	Repicking
)

type stepChange struct {
	step  int
	call  *tool.Call
	amend bool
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
	e.replay(title, func(_ context.Context, document *document.Document) error {
		move(document)
		return nil
	}, nil)
}

// GoTo shows the map as it is after n steps. Of the places that are asked for
// while the editor is busy, it goes to the last.
func (e *Editor) GoTo(n int) {
	isWaiting := e.history.scrub != nil
	if e.history.scrub = &n; isWaiting {
		return
	}
	e.Conclude()
	e.Do(func() {
		n := *e.history.scrub
		e.history.scrub = nil
		e.goTo(n, nil)
	})
}

func (e *Editor) goTo(n int, then func()) {
	e.replay("Replaying", func(ctx context.Context, document *document.Document) error { return document.GoTo(ctx, n) }, then)
}

// replay does work on the history, and calls then, if there is one, unless it fails.
func (e *Editor) replay(title string, work func(context.Context, *document.Document) error, then func()) {
	e.Do(e.Dismiss)
	e.Run(title, func(ctx context.Context, document *document.Document) func() {
		err := work(ctx, document)
		return func() {
			if e.followSaved(); err != nil {
				e.Fail(err)
				return
			}
			e.history.Errand = NoErrand
			e.warnOfNewProblem(document)
			if then != nil {
				then()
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

// followSaved keeps track of unsaved work, of which the map alone tells too much and
// too little here: going back changes the map and loses nothing, while deleting a step
// that is switched off leaves the map as it is.
func (e *Editor) followSaved() {
	switch {
	case e.file.saved == mapState{}: // a recovered draft
	case lastStep(e.document) == e.file.lastStep:
		e.file.saved = e.state()
	default:
		e.file.saved = mapState{revision: 1} // of no map
	}
	e.autosave.saved = mapState{}
}

// warnOfNewProblem comes before the history is read again.
func (e *Editor) warnOfNewProblem(document *document.Document) {
	known := make(map[string]bool)
	for k, problem := range e.history.Problems {
		known[e.history.Steps[k].Label()] = problem != ""
	}
	steps, _ := document.Steps()
	for k, step := range steps {
		if step.Problem != "" && !known[step.Label()] {
			e.Tell(Notice{Level: Warning, Text: fmt.Sprintf("Step %d (%s) is passed over: %s.", k+1, step.Title, step.Problem)})
			return
		}
	}
}

// revise edits the history. The darts that were selected are other cells afterwards.
func (e *Editor) revise(work func(context.Context, *document.Document) error) {
	e.Conclude()
	e.replay("Replaying", work, func() { e.selection.Darts, e.current = nil, gmap.NoDart })
}

// ChangeStep gives step k the values of a call. With amend, it is one action for
// undo together with the change before. Values that come in while the editor is busy
// take each other's place.
func (e *Editor) ChangeStep(k int, call *tool.Call, amend bool) {
	if waiting := e.history.change; waiting != nil && waiting.step == k {
		waiting.call = call.Clone()
		return
	}
	change := &stepChange{k, call.Clone(), amend}
	e.history.change = change
	e.Do(func() {
		if e.history.change == change {
			e.history.change = nil
		}
		e.revise(func(ctx context.Context, document *document.Document) error {
			return document.Change(ctx, k, change.call, change.amend)
		})
	})
}

// SwitchStep turns step k on or off.
func (e *Editor) SwitchStep(k int, on bool) {
	e.revise(func(ctx context.Context, document *document.Document) error { return document.Switch(ctx, k, on) })
}

// DeleteStep takes step k out.
func (e *Editor) DeleteStep(k int) {
	e.revise(func(ctx context.Context, document *document.Document) error { return document.Delete(ctx, k) })
}

// BeginErrand goes back to before step k. When a step has been inserted there, or
// [Editor.Repick] has given step k other cells, all steps are shown again.
func (e *Editor) BeginErrand(errand Errand, k int) {
	e.Conclude()
	e.goTo(k, func() {
		h := &e.history
		steps, shown := e.document.Steps()
		if shown == len(steps) || errand == Repicking && (steps[shown].Call == nil || steps[shown].Call.Wants() == "") {
			return
		}
		h.Errand, h.errandIn, h.errandCount = errand, e.opened, len(steps)
		e.selection.Darts, e.current = nil, gmap.NoDart
		if errand == Repicking {
			e.selection.Kind, h.Wanted = kindToPick(steps[shown].Call), steps[shown].Call.Wants()
		}
	})
}

func kindToPick(call *tool.Call) tool.Kind {
	cells := call.Cells()[0]
	if cells.Dimension != nil {
		return tool.Kind(min(cells.Dimension.V, int(tool.Volume)))
	}
	return cells.Kind
}

// Repick gives the selection to the step that is being picked for.
func (e *Editor) Repick() {
	e.Conclude()
	e.Do(func() {
		selection := e.selection
		e.revise(func(ctx context.Context, document *document.Document) error { return document.Repick(ctx, selection) })
	})
}

// FollowErrand is called once for each frame. It ends an errand that is done.
func (e *Editor) FollowErrand() {
	switch h := &e.history; {
	case h.Errand == NoErrand || e.Busy():
	case h.errandIn != e.opened || h.Done == h.Count:
		h.Errand = NoErrand
	case h.Errand == Inserting && h.Count > h.errandCount && e.session == nil:
		h.Errand, e.selection.Darts = NoErrand, nil
		e.GoTo(h.Count)
	}
}

// ExportScript hands over the script that rebuilds the model.
func (e *Editor) ExportScript(take func(script string)) {
	e.Conclude()
	e.Do(e.Dismiss)
	e.Run("Writing the script", func(ctx context.Context, document *document.Document) func() {
		script, err := document.Export(ctx)
		return func() {
			if e.followSaved(); err != nil {
				e.Fail(err)
			} else {
				take(script)
			}
		}
	})
}

// SaveScript writes that script to a file.
func (e *Editor) SaveScript(path string) {
	e.ExportScript(func(script string) {
		err := fileio.Replace(path, func(to io.Writer) error {
			_, err := io.WriteString(to, script)
			return err
		})
		if err != nil {
			e.Fail(err)
		} else {
			e.Tell(Notice{Text: "Exported " + filepath.Base(path) + "."})
		}
	})
}

// Execute runs script from the console on the open document.
func (e *Editor) Execute(name, source string) {
	e.Conclude()
	e.Do(func() {
		e.Dismiss()
		e.write(Typed, source)
		wasEmpty, interpreter := e.document.Map().Len() == 0, e.interpreter
		e.Run("Running the script", func(ctx context.Context, _ *document.Document) func() {
			var output, warnings strings.Builder
			interpreter.Output, interpreter.Warnings = &output, &warnings
			err := interpreter.Run(ctx, name, source)
			return func() {
				e.write(Information, output.String())
				if warnings.Len() > 0 {
					e.Tell(Notice{Level: Warning, Text: strings.TrimSpace(warnings.String())})
				}
				if err != nil {
					e.Fail(err)
				}
				if wasEmpty {
					e.suitView()
				}
			}
		})
	})
}

// ExecuteFile runs a script file on the open document.
func (e *Editor) ExecuteFile(path string) {
	source, err := fileio.Read(path)
	if err != nil {
		e.Fail(err)
		return
	}
	e.Execute(filepath.Base(path), string(fileio.Text(source)))
}
