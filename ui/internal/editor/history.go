package editor

import (
	"context"
	"path/filepath"
	"strings"

	"brin/internal/fileio"
	"brin/tools"
)

// History is the list of steps, readable while the editor is busy.
type History struct {
	Steps []*tools.Step
	Done  int
}

func (h *History) read(document *tools.Document) {
	steps, done := document.History()
	h.Steps, h.Done = append(h.Steps[:0], steps...), done
}

// History returns the steps of the document.
func (e *Editor) History() History { return e.history }

// Undo puts the tool in hand away, or else takes back the last step.
func (e *Editor) Undo() {
	if e.session != nil {
		e.Cancel()
	} else {
		e.GoTo(e.history.Done - 1)
	}
}

// Redo does the last undone step again.
func (e *Editor) Redo() { e.GoTo(e.history.Done + 1) }

// GoTo undoes or redoes until the given number of steps are in effect.
func (e *Editor) GoTo(done int) {
	e.Cancel()
	e.Dismiss()
	e.Run("Undoing", func(_ context.Context, document *tools.Document) func() {
		_, now := document.History()
		for ; now > done && document.Undo(); now-- {
		}
		for ; now < done && document.Redo(); now++ {
		}
		return nil
	})
}

// Execute runs script from the console on the open document.
func (e *Editor) Execute(name, source string) {
	e.Conclude()
	e.Do(func() {
		e.Dismiss()
		e.write(Typed, source)
		wasEmpty, interpreter := e.document.Map().Len() == 0, e.interpreter
		e.Run("Running the script", func(ctx context.Context, _ *tools.Document) func() {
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
