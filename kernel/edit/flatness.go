package edit

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// FlatWithin returns the [Flatness] of faces and edges that bend by no more than
// the given number of degrees. Curved edges are kept, and so are the edges
// between faces of different materials. It serves for one call of [MergeFaces].
func FlatWithin(m *gmap.Map, degrees float64) Flatness {
	within := func(u, v r3.Vec) bool {
		return math.Atan2(geom.Length(r3.Cross(u, v)), r3.Dot(u, v)) <= degrees*math.Pi/180
	}
	isStraight := func(d gmap.Dart) bool {
		return m.Handle(d) == gmap.Handle{} && m.Handle(m.Alpha(0, d)) == gmap.Handle{}
	}
	normals := normalCache{m: m, large: make(map[gmap.Dart]r3.Vec)}
	return Flatness{
		Coplanar: func(seed, d gmap.Dart) bool {
			plane, normal := normals.of(seed), normals.of(d)
			return m.HasPoint(d) && isStraight(d) && m.Material(2, seed) == m.Material(2, d) &&
				plane != r3.Vec{} && (normal == r3.Vec{} || within(plane, normal))
		},
		Straight: func(d gmap.Dart) bool {
			next, p := m.Alpha(1, d), m.Point(d)
			u, v := r3.Sub(p, m.Point(m.Alpha(0, d))), r3.Sub(m.Point(m.Alpha(0, next)), p)
			return m.HasPoint(d) && isStraight(d) && isStraight(next) && r3.Dot(u, v) > 0 && within(u, v)
		},
	}
}

// cachedAboveDegree keeps small faces out of the cache: going round one costs less than
// storing its normal at each corner.
const cachedAboveDegree = 8

// A normalCache saves going round a large face once for each of its edges.
type normalCache struct {
	m       *gmap.Map
	large   map[gmap.Dart]r3.Vec
	polygon []r3.Vec
}

// of returns the normal around which d runs anticlockwise.
func (c *normalCache) of(d gmap.Dart) r3.Vec {
	if normal, ok := c.large[d]; ok {
		return normal
	}
	c.polygon = measure.Polygon(c.polygon[:0], c.m, d)
	normal := geom.Unit(geom.VectorArea(c.polygon))
	if len(c.polygon) > cachedAboveDegree {
		for corner := range c.m.Corners(d) {
			c.large[corner] = normal
		}
	}
	return normal
}
