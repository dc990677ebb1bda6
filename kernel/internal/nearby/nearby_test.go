package nearby

import (
	"slices"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

func TestALargeShellIsLeftOutUnlessMuchOfItIsGiven(t *testing.T) {
	var small gmap.Dart
	m, _ := gmap.Build(2, func(tx *gmap.Tx) error {
		tx.Add(maptest.Quilt(60, 60, maptest.Straight, maptest.Straight))
		small = tx.NewLoop(3)
		return nil
	})
	if got := Shells(m, []gmap.Dart{0, small / 2, small + 1, small / 4, 3 * small / 4, small}); !slices.Equal(got, []gmap.Dart{small + 1}) {
		t.Errorf("a few darts give %v, want the triangle alone", got)
	}
	if got := Shells(m, slices.Collect(m.Darts())); !slices.Equal(got, []gmap.Dart{0, small}) {
		t.Errorf("all darts give %v, want both shells", got)
	}
}
