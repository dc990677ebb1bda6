package arrange

import (
	"slices"

	"brin/kernel/internal/exact"
	"brin/kernel/mesh"
)

// A site names a point by the simplices that meet there, before it is constructed.
type site struct {
	// edge has its lower end first. A vertex is an edge with equal ends.
	edge [2]mesh.Index
	// The edge passes through the plane of a triangle. If the two are coplanar,
	// it crosses the triangle's side instead.
	triangle int32
	side     [2]mesh.Index
}

func vertexSite(v mesh.Index) site { return site{edge: [2]mesh.Index{v, v}} }

func (s site) isVertex() bool { return s.edge[0] == s.edge[1] }

func sorted(a, b mesh.Index) [2]mesh.Index { return [2]mesh.Index{min(a, b), max(a, b)} }

// A contact is a segment that lies in a triangle, or a point if its ends are equal.
type contact struct {
	triangle int32
	ends     [2]site
}

// A meeting is what the pairs of triangles of one task have in common.
type meeting struct {
	contacts []contact
	// overlapping has the pairs that share some area, and crossing those that pass
	// through each other.
	overlapping, crossing [][2]int32
}

// A pairTester intersects pairs of triangles. It uses predicates on their corners
// alone, and constructs nothing.
type pairTester struct {
	*Arrangement
	calculator exact.Calculator
	meeting
}

func (p *pairTester) test(i, j int32) {
	t, u := &p.triangles[i], &p.triangles[j]
	sidesOfU := p.sidesOf(u, t)
	switch sidesOfU {
	case signs{1, 1, 1}, signs{-1, -1, -1}:
	case signs{}:
		p.testCoplanar(i, j)
	default:
		if sidesOfT := p.sidesOf(t, u); sidesOfT != (signs{1, 1, 1}) && sidesOfT != (signs{-1, -1, -1}) {
			p.testTransversal(i, j, sidesOfT, sidesOfU)
		}
	}
}

// signs tell on which side of a plane or a line each corner of a triangle lies.
type signs [3]int

func (p *pairTester) sidesOf(t, relativeTo *triangle) (s signs) {
	plane := p.cornerPoints(relativeTo.corners).Plane()
	for k, v := range t.corners {
		s[k] = p.calculator.Side(&plane, p.point(v))
	}
	return s
}

// A passage is a side of a triangle that reaches a plane or a line.
type passage struct {
	above, below mesh.Index
	// at is the end that lies in the plane, or is negative if neither does.
	at mesh.Index
}

// passages returns the sides on which the signs fall and rise, going round the
// triangle. Between the two, the triangle meets the plane. The signs must differ.
func (s signs) passages(corners [3]mesh.Index) (falling, rising passage) {
	for k := range 3 {
		high, low, found := k, (k+1)%3, &falling
		if s[high] == s[low] {
			continue
		} else if s[high] < s[low] {
			high, low, found = low, high, &rising
		}
		*found = passage{corners[high], corners[low], -1}
		if s[high] == 0 {
			found.at = corners[high]
		} else if s[low] == 0 {
			found.at = corners[low]
		}
	}
	return falling, rising
}

func (s signs) straddle() bool { return slices.Contains(s[:], 1) && slices.Contains(s[:], -1) }

func (g passage) through(triangle int32) site {
	if g.at >= 0 {
		return vertexSite(g.at)
	}
	return site{edge: sorted(g.above, g.below), triangle: triangle}
}

// testTransversal intersects the two intervals in which the triangles meet the
// common line of their planes (Guigue and Devillers, "Fast and robust
// triangle-triangle overlap test using orientation predicates", 2003).
func (p *pairTester) testTransversal(i, j int32, sidesOfT, sidesOfU signs) {
	// The line runs along the normal of t times that of u.
	highT, lowT := sidesOfT.passages(p.triangles[i].corners)
	lowU, highU := sidesOfU.passages(p.triangles[j].corners)
	// lead is the sign of the distance along the line from a passage of t to one of u.
	lead := func(t, u passage) int {
		if t.at >= 0 && t.at == u.at {
			return 0
		}
		plane := p.cornerPoints([3]mesh.Index{t.above, t.below, u.above}).Plane()
		return p.calculator.Side(&plane, p.point(u.below))
	}
	// end returns that of t if its margin is positive, and prefers a vertex in a tie.
	end := func(t, u passage, margin int) site {
		if margin > 0 || margin == 0 && t.at >= 0 {
			return t.through(j)
		}
		return u.through(i)
	}
	var ends [2]site
	switch before, after := lead(lowT, highU), lead(highT, lowU); {
	case before < 0 || after > 0:
		return
	case before == 0:
		ends[0] = end(lowT, highU, 0)
		ends[1] = ends[0]
	case after == 0:
		ends[0] = end(highT, lowU, 0)
		ends[1] = ends[0]
	default:
		ends = [2]site{end(lowT, lowU, -lead(lowT, lowU)), end(highT, highU, lead(highT, highU))}
		if sidesOfT.straddle() && sidesOfU.straddle() {
			p.crossing = append(p.crossing, [2]int32{i, j})
		}
	}
	p.record(i, ends)
	p.record(j, ends)
}

// record keeps a contact, unless it is a corner or a whole side of the triangle.
func (p *pairTester) record(t int32, ends [2]site) {
	for _, end := range ends {
		if !end.isVertex() || !slices.Contains(p.triangles[t].corners[:], end.edge[0]) {
			p.contacts = append(p.contacts, contact{t, ends})
			return
		}
	}
}

func (p *pairTester) testCoplanar(i, j int32) {
	// Row k has the sides of one triangle's corners relative to side k of the other.
	var sidesOfT, sidesOfU [3]signs
	overlap := true
	for k := range 3 {
		sidesOfT[k], sidesOfU[k] = p.turnsOf(i, j, k), p.turnsOf(j, i, k)
		for _, s := range [...]signs{sidesOfT[k], sidesOfU[k]} {
			if s == (signs{-1, -1, -1}) {
				return
			}
			overlap = overlap && slices.Contains(s[:], 1)
		}
	}
	if overlap {
		p.overlapping = append(p.overlapping, [2]int32{i, j})
	}
	for k := range 3 {
		p.clipSide(i, j, k, sidesOfT[k], &sidesOfU)
		p.clipSide(j, i, k, sidesOfU[k], &sidesOfT)
	}
}

// turnsOf gives +1 to the corners of triangle i that lie inwards of side k of j.
func (p *pairTester) turnsOf(i, j int32, k int) (s signs) {
	u := &p.triangles[j]
	for n, v := range p.triangles[i].corners {
		s[n] = int(u.view.Facing) * p.calculator.Turn(p.point(u.corners[k]), p.point(u.corners[(k+1)%3]), p.point(v), int(u.view.Axis))
	}
	return s
}

// clipSide records the part of side k of triangle j that lies in the coplanar triangle i.
func (p *pairTester) clipSide(i, j int32, k int, sidesOfT signs, sidesOfU *[3]signs) {
	if sidesOfT == (signs{1, 1, 1}) {
		return
	}
	t, u := &p.triangles[i], &p.triangles[j]
	first, second := k, (k+1)%3
	entry, exit := sidesOfT.passages(t.corners)
	// Side n of t leaves its corner n.
	sides := [2]int{slices.Index(t.corners[:], entry.above), slices.Index(t.corners[:], exit.below)}
	if t.view != u.view {
		first, second = second, first
	}
	if sidesOfU[sides[0]][second] < 0 || sidesOfU[sides[1]][first] < 0 {
		return
	}
	end := func(g passage, side, corner, other int) site {
		switch {
		case sidesOfU[side][corner] >= 0:
			return vertexSite(u.corners[corner])
		case sidesOfU[side][other] == 0:
			return vertexSite(u.corners[other])
		case g.at >= 0:
			return vertexSite(g.at)
		}
		return site{sorted(u.corners[corner], u.corners[other]), i, sorted(g.above, g.below)}
	}
	p.record(i, [2]site{end(entry, sides[0], first, second), end(exit, sides[1], second, first)})
}
