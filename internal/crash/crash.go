// Package crash is the one place where a panic is caught. The stack goes to a file,
// and the caller gets an error that names the file.
//
// Outside the kernel, start a goroutine with [Go] or a [Group]: a panic in a bare one
// ends the program, with the user's unsaved work.
package crash

import (
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"sync"
	"sync/atomic"
)

// ExitCode is that of a program that has met a fault of its own: EX_SOFTWARE of sysexits.h.
const ExitCode = 70

// An Error is a panic that was caught.
type Error struct {
	// Cause is the first line of what was panicked with.
	Cause string
	// Report is the file that holds the stack, or "" if none could be written.
	Report string
}

func (e *Error) Error() string {
	if e.Report == "" {
		return "internal error: " + e.Cause + " (no report could be written)"
	}
	return "internal error: " + e.Cause + " (the details are in " + e.Report + ")"
}

var caught atomic.Int64

// Count returns how many panics the program has caught. It tells of those too whose
// error has become mere text on its way, as the problem of a step does.
func Count() int64 { return caught.Load() }

// Catch runs work, and returns an [*Error] if it panics.
func Catch(work func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Error: // from a Group, and reported already
			err = cause
		default:
			err = record(fmt.Sprint(cause), debug.Stack())
		}
	}()
	work()
	return nil
}

// record keeps all but the first line of the cause for the file, since the kernel's
// parallel loop puts its worker's stack there.
func record(cause string, stack []byte) *Error {
	caught.Add(1)
	firstLine, _, _ := strings.Cut(cause, "\n")
	return &Error{Cause: firstLine, Report: writeReport(firstLine, cause, stack)}
}

// A kernelPanic is the error of a panic that the kernel has caught itself, as it does
// in its file readers. The kernel cannot import this package.
type kernelPanic interface {
	error
	Panic() (cause string, stack []byte)
}

// Reported returns err, unless that holds a panic that the kernel has caught. Then it
// writes the report, and returns an error that names it.
func Reported(err error) error {
	var inKernel kernelPanic
	if !errors.As(err, &inKernel) {
		return err
	}
	context, _, _ := strings.Cut(err.Error(), inKernel.Error())
	return fmt.Errorf("%s%w", context, record(inKernel.Panic()))
}

// Go runs work on a new goroutine, and then ended, which gets the error of a panic or nil.
func Go(work func(), ended func(error)) {
	go func() { ended(Catch(work)) }()
}

// A Group is a [sync.WaitGroup] that hands a goroutine's panic on to the one that waits.
type Group struct {
	running sync.WaitGroup
	first   atomic.Pointer[Error]
}

// Go runs work on a new goroutine.
func (g *Group) Go(work func()) {
	g.running.Go(func() {
		if crashed, ok := errors.AsType[*Error](Catch(work)); ok {
			g.first.CompareAndSwap(nil, crashed)
		}
	})
}

// Wait returns when all goroutines have ended, and panics if one of them did.
func (g *Group) Wait() {
	g.running.Wait()
	if crashed := g.first.Swap(nil); crashed != nil {
		panic(crashed)
	}
}
