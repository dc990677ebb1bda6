package tooltest

import (
	"context"
	"testing"

	"brin/internal/document"
	"brin/internal/script"
	"brin/kernel/gmap"
)

// MustRun runs a script, and ends the test if it fails.
func MustRun(t *testing.T, in *script.Interpreter, source string) {
	t.Helper()
	if err := in.Run(context.Background(), "test", source); err != nil {
		t.Fatal(err)
	}
}

// Modelled returns the map that a script makes in a new document.
func Modelled(t *testing.T, source string) *gmap.Map {
	t.Helper()
	in := &script.Interpreter{Rules: Builtin(), Document: document.New(gmap.New(3))}
	MustRun(t, in, source)
	return in.Document.Map()
}
