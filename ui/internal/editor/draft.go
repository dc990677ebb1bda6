package editor

import (
	"context"
	"fmt"

	"brin/internal/crash"
	"brin/internal/document"
	"brin/kernel/format"
	"brin/ui/internal/autosave"
	"brin/ui/internal/model"
)

// KeepDrafts turns autosave on, and returns the drafts that windows left in the
// folder when they died, newest first.
func (e *Editor) KeepDrafts(folder string) []*autosave.Draft {
	e.autosave = autosave.NewKeeper(folder, e.jobs, e.Wake)
	return autosave.Abandoned(folder)
}

// Recover opens a draft, as unsaved changes to its file.
func (e *Editor) Recover(draft *autosave.Draft) {
	e.load(file{path: draft.Path, title: draft.Title, recovered: true}, func(ctx context.Context) (*document.Document, []format.Warning, error) {
		return e.readDocument(ctx, draft.File())
	}, func(err error) {
		if err == nil {
			e.WhenFree(func(lent *model.Model) {
				e.autosave.Adopt(draft, lent.Version())
				e.file.saved = model.Version{}
			})
		}
	})
}

// DropDraft deletes the draft of the open document, whose work is saved or given up.
func (e *Editor) DropDraft() { e.autosave.Drop() }

// Rescue writes the draft at once, for a window that cannot go on. It reports whether
// there was unsaved work and it was written.
func (e *Editor) Rescue() (rescued bool) {
	e.Interrupt()
	e.Cancel()
	for e.Busy() {
		e.jobs.AwaitJob()
	}
	e.Borrow(func(lent *model.Model) {
		e.jobs.AwaitReaders()
		work := e.unsavedWork(lent)
		write := work.Write
		work.Write = func(path string) error {
			err := write(path)
			rescued = err == nil
			return err
		}
		if e.file.modified && e.autosave.WriteNow(work) == nil {
			e.jobs.AwaitReaders()
		}
	})
	return rescued
}

func (e *Editor) keepDraft(lent *model.Model) {
	switch {
	case e.session != nil: // a preview is not yet work
	case !e.file.modified:
		e.autosave.Drop()
	default:
		if err := e.autosave.Keep(e.unsavedWork(lent)); err != nil {
			e.Warn(fmt.Sprintf("Autosave failed, so save your work yourself: %v", crash.Reported(err)))
		}
	}
}

func (e *Editor) unsavedWork(lent *model.Model) autosave.Work {
	opened := lent.Document
	return autosave.Work{Title: e.Name(), Path: e.file.path, Version: lent.Version(), Write: func(path string) error {
		_, err := writeDocument(opened, path)
		return err
	}}
}
