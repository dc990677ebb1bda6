package gmap_test

import (
	"context"
	"slices"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/primitive"
)

func bulkFixtures() []*gmap.Map {
	grid, _ := gmap.Build(3, func(tx *gmap.Tx) error {
		_, err := primitive.Grid(tx, 2, 2, 1)
		return err
	})
	openLines := maptest.Table("2 1 4 3 6 5 7", "1 3 2 4 5 7 6", "5 6 3 4 1 2 7")
	return []*gmap.Map{grid, maptest.Moebius(), openLines, maptest.Table("2 1 3")}
}

func TestVisitLoopsReachesWhatVisitDoes(t *testing.T) {
	for _, m := range bulkFixtures() {
		for d := range m.Darts() {
			for _, o := range []gmap.OrbitType{gmap.Face, gmap.Surface, gmap.Component} {
				var got, want gmap.Set
				loops, darts := m.VisitLoops(nil, d, o, &got), m.Visit(nil, d, o, &want)
				if !slices.Equal(slices.Collect(got.All()), slices.Collect(want.All())) || len(loops) != len(m.Distinct(darts, gmap.Loop)) {
					t.Fatalf("from dart %d by %v: loops %v of darts %v", d, o, loops, darts)
				}
			}
		}
	}
}

func TestDeleteSetDoesWhatDeleteDoes(t *testing.T) {
	for _, m := range bulkFixtures() {
		var set gmap.Set
		darts, before, other := m.Visit(nil, 0, gmap.Face, &set), m.Clone(), m.Clone()
		change, _ := m.Edit(context.Background(), func(tx *gmap.Tx) error { tx.DeleteSet(&set); return nil })
		_, _ = other.Edit(context.Background(), func(tx *gmap.Tx) error { tx.Delete(darts...); return nil })
		if maptest.Sound(t, m); !m.Equal(other) {
			t.Fatal("the maps differ")
		}
		if m.Undo(change); !m.Equal(before) {
			t.Fatal("undo does not restore the map")
		}
	}
}
