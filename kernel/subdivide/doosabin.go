package subdivide

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// corners is the pattern of Doo-Sabin. All four copies lie at one point.
//
//	         │ old face
//	         │  0
//	─────────●─────────
//	vertex's 3│2 1
//	  face    │  edge's face
var corners = pattern{
	{links: []link{{0, 0}, {1, 0}, {within, 1}}},
	{links: []link{{0, 1}, {within, 2}, {within, 0}}},
	{links: []link{{2, 2}, {within, 1}, {within, 3}}},
	{links: []link{{2, 3}, {1, 3}, {within, 2}}},
}

func dooSabin(r *refinement) {
	tx := r.tx
	border := slices.DeleteFunc(slices.Clone(r.darts), func(d gmap.Dart) bool { return !tx.IsFree(2, d) })
	r.apply(corners, r.cornerSite())
	// A border edge gets no face, and the face of a border vertex lacks a side.
	for _, d := range border {
		if end := r.copyOf(d, 3); tx.IsFree(0, end) {
			tx.Link(0, end, tx.OtherEnd(end, 1, 0))
		}
		tx.Delete(r.copyOf(d, 1), r.copyOf(d, 2))
	}
	// A vertex of one or two corners gets no face either.
	for _, d := range r.darts {
		a := r.copyOf(d, 3)
		if !tx.Has(a) || tx.Follow(a, 0, 1, 0, 1) != a {
			continue
		}
		left, right := tx.Alpha(2, a), tx.Follow(a, 1, 2)
		if left != a && right == tx.Alpha(0, left) {
			continue // without its face, the tip of a dangling edge would be a hole
		}
		tx.Delete(tx.AppendOrbit(nil, a, gmap.Loop)...)
		if tx.Has(left) && tx.Has(right) {
			tx.Link(2, left, right)
			tx.Link(2, tx.Alpha(0, left), tx.Alpha(0, right))
		}
	}
	r.colour(1, 3)
}

// cornerSite returns the new point of each corner, by the weights of Doo and
// Sabin. In terms of the Fourier transform of a face's corners, they keep the
// mean, half of the first harmonic and a quarter of the others, which takes linear
// time. On the border it uses Chaikin's weights, so that the border does not
// recede.
func (r *refinement) cornerSite() site {
	if !r.embedded {
		return site{}
	}
	m, points := r.tx.Map, r.newSite()
	for _, face := range m.Distinct(r.darts, gmap.Loop) {
		polygon := measure.Polygon(nil, m, face)
		centre, n := geom.Mean(polygon), float64(len(polygon))
		var byCos, bySin r3.Vec
		for k, p := range polygon {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / n)
			byCos, bySin = r3.Add(byCos, r3.Scale(cos, r3.Sub(p, centre))), r3.Add(bySin, r3.Scale(sin, r3.Sub(p, centre)))
		}
		k := 0.0
		for d := range m.Corners(face) {
			sin, cos := math.Sincos(2 * math.Pi * k / n)
			p, beside := m.Point(d), m.Alpha(1, d)
			switch {
			case m.IsFree(2, d) && m.IsFree(2, beside):
			case m.IsFree(2, d):
				p = geom.Lerp(p, r.farPoint(d), 0.25)
			case m.IsFree(2, beside):
				p = geom.Lerp(p, r.farPoint(beside), 0.25)
			default:
				p = r3.Add(geom.Lerp(centre, p, 0.25), r3.Scale(1/(2*n), r3.Add(r3.Scale(cos, byCos), r3.Scale(sin, bySin))))
			}
			r.add(&points, p, d, beside)
			k++
		}
	}
	return points
}
