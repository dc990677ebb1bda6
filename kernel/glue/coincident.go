package glue

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Coincident sews by αi every two i-free (i-1)-cells whose vertices, and the
// handles of whose curves, lie within tolerance of each other. It returns a dart
// of each new seam, and one of each cell that it left alone because it coincides
// with several. It refuses i = 0 and a negative tolerance.
func Coincident(tx *gmap.Tx, i int, tolerance float64) (seams, crowded []gmap.Dart, err error) {
	if err := tx.Check(); err != nil {
		return nil, nil, err
	}
	if i < 1 || i > gmap.MaxDimension || !(tolerance >= 0) {
		return nil, nil, gmap.Refuse(nil, "i must be from 1 to %d and the tolerance at least 0, not %d and %g", gmap.MaxDimension, i, tolerance)
	}
	s := newSearch(tx.Map, i, tolerance)
	partners := make([][]partner, len(s.cells))
	for k := range s.cells {
		if err := tx.Context().Err(); err != nil {
			return nil, nil, err
		}
		partners[k] = s.partners(k)
	}
	for k, found := range partners {
		switch d := s.cells[k].darts[0]; {
		case len(found) == 0:
		case len(found) > 1 || len(partners[found[0].cell]) > 1:
			crowded = append(crowded, d)
		case k < found[0].cell:
			if err := tx.Sew(i, d, found[0].dart); err != nil {
				return nil, nil, err
			}
			seams = append(seams, d)
		}
	}
	if i == 2 {
		agreeFronts(tx, seams)
	}
	return seams, crowded, nil
}

// A search finds cells by the middles of their boxes, in the buckets of a grid.
type search struct {
	m         *gmap.Map
	i         int
	tolerance float64
	cells     []freeCell
	buckets   map[[3]float64][]int
}

type freeCell struct {
	darts  []gmap.Dart // all that one sewing links
	middle r3.Vec
}

// A partner is a cell with the dart that meets the first dart of another.
type partner struct {
	cell int
	dart gmap.Dart
	gap  float64 // the widest between their vertices
}

func newSearch(m *gmap.Map, i int, tolerance float64) *search {
	s := &search{m: m, i: i, tolerance: tolerance, buckets: make(map[[3]float64][]int)}
	lacksPoint := func(d gmap.Dart) bool { return !m.HasPoint(d) }
	var seen gmap.Set
	var orbit []gmap.Dart
	for d := range m.Darts() {
		if !m.IsFree(i, d) || seen.Has(d) {
			continue
		}
		if orbit = m.Visit(orbit[:0], d, gmap.SewOrbit(i), &seen); slices.ContainsFunc(orbit, lacksPoint) {
			continue
		}
		middle := measure.Bounds(m, orbit).Center()
		key := [3]float64{s.bucket(middle.X), s.bucket(middle.Y), s.bucket(middle.Z)}
		s.buckets[key] = append(s.buckets[key], len(s.cells))
		s.cells = append(s.cells, freeCell{slices.Clone(orbit), middle})
	}
	return s
}

// wholeAbove is the size from which every float64 is a whole number.
const wholeAbove = 1 << 52

// bucket numbers the slices of an axis. Each is four tolerances wide, so what is within
// the tolerance of a coordinate lies in two of them at most.
func (s *search) bucket(x float64) float64 {
	if scaled := x / (4 * s.tolerance); math.Abs(scaled) < wholeAbove {
		return math.Round(scaled)
	}
	return x // the tolerance is below the last digit
}

// partners stops at two, which is enough to know that a cell is crowded.
func (s *search) partners(k int) (found []partner) {
	near := func(x float64) []float64 {
		return slices.Compact([]float64{s.bucket(x - s.tolerance), s.bucket(x + s.tolerance)})
	}
	middle := s.cells[k].middle
	var candidates []int
	for _, x := range near(middle.X) {
		for _, y := range near(middle.Y) {
			for _, z := range near(middle.Z) {
				candidates = append(candidates, s.buckets[[3]float64{x, y, z}]...)
			}
		}
	}
	for _, other := range candidates {
		if other == k {
			continue
		}
		if d, gap := s.meeting(s.cells[k].darts[0], s.cells[other].darts); d != gmap.NoDart {
			found = append(found, partner{other, d, gap})
			if len(found) == 2 {
				break
			}
		}
	}
	return found
}

// meeting returns the dart of a cell that best coincides with a, or NoDart, and the gap.
func (s *search) meeting(a gmap.Dart, cell []gmap.Dart) (gmap.Dart, float64) {
	m := s.m
	best, least := gmap.NoDart, math.Inf(1)
	for _, b := range cell {
		// The two sides of one i-cell coincide without being meant to.
		if b == m.Alpha(s.i+1, a) || s.gap(a, b) > s.tolerance {
			continue
		}
		pairs, err := m.Matching(s.i, a, b)
		if err != nil {
			continue
		}
		widest := 0.0
		for _, pair := range pairs {
			widest = max(widest, s.gap(pair[0], pair[1]))
		}
		if widest <= s.tolerance && widest < least {
			best, least = b, widest
		}
	}
	return best, least
}

func (s *search) gap(a, b gmap.Dart) float64 {
	gap := geom.Distance(s.m.Point(a), s.m.Point(b))
	if s.i > 1 {
		gap = max(gap, geom.Distance(s.m.Handle(a).Offset, s.m.Handle(b).Offset))
	}
	return gap
}
