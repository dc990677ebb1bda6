package maptest

import (
	"context"
	"errors"
	"strings"

	"brin/kernel/gmap"
)

// Edit asserts that an edit succeeds and leaves m sound.
func Edit(t T, m *gmap.Map, edit func(tx *gmap.Tx) error) {
	t.Helper()
	if _, err := m.Edit(context.Background(), edit); err != nil {
		t.Fatalf("%v", err)
	}
	Sound(t, m)
}

// Refused asserts that an edit is refused with some words in its reason, and that
// it blames only darts of m.
func Refused(t T, m *gmap.Map, reason string, edit func(tx *gmap.Tx) error) {
	t.Helper()
	var refusal *gmap.Refusal
	if _, err := m.Edit(context.Background(), edit); !errors.As(err, &refusal) || !strings.Contains(refusal.Reason, reason) {
		t.Fatalf("error = %v, want a refusal with %q", err, reason)
	}
	for _, d := range refusal.Darts {
		if !m.Has(d) {
			t.Fatalf("%q blames a dart that does not exist", refusal.Reason)
		}
	}
}

// Clean asserts that all faces are flat, face outwards and keep clear of each other.
func Clean(t T, m *gmap.Map) {
	t.Helper()
	Outward(t, m)
	if d := Warped(m); d != gmap.NoDart {
		t.Fatalf("the face of dart %s is warped", m.Label(d))
	}
	if d := Tangled(m); d != gmap.NoDart {
		t.Fatalf("the face of dart %s has no area or is crossed", m.Label(d))
	}
}

// ErrorOf drops the result of a call.
func ErrorOf[R any](_ R, err error) error { return err }
