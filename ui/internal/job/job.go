// Package job hands one value back and forth between the window's thread and a worker.
//
// The value is only ever lent, as the argument of a callback, so code that has no loan
// cannot name it. No loan is given while a job has the value, and a job that is asked
// for during a loan starts only when that loan has ended.
package job

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"brin/internal/crash"
)

// patience is how long the window's thread waits for a job. Most edits end
// within it, and never show as work in progress.
const patience = 70 * time.Millisecond

// Work is done off the window's thread, with the value to itself. It returns what is
// to be done back on that thread, or nil.
type Work[T any] func(ctx context.Context, lent T) (then func(lent T))

// Hooks connect a [Queue] to its window.
type Hooks[T any] struct {
	// Wake is called from any goroutine when a job or a reader has ended.
	Wake func()
	// Fail gets the error of each panic, on the window's thread.
	Fail func(error)
	// Finished runs after each job, and after what that job returned.
	Finished func(lent T)
}

// A Queue owns a value, and lends it to actions and jobs in the order in which they
// ask. Its methods belong to the window's thread.
type Queue[T any] struct {
	value T
	hooks Hooks[T]

	loans   int     // callbacks on the window's thread that have the value now
	job     *job[T] // running, or about to when the loans end
	waiting []func(T)

	readers sync.WaitGroup
	mutex   sync.Mutex
	crashes []error // of readers, until the window has been told
}

type job[T any] struct {
	title   string
	work    Work[T]
	ctx     context.Context
	cancel  context.CancelFunc
	asked   time.Time
	outcome chan func(T) // nil until the job has started
}

// NewQueue takes the value over. The caller must keep no reference to it.
func NewQueue[T any](value T, hooks Hooks[T]) *Queue[T] {
	return &Queue[T]{value: value, hooks: hooks}
}

// Busy reports whether a job has the value, or is about to.
func (q *Queue[T]) Busy() bool { return q.job != nil }

// Progress describes the job that keeps the queue busy, if there is one.
func (q *Queue[T]) Progress() (title string, elapsed time.Duration) {
	if q.job == nil {
		return "", 0
	}
	return q.job.title, time.Since(q.job.asked)
}

// Interrupt cancels the job.
func (q *Queue[T]) Interrupt() {
	if q.job != nil {
		q.job.cancel()
	}
}

// Borrow lends the value to use now, unless a job has it, and reports whether it did.
// It is for what is drawn, which can do without for a frame.
func (q *Queue[T]) Borrow(use func(lent T)) bool {
	if q.Busy() {
		return false
	}
	q.lend(use)
	q.advance()
	return true
}

// WhenFree lends the value to action now or, if a job has it, as soon as none has. So
// keys that are pressed ahead of a slow edit are not lost.
func (q *Queue[T]) WhenFree(action func(lent T)) {
	if q.Busy() {
		q.waiting = append(q.waiting, action)
		return
	}
	q.perform(action)
	q.advance()
}

// Start lends the value to a worker when its turn comes.
func (q *Queue[T]) Start(title string, work Work[T]) {
	q.WhenFree(func(T) {
		ctx, cancel := context.WithCancel(context.Background())
		q.job = &job[T]{title: title, work: work, ctx: ctx, cancel: cancel, asked: time.Now()}
	})
}

// Read runs read beside the window, which stays free. It is called during a loan, and
// read may keep what it needs of the value but not change it. Jobs wait for it.
func (q *Queue[T]) Read(read func()) {
	wake := q.hooks.Wake
	q.readers.Add(1)
	crash.Go(read, func(err error) {
		if err != nil {
			q.mutex.Lock()
			q.crashes = append(q.crashes, err)
			q.mutex.Unlock()
		}
		q.readers.Done()
		wake()
	})
}

// AwaitReaders blocks until all that [Queue.Read] has started has ended.
func (q *Queue[T]) AwaitReaders() { q.readers.Wait() }

// Poll takes the value back from a job that has ended. It is called in each frame.
func (q *Queue[T]) Poll() {
	q.mutex.Lock()
	crashed := errors.Join(q.crashes...)
	q.crashes = nil
	q.mutex.Unlock()
	if crashed != nil {
		q.hooks.Fail(crashed)
	}
	if q.job != nil && len(q.job.outcome) > 0 {
		q.AwaitJob()
	}
}

// AwaitJob blocks until the job that is running, if one is, has ended.
func (q *Queue[T]) AwaitJob() {
	if q.job != nil && q.job.outcome != nil {
		q.finish(<-q.job.outcome)
		q.advance()
	}
}

func (q *Queue[T]) lend(use func(T)) {
	q.loans++
	defer func() { q.loans-- }()
	use(q.value)
}

// perform survives a panic, which [Queue.Borrow] cannot: its callback may be half way
// through drawing a frame.
func (q *Queue[T]) perform(action func(T)) {
	if err := crash.Catch(func() { q.lend(action) }); err != nil {
		q.hooks.Fail(err)
	}
}

// advance starts the job that is due and performs the actions that wait, until one of
// the jobs takes long.
func (q *Queue[T]) advance() {
	for q.loans == 0 {
		switch {
		case q.job == nil && len(q.waiting) > 0:
			// What an action has to wait for comes before the actions after it.
			next, later := q.waiting[0], q.waiting[1:]
			q.waiting = nil
			q.perform(next)
			q.waiting = append(q.waiting, later...)
		case q.job != nil && q.job.outcome == nil:
			q.launch(q.job)
			select {
			case then := <-q.job.outcome:
				q.finish(then)
			case <-time.After(patience):
			}
		default:
			return
		}
	}
}

func (q *Queue[T]) launch(j *job[T]) {
	j.outcome = make(chan func(T), 1)
	var then func(T)
	crash.Go(func() {
		q.readers.Wait()
		then = j.work(j.ctx, q.value)
	}, func(err error) {
		if err != nil {
			then = func(T) { q.hooks.Fail(err) }
		}
		j.outcome <- then
		q.hooks.Wake()
	})
}

func (q *Queue[T]) finish(then func(T)) {
	q.job.cancel()
	q.job = nil
	q.waiting = slices.Insert(q.waiting, 0, q.hooks.Finished)
	if then != nil {
		q.waiting = slices.Insert(q.waiting, 0, then)
	}
}

// Readers is the part of a [Queue] that reads beside the window.
type Readers interface {
	Read(read func())
	AwaitReaders()
}
