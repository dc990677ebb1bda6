package script

import (
	"context"
	"fmt"
	"runtime/metrics"
	"time"

	"go.starlark.net/starlark"

	"brin/kernel/gmap"
)

// The limits of one run. The work of tools does not count as steps.
const (
	maxSteps  = 500_000_000
	maxGrowth = 4 << 30 // bytes
)

// guard stops a thread that is cancelled or passes a limit, until it is released.
func guard(ctx context.Context, thread *starlark.Thread, steps uint64) (release func()) {
	thread.SetMaxExecutionSteps(steps)
	thread.OnMaxSteps = func(thread *starlark.Thread) {
		thread.Cancel(fmt.Sprintf("the script passed the limit of %d steps; is there an endless loop?", steps))
	}
	done, start := make(chan struct{}), heapSize()
	go func() {
		ticker := time.NewTicker(5 * time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-done:
				return
			case <-ctx.Done():
				thread.Cancel("cancelled")
				return
			case <-ticker.C:
				if heapSize() > start+maxGrowth {
					thread.Cancel(fmt.Sprintf("the script passed the limit of %d GB of memory", maxGrowth>>30))
				}
			}
		}
	}()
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
