package gmap_test

import (
	"errors"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

func TestAFailedAttemptLeavesNoTrace(t *testing.T) {
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		tx.SetPoint(tx.NewLoop(3), r3.Vec{X: 1})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	failure := errors.New("no good")
	change, err := m.Edit(t.Context(), func(tx *gmap.Tx) error {
		second := tx.NewLoop(3)
		got := tx.Attempt(func() error {
			tx.Raise(3)
			tx.SetPoint(0, r3.Vec{X: 2})
			// What an inner attempt keeps still goes with the outer one.
			if err := tx.Attempt(func() error { return tx.Sew(2, 0, second) }); err != nil {
				return err
			}
			tx.SetMaterial(2, tx.NewLoop(4), gmap.Material{Name: "lost"})
			return failure
		})
		if !errors.Is(got, failure) || tx.Dimension() != 2 || tx.Len() != 12 || !tx.IsFree(2, second) || tx.Point(0).X != 1 {
			t.Errorf("after %v: dimension %d, %d darts, α2 = %v, x = %g", got, tx.Dimension(), tx.Len(), tx.Table(2), tx.Point(0).X)
		}
		return tx.Attempt(func() error { return tx.Sew(2, 2, second) })
	})
	if err != nil {
		t.Fatal(err)
	}
	if touched := change.Touched(); !slices.Equal(touched, []gmap.Dart{2, 3}) || !m.Valid() {
		t.Errorf("the edit touched %v, want the sewn edge alone", touched)
	}
	m.Undo(change)
	if m.Len() != 6 || !m.IsFree(2, 2) {
		t.Errorf("undoing leaves %d darts, and α2 = %v", m.Len(), m.Table(2))
	}
	m.Redo(change)
	if m.Alpha(2, 2) != 6 {
		t.Errorf("redoing gives α2 = %v", m.Table(2))
	}
}

func TestAnAttemptTakesBackLinksOfDartsThatAreNotSettled(t *testing.T) {
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		a, b := tx.NewLoop(3), tx.NewLoop(3)
		_ = tx.Attempt(func() error {
			tx.Link(2, a, tx.NewDarts(1))
			tx.SetAlpha(2, b, a)
			return gmap.Refuse(nil, "it was a trial")
		})
		return nil
	})
	if err != nil || !m.Valid() || m.Count(gmap.Edge) != 6 {
		t.Errorf("the error is %v, want two triangles with free edges", err)
	}
}
