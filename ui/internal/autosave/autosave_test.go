package autosave

import (
	"os"
	"strings"
	"testing"

	"brin/internal/crash"
	"brin/ui/internal/job"
)

func newKeeper(folder string, fail func(error)) (Keeper, *job.Queue[struct{}]) {
	queue := job.NewQueue(struct{}{}, job.Hooks[struct{}]{Wake: func() {}, Fail: fail})
	return NewKeeper(folder, queue, func() {}), queue
}

func writeText(path string) error { return os.WriteFile(path, []byte("work"), 0o600) }

func TestTheDraftOfALivingWindowIsLeftAlone(t *testing.T) {
	folder := t.TempDir()
	k, queue := newKeeper(folder, nil)
	if err := k.WriteNow(Work{Write: writeText}); err != nil {
		t.Fatal(err)
	}
	queue.AwaitReaders()
	alive := len(Abandoned(folder))
	_ = k.draft.lock.Close()
	if dead := len(Abandoned(folder)); alive != 0 || dead != 1 {
		t.Errorf("%d drafts while the window lives, %d after", alive, dead)
	}
}

func TestAPanicWhileWritingIsReportedAndKeepsTheLastDraft(t *testing.T) {
	t.Setenv(crash.FolderVariable, t.TempDir())
	var failure error
	k, queue := newKeeper(t.TempDir(), func(err error) { failure = err })
	for _, write := range []func(string) error{writeText, func(string) error { panic("in a draft") }} {
		if err := k.WriteNow(Work{Write: write}); err != nil {
			t.Fatal(err)
		}
		queue.AwaitReaders()
	}
	queue.Poll()
	if kept, _ := os.ReadFile(k.draft.File()); failure == nil || !strings.Contains(failure.Error(), "in a draft") || string(kept) != "work" {
		t.Errorf("the failure is %v, and the draft %q", failure, kept)
	}
}
