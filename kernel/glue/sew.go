// Package glue joins cells: it finds which dart should meet which, sews them,
// and keeps the fronts of the faces in agreement.
package glue

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// Sew is [gmap.Tx.Sew], whose refusals it shares. Where two surfaces join, that
// of b is turned over if it faces the other way than that of a.
func Sew(tx *gmap.Tx, i int, a, b gmap.Dart) error {
	if err := tx.Check(a, b); err != nil {
		return err
	}
	if err := tx.Sew(i, a, b); err != nil {
		return err
	}
	if i == 2 {
		agreeFronts(tx, []gmap.Dart{a})
	}
	return nil
}

// Unsew frees the given darts for αi. Several may lie on one seam. It refuses
// if all of them are free already.
func Unsew(tx *gmap.Tx, i int, darts []gmap.Dart) error {
	if err := tx.Check(darts...); err != nil {
		return err
	}
	var refusals []error
	for _, d := range darts {
		if err := tx.Unsew(i, d); err != nil {
			refusals = append(refusals, err)
		}
	}
	if len(darts) > 0 && len(refusals) == len(darts) {
		return refusals[0]
	}
	return nil
}

// An Alignment says which dart of a cell is to be sewn, counted from a given one.
type Alignment struct {
	// Twist turns a face by that many corners, and an edge by that many half turns.
	Twist int
	// Flip exchanges the ends of the edge that the twist has led to.
	Flip bool
}

// From returns the dart that is sewn by αi in place of b. It refuses to twist
// or flip a vertex, and to twist an open face.
func (al Alignment) From(m *gmap.Map, i int, b gmap.Dart) (gmap.Dart, error) {
	if err := m.CheckDarts(b); err != nil {
		return gmap.NoDart, err
	}
	switch {
	case al == Alignment{}:
	case i < 2:
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{b}, "α%d joins single darts, so there is nothing to twist or flip", i)
	case i == 2:
		al.Flip = al.Flip != (al.Twist%2 != 0)
	case al.Twist != 0 && m.IsOpen(b):
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{b}, "the face of dart %s is open, so it cannot be twisted", m.Label(b))
	case al.Twist != 0:
		corners := cornersOf(m, b)
		b = corners[wrap(al.Twist, len(corners))]
	}
	if al.Flip {
		b = m.Alpha(0, b)
	}
	return b, nil
}

// equalFit is the share by which the costs of two alignments may differ and still count
// as equal. On a symmetric face they differ by rounding alone, about 1e-16 for each
// corner, and that must not be what decides between them.
const equalFit = 1e-9

// BestAlignment returns the alignment of b that brings the nearest points
// together. Among equals, as in a map without points, it prefers the one that
// keeps the fronts in agreement.
func BestAlignment(m *gmap.Map, i int, a, b gmap.Dart) Alignment {
	if i < 2 {
		return Alignment{}
	}
	twists := 1
	if i > 2 && !m.IsOpen(b) {
		twists = len(cornersOf(m, b))
	}
	best, least := Alignment{}, math.Inf(1)
	// Fronts agree across a seam where a forward dart meets a backward one.
	flipToAgree := m.IsForward(a) == m.IsForward(b)
	for _, flip := range [2]bool{flipToAgree, !flipToAgree} {
		for twist := range twists {
			if gap := (Alignment{twist, flip}).gap(m, i, a, b); gap < least*(1-equalFit) {
				best, least = Alignment{twist, flip}, gap
			}
		}
	}
	return best
}

// gap sums the squared distances between the darts that would meet.
func (al Alignment) gap(m *gmap.Map, i int, a, b gmap.Dart) float64 {
	b, err := al.From(m, i, b)
	if err != nil {
		return math.Inf(1)
	}
	pairs, err := m.Matching(i, a, b)
	if err != nil {
		return math.Inf(1)
	}
	sum := 0.0
	for _, pair := range pairs {
		sum += r3.Norm2(r3.Sub(m.Point(pair[0]), m.Point(pair[1])))
	}
	return sum
}

// FreeDart returns d if it is i-free, or else an i-free dart of its (i-1)-cell.
func FreeDart(m *gmap.Map, i int, d gmap.Dart) (free gmap.Dart, ok bool) {
	if i == 0 {
		return d, m.IsFree(0, d)
	}
	for e := range m.Orbit(d, gmap.CellOrbit(i-1)) {
		if m.IsFree(i, e) {
			return e, true
		}
	}
	return d, false
}

func cornersOf(m *gmap.Map, d gmap.Dart) (corners []gmap.Dart) {
	for corner := range m.Corners(d) {
		corners = append(corners, corner)
	}
	return corners
}

// wrap returns k modulo n, from 0 to n-1 whatever the sign of k.
func wrap(k, n int) int { return (k%n + n) % n }
