package query

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// placeSlack is how far a point may lie off a plane or outside a box, as a share of its
// largest coordinate. It is twice the rounding of the 32-bit numbers of an STL file.
const placeSlack = 0x1p-23

func facing(m *gmap.Map, faces []gmap.Dart, direction r3.Vec, degrees float64) []gmap.Dart {
	return keep(faces, func(d gmap.Dart) bool {
		normal := measure.Normal(m, d)
		return m.IsFree(3, d) && normal != r3.Vec{} && angleBetween(normal, geom.Unit(direction)) <= degrees+angleSlack
	})
}

// whollyWhere selects those of some cells whose vertices all fit.
func whollyWhere(m *gmap.Map, kind tool.Kind, cells []gmap.Dart, fits func(r3.Vec) bool) tool.Selection {
	return tool.Selection{Kind: kind, Darts: keep(cells, func(cell gmap.Dart) bool {
		for d := range m.Orbit(cell, kind.Orbit()) {
			if !fits(m.Point(d)) {
				return false
			}
		}
		return true
	})}
}

func insideBox(corner, opposite r3.Vec) func(r3.Vec) bool {
	var box geom.Box
	box.Include(corner)
	box.Include(opposite)
	return func(p r3.Vec) bool {
		nearest := r3.Vec{X: min(max(p.X, box.Min.X), box.Max.X), Y: min(max(p.Y, box.Min.Y), box.Max.Y), Z: min(max(p.Z, box.Min.Z), box.Max.Z)}
		return geom.Distance(p, nearest) <= placeSlack*geom.LargestCoordinate(p)
	}
}

func nearPlane(plane geom.Plane, distance float64) func(r3.Vec) bool {
	normal := geom.Unit(plane.Normal)
	return func(p r3.Vec) bool {
		slack := placeSlack * max(geom.LargestCoordinate(p), geom.LargestCoordinate(plane.Point))
		return math.Abs(r3.Dot(r3.Sub(p, plane.Point), normal)) <= distance+slack
	}
}

// A likeness is what two similar cells have in common.
type likeness struct {
	count int
	sizes [2]float64
	bend  float64 // in degrees
}

// roundingShare is by how much the sizes of two equal cells may differ after a rotation.
const roundingShare = 1e-9

func (a likeness) resembles(b likeness, tolerance float64) bool {
	for k, size := range a.sizes {
		if math.Abs(size-b.sizes[k]) > (tolerance+roundingShare)*max(size, b.sizes[k]) {
			return false
		}
	}
	return a.count == b.count && math.Abs(a.bend-b.bend) <= tolerance*180+angleSlack
}

func (s surface) likenessOf(kind tool.Kind, d gmap.Dart) (l likeness) {
	switch kind {
	case tool.Vertex:
		l.count = len(withoutBridges(s.Map, tool.Edge, s.Incident(0, d, 1)))
	case tool.Edge:
		l.sizes[0] = measure.Length(s.Map, d)
		l.bend, _ = s.bend(onOutside(s.Map, d))
	case tool.Face:
		l.sizes[0] = measure.Area(s.Map, d)
		for _, edge := range withoutBridges(s.Map, tool.Edge, s.Incident(2, d, 1)) {
			l.count++
			l.sizes[1] += measure.Length(s.Map, edge)
		}
	default:
		darts := s.AppendOrbit(nil, d, kind.Orbit())
		l.sizes[0] = math.Abs(measure.Enclosed(s.Map, darts))
		for _, face := range s.Distinct(darts, gmap.Face) {
			l.count++
			l.sizes[1] += measure.Area(s.Map, face)
		}
	}
	return l
}

func similar(m *gmap.Map, samples tool.Selection, scope func(*gmap.Map, tool.Kind) []gmap.Dart, tolerance float64) []gmap.Dart {
	if len(samples.Darts) == 0 {
		return nil
	}
	s := newSurface(m)
	var wanted []likeness
	for _, d := range samples.Darts {
		if l := s.likenessOf(samples.Kind, d); !slices.ContainsFunc(wanted, func(known likeness) bool { return known.resembles(l, 0) }) {
			wanted = append(wanted, l)
		}
	}
	return keep(scope(m, samples.Kind), func(d gmap.Dart) bool {
		l := s.likenessOf(samples.Kind, d)
		return slices.ContainsFunc(wanted, func(sample likeness) bool { return sample.resembles(l, tolerance) })
	})
}
