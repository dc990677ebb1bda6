package status

import (
	"strings"
	"testing"

	"brin/internal/crash"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/testdata/maptest"
	"brin/ui/internal/job"
)

func TestAPanicWhileCountingIsReportedAndTheNextMapIsCounted(t *testing.T) {
	t.Setenv(crash.FolderVariable, t.TempDir())
	var failure error
	queue := job.NewQueue(struct{}{}, job.Hooks[struct{}]{Wake: func() {}, Fail: func(err error) { failure = err }})
	k := NewKeeper(queue)
	k.summarize = func(*gmap.Map) invariant.Summary { panic("in the status") }
	large := maptest.Quilt(80, 80, maptest.Unsewn, maptest.Unsewn)
	k.Update(large, false)
	queue.AwaitReaders()
	queue.Poll()
	if s := k.Status(); failure == nil || !strings.Contains(failure.Error(), "in the status") || !s.Stale || s.Darts != large.Len() {
		t.Fatalf("the failure is %v, and the status %+v", failure, s)
	}
	k.summarize = invariant.Summarize
	k.Update(maptest.Quilt(1, 1, maptest.Unsewn, maptest.Unsewn), false)
	if s := k.Status(); s.Stale || s.Darts != 8 {
		t.Errorf("%+v", s)
	}
}
