package sound

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// The tests here prove from the corners alone that two faces have no more in common than
// a corner or an edge. Where they fail, the triangles decide.

// smallFace is the most corners of a face that is compared corner by corner.
const smallFace = 8

// hullsApart reports whether a plane through the corners that two small faces share has
// the rest of one on each side. A face lies in the convex hull of its corners.
func hullsApart(a, b []r3.Vec, slack slack) bool {
	var sharedOfA, sharedOfB uint
	var shared [2]r3.Vec
	count := 0
	for j := range a {
		for k := range b {
			if a[j] != b[k] {
				continue
			}
			if count == len(shared) {
				return false
			}
			shared[count], sharedOfA, sharedOfB = a[j], sharedOfA|1<<j, sharedOfB|1<<k
			count++
		}
	}
	origin := a[0]
	if count > 0 {
		origin = shared[0]
	}
	toA, toB := towardsCentre(a, origin), towardsCentre(b, origin)
	if count == 2 {
		edge := r3.Sub(shared[1], origin)
		toA, toB = r3.Cross(r3.Cross(edge, toA), edge), r3.Cross(r3.Cross(edge, toB), edge)
	}
	if count > 0 {
		// The plane bisects the angle between the faces.
		toA, toB = r3.Scale(geom.Length(toB), toA), r3.Scale(geom.Length(toA), toB)
	}
	axis := r3.Sub(toB, toA)
	length := geom.Length(axis)
	if count > 0 && !(length > leastBisectedAngle*geom.Length(toA)) {
		return false
	}
	margin := slack.touch * length
	endOfA, startOfB := extent(a, sharedOfA, origin, axis), -extent(b, sharedOfB, origin, r3.Scale(-1, axis))
	if count == 0 {
		return endOfA+margin < startOfB
	}
	return endOfA < -margin && margin < startOfB
}

func towardsCentre(polygon []r3.Vec, from r3.Vec) (sum r3.Vec) {
	for _, p := range polygon {
		sum = r3.Add(sum, r3.Sub(p, from))
	}
	return r3.Scale(1/float64(len(polygon)), sum)
}

// extent returns how far the corners reach along an axis, but for those with a bit in skipped.
func extent(polygon []r3.Vec, skipped uint, origin, axis r3.Vec) float64 {
	furthest := math.Inf(-1)
	for k, p := range polygon {
		if at := r3.Dot(axis, r3.Sub(p, origin)); skipped>>k&1 == 0 && at > furthest {
			furthest = at
		}
	}
	return furthest
}

// A largeFace holds what is too costly to work out for each pair of faces.
type largeFace struct {
	normal r3.Vec // zero unless the face is flat

	once      sync.Once
	triangles []triangle
	tree      boxTree
}

func newLargeFace(polygon []r3.Vec, slack slack) *largeFace {
	normal := geom.Unit(geom.VectorArea(polygon))
	if warp(polygon, normal) > slack.touch/2 {
		return &largeFace{}
	}
	return &largeFace{normal: normal}
}

// clearOfPlane reports whether a face stays on one side of the plane of a large flat one,
// except for a corner or for an edge of both.
func (s *surface) clearOfPlane(large, other *face, slack slack) bool {
	origin, polygon := s.points[large.from], s.polygon(other)
	above, below := 0, 0
	isInPlane := func(p r3.Vec) bool { return math.Abs(r3.Dot(large.large.normal, r3.Sub(p, origin))) <= slack.touch }
	for _, p := range polygon {
		if height := r3.Dot(large.large.normal, r3.Sub(p, origin)); height > slack.touch {
			above++
		} else if height < -slack.touch {
			below++
		}
	}
	switch inPlane := len(polygon) - above - below; {
	case above > 0 && below > 0, inPlane > 2:
		return false
	case inPlane < 2:
		return true
	}
	for d := range s.m.Corners(other.dart) {
		if isInPlane(s.m.Point(d)) && isInPlane(s.m.Point(s.m.Alpha(0, d))) {
			var room [16]gmap.Dart
			return slices.ContainsFunc(s.m.AppendOrbit(room[:0], d, gmap.Edge), func(e gmap.Dart) bool {
				k, found := s.faceOf.Get(e)
				return found && &s.faces[k] == large
			})
		}
	}
	return false
}
