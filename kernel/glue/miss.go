package glue

import (
	"math"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Misses are free cells that lie on each other, or nearly.
type Misses struct {
	// Pairs has the two darts that would meet, for each seam.
	Pairs [][2]gmap.Dart
	// Tolerance is a round distance within which all the pairs lie.
	Tolerance float64
}

const (
	// widestMiss is the share of its size by which a cell may miss another. Small cells that
	// are further apart are neighbours rather than copies.
	widestMiss = 0.1
	// leastTolerance, as a share of the diagonal, is proposed for cells that coincide exactly.
	leastTolerance = 1e-9
)

// NearMisses finds the i-free (i-1)-cells that lie within a distance of each other, or within a
// share of the diagonal of all free cells if that is more. The map must be valid.
func NearMisses(m *gmap.Map, i int, distance, share float64) (misses Misses) {
	var box geom.Box
	for d := range m.Darts() {
		if m.IsFree(i, d) && m.HasPoint(d) {
			box.Include(m.Point(d))
		}
	}
	if box.IsEmpty() || math.IsInf(box.Diagonal(), 0) {
		return misses
	}
	s := newSearch(m, i, max(distance, share*box.Diagonal()))
	widest := leastTolerance * box.Diagonal()
	for k, cell := range s.cells {
		for _, found := range s.partners(k) {
			if found.cell < k {
				continue
			}
			if size := measure.Bounds(m, cell.darts).Diagonal(); i == 1 || found.gap < widestMiss*size {
				misses.Pairs, widest = append(misses.Pairs, [2]gmap.Dart{cell.darts[0], found.dart}), max(widest, found.gap)
				break
			}
		}
	}
	// The copies of one vertex may be further apart than any two that share an edge.
	misses.Tolerance = roundUp(2 * widest)
	return misses
}

// roundUp keeps one digit of a length.
func roundUp(length float64) float64 {
	if length == 0 {
		return 0
	}
	exponent := int(math.Floor(math.Log10(length)))
	digit := math.Ceil(length / math.Pow10(exponent))
	if exponent < 0 {
		return digit / math.Pow10(-exponent)
	}
	return digit * math.Pow10(exponent)
}
