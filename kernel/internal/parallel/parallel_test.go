package parallel

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
)

func TestChunksCoverTheRangeInOrder(t *testing.T) {
	for count, want := range map[int][][2]int{0: nil, 4: {{0, 4}}, 10: {{0, 4}, {4, 8}, {8, 10}}} {
		got, err := Chunks(t.Context(), count, 4, func(_ *int, from, to int) [2]int { return [2]int{from, to} })
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("the chunks of %d are %v, %v, want %v", count, got, err, want)
		}
	}
}

func TestNoChunkBeginsAfterACancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	ran, err := Chunks(ctx, 9, 1, func(*int, int, int) bool { return true })
	if !errors.Is(err, context.Canceled) || slices.Contains(ran, true) {
		t.Errorf("ran %v, error %v", ran, err)
	}
}

func faultyWorker() { panic("out of order") }

func panicOf(run func()) (cause any) {
	defer func() { cause = recover() }()
	run()
	return nil
}

func TestAPanicReachesTheCallerWithTheWorkersStack(t *testing.T) {
	idle := func() {}
	for name, run := range map[string]func(){
		"alone":  func() { Do(faultyWorker) },
		"beside": func() { Do(faultyWorker, idle) },
		"nested": func() { Do(func() { Do(faultyWorker, idle) }, idle) },
		"chunks": func() {
			_, _ = Chunks(t.Context(), 9, 1, func(*int, int, int) int { faultyWorker(); return 0 })
		},
	} {
		text := fmt.Sprint(panicOf(run))
		if !strings.HasPrefix(text, "out of order\n") || strings.Count(text, "parallel.faultyWorker(") != 1 {
			t.Errorf("%s: the caller got %s", name, text)
		}
	}
}

func TestWaitOutlastsAllTasksAndPanicsOnce(t *testing.T) {
	var group Group
	var ended atomic.Int32
	group.Go(faultyWorker)
	for range 20 {
		group.Go(func() { ended.Add(1) })
	}
	if first, second := panicOf(group.Wait), panicOf(group.Wait); first == nil || second != nil || ended.Load() != 20 {
		t.Errorf("%d tasks ended; the panics were %v and %v", ended.Load(), first, second)
	}
}
