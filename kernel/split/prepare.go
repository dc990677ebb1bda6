package split

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/facet"
	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
	"brin/kernel/measure"
)

// crosses reports whether the edge of d rises through the plane.
func (k *cutter) crosses(d gmap.Dart) bool { return k.side(d) < 0 && k.side(k.tx.Alpha(0, d)) > 0 }

// crossedFaces returns a dart, not on a bridge, of each face that has corners on both sides
// of the plane. That includes the faces of neighbours whose edges are split too.
func (k *cutter) crossedFaces(darts []gmap.Dart) (faces []gmap.Dart) {
	tx := k.tx
	near := slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool { return k.side(d) != 0 && !k.crosses(d) })
	own := len(tx.Distinct(near, gmap.Face))
	crossing := slices.DeleteFunc(slices.Clone(near), func(d gmap.Dart) bool { return !k.crosses(d) })
	for j, d := range tx.Distinct(slices.Concat(near, tx.Expand(crossing, gmap.Edge)), gmap.Face) {
		var above, below bool
		for corner := range tx.Corners(d) {
			above, below = above || k.side(corner) > 0, below || k.side(corner) < 0
		}
		if above && below && (j < own || isWarped(tx.Map, d)) {
			faces = append(faces, hole.Loops(tx.Map, d)[0][0])
		}
	}
	return faces
}

// isWarped reports whether a face would change its shape if it got a new corner or edge.
// A face with curved edges has the shape of its patch, which those keep well enough.
func isWarped(m *gmap.Map, d gmap.Dart) bool {
	var room [8]r3.Vec
	polygon := measure.Polygon(room[:0], m, d)
	isCurved := func(e gmap.Dart) bool { return m.Handle(e) != gmap.Handle{} }
	return len(polygon) > 3 && facet.Warp(polygon) > flatEnough && hole.IsPolygon(m, d) &&
		!slices.ContainsFunc(m.AppendOrbit(nil, d, gmap.Loop), isCurved)
}

// prepareFaces gets the faces that the plane crosses ready for it. A warped one is cut into
// the triangles of its shape, so that the parts add up to the whole. One whose bridges or
// holes the plane meets has its bridges lifted, and is returned as its loops. It also
// returns the darts of the solid as they are then.
func (k *cutter) prepareFaces(s solid, darts []gmap.Dart) (lifted [][]gmap.Dart, now []gmap.Dart, err error) {
	tx := k.tx
	var warped, pierced []gmap.Dart
	for _, d := range k.crossedFaces(darts) {
		if isWarped(tx.Map, d) {
			warped = append(warped, d)
		} else if hole.Pierced(tx.Map, d) && k.meetsHoles(d) {
			pierced = append(pierced, d)
		}
	}
	if len(warped) > 0 {
		if _, err := edit.Triangulate(tx, warped); err != nil {
			return nil, nil, err
		}
		tx.Settle()
		darts = tx.Expand(s.shells, gmap.Surface)
	}
	for _, d := range pierced {
		lifted = append(lifted, hole.Lift(tx, d))
	}
	return lifted, slices.DeleteFunc(darts, func(d gmap.Dart) bool { return !tx.Has(d) }), nil
}

// meetsHoles is false if every hole lies on one side of the plane, with its bridge.
func (k *cutter) meetsHoles(face gmap.Dart) bool {
	m := k.tx.Map
	edges := slices.Concat(hole.Bridges(m, face), slices.Concat(hole.Loops(m, face)[1:]...))
	return slices.ContainsFunc(edges, func(d gmap.Dart) bool { return k.side(d)*k.side(m.Alpha(0, d)) <= 0 })
}
