package arrange

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/mesh"
)

// adjacentSides are two sides with a common edge that are one face if they are coplanar.
type adjacentSides struct {
	s, t        side
	sameSources bool
}

// A patch is the geometry of a facet.
type patch struct {
	area   r3.Vec // twice the vector area
	points []mesh.Index
	// wide is false if the facet has only slivers, whose plane is mere rounding.
	wide bool
}

// patches keeps the geometry of the facets as they merge.
type patches struct {
	*simplifier
	all     []patch
	numbers []int32 // in all, for the root of each facet
}

func (p *patches) of(s side) *patch { return &p.all[p.numbers[p.facets.Root(s)]] }

// areaOf returns twice the vector area of a side, out of its region.
func (a *Arrangement) areaOf(s side) r3.Vec {
	corners := &a.Pieces[s.piece()].Corners
	first := a.Points[corners[0]]
	area := r3.Cross(r3.Sub(a.Points[corners[1]], first), r3.Sub(a.Points[corners[2]], first))
	if s.isBack() {
		return area
	}
	return r3.Scale(-1, area)
}

// isSliver reports whether a piece is no wider than the rounding of its corners.
func (a *Arrangement) isSliver(s side) bool {
	corners := &a.Pieces[s.piece()].Corners
	p, q, r := a.Points[corners[0]], a.Points[corners[1]], a.Points[corners[2]]
	length := max(geom.LargestCoordinate(r3.Sub(q, p)), geom.LargestCoordinate(r3.Sub(r, p)))
	return geom.LargestCoordinate(a.areaOf(s)) <= length*max(a.tolerance, roundingSlack*(geom.LargestCoordinate(p)+length))
}

// mergeCoplanar joins the facets of those meetings that lie in one plane.
func (w *simplifier) mergeCoplanar(meetings []adjacentSides) {
	p := patches{w, make([]patch, 1), make([]int32, len(w.facets))}
	for _, s := range w.sides {
		if root := w.facets.Root(s); p.numbers[root] == 0 {
			p.numbers[root] = int32(len(p.all))
			p.all = append(p.all, patch{})
		}
		own := p.of(s)
		own.area, own.wide = r3.Add(own.area, w.areaOf(s)), own.wide || !w.isSliver(s)
		own.points = append(own.points, w.Pieces[s.piece()].Corners[:]...)
	}
	// A sliver keeps two facets apart until one of them has absorbed it. Only the
	// slivers that no wide facet has absorbed are left to merge with each other.
	for _, leftOver := range [...]bool{false, true} {
		for merged := true; merged; {
			merged = false
			for _, m := range meetings {
				merged = p.tryJoin(m, leftOver) || merged
			}
		}
	}
}

func (p *patches) tryJoin(m adjacentSides, leftOver bool) bool {
	s, t := m.s, m.t
	large, small := p.of(s), p.of(t)
	if large == small || large == p.of(t.other()) {
		return false
	}
	if small.wide && !large.wide || small.wide == large.wide && r3.Norm2(small.area) > r3.Norm2(large.area) {
		s, t, large, small = t, s, small, large
	}
	onlySlivers := !large.wide
	if onlySlivers && !leftOver {
		return false
	}
	if coplanar := onlySlivers && m.sameSources || p.absorbs(large, small); !coplanar {
		return false
	}
	var larger [2]int32
	for k, pair := range [...][2]side{{s, t}, {s.other(), t.other()}} {
		to, from := p.of(pair[0]), p.of(pair[1])
		to.area = r3.Add(to.area, from.area)
		to.points = append(to.points, from.points...)
		larger[k] = p.numbers[p.facets.Root(pair[0])]
	}
	p.join(s, t)
	p.numbers[p.facets.Root(s)], p.numbers[p.facets.Root(s.other())] = larger[0], larger[1]
	return true
}

// absorbs reports whether a smaller patch lies in the plane of a larger one, within the
// tolerance. It must face the same way, unless it is too thin to face any way.
func (a *Arrangement) absorbs(large, small *patch) bool {
	if small.wide && r3.Dot(small.area, geom.Unit(large.area)) <= 0 {
		return false
	}
	origin := a.Points[large.points[0]]
	if a.lieInPlane(small.points, origin, large.area) {
		return true
	}
	// The plane of a narrow patch is not known well enough to be carried far beyond it.
	both := r3.Add(large.area, small.area)
	return a.lieInPlane(small.points, origin, both) && a.lieInPlane(large.points, origin, both)
}

func (a *Arrangement) lieInPlane(points []mesh.Index, origin, normal r3.Vec) bool {
	normal = geom.Unit(normal)
	if normal == (r3.Vec{}) {
		return false
	}
	slack := a.slack(origin)
	for _, v := range points {
		p := a.Points[v]
		if math.Abs(r3.Dot(r3.Sub(p, origin), normal)) > max(slack, a.slack(p)) {
			return false
		}
	}
	return true
}
