package gmap_test

import (
	"errors"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

func TestBookmarksFollowEditsUndoAndAttempts(t *testing.T) {
	m, _ := gmap.Build(2, func(tx *gmap.Tx) error {
		tx.NewDarts(10_000)
		return nil
	})
	var bookmark gmap.Bookmark
	if _, known := m.ChangedSince(&bookmark); known {
		t.Error("a new bookmark knows a state")
	}
	expect := func(want ...gmap.Dart) {
		t.Helper()
		got, known := m.ChangedSince(&bookmark)
		slices.Sort(got)
		if got = slices.Compact(got); !known || !slices.Equal(got, want) {
			t.Errorf("got %v, %v, want %v", got, known, want)
		}
	}
	expect()
	change, _ := m.Edit(t.Context(), func(tx *gmap.Tx) error {
		tx.Link(0, 3, tx.NewDarts(1))
		_ = tx.Attempt(func() error {
			tx.SetPoint(7, r3.Vec{X: 1})
			expect(3, 7, 10_000)
			return errors.New("taken back")
		})
		return nil
	})
	expect(3, 7, 10_000)
	expect()
	m.Undo(change)
	expect(3)
	m.Redo(change)
	expect(3, 10_000)

	_, _ = m.Edit(t.Context(), func(tx *gmap.Tx) error {
		for d := range tx.Darts() {
			tx.SetPoint(d, r3.Vec{})
		}
		return nil
	})
	if _, known := m.ChangedSince(&bookmark); known {
		t.Error("a change of everything is listed")
	}
	expect()
	if _, known := m.Clone().ChangedSince(&bookmark); known {
		t.Error("the bookmark fits another map")
	}
}
