package extrude

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/glue"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Heading returns the unit vector along which the vertex (i = 0) or the edge
// (i = 1) of d goes if it is drawn out alone, by a [Pull] without a direction.
func Heading(m *gmap.Map, i int, d gmap.Dart) r3.Vec {
	if free, ok := glue.FreeDart(m, 2, d); ok && i == 1 {
		return offBorder(m, []gmap.Dart{free})[free]
	}
	return offSurface(m, i, []gmap.Dart{d})[0]
}

// offSurface returns, for each of some i-cells, the unit vector that leads away
// from its outer faces. If it has none, or their normals cancel, a vertex
// continues in the direction of its edge and an edge goes upwards.
func offSurface(m *gmap.Map, i int, cells []gmap.Dart) []r3.Vec {
	var outer []gmap.Dart
	for _, face := range m.Distinct(m.Expand(cells, gmap.CellOrbit(i)), gmap.Loop) {
		if m.IsFree(3, face) && !m.IsOpen(face) {
			outer = append(outer, face)
		}
	}
	normals, headings := normalsOf(m, outer, m.IsForward), make([]r3.Vec, len(cells))
	for k, d := range cells {
		var around []r3.Vec
		for e := range m.Orbit(d, gmap.CellOrbit(i)) {
			if normals[e] != zero && m.IsForward(e) {
				around = append(around, normals[e])
			}
		}
		switch step, edge := mitre(around), edgeVector(m, d); {
		case geom.Length(step) > minMitreLength:
			headings[k] = geom.Unit(step)
		case i == 0 && edge != zero:
			headings[k] = geom.Unit(r3.Sub(zero, edge))
		default:
			headings[k] = upOrAcross(edge)
		}
	}
	return headings
}

// offBorder returns, for each dart, the unit vector that leads out of its face
// across its edge, in the plane of that face. A polyline has no inside, so it gets
// the normal of its plane.
func offBorder(m *gmap.Map, darts []gmap.Dart) map[gmap.Dart]r3.Vec {
	headings := make(map[gmap.Dart]r3.Vec)
	for _, face := range m.Distinct(darts, gmap.Loop) {
		open, normal := m.IsOpen(face), planeOf(m, face)
		for d := range m.Orbit(face, gmap.Loop) {
			if open {
				headings[d] = normal
			} else {
				headings[d] = geom.Unit(r3.Cross(edgeVector(m, m.Forward(d)), normal))
			}
		}
	}
	return headings
}

// planeOf returns the normal of a face, and makes one up for a straight line. That
// of a polyline never points downwards.
func planeOf(m *gmap.Map, d gmap.Dart) r3.Vec {
	normal := measure.Normal(m, d)
	if m.IsOpen(d) {
		// The bends of a zigzag cancel, so take the sharpest alone.
		normal = zero
		for corner := range m.Corners(d) {
			if bend := r3.Cross(edgeVector(m, corner), edgeVector(m, m.Alpha(1, corner))); geom.Length(bend) > geom.Length(normal) {
				normal = bend
			}
		}
		normal = geom.Unit(normal)
		if normal.Z < 0 {
			normal = r3.Sub(zero, normal)
		}
	}
	if normal == zero {
		return upOrAcross(edgeVector(m, m.Forward(d)))
	}
	return normal
}

// upOrAcross returns the unit vector square to an edge that is nearest to z.
func upOrAcross(edge r3.Vec) r3.Vec {
	if edge.X == 0 && edge.Y == 0 && edge.Z != 0 {
		return r3.Vec{X: 1}
	}
	edge = geom.Unit(edge)
	return geom.Unit(r3.Sub(r3.Vec{Z: 1}, r3.Scale(edge.Z, edge)))
}
