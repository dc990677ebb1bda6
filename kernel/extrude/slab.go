package extrude

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A cell leaves a part of what lies over its face to its neighbours, along the mitres.
// If a neighbour shrinks to nothing, no cell may sweep that part, and the wall has a
// notch. A slab fills it: the upright prism on the face, with a wedge on each edge where
// the face and its neighbour move apart.
//
//	┌───────────────┬─────┐
//	│     prism     │wedge│
//	└───── face ────┼─────┘
//	                │ neighbour

// notchDepth is the share of the distance by which a wall must be too thin to count as
// notched. It is above the rounding, and the slack of the mitres.
const notchDepth = 1e-4

// notched returns the cells whose prisms hold p, and whose tops are parallel to their bases.
// Others are compromises, as on a smooth surface, and have no thickness to keep to.
func (s *survey) notched(p r3.Vec) (cells []*cell) {
	s.around(p, math.Abs(s.distance), func(c *cell) {
		height := r3.Dot(r3.Sub(p, s.base[c.vertices[0]]), c.normal)
		if share := height / s.distance; notchDepth < share && share < 1-notchDepth && s.staysFlat(c) &&
			s.isWellInside(c, r3.Sub(p, r3.Scale(height, c.normal))) {
			cells = append(cells, c)
		}
	})
	return cells
}

// staysFlat reports whether a face is flat, and each of its corners advances by the distance.
func (l *layer) staysFlat(c *cell) bool {
	origin := l.base[c.vertices[0]]
	return !slices.ContainsFunc(c.vertices, func(v int32) bool {
		below, above := r3.Dot(r3.Sub(l.base[v], origin), c.normal), r3.Dot(r3.Sub(l.top[v], origin), c.normal)
		return math.Abs(below/l.distance)+math.Abs(above/l.distance-1) > mitreSlack
	})
}

// isWellInside takes a point in the plane of a cell's base.
func (l *layer) isWellInside(c *cell, p r3.Vec) bool {
	polygon, margin := c.polygon(nil, l.base), notchDepth*math.Abs(l.distance)
	for k, from := range polygon {
		if geom.Distance(p, geom.NearestOnSegment(p, from, polygon[(k+1)%len(polygon)])) < margin {
			return false
		}
	}
	return geom.DistanceToPolygon(p, polygon) < margin/2
}

// beside returns the other cell at the edge from v to w, or nil.
func (l *layer) beside(c *cell, v, w int32) *cell {
	for _, k := range l.cellsAt(int(v)) {
		other := &l.cells[k]
		if other != c && slices.Contains(l.cellsAt(int(w)), k) {
			return other
		}
	}
	return nil
}

// spread returns the sine of the angle by which a cell and the one beside its edge from v
// to w move apart. It is negative if they move into each other.
func (l *layer) spread(c, other *cell, v, w int32) float64 {
	outwards := geom.Unit(r3.Cross(r3.Sub(l.base[w], l.base[v]), c.normal))
	return r3.Dot(outwards, other.normal) * math.Copysign(1, l.distance)
}

// overhangs reports whether the prism of a cell passes through the base of a neighbour.
func (l *layer) overhangs(c *cell) bool {
	for k, v := range c.vertices {
		w := c.vertices[(k+1)%len(c.vertices)]
		if other := l.beside(c, v, w); other != nil && l.spread(c, other, v, w) < 0 && r3.Dot(c.normal, other.normal) < -normalTolerance {
			return true
		}
	}
	return false
}

// slab returns the faces of the prism and the wedges of a cell, beginning with its top.
// They face outwards if the distance is positive, and else all inwards.
func (l *layer) slab(c *cell) (faces [][]r3.Vec) {
	base, rise := c.polygon(nil, l.base), r3.Scale(l.distance, c.normal)
	top := make([]r3.Vec, len(base))
	for k, p := range base {
		top[k] = r3.Add(p, rise)
	}
	faces = append(faces, top, reversed(base))
	for k, v := range c.vertices {
		next := (k + 1) % len(base)
		w := c.vertices[next]
		faces = append(faces, []r3.Vec{base[k], base[next], top[next], top[k]})
		if other := l.beside(c, v, w); other != nil && l.spread(c, other, v, w) > independentSine && l.staysFlat(other) {
			faces = append(faces, l.wedge(c, other, v, w)...)
		}
	}
	return faces
}

func reversed(polygon []r3.Vec) []r3.Vec {
	polygon = slices.Clone(polygon)
	slices.Reverse(polygon)
	return polygon
}

// wedge returns the faces of the mitre between two prisms, along the edge from v to w.
func (l *layer) wedge(c, other *cell, v, w int32) [][]r3.Vec {
	rise, otherRise := r3.Scale(l.distance, c.normal), r3.Scale(l.distance, other.normal)
	ridge := r3.Scale(1/(1+r3.Dot(c.normal, other.normal)), r3.Add(rise, otherRise))
	// The ridge ends square to the edge, unless a third face carries it on or cuts it short.
	end := func(at, far int32) r3.Vec {
		along := r3.Sub(l.base[far], l.base[at])
		isCut := slices.ContainsFunc(l.cellsAt(int(at)), func(k int32) bool {
			normal := r3.Scale(1/l.distance, l.cells[k].normal)
			return r3.Dot(along, normal) < 0 && r3.Dot(ridge, normal) > 1+mitreSlack
		})
		if isCut || r3.Dot(r3.Sub(l.top[at], l.base[at]), along) < 0 {
			return l.top[at]
		}
		return r3.Add(l.base[at], ridge)
	}
	p, q, from, to := l.base[v], l.base[w], end(v, w), end(w, v)
	if r3.Dot(r3.Sub(to, from), r3.Sub(q, p)) <= 0 || geom.Length(ridge) > longestMitre*math.Abs(l.distance) {
		return nil
	}
	p1, q1, p2, q2 := r3.Add(p, rise), r3.Add(q, rise), r3.Add(p, otherRise), r3.Add(q, otherRise)
	return [][]r3.Vec{
		{p, p1, q1, q}, {p1, from, to, q1}, {from, p2, q2, to}, {p2, p, q, q2},
		{p, from, p1}, {p, p2, from}, {q, q1, to}, {q, to, q2},
	}
}
