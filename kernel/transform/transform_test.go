package transform_test

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/primitive"
	"brin/kernel/transform"
)

func xyz(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

func TestQuarterTurnsAreExactFarFromTheOrigin(t *testing.T) {
	center := xyz(1e9, -1e9, 1e9)
	quarter := transform.Rotation(xyz(0, 0, 5), 90, center)
	if got, want := quarter.Then(quarter).Then(quarter).Point(r3.Add(center, xyz(0.25, 0.5, 1))), r3.Add(center, xyz(0.5, -0.25, 1)); got != want {
		t.Errorf("three quarters give %v, want %v", got, want)
	}
}

func TestThenAppliesFromLeftToRight(t *testing.T) {
	a := transform.Translation(xyz(1, 0, 0)).Then(transform.Scaling(xyz(2, 3, 4), xyz(0, 1, 0)))
	if got := a.Point(xyz(1, 2, 1)); got != xyz(4, 4, 4) {
		t.Errorf("the image is %v, want (4, 4, 4)", got)
	}
}

func TestTurningReachesAnyDirection(t *testing.T) {
	from := xyz(1, 2, 2)
	for _, to := range []r3.Vec{from, xyz(-1, -2, -2), xyz(0, 0, 3), xyz(-1, -2, -2+1e-12)} {
		turn := transform.Turning(from, to, r3.Vec{})
		if got := turn.Vector(from); geom.Distance(got, to) > 1e-9 {
			t.Errorf("%v is turned to %v, want %v", from, got, to)
		}
		maptest.Near(t, "determinant", r3.Dot(r3.Cross(turn.Axes[0], turn.Axes[1]), turn.Axes[2]), 1)
	}
}

func twoCubes(t *testing.T) *gmap.Map {
	m := gmap.New(3)
	maptest.Edit(t, m, func(tx *gmap.Tx) error { return maptest.ErrorOf(primitive.Grid(tx, 2, 1, 1)) })
	return m
}

func TestReflectionKeepsFrontsOutwardsAndTakesCurvesAlong(t *testing.T) {
	m, reflection := twoCubes(t), transform.Scaling(xyz(-1, 2, 3), xyz(5, 0, 0))
	maptest.Edit(t, m, func(tx *gmap.Tx) error { return curve.Arc(tx, 0, 120, xyz(-1, -1, -1)) })
	want := reflection.Point(curve.At(m, 0, 0.3))
	maptest.Edit(t, m, func(tx *gmap.Tx) error { return transform.Components(tx, []gmap.Dart{0, 50}, reflection) })
	maptest.Clean(t, m)
	maptest.Volume(t, m, 12)
	if got := curve.At(m, 0, 0.3); geom.Distance(got, want) > 1e-12 {
		t.Errorf("the curve passes %v, want %v", got, want)
	}
	maptest.Refused(t, m, "flatten", func(tx *gmap.Tx) error {
		return transform.Components(tx, []gmap.Dart{0}, transform.Scaling(xyz(1, 1, 0), r3.Vec{}))
	})
}

func TestMovingAVolumeStretchesItsNeighbourAndMovesEachVertexOnce(t *testing.T) {
	m := twoCubes(t)
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		transform.Cells(tx, 3, []gmap.Dart{0, 1, 2}, transform.Translation(xyz(-2, 0, 0)))
		return nil
	})
	maptest.Clean(t, m)
	maptest.Volume(t, m, 4)
}
