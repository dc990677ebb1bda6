package chamfer_test

import (
	"testing"

	"brin/kernel/chamfer"
	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
)

func TestNoChoiceOfEdgesAtAVertexMakesFacesCross(t *testing.T) {
	walled := grid(2, 1, 1)
	maptest.Edit(t, walled, func(tx *gmap.Tx) error { return maptest.ErrorOf(edit.TriangulateByDiagonals(tx, all(tx.Map, 2))) })
	for _, m := range []*gmap.Map{triangulated(prism(ell()...)), pyramid(5), walled} {
		for _, p := range [][3]float64{{0, 0, 0}, {1, 1, 0}, {1, 1, 1}, {1, 0, 1}} {
			spokes := m.Incident(0, measure.Nearest(m, 0, xyz(p[0], p[1], p[2])), 1)
			for choice := 1; choice < 1<<len(spokes); choice++ {
				var chosen []gmap.Dart
				for k, d := range spokes {
					if choice>>k&1 == 1 {
						chosen = append(chosen, d)
					}
				}
				for _, segments := range []int{1, 3} {
					maptest.Clean(t, edges.of(t, m, chosen, 0.03, chamfer.Options{Segments: segments, Planar: true}))
				}
			}
		}
	}
}
