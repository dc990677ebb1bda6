package edit_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
)

func TestRemovingUndoesInserting(t *testing.T) {
	want := simplexBoundary(t, 5)
	m := apply(t, want.Clone(), func(tx *gmap.Tx) {
		middle := edit.SplitEdge(tx, 0, 0.5)
		chord, err := edit.SplitFace(tx, middle, tx.Follow(0, 1, 0))
		ok(t, err)
		tip, err := edit.InsertDanglingEdge(tx, 0, 0.5)
		ok(t, err)
		ok(t, errorOf(edit.Remove(tx, 1, []gmap.Dart{chord, tip})))
		ok(t, errorOf(edit.Remove(tx, 0, []gmap.Dart{middle})))
	})
	if !m.Equal(want) {
		t.Error("the map is not as it was")
	}
}

func TestRemovingAllInnerFacesLeavesOneVolume(t *testing.T) {
	m := grid(t, 3, 3, 3)
	inner := slices.DeleteFunc(all(m, 2), func(d gmap.Dart) bool { return m.IsFree(3, d) })
	apply(t, m, func(tx *gmap.Tx) { ok(t, errorOf(edit.Remove(tx, 2, inner))) })
	maptest.Cells(t, m, 56, 108, 54, 1)
	maptest.Outward(t, m)
	maptest.Volume(t, m, 27)
}

func TestContractingTheEdgesOfAFaceMakesAnApex(t *testing.T) {
	m := grid(t, 1, 1, 1)
	top := m.AppendOrbit(nil, at(m, 2, 0.5, 0.5, 1), gmap.Face)
	apply(t, m, func(tx *gmap.Tx) { ok(t, errorOf(edit.Contract(tx, 1, top))) })
	maptest.Cells(t, m, 5, 8, 5, 1)
	maptest.Volume(t, m, 1.0/3)
	if apex := m.Point(at(m, 0, 0, 0, 9)); apex != (r3.Vec{X: 0.5, Y: 0.5, Z: 1}) {
		t.Errorf("the apex is at %v", apex)
	}
}

func sameLinks(a, b *gmap.Map) bool {
	for d := range a.Darts() {
		for i := range a.Dimension() + 1 {
			if !b.Has(d) || a.Alpha(i, d) != b.Alpha(i, d) {
				return false
			}
		}
	}
	return a.Len() == b.Len()
}

func TestContractingIsRemovingInTheDual(t *testing.T) {
	random, done := rand.New(rand.NewPCG(1, 4)), 0
	for range 2000 {
		m := maptest.RandomSurface(random, 1+random.IntN(4), 4)
		i, darts := 1+random.IntN(2), slices.Collect(m.Darts())
		cells := []gmap.Dart{darts[random.IntN(len(darts))], darts[random.IntN(len(darts))]}
		dual := apply(t, m.Clone(), edit.Dual)
		contractErr := try(m, func(tx *gmap.Tx) error { return errorOf(edit.Contract(tx, i, cells)) })
		removeErr := try(dual, func(tx *gmap.Tx) error { return errorOf(edit.Remove(tx, 2-i, cells)) })
		maptest.Sound(t, m)
		if (contractErr == nil) != (removeErr == nil) || !sameLinks(m, apply(t, dual, edit.Dual)) {
			t.Fatalf("contracting gave %v, removing %v", contractErr, removeErr)
		}
		if contractErr == nil {
			done++
		}
	}
	if done < 1000 {
		t.Errorf("only %d contractions were possible", done)
	}
}

func TestRemovalInDimensionFour(t *testing.T) {
	m := simplexBoundary(t, 5)
	refused(t, m, "degree is 3", func(tx *gmap.Tx) error { return errorOf(edit.Remove(tx, 2, []gmap.Dart{0})) })
	refused(t, m, "codegree is 4", func(tx *gmap.Tx) error { return errorOf(edit.Contract(tx, 3, []gmap.Dart{0})) })
	refused(t, m, "no 5-cell", func(tx *gmap.Tx) error { return errorOf(edit.Remove(tx, 5, []gmap.Dart{0})) })
	apply(t, m, func(tx *gmap.Tx) { ok(t, errorOf(edit.Remove(tx, 3, []gmap.Dart{0}))) })
	maptest.Cells(t, m, 6, 15, 20, 14, 5)
}

func TestDeletingAVertexTakesItsFacesOrOnlyItsDarts(t *testing.T) {
	maptest.Cells(t, apply(t, grid(t, 1, 1, 1), func(tx *gmap.Tx) { edit.DeleteWithFaces(tx, 0, []gmap.Dart{0}) }), 7, 9, 3, 1)
	maptest.Cells(t, apply(t, grid(t, 1, 1, 1), func(tx *gmap.Tx) { edit.Delete(tx, 0, []gmap.Dart{0}) }), 7, 12, 6, 1)
}

func merge(tx *gmap.Tx) { edit.MergeFaces(tx, all(tx.Map, 2), edit.FlatWithin(tx.Map, 0.01)) }

func TestMergingLeavesOneBridgeForEachHole(t *testing.T) {
	m := grid(t, 7, 5, 2)
	apply(t, m, func(tx *gmap.Tx) {
		edit.Delete(tx, 3, slices.DeleteFunc(all(m, 3), func(d gmap.Dart) bool {
			p := measure.Center(m, d, gmap.Volume)
			return int(p.X)%2 == 0 || int(p.Y)%2 == 0
		}))
	})
	skin(t, m)
	for range 2 {
		apply(t, m, merge)
		maptest.Cells(t, m, 8*7, 12*7+2*6, 6+4*6)
		maptest.Outward(t, m)
		maptest.Volume(t, m, 70-12)
		maptest.Area(t, m, 2*29+2*24+6*8)
	}
}

func TestMergingKeepsColoursApart(t *testing.T) {
	m := apply(t, skin(t, grid(t, 3, 3, 1)), func(tx *gmap.Tx) { tx.SetMaterial(2, at(tx.Map, 2, 1.5, 1.5, 1), red) })
	maptest.Cells(t, apply(t, m, merge), 12, 17, 7)
	if patch := at(m, 2, 1.5, 1.5, 1); m.Material(2, patch) != red || measure.Area(m, patch) != 1 {
		t.Errorf("the patch is %v, of area %g", m.Material(2, patch), measure.Area(m, patch))
	}
}

func TestMergingLeavesARegionWithoutOutline(t *testing.T) {
	m := apply(t, grid(t, 1, 1, 1), func(tx *gmap.Tx) {
		edit.MergeFaces(tx, all(tx.Map, 2), edit.Flatness{
			Coplanar: func(_, _ gmap.Dart) bool { return true },
			Straight: func(gmap.Dart) bool { return false },
		})
	})
	maptest.Cells(t, m, 8, 12, 6, 1)
}
