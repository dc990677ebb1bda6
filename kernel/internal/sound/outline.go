package sound

import (
	"slices"
	"sort"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/geom"
)

// An outline is some edges in the plane that form closed loops.
type outline struct {
	ends []end // two for each edge
	// cut has the edges that the sweep line cuts, from the lowest up, by their left ends.
	cut, fresh []end
}

// An end is an edge as seen from one of its ends.
type end struct {
	at, far r2.Vec
	leaves  bool // whether the edge runs from here
}

func (o *outline) add(from, to r2.Vec) {
	o.ends = append(o.ends, end{from, to, true}, end{to, from, false})
}

// sideOf is +1 for a point above the edge of a left end, and 0 on its line.
func (e *end) sideOf(p r2.Vec) int {
	if p == e.far {
		return 0 // exact arithmetic would take long to find that
	}
	return geom.Orient2D(e.at, e.far, p)
}

// windsOnce reports whether the edges meet only at their ends, and wind 0 or 1 times around
// every point. It is exact. A line sweeps from left to right, as in Shamos and Hoey's test
// of 1976, and must always cut edges that run to the right and to the left by turns.
func (o *outline) windsOnce() bool {
	slices.SortFunc(o.ends, func(a, b end) int { return comparePoints(a.at, b.at) })
	o.cut = o.cut[:0]
	for rest := o.ends; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].at == rest[0].at {
			count++
		}
		if !o.pass(rest[:count]) {
			return false
		}
		rest = rest[count:]
	}
	return true
}

// pass moves the sweep line over the ends at one point.
func (o *outline) pass(ends []end) bool {
	p := ends[0].at
	o.fresh = o.fresh[:0]
	for _, e := range ends {
		if comparePoints(p, e.far) < 0 {
			o.fresh = append(o.fresh, e)
		}
	}
	slices.SortFunc(o.fresh, func(a, b end) int { return b.sideOf(a.far) })
	first := sort.Search(len(o.cut), func(k int) bool { return o.cut[k].sideOf(p) <= 0 })
	last := first
	for ; last < len(o.cut) && o.cut[last].sideOf(p) == 0; last++ {
		if o.cut[last].far != p {
			return false
		}
	}
	for k, e := range o.fresh {
		if e.leaves != ((first+k)%2 == 0) || k > 0 && o.fresh[k-1].sideOf(e.far) == 0 {
			return false
		}
	}
	o.cut = slices.Replace(o.cut, first, last, o.fresh...)
	return o.staysAbove(first) && o.staysAbove(first+len(o.fresh))
}

// staysAbove reports whether edge k of the cut keeps clear of the one below, up to their ends.
func (o *outline) staysAbove(k int) bool {
	if k == 0 || k == len(o.cut) {
		return true
	}
	lower, upper := &o.cut[k-1], &o.cut[k]
	switch order := comparePoints(lower.far, upper.far); {
	case order < 0:
		return upper.sideOf(lower.far) < 0
	case order > 0:
		return lower.sideOf(upper.far) > 0
	}
	return true
}
