package hole

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
)

// Lift deletes the bridges of a face, which leaves each hole a loop of its own. It
// returns the first dart of each of the [Loops]. The map stays valid, and all darts but
// those of the bridges stay. A face without holes is left as it is.
func Lift(tx *gmap.Tx, face gmap.Dart) []gmap.Dart {
	bridges := Bridges(tx.Map, face)
	if len(bridges) == 0 {
		return []gmap.Dart{face}
	}
	var firsts []gmap.Dart
	for _, loop := range Loops(tx.Map, face) {
		firsts = append(firsts, loop[0])
	}
	darts := tx.Expand(bridges, gmap.Edge)
	gone := make(map[gmap.Dart]bool, len(darts))
	for _, d := range darts {
		gone[d] = true
	}
	if gone[firsts[0]] {
		return []gmap.Dart{face} // nothing but marked bridges between lone vertices
	}
	var links [][2]gmap.Dart
	for _, d := range darts {
		if outside := tx.Alpha(1, d); !gone[outside] {
			for gone[d] {
				d = tx.Follow(d, 2, 1)
			}
			links = append(links, [2]gmap.Dart{outside, d})
		}
	}
	tx.Delete(darts...)
	for _, link := range links {
		tx.SetAlpha(1, link[0], link[1])
	}
	return firsts
}

// Lay joins each hole to the outline around it by a bridge that crosses nothing, and
// returns one of the given darts for each face that results.
//
// The loops are what has become of one face since [Lift]: there may be several outlines
// by now, and several darts of one loop. All darts must run the same way, with the face
// on the same hand, and have their points. A hole that no straight bridge reaches, as
// when it has left its outline, is joined to the nearest outline all the same.
func Lay(tx *gmap.Tx, loops []gmap.Dart) []gmap.Dart {
	loops = tx.Distinct(loops, gmap.Loop)
	if len(loops) < 2 {
		return loops
	}
	var normal r3.Vec
	for _, d := range loops {
		normal = r3.Add(normal, geom.VectorArea(polygon(tx.Map, d)))
	}
	var outlines, holes []gmap.Dart
	for _, d := range loops {
		if r3.Dot(geom.VectorArea(polygon(tx.Map, d)), normal) > 0 {
			outlines = append(outlines, d)
		} else {
			holes = append(holes, d)
		}
	}
	if len(outlines) == 0 {
		outlines, holes = holes[:1], holes[1:]
	}
	chord.BridgeHoles(tx, loops, normal)
	outlines = tx.Distinct(outlines, gmap.Loop)
	for _, stray := range tx.Distinct(slices.Concat(outlines, holes), gmap.Loop)[len(outlines):] {
		chord.Insert(tx, nearestCorner(tx.Map, outlines, tx.Point(stray)), stray)
	}
	return outlines
}

func nearestCorner(m *gmap.Map, loops []gmap.Dart, p r3.Vec) gmap.Dart {
	nearest, least := loops[0], math.Inf(1)
	for _, d := range loops {
		for corner := range m.Corners(d) {
			if distance := geom.Distance(m.Point(corner), p); distance < least {
				nearest, least = corner, distance
			}
		}
	}
	return nearest
}

// Relay lays the bridges of a face again if one of them is [Astray], and returns a dart
// of the face that runs as the given one does: that one, unless it was on a bridge.
func Relay(tx *gmap.Tx, face gmap.Dart) gmap.Dart {
	if !Astray(tx.Map, face) {
		return face
	}
	loops := Lift(tx, face)
	// A hole that was turned over looks like an outline, but the face must stay one.
	for _, part := range Lay(tx, loops) {
		if !tx.SameOrbit(part, loops[0], gmap.Loop) {
			chord.Insert(tx, nearestCorner(tx.Map, loops[:1], tx.Point(part)), part)
		}
	}
	if tx.Has(face) {
		return face
	}
	return loops[0]
}

// Astray reports whether a bridge of the face crosses an edge, runs through a vertex or
// lies outside the face. It is false unless the face is [Pierced].
func Astray(m *gmap.Map, face gmap.Dart) bool {
	if !Pierced(m, face) {
		return false
	}
	w := WalkAround(m, m.Forward(face))
	points := Points(m, w.Corners)
	normal, n := geom.VectorArea(points), len(points)
	flat := make([]r2.Vec, n)
	for k, p := range points {
		flat[k] = geom.Flatten(p, normal)
	}
	for k, isBridge := range w.Bridges(m) {
		if !isBridge {
			continue
		}
		from, to := flat[k], flat[(k+1)%n]
		// The other side of the bridge arrives at this vertex, and the loop goes on from there.
		before, after := flat[(k+n-1)%n], flat[(w.Twin[k]+2)%n]
		if from != to && !geom.InCorner(before, from, after, to) {
			return true
		}
		if w.Twin[k] > k && crossesSide(flat, from, to) {
			return true
		}
	}
	return false
}

func crossesSide(polygon []r2.Vec, from, to r2.Vec) bool {
	left, right := min(from.X, to.X), max(from.X, to.X)
	p := polygon[len(polygon)-1]
	for _, q := range polygon {
		if max(p.X, q.X) >= left && min(p.X, q.X) <= right && geom.Blocks(p, q, from, to) {
			return true
		}
		p = q
	}
	return false
}

// leastRemainder is the share of its outline's area that the holes of a face must leave.
// The two rims of a tube cancel but for rounding, which is far less.
const leastRemainder = 1e-9

// Pierced reports whether a face has holes in a geometric sense, so that its bridges may
// be laid elsewhere. A face without points has none. Neither has a tube that is closed
// by a seam, a face that is folded onto itself, or one with a lone vertex that the Euler
// operators have marked.
func Pierced(m *gmap.Map, face gmap.Dart) bool {
	bridges := Bridges(m, face)
	if len(bridges) == 0 || chord.Check(m, face) != nil {
		return false
	}
	if slices.ContainsFunc(bridges, func(d gmap.Dart) bool { return m.Material(1, d).Name == BridgeMark }) {
		return false
	}
	for corner := range m.Corners(face) {
		if !m.HasPoint(corner) {
			return false
		}
	}
	outline := geom.VectorArea(Points(m, Loops(m, face)[0]))
	return r3.Dot(geom.VectorArea(polygon(m, face)), outline) > leastRemainder*r3.Dot(outline, outline)
}

// RelayAround calls [Relay] on each face that has one of the darts.
func RelayAround(tx *gmap.Tx, darts []gmap.Dart) {
	for _, face := range tx.Distinct(darts, gmap.Face) {
		Relay(tx, face)
	}
}
