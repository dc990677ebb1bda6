package geom_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

func TestTrianglesCoverAPolygonOnce(t *testing.T) {
	for name, c := range map[string]struct {
		xy   []float64
		area float64
	}{
		"concave":    {[]float64{0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2}, 3},
		"in line":    {[]float64{0, 0, 1, 0, 2, 0, 2, 1, 0, 1}, 2},
		"bridged":    {[]float64{0, 0, 3, 0, 3, 3, 0, 3, 0, 0, 1, 1, 1, 2, 2, 2, 2, 1, 1, 1}, 8},
		"with spike": {[]float64{0, 0, 1, 1, 0, 0, 2, 0, 2, 2, 0, 2}, 4},
	} {
		var polygon []r3.Vec
		for p := range slices.Chunk(c.xy, 2) {
			polygon = append(polygon, r3.Vec{X: 1e6, Y: p[0], Z: p[1]})
		}
		for range polygon {
			polygon = append(polygon[1:], polygon[0])
			area := 0.0
			for _, k := range geom.Triangulate(nil, polygon) {
				area += geom.Length(geom.VectorArea([]r3.Vec{polygon[k[0]], polygon[k[1]], polygon[k[2]]}))
			}
			if math.Abs(area-c.area) > 1e-9 {
				t.Errorf("%s, from %v: the triangles cover %g, want %g", name, polygon[0], area, c.area)
			}
		}
	}
}
