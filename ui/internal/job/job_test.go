package job

import (
	"context"
	"slices"
	"strings"
	"testing"

	"brin/internal/crash"
)

// newQueue lends a list, to which actions add their names and the queue its failures.
func newQueue(t *testing.T) (q *Queue[*[]string], failures *[]error) {
	t.Setenv(crash.FolderVariable, t.TempDir())
	failures = new([]error)
	return NewQueue(new([]string), Hooks[*[]string]{
		Wake: func() {}, Finished: func(*[]string) {}, Fail: func(err error) { *failures = append(*failures, err) },
	}), failures
}

func note(name string) func(*[]string) {
	return func(names *[]string) { *names = append(*names, name) }
}

func TestALoanAndAJobNeverOverlap(t *testing.T) {
	q, _ := newQueue(t)
	release := make(chan struct{})
	q.Borrow(func(names *[]string) {
		q.Start("Slow", func(_ context.Context, names *[]string) func(*[]string) {
			note("job")(names)
			<-release
			return note("then")
		})
		q.WhenFree(note("later"))
		note("loan")(names)
	})
	if q.Borrow(note("during the job")) {
		t.Error("the value was lent twice")
	}
	close(release)
	q.AwaitJob()
	var got []string
	q.Borrow(func(names *[]string) { got = *names })
	if !slices.Equal(got, []string{"loan", "job", "then", "later"}) {
		t.Error(got)
	}
}

func TestPanicsAreReportedAndTheValueComesBack(t *testing.T) {
	q, failures := newQueue(t)
	q.Start("Faulty", func(context.Context, *[]string) func(*[]string) { panic("in a job") })
	q.AwaitJob()
	q.WhenFree(func(*[]string) { panic("in an action") })
	q.Read(func() { panic("in a reader") })
	q.AwaitReaders()
	q.Poll()
	if len(*failures) != 3 || !q.Borrow(note("free")) {
		t.Fatal(*failures)
	}
	for k, place := range []string{"a job", "an action", "a reader"} {
		if text := (*failures)[k].Error(); !strings.Contains(text, place) || !strings.Contains(text, "brin-crash-") {
			t.Error(text)
		}
	}
}
