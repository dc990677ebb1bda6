package subdivide

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// A pattern says what each old dart is replaced by: a few copies, one for each
// row, and how they are linked. Copy 0 is the dart itself, and every other copy
// has a link within the pattern to an earlier one.
type pattern []row

type row struct {
	links []link // α0, α1 and so on; higher involutions follow the old ones
	site  int    // which of the scheme's points the copy lies at
}

// A link leads to copy number to of the old dart α(via)(d), or of d itself if via
// is within.
type link struct{ via, to int }

// within is the via of a link between two copies of one old dart.
const within = -1

// A refinement is one step on the darts of one component, in rising order.
type refinement struct {
	tx       *gmap.Tx
	darts    []gmap.Dart
	place    []int32 // in darts, counted from the lowest dart
	embedded bool

	first  gmap.Dart
	copies int
}

func newRefinement(tx *gmap.Tx, darts []gmap.Dart) *refinement {
	r := &refinement{tx: tx, darts: darts, place: make([]int32, darts[len(darts)-1]-darts[0]+1)}
	for k, d := range darts {
		r.place[d-darts[0]] = int32(k)
	}
	r.embedded = !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return !tx.HasPoint(d) })
	return r
}

func (r *refinement) index(d gmap.Dart) int { return int(r.place[d-r.darts[0]]) }

func (r *refinement) copyOf(d gmap.Dart, number int) gmap.Dart {
	if number == 0 {
		return d
	}
	return r.first + gmap.Dart(r.index(d)*(r.copies-1)+number-1)
}

// A site holds one kind of new point, such as the edge points, for each old dart
// by its index.
type site []r3.Vec

// site computes one point for each orbit of a type, from the darts of that orbit.
func (r *refinement) site(o gmap.OrbitType, point func(orbit []gmap.Dart) r3.Vec) site {
	if !r.embedded {
		return nil
	}
	points, done := make(site, len(r.darts)), make([]bool, len(r.darts))
	var orbit []gmap.Dart
	for k, d := range r.darts {
		if done[k] {
			continue
		}
		orbit = r.tx.AppendOrbit(orbit[:0], d, o)
		p := point(orbit)
		for _, e := range orbit {
			points[r.index(e)], done[r.index(e)] = p, true
		}
	}
	return points
}

// apply makes the copies, links them and puts them at their sites.
func (r *refinement) apply(p pattern, sites ...site) {
	tx := r.tx
	r.copies = len(p)
	r.first = tx.NewDarts((len(p) - 1) * len(r.darts))
	var old [gmap.MaxDimension + 1]gmap.Dart
	for _, d := range r.darts {
		for i := range tx.Dimension() + 1 {
			old[i] = tx.Alpha(i, d)
		}
		for number, row := range p {
			here := r.copyOf(d, number)
			for i := range tx.Dimension() + 1 {
				l := link{i, number}
				if i < len(row.links) {
					l = row.links[i]
				}
				if l.via != within {
					tx.SetAlpha(i, here, r.copyOf(old[l.via], l.to))
				} else if l.to < number {
					tx.Link(i, here, r.copyOf(d, l.to))
					tx.Oppose(here, r.copyOf(d, l.to))
				}
			}
		}
	}
	if r.embedded {
		r.placeCopies(p, sites)
	}
}

// placeCopies stores one point for each new vertex.
func (r *refinement) placeCopies(p pattern, sites []site) {
	tx := r.tx
	var placed gmap.Set
	var vertex []gmap.Dart
	for k, d := range r.darts {
		for number, row := range p {
			vertex = tx.Visit(vertex[:0], r.copyOf(d, number), gmap.Vertex, &placed)
			if len(vertex) > 0 {
				point := tx.NewPoint(sites[row.site][k])
				for _, e := range vertex {
					tx.Place(e, point)
				}
			}
		}
	}
}

// colour gives the faces of some copies, if they are still there, the material of
// the old face.
func (r *refinement) colour(numbers ...int) {
	tx := r.tx
	tx.Settle()
	for _, d := range r.darts {
		material := tx.Material(2, d)
		for _, number := range numbers {
			if e := r.copyOf(d, number); material != (gmap.Material{}) && tx.Has(e) && tx.Material(2, e) == (gmap.Material{}) {
				tx.SetMaterial(2, e, material)
			}
		}
	}
}
