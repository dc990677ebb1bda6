package feature

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/identity"
	"brin/kernel/lens/euler"
	"brin/kernel/measure"
)

// Refine undoes [Abstract] for the feature of d, and returns a dart of each of its
// faces. With goHome it first moves the feature back to its place on its parent,
// wherever that is now. Each dummy face must then lie within tolerance of a face that it
// covers exactly, which goes too, or of one that it lies in, which gets a ring.
func Refine(tx *gmap.Tx, d gmap.Dart, goHome bool, tolerance float64) ([]gmap.Dart, error) {
	if err := tx.Check(d); err != nil {
		return nil, err
	}
	var own gmap.Set
	var dummies, faces []gmap.Dart
	for _, face := range tx.Distinct(tx.Visit(nil, d, gmap.Surface, &own), gmap.Loop) {
		if _, isDummy := Home(tx.Map, face); isDummy && tx.IsFree(3, face) && !tx.IsOpen(face) {
			dummies = append(dummies, tx.Forward(face))
		} else {
			faces = append(faces, face)
		}
	}
	if len(dummies) == 0 {
		return nil, gmap.Refuse([]gmap.Dart{d}, "the shell of dart %s has no dummy face, so it is no feature that was set aside", tx.Label(d))
	}
	if goHome {
		home, _ := Home(tx.Map, dummies[0])
		low := lowCorner(tx.Map, dummies[0])
		// Subtracting first gives back without rounding each coordinate that equals the corner's.
		move(tx, d, func(p r3.Vec) r3.Vec { return r3.Add(home, r3.Sub(p, low)) })
	}
	number := labelOf(tx.Map, dummies[0]).number
	if motion, hasMoved := parentMotion(tx.Map, dummies[0], tolerance); goHome && hasMoved {
		move(tx, d, motion.Point)
	}
	clearAnchors(tx, number)
	identity.Set(tx, []gmap.Dart{d}, identity.None)
	for k, dummy := range dummies {
		host, twin := findHost(tx.Map, dummy, &own, tolerance)
		if host == gmap.NoDart {
			return nil, gmap.Refuse([]gmap.Dart{dummy}, "no face lies under the dummy face of dart %s: its parent has changed there, so move the feature onto a face and put it back with home off", tx.Label(dummy))
		}
		// A ring runs against its face, and so does a face that covers another.
		opposed := r3.Dot(measure.Normal(tx.Map, dummy), measure.Normal(tx.Map, host)) <= 0
		if twin != gmap.NoDart {
			opposed = tx.IsForward(twin) != tx.IsForward(dummy)
		}
		if k == 0 && !opposed {
			turnOver(tx, dummy)
		}
		clearFace(tx, dummy)
		if twin != gmap.NoDart {
			fuse(tx, dummy, twin)
		} else if _, err := euler.KFMRH(tx, host, dummy); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(faces, func(face gmap.Dart) bool { return !tx.Has(face) }), nil
}

// findHost returns a dart of the face that a dummy stands on. If the dummy covers
// it exactly, twin is the dart of it that lies where the dummy's does.
func findHost(m *gmap.Map, dummy gmap.Dart, own *gmap.Set, tolerance float64) (host, twin gmap.Dart) {
	outline := measure.Polygon(nil, m, dummy)
	near := func(a, b r3.Vec) bool { return geom.Distance(a, b) <= tolerance }
	host = gmap.NoDart
	for face := range m.Cells(2) {
		if own.Has(face) || !m.IsFree(3, face) || m.IsOpen(face) {
			continue
		}
		for e := range m.Orbit(face, gmap.Loop) {
			if near(m.Point(e), outline[0]) && slices.EqualFunc(measure.Polygon(nil, m, e), outline, near) {
				return face, e
			}
		}
		polygon := measure.Polygon(nil, m, face)
		if host == gmap.NoDart && !slices.ContainsFunc(outline, func(p r3.Vec) bool { return !(geom.DistanceToPolygon(p, polygon) <= tolerance) }) {
			host = face
		}
	}
	return host, gmap.NoDart
}

// fuse deletes two faces that cover each other, and sews their neighbours.
func fuse(tx *gmap.Tx, dummy, twin gmap.Dart) {
	inner, outer := tx.AppendOrbit(nil, dummy, gmap.Loop), tx.AppendOrbit(nil, twin, gmap.Loop)
	var seams [][2]gmap.Dart
	for k := range inner {
		seams = append(seams, [2]gmap.Dart{tx.Alpha(2, inner[k]), tx.Alpha(2, outer[k])})
	}
	tx.Delete(slices.Concat(inner, outer)...)
	for _, seam := range seams {
		if tx.Has(seam[0]) && tx.Has(seam[1]) {
			// Keep the parent's points: the feature's were rounded when it moved.
			for member := range tx.Orbit(seam[0], gmap.Vertex) {
				tx.Place(member, tx.PointRef(seam[1]))
			}
			tx.Link(2, seam[0], seam[1])
		}
	}
}
