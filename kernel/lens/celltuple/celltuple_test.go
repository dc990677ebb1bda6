package celltuple_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/lens/celltuple"
	"brin/kernel/lens/internal/lenstest"
	"brin/kernel/primitive"
)

func mustEdit(t *testing.T, m *gmap.Map, edit func(*gmap.Tx) error) {
	t.Helper()
	if _, err := m.Edit(context.Background(), edit); err != nil {
		t.Fatal(err)
	}
}

func TestFaceFromVertices(t *testing.T) {
	m := gmap.New(0)
	mustEdit(t, m, func(tx *gmap.Tx) error {
		tx.NewDarts(6)
		for d := gmap.Dart(0); d < 6; d += 2 {
			tx.Link(0, d, d+1)
		}
		return celltuple.Lift(tx)
	})
	maptest.Cells(t, m, 6, 3)
	if _, err := m.Edit(context.Background(), celltuple.Lift); err == nil {
		t.Error("three loose edges bound a face")
	}
	for d := gmap.Dart(1); d < 6; d += 2 {
		mustEdit(t, m, func(tx *gmap.Tx) error { return celltuple.Join(tx, 0, d, (d+1)%6) })
	}
	mustEdit(t, m, celltuple.Lift)
	maptest.Cells(t, m, 3, 3, 1)
	mustEdit(t, m, celltuple.Unlift)
	mustEdit(t, m, func(tx *gmap.Tx) error { return celltuple.Unjoin(tx, 0, 1) })
	if maptest.Cells(t, m, 4, 3); m.Dimension() != 1 {
		t.Errorf("dimension = %d", m.Dimension())
	}
}

// The boundary of a facet is a sphere, so splitting along it cuts off a cell of two facets.
func TestSplitAndUnsplitInEveryDimension(t *testing.T) {
	for seed := range 60 {
		random, n := lenstest.Random(seed), 2+seed%3
		m := lenstest.Must(n, func(tx *gmap.Tx) error {
			a, _ := primitive.Hypercube(tx, n)
			b, _ := primitive.Hypercube(tx, n)
			return celltuple.Join(tx, n-1, a, b)
		})
		before, want := m.Clone(), invariant.Summarize(m).Cells
		d, k := lenstest.Pick(random, m), 2+random.IntN(n-1)
		var wall gmap.Dart
		mustEdit(t, m, func(tx *gmap.Tx) (err error) {
			wall, err = celltuple.Split(tx, k, tx.AppendOrbit(nil, d, gmap.Component.UpTo(k-2)))
			return err
		})
		want[k-1]++
		want[k]++
		maptest.Cells(t, m, want...)
		mustEdit(t, m, func(tx *gmap.Tx) error {
			_, err := celltuple.Unsplit(tx, k-1, wall)
			return err
		})
		if !m.Equal(before) {
			t.Fatalf("seed %d: unsplit does not restore the map", seed)
		}
	}
}

func TestSplitRefusesWhatIsNoSeparatingSphere(t *testing.T) {
	torus := lenstest.Must(3, func(tx *gmap.Tx) error {
		_, err := primitive.Torus(tx, primitive.Circle{Radius: 2, Sides: 4}, 1, 4)
		return err
	})
	cube := lenstest.Must(3, func(tx *gmap.Tx) error {
		_, err := primitive.Box(tx, r3.Vec{}, r3.Vec{X: 1, Y: 1, Z: 1})
		return err
	})
	var meridian []gmap.Dart
	for d := gmap.Dart(0); len(meridian) < 4; d = torus.Follow(d, 0, 1, 2, 1) {
		meridian = append(meridian, d)
	}
	outline := func(d gmap.Dart) []gmap.Dart { return slices.Collect(cube.Corners(d)) }
	for name, c := range map[string]struct {
		m     *gmap.Map
		edges []gmap.Dart
	}{
		"a meridian":     {torus, meridian},
		"an open path":   {cube, outline(0)[:3]},
		"two loops":      {cube, append(outline(0), outline(cube.Follow(0, 2, 1, 0, 1, 2))...)},
		"a loop in half": {cube, append(outline(0), outline(cube.Alpha(2, 0))...)},
	} {
		_, err := c.m.Edit(context.Background(), func(tx *gmap.Tx) error {
			_, err := celltuple.Split(tx, 3, c.edges)
			return err
		})
		if err == nil || !strings.Contains(err.Error(), "no 1-sphere") {
			t.Errorf("%s: error = %v", name, err)
		}
	}
}
