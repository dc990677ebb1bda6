// Package parallel starts every goroutine of the kernel.
//
// A panic that leaves a goroutine ends the whole program, and no caller can
// recover from it. So a worker's panic is caught here, and raised again as a
// [*Panic] in the goroutine that waits for the worker.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// A Panic is what the caller panics with after a worker did.
type Panic struct {
	Value any    // what the worker panicked with
	Stack []byte // the worker's, which the caller's own stack does not show
}

// Error returns the worker's panic on the first line, and then its stack.
func (p *Panic) Error() string { return fmt.Sprintf("%v\n\nin the worker %s", p.Value, p.Stack) }

// A Group runs tasks beside its caller. The zero value is ready to use.
type Group struct {
	running sync.WaitGroup
	failure atomic.Pointer[Panic] // the first
}

// Go starts a task in a goroutine of its own.
func (g *Group) Go(task func()) { g.running.Go(func() { g.run(task) }) }

func (g *Group) run(task func()) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Panic: // from a group within the task, and with the stack that matters
			g.failure.CompareAndSwap(nil, cause)
		default:
			g.failure.CompareAndSwap(nil, &Panic{cause, debug.Stack()})
		}
	}()
	task()
}

// Wait returns when all tasks have ended, or panics then if one of them did.
// Each panic is raised once, so Wait may be both called and deferred.
func (g *Group) Wait() {
	g.running.Wait()
	if failure := g.failure.Load(); failure != nil {
		g.failure.Store(nil)
		panic(failure)
	}
}

// Do runs the tasks side by side, and waits as [Group.Wait] does. The last runs
// in the caller's goroutine, so a single task starts none.
func Do(tasks ...func()) {
	var group Group
	for k, task := range tasks {
		if k < len(tasks)-1 {
			group.Go(task)
		} else {
			group.run(task)
		}
	}
	group.Wait()
}

// Chunks cuts the range from 0 to count into chunks of the given size and
// returns what work makes of each, in order. The chunks do not depend on the
// number of cores, so neither does the result. Each core has a State of its own,
// for scratch memory. Once ctx is cancelled no more chunks are begun, and its
// error is returned.
func Chunks[State, Result any](ctx context.Context, count, size int, work func(state *State, from, to int) Result) ([]Result, error) {
	results := make([]Result, (count+size-1)/size)
	var taken atomic.Int64
	worker := func() {
		state := new(State)
		for ctx.Err() == nil {
			k := int(taken.Add(1)) - 1
			if k >= len(results) {
				return
			}
			results[k] = work(state, k*size, min(count, (k+1)*size))
		}
	}
	workers := make([]func(), min(len(results), runtime.GOMAXPROCS(0)))
	for k := range workers {
		workers[k] = worker
	}
	Do(workers...)
	return results, ctx.Err()
}

// Ranges is [Chunks] for short work that has no result, and must not be left half done.
func Ranges(count, size int, work func(from, to int)) {
	if count <= size {
		work(0, count)
		return
	}
	_, _ = Chunks(context.Background(), count, size, func(_ *struct{}, from, to int) (none struct{}) {
		work(from, to)
		return none
	})
}
