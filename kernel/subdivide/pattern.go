package subdivide

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/bulk"
	"brin/kernel/internal/parallel"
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
	// isSmooth is true if no edge is a crease. That spares asking each.
	isSmooth bool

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
	r.isSmooth = !mayHaveCreases(tx.Map, darts)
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
	return r.copyAt(r.index(d), number)
}

// copyAt takes the index of an old dart, and a number from 1 on.
func (r *refinement) copyAt(k, number int) gmap.Dart {
	return r.first + gmap.Dart(k*(r.copies-1)+number-1)
}

// A site holds one kind of new point, such as the edge points.
type site struct {
	points []r3.Vec
	// numbers has for each old dart, by its index, 1 + the place of its point.
	numbers []int32
}

func (r *refinement) newSite() site { return site{numbers: bulk.Make[int32](len(r.darts))} }

// add gives a point to some old darts. Their copies at this site become one vertex.
func (r *refinement) add(s *site, p r3.Vec, darts ...gmap.Dart) {
	s.points = append(s.points, p)
	for _, d := range darts {
		s.numbers[r.index(d)] = int32(len(s.points))
	}
}

func (r *refinement) pointAt(s *site, d gmap.Dart) r3.Vec { return s.points[s.numbers[r.index(d)]-1] }

// cells are the orbits of one type.
type cells struct {
	numbers []int32 // as those of a site
	darts   []gmap.Dart
	starts  []int32 // of each orbit in darts, and then the end
}

func (r *refinement) cells(o gmap.OrbitType) cells {
	if !r.embedded {
		return cells{}
	}
	const dartsPerEdge = 4
	c := cells{r.newSite().numbers, bulk.Room[gmap.Dart](len(r.darts) + gmap.MaxDimension + 1), make([]int32, 1, len(r.darts)/dartsPerEdge+1)}
	var seen gmap.Set
	for _, d := range r.darts {
		if start := len(c.darts); !seen.Has(d) {
			c.darts = r.tx.Visit(c.darts, d, o, &seen)
			for _, member := range c.darts[start:] {
				c.numbers[r.index(member)] = int32(len(c.starts))
			}
			c.starts = append(c.starts, int32(len(c.darts)))
		}
	}
	return c
}

// site computes one point for each cell, from its darts. The cores share that work.
func (c cells) site(point func(orbit []gmap.Dart) r3.Vec) site {
	const cellsPerChunk = 2048
	s := site{bulk.Make[r3.Vec](max(0, len(c.starts)-1)), c.numbers}
	parallel.Ranges(len(s.points), cellsPerChunk, func(from, to int) {
		for k := from; k < to; k++ {
			s.points[k] = point(c.darts[c.starts[k]:c.starts[k+1]])
		}
	})
	return s
}

// dartsPerChunk is enough work to be worth handing to another core.
const dartsPerChunk = 1 << 13

// apply makes the copies, links them and puts them at their sites.
func (r *refinement) apply(p pattern, sites ...site) {
	tx := r.tx
	r.copies, r.first = len(p), tx.NewDarts((len(p)-1)*len(r.darts))
	across, inner := p.entries(tx.Dimension())
	var stored [][]gmap.PointRef
	if r.embedded {
		stored = r.store(sites)
	}
	pointOf := func(k, number int) gmap.PointRef {
		site := p[number].site
		return stored[site][sites[site].numbers[k]-1]
	}
	tx.WriteNew(r.first, func(b *gmap.Batch) {
		parallel.Ranges(len(r.darts), dartsPerChunk, func(from, to int) {
			r.linkCopies(b, r.darts[from:to], across, inner)
			for k := from; k < to && r.embedded; k++ {
				for number := 1; number < len(p); number++ {
					b.Place(r.copyAt(k, number), pointOf(k, number))
				}
			}
		})
	})
	tx.ReserveLinks(0, len(r.darts))
	r.rewriteOriginals(across, inner, pointOf)
}

// store stores one point for each new vertex.
func (r *refinement) store(sites []site) [][]gmap.PointRef {
	stored := make([][]gmap.PointRef, len(sites))
	for k, s := range sites {
		stored[k] = make([]gmap.PointRef, len(s.points))
		for place, p := range s.points {
			stored[k][place] = r.tx.NewPoint(p)
		}
	}
	return stored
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

// linkCopies writes the links of the new darts that some old ones are replaced by.
func (r *refinement) linkCopies(b *gmap.Batch, darts []gmap.Dart, across, inner []entry) {
	for _, e := range across {
		if e.number == 0 {
			continue
		}
		neighbours := r.tx.Table(e.via)
		for _, d := range darts {
			b.SetAlpha(e.i, r.copyOf(d, e.number), r.copyOf(neighbours[d], e.to))
		}
	}
	for _, e := range inner {
		for _, d := range darts {
			own, earlier := r.copyOf(d, e.number), r.copyOf(d, e.to)
			b.SetAlpha(e.i, own, earlier)
			b.Oppose(own, earlier)
			if e.to != 0 {
				b.SetAlpha(e.i, earlier, own)
			}
		}
	}
}

// rewriteOriginals links and places the old darts, once the copies have read them.
func (r *refinement) rewriteOriginals(across, inner []entry, pointOf func(k, number int) gmap.PointRef) {
	tx := r.tx
	across = slices.DeleteFunc(slices.Clone(across), func(e entry) bool { return e.number != 0 })
	inner = slices.DeleteFunc(slices.Clone(inner), func(e entry) bool { return e.to != 0 })
	images := make([]gmap.Dart, len(across))
	for k, d := range r.darts {
		for j, e := range across {
			images[j] = r.copyOf(tx.Alpha(e.via, d), e.to)
		}
		for j, e := range across {
			tx.SetAlpha(e.i, d, images[j])
		}
		for _, e := range inner {
			tx.SetAlpha(e.i, d, r.copyAt(k, e.number))
		}
		if r.embedded {
			tx.Place(d, pointOf(k, 0))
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
