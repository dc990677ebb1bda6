package carve_test

import (
	"errors"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/carve"
	"brin/kernel/internal/maptest"
	"brin/kernel/primitive"
)

func block(effect carve.Effect, low, high r3.Vec) carve.Body {
	body := carve.Body{Effect: effect}
	corner := func(k int) r3.Vec {
		xs, ys, zs := [2]float64{low.X, high.X}, [2]float64{low.Y, high.Y}, [2]float64{low.Z, high.Z}
		return r3.Vec{X: xs[k&1], Y: ys[k>>1&1], Z: zs[k>>2]}
	}
	for _, f := range [][4]int{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}} {
		body.Add(gmap.NoDart, corner(f[0]), corner(f[1]), corner(f[2]), corner(f[3]))
	}
	return body
}

// carved applies a job to two sewn unit cubes along x. Dart 0 is in the first.
func carved(t *testing.T, job carve.Job) (m *gmap.Map, result carve.Result, err error) {
	t.Helper()
	m = gmap.New(3)
	maptest.Edit(t, m, func(tx *gmap.Tx) error { return maptest.ErrorOf(primitive.Grid(tx, 2, 1, 1)) })
	job.Solid = []gmap.Dart{0}
	_, err = m.Edit(t.Context(), func(tx *gmap.Tx) (err error) {
		result, err = carve.Apply(tx, job)
		return err
	})
	return m, result, err
}

func TestSewnVolumesStayApart(t *testing.T) {
	groove := block(carve.Removes, r3.Vec{X: -1, Y: 0.25, Z: 0.5}, r3.Vec{X: 3, Y: 0.75, Z: 1})
	inFirst := groove
	inFirst.Volume = []gmap.Dart{0}
	boss := block(carve.Adds, r3.Vec{X: 0.5, Y: 0.25, Z: 0.5}, r3.Vec{X: 1.5, Y: 0.75, Z: 2})
	for name, c := range map[string]struct {
		job           carve.Job
		volume        float64
		volumes, made int
	}{
		"a groove through both": {carve.Job{Bodies: []carve.Body{groove}}, 1.5, 2, 6},
		"a groove in one":       {carve.Job{Bodies: []carve.Body{inFirst}}, 1.75, 2, 3},
		"a boss on both":        {carve.Job{Bodies: []carve.Body{boss}}, 2.5, 2, 5},
		"a groove that is kept": {carve.Job{Bodies: []carve.Body{groove}, KeepRemoved: true}, 2, 4, 12},
	} {
		t.Run(name, func(t *testing.T) {
			m, result, err := carved(t, c.job)
			if err != nil {
				t.Fatal(err)
			}
			maptest.Sound(t, m)
			maptest.Volume(t, m, c.volume)
			if volumes := m.Count(gmap.Volume); volumes != c.volumes || len(result.Made) != c.made || m.Count(gmap.Component) != 1 {
				t.Errorf("%d volumes and %d new faces, want %d and %d in one component", volumes, len(result.Made), c.volumes, c.made)
			}
		})
	}
}

func TestRemovingEverythingIsAnError(t *testing.T) {
	all := block(carve.Removes, r3.Vec{}, r3.Vec{X: 2, Y: 1, Z: 1})
	if _, _, err := carved(t, carve.Job{Bodies: []carve.Body{all}}); !errors.Is(err, carve.ErrNothingLeft) {
		t.Errorf("got %v", err)
	}
}
