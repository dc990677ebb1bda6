package split_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/split"
)

// edgesAt returns the level edges at a height.
func edgesAt(m *gmap.Map, z float64) []gmap.Dart {
	return slices.DeleteFunc(slices.Collect(m.Cells(1)), func(d gmap.Dart) bool {
		return m.Point(d).Z != z || m.Point(m.Alpha(0, d)).Z != z
	})
}

func along(m *gmap.Map, edges []gmap.Dart) (walls []gmap.Dart, err error) {
	_, err = m.Edit(context.Background(), func(tx *gmap.Tx) (err error) {
		walls, err = split.AlongEdges(tx, edges)
		return err
	})
	return walls, err
}

func TestLoopsInOnePlaneMakeOneWallWithAHole(t *testing.T) {
	m := fuse(t, voxels(t, 3, func(x, y, _ int) bool { return x != 1 || y != 1 }))
	walls, err := along(m, edgesAt(m, 1))
	if err != nil {
		t.Fatal(err)
	}
	maptest.Cells(t, m, 64, 129, 65, 2)
	maptest.Outward(t, m)
	checkWalls(t, m, split.Cut{Walls: walls})
	if got := shellVolumes(m); !slices.Equal(got, []float64{8, 16}) {
		t.Errorf("volumes = %v", got)
	}
}

func TestLoopNeedsNoPoints(t *testing.T) {
	m := fuse(t, voxels(t, 2, func(_, _, _ int) bool { return true }))
	edges := edgesAt(m, 1)
	change(t, m, func(tx *gmap.Tx) error {
		for d := range tx.Cells(0) {
			tx.ClearPoint(d)
		}
		return nil
	})
	if _, err := along(m, edges); err != nil {
		t.Fatal(err)
	}
	maptest.Cells(t, m, 26, 48, 25, 2)
}

func TestWhatIsNoLoopIsRefused(t *testing.T) {
	m := fuse(t, voxels(t, 2, func(_, _, _ int) bool { return true }))
	cubes := voxels(t, 2, func(_, _, _ int) bool { return true })
	// One face of two edges, sewn crosswise to itself, is a projective plane.
	projective := maptest.Table("2 1 4 3", "4 3 2 1", "3 4 1 2")
	for _, c := range []struct {
		m      *gmap.Map
		edges  []gmap.Dart
		reason string
	}{
		{m, edgesAt(m, 1)[1:], "they end at"},
		{m, edgesAt(m, 0), "no simple loop"},
		{cubes, edgesAt(cubes, 1), "one volume"},
		{projective, []gmap.Dart{0}, "only one side"},
		{m, nil, "no edge"},
	} {
		if _, err := along(c.m, c.edges); err == nil || !strings.Contains(err.Error(), c.reason) {
			t.Errorf("error = %v, want %q", err, c.reason)
		}
	}
}
