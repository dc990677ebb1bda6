package crash

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func faultyFunction(cause string) { panic(cause) }

// wantReport checks that the message is one line, and names a file that holds a text.
func wantReport(t *testing.T, err error, text string) {
	t.Helper()
	var crashed *Error
	if !errors.As(err, &crashed) || !strings.Contains(err.Error(), crashed.Report) || strings.Contains(err.Error(), "\n") {
		t.Fatalf("the error is %q", err)
	}
	if report, err := os.ReadFile(crashed.Report); err != nil || !strings.Contains(string(report), text) {
		t.Errorf("the report lacks %q: %v\n%s", text, err, report)
	}
}

func TestTheStackGoesToTheFileAndNotIntoTheMessage(t *testing.T) {
	t.Setenv(FolderVariable, t.TempDir())
	err := Catch(func() { faultyFunction("a fault\ngoroutine 7: a worker's stack") })
	wantReport(t, err, "faultyFunction")
	wantReport(t, err, "a worker's stack")
	if err := Catch(func() {}); err != nil {
		t.Error(err)
	}
}

func TestAPanicInAGoroutineReachesItsOwner(t *testing.T) {
	t.Setenv(FolderVariable, t.TempDir())
	ended := make(chan error)
	Go(func() { faultyFunction("alone") }, func(err error) { ended <- err })
	wantReport(t, <-ended, "faultyFunction")

	var group Group
	group.Go(func() {})
	group.Go(func() { faultyFunction("in a group") })
	wantReport(t, Catch(group.Wait), "faultyFunction")
}

func TestAFaultThatRepeatsWritesOneFile(t *testing.T) {
	folder, before := t.TempDir(), Count()
	t.Setenv(FolderVariable, folder)
	for range 20 {
		wantReport(t, Catch(func() { faultyFunction("again") }), "again")
	}
	if files, _ := filepath.Glob(filepath.Join(folder, "*")); len(files) != 1 || Count() != before+20 {
		t.Errorf("%d panics left %v", Count()-before, files)
	}
}

type readerPanic struct{}

func (readerPanic) Error() string           { return "internal error: in a reader" }
func (readerPanic) Panic() (string, []byte) { return "in a reader", []byte("the reader's stack") }

func TestAPanicThatTheKernelCaughtGetsItsReport(t *testing.T) {
	t.Setenv(FolderVariable, t.TempDir())
	err := Reported(fmt.Errorf("cube.off: %w", readerPanic{}))
	wantReport(t, err, "the reader's stack")
	if !strings.HasPrefix(err.Error(), "cube.off: internal error: in a reader (") {
		t.Error(err)
	}
}
