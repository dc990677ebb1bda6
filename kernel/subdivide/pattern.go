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
	place    []int32 // in darts, counted from the lowest dart; nil if they have no gaps
	embedded bool

	first  gmap.Dart
	copies int
}

func newRefinement(tx *gmap.Tx, darts []gmap.Dart) *refinement {
	r := &refinement{tx: tx, darts: darts}
	if span := int(darts[len(darts)-1] - darts[0] + 1); span > len(darts) {
		r.place = make([]int32, span)
		for k, d := range darts {
			r.place[d-darts[0]] = int32(k)
		}
	}
	r.embedded = !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return !tx.HasPoint(d) })
	return r
}

func (r *refinement) index(d gmap.Dart) int {
	if r.place == nil {
		return int(d - r.darts[0])
	}
	return int(r.place[d-r.darts[0]])
}

func (r *refinement) copyOf(d gmap.Dart, number int) gmap.Dart {
	if number == 0 {
		return d
	}
	return r.first + gmap.Dart(r.index(d)*(r.copies-1)+number-1)
}

// A site holds one kind of new point, such as the edge points.
type site struct {
	points []r3.Vec
	// numbers has for each old dart, by its index, 1 + the place of its point.
	numbers []int32
}

func (r *refinement) newSite() site { return site{numbers: make([]int32, len(r.darts))} }

// add gives a point to some old darts. Their copies at this site become one vertex.
func (r *refinement) add(s *site, p r3.Vec, darts ...gmap.Dart) {
	s.points = append(s.points, p)
	for _, d := range darts {
		s.numbers[r.index(d)] = int32(len(s.points))
	}
}

func (r *refinement) pointAt(s *site, d gmap.Dart) r3.Vec { return s.points[s.numbers[r.index(d)]-1] }

// site computes one point for each orbit of a type, from the darts of that orbit.
func (r *refinement) site(o gmap.OrbitType, point func(orbit []gmap.Dart) r3.Vec) site {
	if !r.embedded {
		return site{}
	}
	s := r.newSite()
	var seen gmap.Set
	var orbit []gmap.Dart
	for k, d := range r.darts {
		if s.numbers[k] == 0 {
			orbit = r.tx.Visit(orbit[:0], d, o, &seen)
			r.add(&s, point(orbit), orbit...)
		}
	}
	return s
}

// apply makes the copies, links them and puts them at their sites.
func (r *refinement) apply(p pattern, sites ...site) {
	r.copies = len(p)
	r.first = r.tx.NewDarts((len(p) - 1) * len(r.darts))
	r.tx.ReserveLinks(0, len(r.darts))
	r.linkCopies(p)
	if r.embedded {
		r.placeCopies(p, sites)
	}
}

// An entry is what a pattern says of one involution at one copy.
type entry struct {
	link
	i, number int
}

// entries lists the links that have to be written: those to the copies of other darts, and
// once each those within the pattern.
func (p pattern) entries(dimension int) (across, inner []entry) {
	for number, row := range p {
		for i := range dimension + 1 {
			e := entry{link{i, number}, i, number}
			if i < len(row.links) {
				e.link = row.links[i]
			}
			isAsBefore := number == 0 && e.link == link{i, 0}
			if e.via != within && !isAsBefore {
				across = append(across, e)
			} else if e.via == within && e.to < number {
				inner = append(inner, e)
			}
		}
	}
	return across, inner
}

func (r *refinement) linkCopies(p pattern) {
	tx := r.tx
	across, inner := p.entries(tx.Dimension())
	// An old dart and its copies, then those of its α0 neighbour, and so on.
	copies := make([][]gmap.Dart, tx.Dimension()+2)
	for k := range copies {
		copies[k] = make([]gmap.Dart, len(p))
	}
	own := copies[0]
	for _, d := range r.darts {
		for n, of := range copies {
			of[0] = tx.Alpha(n+within, d)
			second := r.copyOf(of[0], 1)
			for number := range of[1:] {
				of[1+number] = second + gmap.Dart(number)
			}
		}
		for _, e := range across {
			tx.SetAlpha(e.i, own[e.number], copies[e.via-within][e.to])
		}
		for _, e := range inner {
			tx.Link(e.i, own[e.number], own[e.to])
			tx.Oppose(own[e.number], own[e.to])
		}
	}
}

// placeCopies stores one point for each new vertex.
func (r *refinement) placeCopies(p pattern, sites []site) {
	tx := r.tx
	stored := make([][]gmap.PointRef, len(sites))
	for k, s := range sites {
		stored[k] = make([]gmap.PointRef, len(s.points))
	}
	for k, d := range r.darts {
		for number, row := range p {
			place := sites[row.site].numbers[k] - 1
			point := &stored[row.site][place]
			if *point == (gmap.PointRef{}) {
				*point = tx.NewPoint(sites[row.site].points[place])
			}
			tx.Place(r.copyOf(d, number), *point)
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
