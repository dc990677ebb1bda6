package gmap_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

// scribble makes a few changes of every kind, which may leave the map invalid.
func scribble(random *rand.Rand, tx *gmap.Tx) {
	tx.NewLoop(1 + random.IntN(4))
	for range random.IntN(4) {
		darts := slices.Collect(tx.Darts())
		if len(darts) == 0 {
			return
		}
		a, b, i := darts[random.IntN(len(darts))], darts[random.IntN(len(darts))], random.IntN(4)
		switch random.IntN(12) {
		case 0:
			tx.SetAlpha(i, a, b)
			return // the other operations expect the links of this edit to go both ways
		case 1:
			tx.Delete(tx.AppendOrbit(nil, a, gmap.Component)...)
		case 2:
			tx.SetDimension(i + 1)
		case 3:
			tx.SetMaterial(i, a, gmap.Material{Name: "m", Color: gmap.Color{R: uint8(b)}})
		case 4, 5:
			tx.SetPoint(a, r3.Vec{X: random.Float64()})
		case 6:
			_ = tx.Unsew(i, a) // most random darts are refused
		default:
			_ = tx.Sew(i, a, b)
		}
	}
}

func TestUndoAndRedoRestoreEveryState(t *testing.T) {
	for seed := range uint64(300) {
		random, m := rand.New(rand.NewPCG(seed, 0)), gmap.New(2)
		states := []*gmap.Map{m.Clone()}
		var changes []*gmap.Change
		for range 12 {
			change, err := m.Edit(t.Context(), func(tx *gmap.Tx) error { scribble(random, tx); return nil })
			if valid := len(slices.Collect(m.Violations())) == 0; err != nil || m.Valid() != valid {
				t.Fatalf("seed %d: Valid is %t, but by the definition %t: %v", seed, m.Valid(), valid, err)
			}
			states, changes = append(states, m.Clone()), append(changes, change)
		}
		for k, change := range slices.Backward(changes) {
			if m.Undo(change); !m.Equal(states[k]) {
				t.Fatalf("seed %d: undoing step %d gives another map", seed, k)
			}
		}
		for k, change := range changes {
			if m.Redo(change); !m.Equal(states[k+1]) {
				t.Fatalf("seed %d: redoing step %d gives another map", seed, k)
			}
		}
	}
}

func TestAnEditThatFailsChangesNothing(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for says, c := range map[string]struct {
		ctx  context.Context
		fail func(tx *gmap.Tx) error
	}{
		"refused":    {t.Context(), func(*gmap.Tx) error { return errors.New("refused") }},
		"limit":      {t.Context(), func(tx *gmap.Tx) error { tx.NewDarts(gmap.MaxDarts); return nil }},
		"not finite": {t.Context(), func(tx *gmap.Tx) error { tx.SetPoint(0, r3.Vec{X: math.NaN()}); return nil }},
		"canceled":   {cancelled, func(*gmap.Tx) error { return nil }},
	} {
		m := maptest.Moebius()
		revision := m.Revision()
		_, err := m.Edit(c.ctx, func(tx *gmap.Tx) error {
			tx.Unlink(2, 2)
			tx.NewLoop(3)
			return c.fail(tx)
		})
		if err == nil || !strings.Contains(err.Error(), says) || !m.Equal(maptest.Moebius()) || m.Revision() != revision {
			t.Errorf("%s: %v", says, err)
		}
	}
}

func TestAPanicRollsBack(t *testing.T) {
	m := maptest.Moebius()
	defer func() {
		if recover() == nil || !m.Equal(maptest.Moebius()) {
			t.Error("the panic was swallowed, or the map changed")
		}
	}()
	_, _ = m.Edit(t.Context(), func(tx *gmap.Tx) error {
		tx.Delete(0, 1)
		panic("a fault")
	})
}

func TestAChangeNamesWhatItTouched(t *testing.T) {
	m := maptest.Moebius()
	change, _ := m.Edit(t.Context(), func(tx *gmap.Tx) error { return tx.Sew(2, 0, tx.NewLoop(3)) })
	if first, end := change.Created(); first != 16 || end != 22 || !slices.Equal(change.Touched(), []gmap.Dart{0, 1}) {
		t.Errorf("made %d to %d, touched %v", first, end, change.Touched())
	}
}

func TestLabelsAreFoundAndNumbersNeverReused(t *testing.T) {
	m := build(t, 1, func(tx *gmap.Tx) error {
		tx.SetLabels(tx.NewDarts(3), "b3", "7", "0")
		tx.Delete(2)
		tx.NewDarts(1)
		return nil
	})
	var labels []string
	for d := range m.Darts() {
		if found, ok := m.Find(m.Label(d)); !ok || found != d {
			t.Errorf("%q finds dart %d, not %d", m.Label(d), found, d)
		}
		labels = append(labels, m.Label(d))
	}
	if _, found := m.Find("0"); found || !slices.Equal(labels, []string{"b3", "7", "8"}) {
		t.Errorf("labels %v; the deleted one is found: %t", labels, found)
	}
}
