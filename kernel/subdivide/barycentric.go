package subdivide

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// simplices is the pattern of an n-simplex whose vertex i is the centre of the
// i-cell. A dart of it is an order of those vertices: the first is its vertex,
// the first two its edge, and so on. So αi swaps places i and i+1, and αn crosses
// the side that lacks the last vertex, to where only that cell differs.
func simplices(n int) pattern {
	type order [gmap.MaxDimension + 1]uint8
	var identity order
	for i := range identity {
		identity[i] = uint8(i)
	}
	orders, numbers := []order{identity}, map[order]int{identity: 0}
	var p pattern
	for number := 0; number < len(orders); number++ {
		links := make([]link, n+1)
		for i := range n {
			swapped := orders[number]
			swapped[i], swapped[i+1] = swapped[i+1], swapped[i]
			if _, known := numbers[swapped]; !known {
				numbers[swapped] = len(orders)
				orders = append(orders, swapped)
			}
			links[i] = link{within, numbers[swapped]}
		}
		links[n] = link{int(orders[number][n]), number}
		p = append(p, row{links, int(orders[number][0])})
	}
	return p
}

// barycentric subdivides the cells up to dimension n. Each old dart stays as the
// half of its edge at its vertex, and keeps that half of the edge's curve.
func barycentric(r *refinement, n int) {
	tx := r.tx
	sites := make([]site, n+1)
	for i := range sites {
		sites[i] = r.cells(gmap.CellOrbit(i)).site(func(cell []gmap.Dart) r3.Vec {
			if i == 1 {
				return curve.At(tx.Map, cell[0], 0.5)
			}
			return measure.Center(tx.Map, cell[0], gmap.CellOrbit(i))
		})
	}
	type half struct {
		dart      gmap.Dart
		near, far gmap.Handle
	}
	var halves []half
	for _, d := range r.darts {
		if curve.IsCurved(tx.Map, d) {
			near, far, _ := curve.Part(tx.Map, d, 0.5)
			halves = append(halves, half{d, near, far})
		}
	}
	r.apply(simplices(n), sites...)
	for _, h := range halves {
		curve.Set(tx, h.dart, h.near, h.far)
	}
	tx.Settle()
}
