// Package memory refuses work for which the process has no room. Go ends a program
// whose allocation fails, so the refusal has to come first: [Check] before a size that
// is known, and [Within] around work whose size is not.
//
// The limit follows the machine, the control group and the process's own limits on
// Linux. Elsewhere there is none.
package memory

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// unlimited is more than any machine has, and can be doubled without overflow.
	unlimited int64 = 1 << 60
	// slight is a number of bytes that is never refused. So small edits cost no
	// measuring, and still work when memory is full.
	slight = 8 << 20
	// watchEvery is too short for work to fill the margin above the limit.
	watchEvery = 10 * time.Millisecond
	// askEvery spaces out the questions to the system, each of which reads several files.
	askEvery = 250 * time.Millisecond
)

// A shortage is the error of work that has no room.
type shortage struct{ limit int64 }

func (s shortage) Error() string {
	return fmt.Sprintf("there is not enough memory: this would pass the %d MB that brin can use here", s.limit>>20)
}

var lastAnswer struct {
	sync.Mutex
	at    time.Time
	limit int64
}

// Limit returns how many bytes of live values the process can safely hold. It changes
// as other programs take memory and give it back.
func Limit() int64 {
	lastAnswer.Lock()
	defer lastAnswer.Unlock()
	if time.Since(lastAnswer.at) > askEvery {
		lastAnswer.at, lastAnswer.limit = time.Now(), systemLimit()
	}
	return lastAnswer.limit
}

// Pace makes the garbage collector work harder near the limit, where it would otherwise
// let the heap double. It is for a program's start, and leaves GOMEMLIMIT in force.
func Pace() {
	if limit := Limit(); limit < unlimited && debug.SetMemoryLimit(-1) == math.MaxInt64 {
		debug.SetMemoryLimit(limit + limit/8)
	}
}

// Check returns an error if so many more bytes would pass the limit.
func Check(bytes int64) error {
	if bytes <= slight {
		return nil
	}
	limit := Limit()
	if bytes <= limit-heap() {
		return nil
	}
	if bytes <= limit {
		runtime.GC() // much of the heap may be garbage
		if bytes <= limit-heap() {
			return nil
		}
	}
	return shortage{limit}
}

var bytesPerShownDart atomic.Int64

// SetDartCost declares what the program needs for each dart of a map outside any
// edit, as a window does to draw it.
func SetDartCost(bytes int64) { bytesPerShownDart.Store(bytes) }

// CheckDarts returns an error if a map of so many darts would pass the limit, at the
// cost given to [SetDartCost].
func CheckDarts(count int) error {
	if bytes := int64(count) * bytesPerShownDart.Load(); bytes > slight && bytes > Limit() {
		return shortage{Limit()}
	}
	return nil
}

// Within runs work with a context that is cancelled if the heap grows past the limit.
// If work then fails, the error says that memory ran out.
func Within(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	// Most work is over before the first look, and then costs no goroutine.
	timer := time.AfterFunc(watchEvery, func() { watch(ctx, cancel) })
	defer timer.Stop()
	err := work(ctx)
	if cause, isShortage := errors.AsType[shortage](context.Cause(ctx)); err != nil && isShortage {
		return cause
	}
	return err
}

func watch(ctx context.Context, cancel context.CancelCauseFunc) {
	for start := heap(); ctx.Err() == nil; time.Sleep(watchEvery) {
		limit := Limit()
		if heap() <= max(limit, start+slight) {
			continue
		}
		runtime.GC()
		// Work that goes on with less to spare would do little but collect garbage.
		if heap() > limit-limit/16 {
			cancel(shortage{limit})
		}
	}
}

// heap returns the bytes of all values, including garbage that is not yet collected.
func heap() int64 { return metric("/memory/classes/heap/objects:bytes") }

func metric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
