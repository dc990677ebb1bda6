package editor

import (
	"context"
	"time"

	"brin/internal/document"
	"brin/kernel/gmap"
	"brin/ui/internal/job"
	"brin/ui/internal/model"
)

// Work is done off the window's thread, with the document to itself. It returns
// what is to be done back on that thread, or nil.
type Work func(ctx context.Context, lent *document.Document) (then func())

// Borrow lends the model to use now, unless a worker has it, and reports whether it did.
func (e *Editor) Borrow(use func(lent *model.Model)) bool { return e.jobs.Borrow(use) }

// WhenFree lends the model to action now or, if a worker has it, as soon as none has.
func (e *Editor) WhenFree(action func(lent *model.Model)) { e.jobs.WhenFree(action) }

// Do is [Editor.WhenFree] for an action that only has to wait its turn.
func (e *Editor) Do(action func()) { e.WhenFree(func(*model.Model) { action() }) }

// Run has a worker do work, with progress and Cancel, and then update the scene.
func (e *Editor) Run(title string, work Work) {
	e.run(title, func(ctx context.Context, lent *model.Model) func(*model.Model) {
		then := work(ctx, lent.Document)
		if then == nil {
			return nil
		}
		return func(*model.Model) { then() }
	})
}

// run is [Editor.Run] for work, which may be nil, that needs the scene too.
func (e *Editor) run(title string, work job.Work[*model.Model]) {
	e.Do(func() {
		style := e.Style
		e.jobs.Start(title, func(ctx context.Context, lent *model.Model) func(*model.Model) {
			var then func(*model.Model)
			if work != nil {
				then = work(ctx, lent)
			}
			sceneFault := lent.UpdateScene(&style)
			return func(lent *model.Model) {
				if then != nil {
					then(lent)
				}
				if sceneFault != nil {
					e.Fail(sceneFault)
				}
			}
		})
	})
}

// Busy reports whether a worker has the model, for what only looks different then.
func (e *Editor) Busy() bool { return e.jobs.Busy() }

// Progress describes the job that keeps the editor busy, if there is one.
func (e *Editor) Progress() (title string, elapsed time.Duration) { return e.jobs.Progress() }

// Interrupt cancels the job.
func (e *Editor) Interrupt() { e.jobs.Interrupt() }

// Wait blocks until all work is done. It must not be called during a loan.
func (e *Editor) Wait() {
	e.Seen()
	e.Update()
	for e.Busy() || e.folding.changed || e.session != nil && e.session.changed {
		e.jobs.AwaitJob()
		e.Seen()
		e.Update()
	}
	e.jobs.AwaitReaders()
}

// BorrowSettled lends the map unless a worker has it or a tool is in hand, whose preview
// would be in it.
func (e *Editor) BorrowSettled(use func(m *gmap.Map)) {
	if e.Session() == nil {
		e.Borrow(func(lent *model.Model) { use(lent.Map()) })
	}
}
