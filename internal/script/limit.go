package script

import (
	"context"
	"fmt"
	"runtime/metrics"
	"sync/atomic"
	"time"

	"go.starlark.net/starlark"

	"brin/internal/crash"
	"brin/kernel/gmap"
	"brin/kernel/memory"
)

// limits are those of one run. The work of tools does not count as steps.
type limits struct {
	steps uint64
	// growth is in bytes. Between two calls of brin's functions, ownGrowth holds too: a
	// loop that doubles a value takes several times its limit before it can be stopped.
	growth, ownGrowth uint64
}

// runLimits follows the memory that the process may have. The share for a script's own
// values is small enough for one more doubling to fit.
func runLimits() limits {
	const mostGrowth, mostOwnGrowth = 4 << 30, 1 << 30
	available := uint64(memory.Limit())
	if available > 1<<50 { // the system has named no limit
		return limits{steps: maxSteps, growth: mostGrowth, ownGrowth: mostOwnGrowth}
	}
	// Tools stop themselves at the limit, with a refusal of their own, so growth lies above it.
	return limits{steps: maxSteps, growth: available + available/4, ownGrowth: min(mostOwnGrowth, available/4)}
}

const maxSteps = 500_000_000

// guard stops a thread that is cancelled or passes a limit, until it is released.
// calls counts each entry to a function of brin's, and each return.
func (l limits) guard(ctx context.Context, thread *starlark.Thread, calls *atomic.Uint64) (release func()) {
	thread.SetMaxExecutionSteps(l.steps)
	thread.OnMaxSteps = func(thread *starlark.Thread) {
		thread.Cancel(fmt.Sprintf("the script passed the limit of %d steps; is there an endless loop?", l.steps))
	}
	done, start := make(chan struct{}), heapSize()
	crash.Go(func() {
		ticker := time.NewTicker(5 * time.Millisecond)
		defer ticker.Stop()
		for seen, atLastCall := uint64(0), start; ; {
			select {
			case <-done:
				return
			case <-ctx.Done():
				thread.Cancel("cancelled")
				return
			case <-ticker.C:
			}
			size := heapSize()
			if now := calls.Load(); now != seen || now%2 == 1 {
				seen, atLastCall = now, size
			}
			switch {
			case size > start+l.growth:
				thread.Cancel(fmt.Sprintf("the script passed the limit of %d MB of memory", l.growth>>20))
			case size > 2*atLastCall+l.ownGrowth: // the collector lets the heap double
				thread.Cancel(fmt.Sprintf("the script's own values passed the limit of %d MB of memory", l.ownGrowth>>20))
			}
		}
	}, func(crashed error) {
		if crashed != nil { // the script must not go on without its limits
			thread.Cancel(crashed.Error())
		}
	})
	return func() { close(done) }
}

func heapSize() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// boundedRange is Starlark's range, but for lengths that one call of list would
// turn into more memory than there is.
var boundedRange = starlark.NewBuiltin("range",
	func(thread *starlark.Thread, _ *starlark.Builtin, positional starlark.Tuple, named []starlark.Tuple) (starlark.Value, error) {
		numbers, err := starlark.Universe["range"].(*starlark.Builtin).CallInternal(thread, positional, named)
		if err == nil && starlark.Len(numbers) > gmap.MaxDarts {
			return nil, fmt.Errorf("range: %d numbers are more than the limit of %d", starlark.Len(numbers), gmap.MaxDarts)
		}
		return numbers, err
	})
