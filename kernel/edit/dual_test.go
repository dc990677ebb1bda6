package edit_test

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

func TestDualOfTheDualHasTheSameLinksAndColours(t *testing.T) {
	m := apply(t, grid(t, 3, 2, 2), func(tx *gmap.Tx) { tx.SetMaterial(2, 0, red) })
	dual := apply(t, m.Clone(), edit.Dual)
	maptest.Cells(t, dual, 12, 52, 75, 36)
	if dual.Material(1, 0) != red || dual.Material(2, 0) == red {
		t.Error("the colour did not move from the face to the edge")
	}
	if apply(t, dual, edit.Dual); !sameLinks(m, dual) || dual.Material(2, 0) != red {
		t.Error("the dual of the dual differs")
	}
}

func TestTrimmedDualOfAGridIsASmallerGrid(t *testing.T) {
	m := apply(t, apply(t, grid(t, 4, 3, 2), edit.Dual), edit.TrimDual)
	maptest.Cells(t, m, 24, 46, 29, 6)
	maptest.Outward(t, m)
	maptest.Volume(t, m, 6)
}

func TestDualKeepsACavityACavity(t *testing.T) {
	m := apply(t, grid(t, 3, 3, 3), func(tx *gmap.Tx) { edit.Delete(tx, 3, []gmap.Dart{at(tx.Map, 3, 1.5, 1.5, 1.5)}) })
	apply(t, skin(t, m), merge)
	maptest.Volume(t, apply(t, m, edit.Dual), 26.0/6)
}

func TestBoundaryKeepsLabelsAndHasNoBoundary(t *testing.T) {
	m := skin(t, apply(t, maptest.Moebius(), func(tx *gmap.Tx) { tx.SetLabels(0, "a") }))
	maptest.Cells(t, m, 4, 4)
	if m.Label(0) != "a" || m.Label(4) != "5" || m.Count(gmap.Component) != 1 {
		t.Errorf("labels %s and %s, and %d components", m.Label(0), m.Label(4), m.Count(gmap.Component))
	}
	if skin(t, m).Len() != 0 {
		t.Error("the boundary has a boundary")
	}
	refused(t, m, "no boundary", edit.Boundary)
}

func TestBoundaryInDimensionFour(t *testing.T) {
	m := apply(t, simplexBoundary(t, 5), func(tx *gmap.Tx) { edit.Delete(tx, 4, []gmap.Dart{0}) })
	maptest.Cells(t, skin(t, m), 5, 10, 10, 5)
}

func TestMirrorInASlantedPlaneSewsTheOpenSide(t *testing.T) {
	m := apply(t, gmap.New(1), func(tx *gmap.Tx) {
		first := tx.NewLoop(3)
		for k, p := range []r3.Vec{{}, {X: 1}, {X: 1, Y: 1}} {
			tx.SetPoint(first+gmap.Dart(2*k), p)
		}
		ok(t, errorOf(edit.Mirror(tx, []gmap.Dart{first}, geom.Plane{Normal: r3.Vec{X: 3, Y: -3}}, true, 0)))
	})
	maptest.Cells(t, m, 4, 5, 2)
	maptest.Outward(t, m)
	if euler(m) != 1 || m.Point(at(m, 0, 0, 1, 0)) != (r3.Vec{Y: 1}) {
		t.Error("the two triangles are not a square")
	}
}
