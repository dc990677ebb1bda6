package gmap_test

import (
	"errors"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

// Sewing a copy of everything by the next involution doubles a map, from one dart up.
func TestSewingInEveryDimension(t *testing.T) {
	m := build(t, 0, func(tx *gmap.Tx) error { return tx.Sew(0, tx.NewDarts(1), tx.NewDarts(1)) })
	for n := 1; n <= gmap.MaxDimension; n++ {
		copied := m.Clone()
		_, err := m.Edit(t.Context(), func(tx *gmap.Tx) error { return tx.Sew(n, 0, tx.Add(copied)) })
		if err != nil || m.Dimension() != n || m.Len() != 2<<n || m.Count(gmap.Component) != 1 {
			t.Fatalf("α%d: %d darts in dimension %d: %v", n, m.Len(), m.Dimension(), err)
		}
		maptest.Sound(t, m)
	}
}

func TestSewRefusesWithTheDarts(t *testing.T) {
	m := build(t, 3, func(tx *gmap.Tx) error {
		tx.NewLoop(3)
		tx.NewLoop(4)
		return nil
	})
	for _, c := range []struct {
		i    int
		a, b gmap.Dart
		says string
	}{{3, 0, 6, "3 and 4"}, {0, 0, 6, "not 0-free"}, {2, 0, 0, "itself"}, {3, 6, 8, "no involution"}} {
		_, err := m.Edit(t.Context(), func(tx *gmap.Tx) error { return tx.Sew(c.i, c.a, c.b) })
		if refusal, ok := errors.AsType[*gmap.Refusal](err); !ok || len(refusal.Darts) == 0 || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

func TestValuesFollowSewingAndUnsewing(t *testing.T) {
	kept, red := r3.Vec{X: 1}, gmap.Material{Color: gmap.Color{R: 255, A: 255}}
	m := build(t, 3, func(tx *gmap.Tx) error {
		a, b := tx.NewLoop(3), tx.NewLoop(3)
		tx.SetPoint(a, r3.Vec{X: 2})
		tx.SetPoint(b, kept)
		tx.SetMaterial(2, a, red)
		return tx.Sew(3, b, a)
	})
	if _, err := m.Edit(t.Context(), func(tx *gmap.Tx) error { return tx.Unsew(3, 0) }); err != nil {
		t.Fatal(err)
	}
	maptest.Sound(t, m)
	for _, d := range []gmap.Dart{0, 6} {
		if m.Point(d) != kept || m.Material(2, d) != red || !m.IsFree(3, d) {
			t.Errorf("dart %d has %v and %v", d, m.Point(d), m.Material(2, d))
		}
	}
}
