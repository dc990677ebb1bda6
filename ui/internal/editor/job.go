package editor

import (
	"context"
	"fmt"
	"slices"
	"time"

	"brin/internal/document"
)

// patience is how long the window's thread waits for a job. Most edits end
// within it, and never show as work in progress.
const patience = 70 * time.Millisecond

// Work is done off the window's thread, with the document to itself. It returns
// what is to be done back on that thread, or nil.
type Work func(ctx context.Context, document *document.Document) (then func())

type job struct {
	title   string
	started time.Time
	cancel  context.CancelFunc
	done    chan func()
}

// Busy reports whether a worker owns the map.
func (e *Editor) Busy() bool { return e.job != nil }

// Progress describes the job that keeps the editor busy.
func (e *Editor) Progress() (title string, elapsed time.Duration) {
	return e.job.title, time.Since(e.job.started)
}

// Interrupt cancels the job.
func (e *Editor) Interrupt() {
	if e.Busy() {
		e.job.cancel()
	}
}

// Do runs action now or, if the editor is busy, as soon as it is not. So keys
// that are pressed ahead of a slow edit are not lost.
func (e *Editor) Do(action func()) {
	if e.Busy() {
		e.waiting = append(e.waiting, action)
	} else {
		action()
	}
}

// Run does work, which may be nil, and then updates the scene.
func (e *Editor) Run(title string, work Work) {
	e.Do(func() {
		ctx, cancel := context.WithCancel(context.Background())
		j := &job{title: title, started: time.Now(), cancel: cancel, done: make(chan func(), 1)}
		e.job = j
		style, wake := e.Style, e.Wake
		go func() {
			var then func()
			defer func() {
				if cause := recover(); cause != nil {
					then = func() { e.Fail(fmt.Errorf("internal error: %v", cause)) }
				}
				j.done <- then
				wake()
			}()
			e.readers.Wait()
			if work != nil {
				then = work(ctx, e.document)
			}
			e.scene.Update(&style)
		}()
		select {
		case then := <-j.done:
			e.finishJob(then)
		case <-time.After(patience):
		}
	})
}

func (e *Editor) pollJob() {
	if e.Busy() {
		select {
		case then := <-e.job.done:
			e.finishJob(then)
		default:
		}
	}
}

// Wait blocks until all work is done.
func (e *Editor) Wait() {
	for e.Update(); e.Busy() || e.folding.changed || e.session != nil && e.session.changed; e.Update() {
		if e.Busy() {
			e.finishJob(<-e.job.done)
		}
	}
	e.readers.Wait()
}

func (e *Editor) finishJob(then func()) {
	e.job.cancel()
	e.job = nil
	e.waiting = slices.Insert(e.waiting, 0, then, e.refresh)
	for !e.Busy() && len(e.waiting) > 0 {
		// What an action has to wait for comes before the actions after it.
		next, later := e.waiting[0], e.waiting[1:]
		if e.waiting = nil; next != nil {
			next()
		}
		e.waiting = append(e.waiting, later...)
	}
}
