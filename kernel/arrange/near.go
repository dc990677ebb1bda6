package arrange

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/exact"
	"brin/kernel/internal/parallel"
	"brin/kernel/mesh"
)

// An edge is a side of a triangle, with its lower end first.
type edge = [2]mesh.Index

func (t *triangle) side(k int) edge { return sorted(t.corners[k], t.corners[(k+1)%3]) }

// A survey lists what comes within the tolerance of something else, among the pairs
// of triangles of one task of the tree.
type survey struct {
	// suspects are the pairs that may meet, and grazing are those of them in which a
	// corner or a side of one lies on the other.
	suspects, grazing [][2]int32
	twins             [][2]mesh.Index // points that are one
	resting           []mesh.Index    // points on a side or in the middle of a triangle
	crossings         [][2]edge       // the first is a side of a face, if either is
	// isInexact is true if any of this is only nearly so, and would leave a skin or a crack.
	isInexact bool
}

// A surveyor measures distances between triangles, in floating point.
type surveyor struct {
	*Arrangement
	calculator exact.Calculator
	pairs      [][2]int32
	survey
}

// surveyPairs surveys the triangles that come before rest, against all. The slivers
// among them are in a survey of their own, the last.
func (a *Arrangement) surveyPairs(ctx context.Context, rest int32) ([]survey, error) {
	tasks, last := a.tree.Tasks(), recallOf(a.lastSurveys, a.lastSurveyed)
	return parallel.Chunks(ctx, len(tasks)+1, 1, func(s *surveyor, k, _ int) survey {
		s.Arrangement, s.survey = a, survey{}
		if k == len(tasks) {
			s.findSlivers(rest)
			return s.survey
		}
		s.pairs = a.tree.Pairs(s.pairs[:0], tasks[k])
		for n, pair := range s.pairs {
			if n%4096 == 4095 && ctx.Err() != nil {
				break
			}
			t, u := &a.triangles[pair[0]], &a.triangles[pair[1]]
			if min(pair[0], pair[1]) >= rest || last.wereApart(t, u) || s.clearlyApart(t, u) || s.isSeparated(t, u) {
				continue
			}
			s.suspects = append(s.suspects, pair)
			if s.compare(t, u) {
				s.grazing = append(s.grazing, pair)
			}
		}
		return s.survey
	})
}

// findSlivers lists the triangles that have a corner on another, or on the side opposite.
func (s *surveyor) findSlivers(rest int32) {
	for i := range rest {
		t := &s.triangles[i]
		p, q, r := s.scaled(t.corners[0]), s.scaled(t.corners[1]), s.scaled(t.corners[2])
		u, v := r3.Sub(q, p), r3.Sub(r, p)
		// No side is longer than four times the largest coordinate of these two.
		if geom.LargestCoordinate(r3.Cross(u, v)) > 4*s.reach()*max(geom.LargestCoordinate(u), geom.LargestCoordinate(v)) {
			continue
		}
		for k, corner := range t.corners {
			if next := t.corners[(k+1)%3]; s.areTwins(corner, next) {
				s.twins, s.isInexact = append(s.twins, sorted(corner, next)), true
			} else if s.restsOnEdge(corner, t.side((k+1)%3)) {
				s.resting, s.isInexact = append(s.resting, corner), true
				s.grazing = append(s.grazing, [2]int32{i, i})
			}
		}
	}
}

// compare reports whether two triangles graze each other, and lists where.
func (s *surveyor) compare(t, u *triangle) (grazes bool) {
	sidesOfT, sidesOfU := s.roughSides(t, u), s.roughSides(u, t)
	for k := range 3 {
		grazes = sidesOfT[k] == 0 && s.compareCorner(t.corners[k], u) || grazes
		grazes = sidesOfU[k] == 0 && s.compareCorner(u.corners[k], t) || grazes
	}
	for j := range 3 {
		for k := range 3 {
			if sidesOfT[j]*sidesOfT[(j+1)%3] <= 0 && sidesOfU[k]*sidesOfU[(k+1)%3] <= 0 {
				grazes = s.compareSides(t, j, u, k) || grazes
			}
		}
	}
	return grazes
}

// roughSides tells on which side of a triangle's plane each corner of t lies, with 0 for
// those within the tolerance.
func (a *Arrangement) roughSides(t, relativeTo *triangle) (s signs) {
	origin, normal := a.scaled(relativeTo.corners[0]), a.normalOf(relativeTo)
	limit := a.reach() * geom.Length(normal)
	for k, v := range t.corners {
		if height := r3.Dot(r3.Sub(a.scaled(v), origin), normal); height > limit {
			s[k] = 1
		} else if height < -limit {
			s[k] = -1
		}
	}
	return s
}

func (a *Arrangement) normalOf(t *triangle) r3.Vec {
	origin := a.scaled(t.corners[0])
	return preciseCross(r3.Sub(a.scaled(t.corners[1]), origin), r3.Sub(a.scaled(t.corners[2]), origin))
}

func (s *surveyor) compareCorner(v mesh.Index, t *triangle) (grazes bool) {
	if slices.Contains(t.corners[:], v) {
		return false
	}
	for _, corner := range t.corners {
		if s.areTwins(v, corner) {
			s.twins, s.isInexact = append(s.twins, sorted(v, corner)), true
			return true
		}
	}
	for k := range 3 {
		if side := t.side(k); s.restsOnEdge(v, side) {
			grazes = true
			s.isInexact = s.isInexact || s.calculator.View(s.cornerPoints([3]mesh.Index{side[0], side[1], v})).Facing != 0 && s.isSideOfFace(t, k)
		}
	}
	if !grazes && !s.restsInside(v, t) {
		return false
	}
	s.resting = append(s.resting, v)
	s.isInexact = s.isInexact || !s.areCoplanar(t.corners, v)
	return true
}

func (s *surveyor) compareSides(t *triangle, j int, u *triangle, k int) (grazes bool) {
	e, f := t.side(j), u.side(k)
	if _, crosses := s.crossingOf(e, f); !crosses {
		return false
	}
	isSide, isOtherSide := s.isSideOfFace(t, j), s.isSideOfFace(u, k)
	s.isInexact = s.isInexact || isSide && isOtherSide && !s.areCoplanar([3]mesh.Index{e[0], e[1], f[0]}, f[1]) ||
		s.nearlyLiesIn(t, j, u) || s.nearlyLiesIn(u, k, t)
	if isSide == isOtherSide && f[0] < e[0] || isOtherSide && !isSide {
		e, f = f, e
	}
	s.crossings = append(s.crossings, [2]edge{e, f})
	return true
}

// nearlyLiesIn reports whether side k of t lies in the plane of u, but not exactly.
func (s *surveyor) nearlyLiesIn(t *triangle, k int, u *triangle) bool {
	sides, e := s.roughSides(t, u), t.side(k)
	return sides[k] == 0 && sides[(k+1)%3] == 0 && (!s.areCoplanar(u.corners, e[0]) || !s.areCoplanar(u.corners, e[1]))
}

func (s *surveyor) areCoplanar(corners [3]mesh.Index, v mesh.Index) bool {
	plane := s.cornerPoints(corners).Plane()
	return s.calculator.Side(&plane, s.point(v)) == 0
}

// isSideOfFace is false for a diagonal of a flat face. An edge that passes close to one does
// no harm, since the pieces on its two sides merge again. It is also false for the sides of
// an imprinted part, which have been dealt with.
func (a *Arrangement) isSideOfFace(t *triangle, k int) bool {
	from, to := t.places[k], t.places[(k+1)%3]
	if t.parent != 0 || a.states[t.face].warped {
		return t.parent == 0
	}
	return from != faceCentre && to == (from+1)%int32(len(a.faces.Face(int(t.face))))
}

func (a *Arrangement) areTwins(v, w mesh.Index) bool {
	return geom.Distance(a.scaled(v), a.scaled(w)) <= a.reach()
}

// restsOnEdge reports whether a point lies within the tolerance of an edge, between its ends.
func (a *Arrangement) restsOnEdge(v mesh.Index, e edge) bool {
	return v != e[0] && v != e[1] && a.isOnEdge(a.scaled(v), e)
}

func (a *Arrangement) isOnEdge(p r3.Vec, e edge) bool {
	from := a.scaled(e[0])
	along, offset := r3.Sub(a.scaled(e[1]), from), r3.Sub(p, from)
	share := r3.Dot(offset, along) / r3.Norm2(along)
	return share > 0 && share < 1 && geom.Distance(offset, r3.Scale(share, along)) <= a.reach()
}

// restsInside reports whether a point lies within the tolerance of the inside of a triangle.
func (a *Arrangement) restsInside(v mesh.Index, t *triangle) bool {
	p, normal := a.scaled(v), a.normalOf(t)
	for k, corner := range t.corners {
		from := a.scaled(corner)
		if r3.Dot(r3.Cross(r3.Sub(a.scaled(t.corners[(k+1)%3]), from), r3.Sub(p, from)), normal) <= 0 {
			return false
		}
	}
	return math.Abs(r3.Dot(r3.Sub(p, a.scaled(t.corners[0])), normal)) <= a.reach()*geom.Length(normal)
}

// crossingOf returns the scaled point of e at which f passes within the tolerance. Edges of
// which one ends on the other do not cross.
func (a *Arrangement) crossingOf(e, f edge) (at r3.Vec, crosses bool) {
	if slices.Contains(e[:], f[0]) || slices.Contains(e[:], f[1]) {
		return at, false
	}
	from, to, start := a.scaled(e[0]), a.scaled(e[1]), a.scaled(f[0])
	other := r3.Sub(a.scaled(f[1]), start)
	normal := preciseCross(r3.Sub(to, from), other)
	share := r3.Dot(preciseCross(r3.Sub(start, from), other), normal) / r3.Norm2(normal)
	at = geom.Lerp(from, to, share)
	if !(share > 0 && share < 1) || !a.isOnEdge(at, f) {
		return at, false
	}
	return at, !a.restsOnEdge(e[0], f) && !a.restsOnEdge(e[1], f) && !a.restsOnEdge(f[0], e) && !a.restsOnEdge(f[1], e)
}
