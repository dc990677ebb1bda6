package layout

import (
	"math"
	"sync"

	"brin/kernel/gmap"
)

// extract copies one ⟨α0, α1, α2⟩ orbit into a 2-G-map whose dart k is darts[k].
// It keeps the links that keep accepts, and uses place as scratch space.
func extract(m *gmap.Map, darts, place []gmap.Dart, keep func(i int, d gmap.Dart) bool) *gmap.Map {
	for k, d := range darts {
		place[d] = gmap.Dart(k)
	}
	return buildSurface(func(tx *gmap.Tx) {
		tx.NewDarts(len(darts))
		for _, d := range darts {
			for i := range 3 {
				if keep(i, d) {
					tx.SetAlpha(i, place[d], place[m.Alpha(i, d)])
				}
			}
		}
	})
}

func everyLink(int, gmap.Dart) bool { return true }

// buildSurface builds a 2-G-map. It drops the error: only too many darts could
// cause one, and the callers bound their number.
func buildSurface(build func(tx *gmap.Tx)) *gmap.Map {
	m, _ := gmap.Build(2, func(tx *gmap.Tx) error {
		build(tx)
		return nil
	})
	return m
}

// doubleCover returns the orientable double cover of a connected surface: dart d
// and dart Len()+d are its two sides, and every link changes side.
func doubleCover(m *gmap.Map) *gmap.Map {
	return buildSurface(func(tx *gmap.Tx) {
		tx.NewDarts(2 * m.Len())
		for d := range m.Darts() {
			for i := range 3 {
				if !m.IsFree(i, d) {
					tx.Link(i, d, m.End()+m.Alpha(i, d))
				}
			}
		}
	})
}

// capped returns m with one more face in each hole.
func capped(m *gmap.Map) *gmap.Map {
	return buildSurface(func(tx *gmap.Tx) {
		tx.Add(m)
		var rim []gmap.Dart
		for d := range m.Darts() {
			if m.IsFree(2, d) {
				rim = append(rim, d)
				tx.Link(2, d, tx.NewDarts(1))
			}
		}
		for _, d := range rim {
			tx.Link(0, tx.Alpha(2, d), tx.Alpha(2, m.Alpha(0, d)))
			tx.Link(1, tx.Alpha(2, d), tx.Alpha(2, m.OtherEnd(d, 1, 2)))
		}
	})
}

// A harmonicMesh is a connected surface made of regular polygons, finely triangulated,
// with the Laplacian that harmonic maps are computed from. That has the cotangent
// weights of Pinkall and Polthier, "Computing discrete minimal surfaces and their
// conjugates", 1993.
type harmonicMesh struct {
	m *gmap.Map
	*fineMesh
	*laplacian
	slope          []float64 // of each dart's triangle: its edge's half over its apothem
	boundaryWeight float64   // added to the weights on the boundary, to keep its edges of one length
	mass           []float64 // of each node; they add up to 1
	// floating is held by node 0 alone. It is factored when it is first needed.
	floating func() *factoring
}

// regularSlopes makes each face a regular polygon.
func regularSlopes(m *gmap.Map) []float64 {
	// No regular polygon has degree 1 or 2, and one of very high degree has needles
	// for triangles, so the degree is clamped.
	const minDegree, maxDegree = 2.4, 24
	slopes := make([]float64, m.End())
	for face := range m.Orbits(gmap.Loop) {
		for _, d := range face {
			slopes[d] = math.Tan(math.Pi / min(max(float64(len(face)/2), minDegree), maxDegree))
		}
	}
	return slopes
}

// boundedSlopes is for curved surfaces, where a regular face of high degree would
// swell and crowd all edges together.
func boundedSlopes(m *gmap.Map) []float64 {
	const minSlope = 0.5 // about that of a heptagon
	slopes := regularSlopes(m)
	for d := range slopes {
		slopes[d] = max(slopes[d], minSlope)
	}
	return slopes
}

func newHarmonicMesh(m *gmap.Map, l *lattice, slope []float64, boundaryWeight float64) *harmonicMesh {
	s := &harmonicMesh{m: m, fineMesh: l.weld(m), slope: slope, boundaryWeight: boundaryWeight}
	total := 0.0
	for d := range m.Darts() {
		total += 3 * float64(len(l.cells)) / slope[d]
	}
	s.mass = make([]float64, s.nodes)
	s.laplacian = newLaplacian(s.nodes, func(yield func(weightedEdge) bool) {
		for d, cell := range s.allCells {
			for _, sample := range cell {
				s.mass[s.node(d, sample)] += 1 / s.slope[d] / total
			}
			if legs := s.legs(d, cell); !yield(legs[0]) || !yield(legs[1]) {
				return
			}
		}
	})
	s.floating = sync.OnceValue(func() *factoring { return s.factor([]int32{0}) })
	return s
}

// legs returns the two edges at the right angle of a cell, from corner k to corner
// k+1. The hypotenuse has the weight cot 90° = 0, and is left out.
func (s *harmonicMesh) legs(d gmap.Dart, cell [3]int) [2]weightedEdge {
	along, inward := 1/s.slope[d], s.slope[d]
	if s.samples[cell[0]][2] == 0 && s.m.IsFree(2, d) {
		along += s.boundaryWeight
	}
	return [2]weightedEdge{{s.node(d, cell[0]), s.node(d, cell[1]), along}, {s.node(d, cell[1]), s.node(d, cell[2]), inward}}
}

// rim returns the darts of the boundary through the 2-free dart d, in order.
func (s *harmonicMesh) rim(first gmap.Dart) []gmap.Dart {
	var darts []gmap.Dart
	for d := first; len(darts) == 0 || d != first; d = s.m.OtherEnd(s.m.Alpha(0, d), 1, 2) {
		darts = append(darts, d, s.m.Alpha(0, d))
	}
	return darts
}

// rimNodes returns the nodes along those darts, in order.
func (s *harmonicMesh) rimNodes(rim []gmap.Dart) []int32 {
	var nodes []int32
	for k, d := range rim {
		for i := range s.steps {
			if k%2 == 1 {
				i = s.steps - i
			}
			nodes = append(nodes, s.node(d, s.sample(i, 0)))
		}
	}
	return nodes
}

// firstFree returns the lowest 2-free dart that is not passed over.
func (s *harmonicMesh) firstFree(passedOver *gmap.Set) gmap.Dart {
	for d := range s.m.Darts() {
		if s.m.IsFree(2, d) && !passedOver.Has(d) {
			return d
		}
	}
	return gmap.NoDart
}
