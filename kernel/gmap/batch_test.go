package gmap_test

import (
	"errors"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/parallel"
)

func TestABatchWritesNewDarts(t *testing.T) {
	p := r3.Vec{X: 1}
	m, err := gmap.Build(1, func(tx *gmap.Tx) error {
		first, point := tx.NewDarts(4), tx.NewPoint(p)
		tx.WriteNew(first, func(b *gmap.Batch) {
			parallel.Do(func() { b.Link(0, 0, 1); b.Link(0, 2, 3) }, func() { b.Link(1, 1, 2); b.Place(1, point) })
		})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if !m.Valid() || m.Follow(0, 0, 1, 0) != 3 || m.Point(2) != p || m.HasPoint(0) {
		t.Errorf("the darts do not form a line with its middle at %v", p)
	}
}

func TestABatchLeavesOtherDartsAlone(t *testing.T) {
	for name, edit := range map[string]func(tx *gmap.Tx){
		"old darts":     func(tx *gmap.Tx) { tx.WriteNew(0, func(*gmap.Batch) {}) },
		"settled darts": func(tx *gmap.Tx) { d := tx.NewLoop(3); tx.Settle(); tx.WriteNew(d, func(*gmap.Batch) {}) },
		"an old dart":   func(tx *gmap.Tx) { tx.WriteNew(tx.NewDarts(2), func(b *gmap.Batch) { b.Link(2, 0, 6) }) },
		"in a worker": func(tx *gmap.Tx) {
			tx.WriteNew(tx.NewDarts(2), func(b *gmap.Batch) { parallel.Do(func() { b.Link(2, 0, 6) }) })
		},
		"a link to nowhere": func(tx *gmap.Tx) { tx.WriteNew(tx.NewDarts(2), func(b *gmap.Batch) { b.SetAlpha(2, 6, 99) }) },
		"the transaction":   func(tx *gmap.Tx) { tx.WriteNew(tx.NewDarts(2), func(*gmap.Batch) { tx.NewDarts(2) }) },
		"no involution":     func(tx *gmap.Tx) { tx.WriteNew(tx.NewDarts(2), func(b *gmap.Batch) { b.Link(-1, 6, 7) }) },
		"a long loop":       func(tx *gmap.Tx) { tx.WriteNew(tx.NewDarts(2), func(b *gmap.Batch) { b.Loop(6, 2) }) },
		"afterwards": func(tx *gmap.Tx) {
			var kept *gmap.Batch
			tx.WriteNew(tx.NewDarts(2), func(b *gmap.Batch) { kept = b })
			kept.Link(0, 6, 7)
		},
	} {
		m, _ := gmap.Build(2, func(tx *gmap.Tx) error { tx.NewLoop(3); return nil })
		_, err := m.Edit(t.Context(), func(tx *gmap.Tx) error { edit(tx); return nil })
		if _, isRefusal := errors.AsType[*gmap.Refusal](err); !isRefusal || m.Len() != 6 || !m.IsFree(2, 0) {
			t.Errorf("%s: the edit returned %v, and left %d darts", name, err, m.Len())
		}
	}
}
