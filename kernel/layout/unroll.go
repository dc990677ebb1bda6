package layout

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// tiles returns the tile of each dart, and the points of their samples.
func (s *skin) tiles(darts gmap.Dart, points []r3.Vec) (tiles []*tile, samples shape) {
	closed := s.closedCrossCaps()
	weights, cellsOf := s.unroll(closed), make([][][3]int32, darts)
	for _, cell := range s.cells {
		cellsOf[cell.dart] = append(cellsOf[cell.dart], [3]int32{closed[cell.corners[0]], closed[cell.corners[1]], closed[cell.corners[2]]})
	}
	for _, corners := range cellsOf {
		sampleOf := make(map[int32]int)
		for _, cell := range corners {
			sampleOf[cell[0]], sampleOf[cell[1]], sampleOf[cell[2]] = 0, 0, 0
		}
		var at [][3]float64
		for sample, v := range slices.Sorted(maps.Keys(sampleOf)) {
			sampleOf[v] = sample
			at, samples = append(at, [3]float64{weights[v].X, weights[v].Y, weights[v].Z}), append(samples, points[v])
		}
		var cells, outward [][3]int
		for _, cell := range corners {
			outward = append(outward, [3]int{sampleOf[cell[0]], sampleOf[cell[1]], sampleOf[cell[2]]})
			a, b, c := weights[cell[0]], weights[cell[1]], weights[cell[2]]
			if (b.Y-a.Y)*(c.Z-a.Z) < (b.Z-a.Z)*(c.Y-a.Y) {
				cell[1], cell[2] = cell[2], cell[1]
			}
			cells = append(cells, [3]int{sampleOf[cell[0]], sampleOf[cell[1]], sampleOf[cell[2]]})
		}
		t := newTile(at, cells)
		t.outward, tiles = outward, append(tiles, t)
	}
	return tiles, samples
}

// closedCrossCaps returns the vertex that stands for each, once opposite points of the
// rims of cross-caps are one.
func (s *skin) closedCrossCaps() []int32 {
	closed, first := make([]int32, len(s.vertices)), make(map[int32]int32)
	for v, vertex := range s.vertices {
		if closed[v] = int32(v); !vertex.isOnRim {
			continue
		}
		if twin, ok := first[vertex.origin]; ok {
			closed[v] = twin
		}
		first[vertex.origin] = closed[v]
	}
	return closed
}

// unroll returns the weights of the three corners of its dart at each vertex. They go evenly
// along each side, and inside each vertex is a mean of its neighbours, which is one to one.
func (s *skin) unroll(closed []int32) []r3.Vec {
	weights := make([]r3.Vec, len(s.vertices))
	for v, vertex := range s.vertices {
		if vertex.sides.isCorner() {
			away := ^vertex.sides // corner k is on all sides but k
			weights[v] = r3.Vec{X: float64(away & 1), Y: float64(away >> 1 & 1), Z: float64(away >> 2 & 1)}
		}
	}
	spread := func(isKnown func(sideSet) bool, isSpring func(a, b int32) bool) {
		springs := newLaplacian(len(weights), func(yield func(weightedEdge) bool) {
			for _, cell := range s.cells {
				for k, a := range cell.corners {
					if b := cell.corners[(k+1)%3]; isSpring(a, b) && !yield(weightedEdge{closed[a], closed[b], 1 / (s.length(a, b) + tolerance)}) {
						return
					}
				}
			}
		})
		var pinned []int32
		for v, vertex := range s.vertices {
			if isKnown(vertex.sides) || springs.diagonal[v] == 0 {
				pinned = append(pinned, int32(v))
			}
		}
		springs.factor(pinned).solve(weights, nil)
	}
	spread(sideSet.isCorner, func(a, b int32) bool { return s.sidesOf(a, b) != 0 })
	spread(func(sides sideSet) bool { return sides != 0 }, func(int32, int32) bool { return true })
	// Darts are drawn at a share of the way to the centre, which is far on a body. More weight
	// for the centre keeps them near their edges, and it keeps straight lines straight.
	const centerWeight = 2.2
	for v, at := range weights {
		at.Z *= centerWeight
		weights[v] = r3.Scale(1/max(at.X+at.Y+at.Z, tolerance), at)
	}
	// A tile takes a weight of 0 for a side, so rounding must neither make one nor spoil one.
	for v, vertex := range s.vertices {
		for i, weight := range [3]*float64{&weights[v].X, &weights[v].Y, &weights[v].Z} {
			const leastWeight = 1e-15
			if *weight = max(*weight, leastWeight); vertex.sides>>i&1 == 1 {
				*weight = 0
			}
		}
	}
	return weights
}
