package subdivide

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
	"brin/kernel/measure"
)

// Every scheme joins the edges of a face to its centre, or draws them towards it. That
// goes wrong where the centre lies in a hole or round a corner, so such faces are cut into
// convex parts first.

// A preparation says how much is done to the faces beforehand. Each includes the one before.
type preparation int

const (
	// cutPierced cuts the faces with holes, which no scheme can take as they are.
	cutPierced preparation = iota
	// cutConcave also cuts those that have a reflex corner.
	cutConcave
	// shortenEdges first splits the edges of those faces that pass close to a vertex. The
	// longer an edge, the further smoothing moves it, perhaps over a hole.
	shortenEdges
	// shortenAll splits every long edge of the object, so that smoothing only rounds it off.
	shortenAll
)

// preparationsFor returns those to try, in order. The first is kept if none is enough.
func preparationsFor(m *gmap.Map, awkward []gmap.Dart, scheme Scheme) []preparation {
	switch {
	case scheme == Barycentric:
		return []preparation{cutPierced, cutConcave}
	case slices.ContainsFunc(awkward, func(d gmap.Dart) bool { return hole.Pierced(m, d) }):
		// With less, the outline shrinks over the holes that are near it.
		return []preparation{shortenEdges, shortenAll}
	}
	return []preparation{cutPierced, cutConcave, shortenEdges, shortenAll}
}

// awkwardFaces returns a dart, not on a bridge, of each face that has holes or is concave.
func awkwardFaces(m *gmap.Map, darts []gmap.Dart) (faces []gmap.Dart) {
	var polygon []r3.Vec
	var others []gmap.Dart // than those of triangles
	alpha0, alpha1 := m.Table(0), m.Table(1)
	for _, d := range darts {
		if alpha1[alpha0[alpha1[d]]] != alpha0[alpha1[alpha0[d]]] {
			others = append(others, d)
		}
	}
	for _, d := range m.Distinct(others, gmap.Face) {
		polygon = measure.Polygon(polygon[:0], m, d)
		if len(polygon) > 3 && isConcave(polygon) && hole.IsPolygon(m, d) {
			faces = append(faces, hole.Loops(m, d)[0][0])
		}
	}
	return faces
}

// straight is the sine below which a corner counts as no turn, with room for rounding.
const straight = 1e-6

func isConcave(polygon []r3.Vec) bool {
	n, normal := len(polygon), geom.Unit(geom.VectorArea(polygon))
	for k, p := range polygon {
		before, after := r3.Sub(p, polygon[(k+n-1)%n]), r3.Sub(polygon[(k+1)%n], p)
		if r3.Dot(r3.Cross(before, after), normal) < -straight*geom.Length(before)*geom.Length(after) {
			return true
		}
	}
	return false
}

func prepare(tx *gmap.Tx, faces []gmap.Dart, p preparation) {
	if p >= shortenEdges {
		faces = splitEdges(tx, faces, p == shortenAll)
	}
	for _, d := range faces {
		if p == cutPierced && !hole.Pierced(tx.Map, d) {
			continue
		}
		parts := []gmap.Dart{d}
		if p >= shortenEdges && isConcave(measure.Polygon(nil, tx.Map, d)) {
			parts = addCollars(tx, d)
		}
		for _, part := range parts {
			hole.CutConvex(tx, part)
		}
	}
	tx.Settle()
}

// maxHalvings bounds the splitting of an edge to 16 parts.
const maxHalvings = 4

// longEdge is the share of an object's diagonal from which shortenAll splits an edge.
const longEdge = 1.0 / 12

// splitEdges halves each edge of the faces whose diametral circle holds a vertex of its face
// (as in Ruppert, "A Delaunay refinement algorithm for quality 2-dimensional mesh
// generation", 1995), and if all is set every long edge. It returns the faces together with
// the others that got a vertex, whose centres would otherwise pull it along its edge.
func splitEdges(tx *gmap.Tx, faces []gmap.Dart, all bool) []gmap.Dart {
	longest, first := math.Inf(1), tx.End()
	if all {
		darts := tx.AppendOrbit(nil, faces[0], gmap.Component)
		longest = longEdge * measure.Bounds(tx.Map, darts).Diagonal()
		faces = polygonsOf(tx.Map, darts)
	}
	for _, face := range faces {
		points := measure.Polygon(nil, tx.Map, face)
		for range maxHalvings {
			for _, d := range slices.Concat(hole.Loops(tx.Map, face)...) {
				a, b := tx.Point(d), tx.Point(tx.Alpha(0, d))
				margin := straight * r3.Norm2(r3.Sub(a, b))
				encroaches := func(p r3.Vec) bool { return r3.Dot(r3.Sub(a, p), r3.Sub(b, p)) < -margin }
				if geom.Distance(a, b) > longest || slices.ContainsFunc(points, encroaches) {
					edit.SplitEdge(tx, d, 0.5)
				}
			}
		}
	}
	touched := slices.Clone(faces)
	for d := first; d < tx.End(); d++ {
		touched = append(touched, d)
	}
	return polygonsOf(tx.Map, touched)
}

// polygonsOf returns a dart, not on a bridge, of each face of the darts that can be cut.
func polygonsOf(m *gmap.Map, darts []gmap.Dart) (faces []gmap.Dart) {
	for _, d := range m.Distinct(darts, gmap.Face) {
		if hole.IsPolygon(m, d) {
			faces = append(faces, hole.Loops(m, d)[0][0])
		}
	}
	return faces
}

// addCollars lines the holes and the outline of a flat face with rings of four-sided faces.
// Then all vertices of a rim have the same neighbourhood: a round hole stays round, and no
// corner is held as a spike by the many diagonals that would meet there.
//
//	┌───────────┐      ┌───────────┐
//	│           │      │ ┌───────┐ │
//	│   ┌───┐   │  →   │ │╲┌───┐╱│ │
//	│   └───┘   │      │ │╱└───┘╲│ │
//	│           │      │ └───────┘ │
//	└───────────┘      └───────────┘
func addCollars(tx *gmap.Tx, face gmap.Dart) (parts []gmap.Dart) {
	polygon := measure.Polygon(nil, tx.Map, face)
	if facet.Warp(polygon) > collarWarp {
		return []gmap.Dart{face}
	}
	normal := geom.Unit(geom.VectorArea(polygon))
	var loops [][]r3.Vec
	for _, loop := range hole.Loops(tx.Map, face) {
		loops = append(loops, hole.Points(tx.Map, loop))
	}
	sheet := hole.Open(tx, face)
	for k := range loops {
		if collar := collarOf(loops, k, normal); collar != nil {
			sheet.Surround(loops[k], collar)
		}
	}
	return sheet.Close()
}

// collarWarp is the warp up to which a collar in the plane of a face lies in that face,
// as far as anyone can see.
const collarWarp = 1e-4

// collarShare is the part of the way to the nearest other edge that a collar may take. It
// leaves as much for that edge's own collar, and as much between them.
const collarShare = 1.0 / 3

// collarOf returns the new corners of the collar of one loop, or nil if it has a corner
// so sharp, or touches so closely, that there is no room.
func collarOf(loops [][]r3.Vec, index int, normal r3.Vec) []r3.Vec {
	rim, n := loops[index], len(loops[index])
	mitres, longest, perimeter := make([]r3.Vec, n), 0.0, 0.0
	for k, p := range rim {
		before := r3.Cross(normal, geom.Unit(r3.Sub(p, rim[(k+n-1)%n])))
		after := r3.Cross(normal, geom.Unit(r3.Sub(rim[(k+1)%n], p)))
		bend := 1 + r3.Dot(before, after)
		if bend < sharpestMitre {
			return nil
		}
		mitres[k] = r3.Scale(1/bend, r3.Add(before, after))
		longest, perimeter = max(longest, geom.Length(mitres[k])), perimeter+geom.Distance(p, rim[(k+1)%n])
	}
	// A collar is about half as wide as the hole's radius, if there is room.
	const widthsAround = 12
	width := min(perimeter/widthsAround, collarShare*clearance(loops, index, normal)/longest)
	if width < narrowestCollar*perimeter {
		return nil
	}
	for k, p := range rim {
		mitres[k] = r3.Add(p, r3.Scale(width, mitres[k]))
	}
	return mitres
}

const (
	// sharpestMitre is 1 + cos of the sharpest turn, about 160°, that a collar goes round.
	sharpestMitre = 0.06
	// narrowestCollar is the share of its hole's perimeter below which a collar is all slivers.
	narrowestCollar = 1e-4
)

// clearance returns the least distance across the face between one loop and any edge or
// vertex, also of that loop.
func clearance(loops [][]r3.Vec, index int, normal r3.Vec) float64 {
	rim := loops[index]
	var box geom.Box
	for _, p := range rim {
		box.Include(p)
	}
	least := box.Diagonal()
	toEdges := func(points, loop []r3.Vec) {
		for k, a := range loop {
			b := loop[(k+1)%len(loop)]
			if geom.Distance(box.Center(), geom.NearestOnSegment(box.Center(), a, b)) > box.Diagonal()+least {
				continue
			}
			for _, p := range points {
				// What lies behind an edge is not across the face from it.
				if p != a && p != b && r3.Dot(r3.Cross(r3.Sub(b, a), r3.Sub(p, a)), normal) > 0 {
					least = min(least, geom.Distance(p, geom.NearestOnSegment(p, a, b)))
				}
			}
		}
	}
	for _, loop := range loops {
		toEdges(rim, loop)
		toEdges(slices.DeleteFunc(slices.Clone(loop), func(p r3.Vec) bool { return geom.Distance(p, box.Center()) > box.Diagonal()+least }), rim)
	}
	return least
}
