package sound

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func TestBothSearchesFindTheShellsInABox(t *testing.T) {
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		for k := range 6 {
			box(tx, at(float64(2*k), 0, 0), at(float64(2*k+1), 1, float64(k+1)))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	// It holds the second and the third, and the foot of the fourth.
	within := boxOf([]r3.Vec{at(0.5, -1, -1), at(8, 2, 3.5)})
	all := slices.Collect(measure.Shells(m))
	for name, shells := range map[string][]measure.Shell{"near": shellsInBox(m, within, nil), "all": shellsInBoxOfAll(m, within, all)} {
		var volumes []int
		for _, shell := range shells {
			volumes = append(volumes, int(shell.Volume+0.5))
		}
		if slices.Sort(volumes); !slices.Equal(volumes, []int{2, 3}) {
			t.Errorf("%s: the volumes are %v, want 2 and 3", name, volumes)
		}
	}
}
