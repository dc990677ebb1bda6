package sound

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
)

// A shaper cuts faces into triangles, and keeps its memory from one face to the next.
type shaper struct {
	shape facet.Shape
	sides []side
}

// ownFault returns the fault that a face that is not convex has by itself.
func (s *surface) ownFault(f *face, scratch *scratch) (kind Kind, found bool) {
	polygon := s.polygon(f)
	triangles := s.trianglesOf(f, &scratch.triangles[0], &scratch.shaper)
	if len(triangles) == 0 {
		return NoArea, true
	}
	normal := widest(triangles).normal
	if warp(polygon, normal) <= nearlyFlatShare*boxOf(polygon).Diagonal() {
		return Tangled, isFoldedOver(triangles, normal, f.slack) || scratch.shaper.outlineCrosses(polygon, normal, f.slack)
	}
	_, found = s.trianglesCollide(f, f, scratch)
	return Tangled, found
}

// isConvex reports whether a polygon has some width, and is convex as seen along its normal.
// It takes the vector area, and the diagonal of the box.
func isConvex(polygon []r3.Vec, area r3.Vec, size float64, slack slack) bool {
	length := geom.Length(area)
	if !(length > slack.touch*size) {
		return false
	}
	straight := -slack.rounding * size * length
	a, b := polygon[len(polygon)-2], polygon[len(polygon)-1]
	for _, c := range polygon {
		// A star turns left at every corner too, but not as seen from its first.
		along := r3.Sub(c, b)
		if r3.Dot(area, r3.Cross(r3.Sub(b, a), along)) < straight || r3.Dot(area, r3.Cross(r3.Sub(b, polygon[0]), along)) < straight {
			return false
		}
		a, b = b, c
	}
	return true
}

func widest(triangles []triangle) triangle {
	return slices.MaxFunc(triangles, func(a, b triangle) int { return cmp.Compare(a.width, b.width) })
}

// cut appends the triangles of a face, without those that are too thin to have a plane.
func (s *shaper) cut(triangles []triangle, polygon []r3.Vec, slack slack) []triangle {
	s.shape.Span(polygon)
	for _, indices := range s.shape.Triangles {
		corners := s.shape.Triangle(indices)
		if t, ok := newTriangle(corners[0], corners[1], corners[2], slack); ok {
			triangles = append(triangles, t)
		}
	}
	return triangles
}

// warp returns how far the corners of a polygon spread along a normal.
func warp(polygon []r3.Vec, normal r3.Vec) float64 {
	low, high := 0.0, 0.0
	for _, p := range polygon[1:] {
		height := r3.Dot(normal, r3.Sub(p, polygon[0]))
		low, high = min(low, height), max(high, height)
	}
	return high - low
}

// isFoldedOver reports whether a triangle of a flat face shows its back. Thin triangles
// of a face that is not quite flat may stand at any angle, so it must lie nearly flat.
func isFoldedOver(triangles []triangle, normal r3.Vec, slack slack) bool {
	const nearlyOpposite = -0.99
	return slices.ContainsFunc(triangles, func(t triangle) bool {
		return t.width > slack.touch && r3.Dot(t.normal, normal) < nearlyOpposite
	})
}

// A side is an edge of a flat face, with its lower x first.
type side struct{ from, to r2.Vec }

// outlineCrosses reports whether two edges of a flat polygon cross. A bridge, which the
// polygon runs along both ways, bounds nothing and may cross what it likes.
func (s *shaper) outlineCrosses(polygon []r3.Vec, normal r3.Vec, slack slack) bool {
	if len(polygon) < 5 {
		return false // a quadrilateral that crosses itself has a triangle folded over
	}
	u, v := geom.Basis(normal)
	inPlane := func(p r3.Vec) r2.Vec {
		p = r3.Sub(p, polygon[0])
		return r2.Vec{X: r3.Dot(p, u), Y: r3.Dot(p, v)}
	}
	s.sides = s.sides[:0]
	from := inPlane(polygon[len(polygon)-1])
	for _, p := range polygon {
		to := inPlane(p)
		if comparePoints(from, to) < 0 {
			s.sides = append(s.sides, side{from, to})
		} else {
			s.sides = append(s.sides, side{to, from})
		}
		from = to
	}
	slices.SortFunc(s.sides, func(a, b side) int { return cmp.Or(comparePoints(a.from, b.from), comparePoints(a.to, b.to)) })
	sides := s.sides[:0]
	for _, next := range s.sides {
		if last := len(sides) - 1; last >= 0 && sides[last] == next {
			sides = sides[:last]
		} else {
			sides = append(sides, next)
		}
	}
	for k, a := range sides {
		for _, b := range sides[k+1:] {
			if b.from.X > a.to.X {
				break
			}
			if a.separatesEnds(b, slack) && b.separatesEnds(a, slack) {
				return true
			}
		}
	}
	return false
}

func comparePoints(a, b r2.Vec) int {
	switch {
	case a.X < b.X:
		return -1
	case a.X > b.X:
		return 1
	}
	return cmp.Compare(a.Y, b.Y)
}

// separatesEnds reports whether the line of s has an end of the other well on each side.
func (s side) separatesEnds(other side, slack slack) bool {
	along := r2.Sub(s.to, s.from)
	first, second := r2.Cross(along, r2.Sub(other.from, s.from)), r2.Cross(along, r2.Sub(other.to, s.from))
	return first*second < 0 && min(math.Abs(first), math.Abs(second)) > slack.touch*r2.Norm(along)
}
