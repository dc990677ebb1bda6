package edit_test

import (
	"context"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

func TestSplitEdgeMeasuresFromItsDart(t *testing.T) {
	m := apply(t, grid(t, 2, 2, 1), func(tx *gmap.Tx) {
		d := at(tx.Map, 1, 1, 1, 0.5)
		if tx.Point(d).Z == 0 {
			d = tx.Alpha(0, d)
		}
		if middle := edit.SplitEdge(tx, d, 0.25); middle != tx.Alpha(0, d) || tx.Point(middle) != (r3.Vec{X: 1, Y: 1, Z: 0.75}) {
			t.Errorf("the new vertex is at %v", tx.Point(middle))
		}
	})
	maptest.Cells(t, m, 19, 34, 20, 4)
	maptest.Outward(t, m)
}

func TestSplitsWorkInDimensionFourWithoutPoints(t *testing.T) {
	m := apply(t, simplexBoundary(t, 5), func(tx *gmap.Tx) {
		middle := edit.SplitEdge(tx, 0, 0.5)
		ok(t, errorOf(edit.SplitFace(tx, middle, tx.Follow(0, 1, 0))))
		if tx.HasPoint(middle) {
			t.Error("the new vertex has a point")
		}
	})
	maptest.Cells(t, m, 7, 17, 21, 15, 6)
}

func TestSplitFaceKeepsTheColourOnBothHalves(t *testing.T) {
	m := grid(t, 2, 1, 1)
	a := at(m, 2, 1, 0.5, 0.5)
	b := m.Follow(a, 0, 1, 0)
	apply(t, m, func(tx *gmap.Tx) { tx.SetMaterial(2, a, red) })
	apply(t, m, func(tx *gmap.Tx) { ok(t, errorOf(edit.SplitFace(tx, a, b))) })
	maptest.Cells(t, m, 12, 21, 12, 2)
	if m.Material(2, a) != red || m.Material(2, m.Follow(a, 1, 2)) != red {
		t.Error("a half lost its colour")
	}
}

func TestSplitFaceRefusals(t *testing.T) {
	cube, folded := grid(t, 1, 1, 1), maptest.Table("2 1 4 3 6 5 8 7", "8 3 2 5 4 7 6 1", "1 2 3 4 5 6 7 8", "5 6 7 8 1 2 3 4")
	for _, c := range []struct {
		m      *gmap.Map
		b      gmap.Dart
		reason string
	}{
		{cube, cube.Alpha(1, 0), "same corner"},
		{cube, cube.Alpha(2, 0), "one face"},
		{maptest.Table("2 1 4 3", "1 3 2 4"), 3, "not closed"},
		{folded, 2, "folded"},
	} {
		refused(t, c.m, c.reason, func(tx *gmap.Tx) error { return errorOf(edit.SplitFace(tx, 0, c.b)) })
	}
}

// The cone over the boundary of an i-simplex has one j-cell for each of its (j-1)-cells.
func TestInsertVertexInEveryDimension(t *testing.T) {
	for i, want := range map[int][]int{
		1: {7, 16, 20, 15, 6}, 2: {7, 18, 22, 15, 6}, 3: {7, 19, 26, 18, 6}, 4: {7, 20, 30, 25, 10},
	} {
		m := apply(t, simplexBoundary(t, 5), func(tx *gmap.Tx) { ok(t, errorOf(edit.InsertVertex(tx, i, 0, r3.Vec{}))) })
		maptest.Cells(t, m, want...)
	}
}

func TestTriangulateTakesEachFaceOnceAndKeepsItsColour(t *testing.T) {
	for _, c := range []struct {
		triangulate func(*gmap.Tx, []gmap.Dart) ([]gmap.Dart, error)
		cells       []int
	}{{edit.Triangulate, []int{23, 64, 44, 2}}, {edit.TriangulateByDiagonals, []int{12, 31, 22, 2}}} {
		m := apply(t, grid(t, 2, 1, 1), func(tx *gmap.Tx) {
			for _, d := range all(tx.Map, 2) {
				tx.SetMaterial(2, d, red)
			}
			ok(t, errorOf(c.triangulate(tx, tx.AppendOrbit(nil, 0, gmap.Component))))
		})
		maptest.Cells(t, m, c.cells...)
		maptest.Outward(t, m)
		maptest.Area(t, m, 11)
		for d := range m.Darts() {
			if m.Material(2, d) != red {
				t.Fatalf("dart %s has no colour", m.Label(d))
			}
		}
		refused(t, maptest.Table("2 1", "1 2"), "closed face", func(tx *gmap.Tx) error { return errorOf(c.triangulate(tx, []gmap.Dart{0})) })
	}
}

func TestFlipGivesTheOtherDiagonalAndKeepsBothColours(t *testing.T) {
	var diagonal gmap.Dart
	m := apply(t, skin(t, grid(t, 1, 1, 1)), func(tx *gmap.Tx) {
		a, b, err := edit.Diagonal(tx.Map, at(tx.Map, 0, 0, 0, 1), at(tx.Map, 0, 1, 1, 1))
		ok(t, err)
		diagonal, err = edit.SplitFace(tx, a, b)
		ok(t, err)
		tx.SetMaterial(2, diagonal, red)
	})
	ok(t, try(m, func(tx *gmap.Tx) (err error) {
		diagonal, err = edit.FlipEdge(tx, diagonal)
		return err
	}))
	maptest.Cells(t, m, 8, 13, 7)
	maptest.Outward(t, m)
	if p := m.Point(diagonal); p.X+p.Y != 1 || m.Material(2, diagonal) == m.Material(2, m.Alpha(2, diagonal)) {
		t.Errorf("the edge begins at %v, between %v and %v", p, m.Material(2, diagonal), m.Material(2, m.Alpha(2, diagonal)))
	}
	refused(t, apply(t, simplexBoundary(t, 3), func(tx *gmap.Tx) {
		for k, d := range all(tx.Map, 0) {
			tx.SetPoint(d, [...]r3.Vec{{}, {X: 1}, {Y: 1}, {Z: 1}}[k])
		}
	}), "joined already", func(tx *gmap.Tx) error { return errorOf(edit.FlipEdge(tx, 0)) })
}

func BenchmarkTriangulate(b *testing.B) {
	m := skin(b, grid(b, 150, 150, 1))
	faces := all(m, 2)
	b.ReportAllocs()
	for b.Loop() {
		change, err := m.Edit(context.Background(), func(tx *gmap.Tx) error { return errorOf(edit.Triangulate(tx, faces)) })
		ok(b, err)
		m.Undo(change)
	}
}
