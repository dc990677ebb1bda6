package split_test

import (
	"slices"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/primitive"
)

// Beside so many other darts, the cavity is found through the index of faces.
func TestASmallVolumeOfALargeMapIsCutWithItsCavity(t *testing.T) {
	m := simplify(t, fuse(t, voxels(t, 3, func(x, y, z int) bool { return x != 1 || y != 1 || z != 1 })))
	shells := slices.Collect(measure.Shells(m))
	outer := shells[slices.IndexFunc(shells, func(s measure.Shell) bool { return s.Volume > 0 })].Dart
	const others = 200
	change(t, m, func(tx *gmap.Tx) error {
		for k := 0.0; k < others; k++ {
			if _, err := primitive.Box(tx, xyz(10+2*k, 0, 0), xyz(11+2*k, 1, 1)); err != nil {
				return err
			}
		}
		return nil
	})
	if _, err := cutSome(m, []gmap.Dart{outer}, plane(xyz(0, 0, 1.25), xyz(0, 0, 1))); err != nil {
		t.Fatal(err)
	}
	if got, want := shellVolumes(m), append(slices.Repeat([]float64{1}, others), 11, 15); !slices.Equal(got, want) {
		t.Errorf("the volumes are %v, want the unit cubes, 11 and 15", got)
	}
}
