// Package parallel spreads a loop over all cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Chunks cuts the range from 0 to count into chunks of the given size and
// returns what work makes of each, in order. The chunks do not depend on the
// number of cores, so neither does the result. Each core has a State of its own.
// A panic in work is raised again in the caller's goroutine.
func Chunks[State, Result any](ctx context.Context, count, size int, work func(state *State, from, to int) Result) ([]Result, error) {
	results := make([]Result, (count+size-1)/size)
	var next atomic.Int64
	run := func() {
		state := new(State)
		for k := int(next.Add(1)) - 1; k < len(results) && ctx.Err() == nil; k = int(next.Add(1)) - 1 {
			results[k] = work(state, k*size, min(count, (k+1)*size))
		}
	}
	tasks := make([]func(), min(len(results), runtime.GOMAXPROCS(0)))
	for k := range tasks {
		tasks[k] = run
	}
	Do(tasks...)
	return results, ctx.Err()
}

// Do runs the tasks side by side. If one panics, so does Do once all have ended.
func Do(tasks ...func()) {
	if len(tasks) == 1 {
		tasks[0]()
		return
	}
	var running sync.WaitGroup
	causes := make([]any, len(tasks))
	for k, task := range tasks {
		running.Go(func() {
			defer func() { causes[k] = recover() }()
			task()
		})
	}
	running.Wait()
	for _, cause := range causes {
		if cause != nil {
			panic(cause)
		}
	}
}
