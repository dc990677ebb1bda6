package query

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/selection"
)

// angleSlack, in degrees, keeps rounding from deciding at an angle that is exactly the
// bound, as between the sides of a twelve-sided prism. It covers 32-bit coordinates.
const angleSlack = 1e-3

const degreesPerRadian = 180 / math.Pi

// A surface is a map seen as its faces. It keeps their normals, since a face with many
// edges is asked for its normal at each of them.
type surface struct {
	*gmap.Map
	normals map[gmap.Dart]r3.Vec
}

func newSurface(m *gmap.Map) surface { return surface{m, map[gmap.Dart]r3.Vec{}} }

// normal returns the normal on the front of d's face.
func (s surface) normal(d gmap.Dart) r3.Vec {
	const fewCorners = 8 // up to here, computing again is quicker than keeping
	normal, known := s.normals[d]
	if known {
		return normal
	}
	normal = measure.Normal(s.Map, d)
	if loop := s.AppendOrbit(make([]gmap.Dart, 0, 2*fewCorners), d, gmap.Loop); len(loop) > 2*fewCorners {
		for _, e := range loop {
			s.normals[e] = normal
		}
	}
	return normal
}

// normalAcross returns the normal of the face across d's edge, on the side that carries
// on the front of d's face, whichever side its own front is.
func (s surface) normalAcross(d gmap.Dart) r3.Vec {
	other := across(s.Map, d)
	if s.IsForward(d) == s.IsForward(other) {
		return r3.Scale(-1, s.normal(other))
	}
	return s.normal(other)
}

// bend returns the angle in degrees by which the surface turns at d's edge: positive where
// it is convex. There is none on a border, nor at an edge inside sewn volumes.
func (s surface) bend(d gmap.Dart) (degrees float64, ok bool) {
	if !s.IsFree(3, d) || across(s.Map, d) == d || s.IsOpen(d) {
		return 0, false
	}
	d = s.Forward(d)
	here, there := s.normal(d), s.normalAcross(d)
	along := r3.Sub(s.Point(s.Alpha(0, d)), s.Point(d))
	return math.Copysign(angleBetween(here, there), r3.Dot(r3.Cross(here, there), along)), true
}

// angleBetween is in degrees.
func angleBetween(a, b r3.Vec) float64 {
	return math.Atan2(geom.Length(r3.Cross(a, b)), r3.Dot(a, b)) * degreesPerRadian
}

// onOutside returns an α3-free dart of d's edge, if there is one.
func onOutside(m *gmap.Map, d gmap.Dart) gmap.Dart {
	if m.IsFree(3, d) {
		return d
	}
	for e := range m.Orbit(d, gmap.Edge) {
		if m.IsFree(3, e) {
			return e
		}
	}
	return d
}

// across is α2 of the surface that d lies on: the outside of sewn volumes, or else the
// boundary of one.
func across(m *gmap.Map, d gmap.Dart) gmap.Dart {
	if m.IsFree(3, d) {
		return m.OtherEnd(d, 2, 3)
	}
	return m.Alpha(2, d)
}

// withoutBridges leaves out the edges that only join a hole to its face.
func withoutBridges(m *gmap.Map, kind tool.Kind, darts []gmap.Dart) []gmap.Dart {
	if kind != tool.Edge {
		return darts
	}
	return selection.WithoutBridges(m, darts)
}

// shared returns the cells that lie on a face of each of the lists, by darts of the first.
func shared(m *gmap.Map, cell gmap.OrbitType, first []gmap.Dart, others ...[]gmap.Dart) []gmap.Dart {
	darts := m.Expand(first, gmap.Face)
	for _, faces := range others {
		darts = keep(darts, setOf(m, m.Expand(faces, gmap.Face), cell).Has)
	}
	return m.Distinct(darts, cell)
}

func keep(darts []gmap.Dart, wanted func(gmap.Dart) bool) []gmap.Dart {
	return slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool { return !wanted(d) })
}

// setOf returns all darts of the orbits of some.
func setOf(m *gmap.Map, darts []gmap.Dart, orbit gmap.OrbitType) *gmap.Set {
	set := new(gmap.Set)
	var room []gmap.Dart
	for _, d := range darts {
		room = m.Visit(room[:0], d, orbit, set)
	}
	return set
}
