package glue

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/transform"
)

// An outline is the corners of a face, laid in the complex plane around their mean.
type outline struct {
	corners []gmap.Dart
	points  []complex128
}

// A fit says which corner of one face meets which of another, where the two may
// have different degrees.
type fit struct {
	few, many outline // of the face with fewer corners, and of the other
	// Corner k of few meets corner start+places[k] of many, and places ends with
	// the degree of many. The corners between meet cuts in the edges of few.
	start  int
	places []int
	// lengths is the share of the perimeter of many from start to each corner.
	lengths []float64
}

// findFit lays the face of b onto that of a so that both run the same way, and
// tries each corner for a start. With mayTurn, b may turn in that plane. It takes
// time in proportion to the square of the degree.
func findFit(m *gmap.Map, a, b gmap.Dart, mayTurn bool) fit {
	normal := runningNormal(m, a)
	few := newOutline(m, a, transform.Translation(r3.Vec{}), normal)
	many := newOutline(m, b, transform.Turning(runningNormal(m, b), normal, r3.Vec{}), normal)
	if len(few.corners) > len(many.corners) {
		few, many = many, few
	}
	var best fit
	least, shares := math.Inf(1), perimeterShares(few.points, 0)
	for start := range many.corners {
		f := fit{few: few, many: many, start: start, lengths: perimeterShares(many.points, start)}
		f.place(shares)
		if cost := f.cost(mayTurn); start == 0 || cost < least {
			best, least = f, cost
		}
	}
	return best
}

// runningNormal returns the normal around which d runs anticlockwise, or z.
func runningNormal(m *gmap.Map, d gmap.Dart) r3.Vec {
	if normal := geom.Unit(geom.VectorArea(measure.Polygon(nil, m, d))); normal != (r3.Vec{}) {
		return normal
	}
	return r3.Vec{Z: 1}
}

// newOutline takes a face that has no extent for a regular polygon.
func newOutline(m *gmap.Map, d gmap.Dart, lay transform.Affine, normal r3.Vec) outline {
	o := outline{corners: cornersOf(m, d)}
	polygon := measure.Polygon(nil, m, d)
	middle := geom.Mean(polygon)
	u, v := geom.Basis(normal)
	for _, p := range polygon {
		p = lay.Vector(r3.Sub(p, middle))
		o.points = append(o.points, complex(r3.Dot(p, u), r3.Dot(p, v)))
	}
	if !slices.ContainsFunc(o.points, func(p complex128) bool { return p != o.points[0] }) {
		for k := range o.points {
			o.points[k] = cmplx.Rect(1, 2*math.Pi*float64(k)/float64(len(o.points)))
		}
	}
	return o
}

// perimeterShares rises from 0 at corner start to 1 when it is back there.
func perimeterShares(points []complex128, start int) []float64 {
	n := len(points)
	shares := make([]float64, n+1)
	for k := range n {
		shares[k+1] = shares[k] + cmplx.Abs(points[(start+k+1)%n]-points[(start+k)%n])
	}
	for k := range shares {
		shares[k] /= shares[n]
	}
	return shares
}

// place gives each corner of few the corner of many that is as far round, while
// leaving one for each of those that follow.
func (f *fit) place(shares []float64) {
	few, many := len(f.few.corners), len(f.many.corners)
	f.places = []int{0}
	for k := 1; k < few; k++ {
		at := f.places[k-1] + 1
		for at < many-(few-k) && f.lengths[at+1]+f.lengths[at] < 2*shares[k] {
			at++
		}
		f.places = append(f.places, at)
	}
	f.places = append(f.places, many)
}

// fraction returns how far along edge k of few the given corner of many falls.
func (f *fit) fraction(k, at int) float64 {
	from, to := f.places[k], f.places[k+1]
	part := f.lengths[at] - f.lengths[from] + leastEdgeShare*float64(at-from)
	whole := f.lengths[to] - f.lengths[from] + leastEdgeShare*float64(to-from)
	return part / whole
}

// leastEdgeShare is added to each edge's share of the perimeter, so that cuts stay apart
// where corners coincide. It is a few roundings of a share, and so moves no other cut.
const leastEdgeShare = 1e-15

// cost is the sum of the squared distances between the corners that meet, once
// their means do (and, with mayTurn, after the best turn), less a constant.
func (f *fit) cost(mayTurn bool) float64 {
	var sum, overlap complex128
	squares, n := 0.0, len(f.many.points)
	for k, from := range f.few.points {
		to := f.few.points[(k+1)%len(f.few.points)]
		for at := f.places[k]; at < f.places[k+1]; at++ {
			p := from + (to-from)*complex(f.fraction(k, at), 0)
			sum += p
			squares += real(p * cmplx.Conj(p))
			overlap += p * cmplx.Conj(f.many.points[(f.start+at)%n])
		}
	}
	squares -= real(sum*cmplx.Conj(sum)) / float64(n)
	if mayTurn {
		// Among equal fits, the one that turns least.
		return squares - 2*cmplx.Abs(overlap) - equalFit*real(overlap)
	}
	return squares - 2*real(overlap)
}

// pairs returns the darts at the corners that meet, but for the cuts.
func (f *fit) pairs() (pairs [][2]gmap.Dart) {
	for k, d := range f.few.corners {
		pairs = append(pairs, [2]gmap.Dart{d, f.many.corners[(f.start+f.places[k])%len(f.many.corners)]})
	}
	return pairs
}

// cut splits the edges of few, and returns two darts that meet: the first on the
// face of a. It refuses to cut an edge that the two faces use more than once.
func (f *fit) cut(tx *gmap.Tx, a gmap.Dart) (gmap.Dart, gmap.Dart, error) {
	uses := make(map[gmap.Dart]int)
	for _, d := range slices.Concat(f.few.corners, f.many.corners) {
		uses[tx.Lowest(d, gmap.Edge)]++
	}
	for k, d := range f.few.corners {
		if f.places[k+1] > f.places[k]+1 && uses[tx.Lowest(d, gmap.Edge)] > 1 {
			return a, a, gmap.Refuse([]gmap.Dart{d}, "the faces have the degrees %d and %d, and the edge of dart %s cannot be split to match them, since they use it twice",
				len(f.few.corners), len(f.many.corners), tx.Label(d))
		}
	}
	for k, d := range f.few.corners {
		// From the far end back, so that d stays on the part that is still to be cut.
		for at, left := f.places[k+1]-1, 1.0; at > f.places[k]; at-- {
			edit.SplitEdge(tx, d, f.fraction(k, at)/left)
			left = f.fraction(k, at)
		}
	}
	tx.Settle()
	first, second := f.few.corners[0], f.many.corners[f.start]
	if first != a {
		first, second = second, first
	}
	return first, second, nil
}

// checkFaces refuses two faces unless they are closed, distinct and 3-free.
func checkFaces(m *gmap.Map, a, b gmap.Dart) error {
	for _, d := range [2]gmap.Dart{a, b} {
		switch {
		case m.IsOpen(d):
			return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is not closed", m.Label(d))
		case !m.IsFree(3, d):
			return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is sewn to another volume already", m.Label(d))
		}
	}
	if m.SameOrbit(a, b, gmap.Face) {
		return gmap.Refuse([]gmap.Dart{a, b}, "darts %s and %s are on the same face", m.Label(a), m.Label(b))
	}
	return nil
}
