package edit

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/bulk"
	"brin/kernel/internal/chord"
	"brin/kernel/internal/hole"
	"brin/kernel/measure"
)

// Triangulate turns each face into a fan of triangles around a new vertex at the
// average of its corners. It passes over open faces, and refuses if all are open.
// It returns a dart at each new vertex.
//
// Where that fan would overlap itself, as over a hole, the face is cut into the triangles
// of its shape instead, by diagonals.
func Triangulate(tx *gmap.Tx, faces []gmap.Dart) ([]gmap.Dart, error) {
	if err := tx.Check(faces...); err != nil {
		return nil, err
	}
	type fan struct {
		center gmap.PointRef
		end    int32 // where its darts end in the list of all
	}
	var seen gmap.Set
	var corners []r3.Vec
	var concave []gmap.Dart
	darts, fans := bulk.Room[gmap.Dart](6*len(faces)+gmap.MaxDimension+1), make([]fan, 0, len(faces))
	for _, d := range faces {
		if seen.Has(d) || tx.IsOpen(d) {
			continue
		}
		corners = corners[:0]
		placed := true
		for corner := d; len(corners) == 0 || corner != d; corner = tx.Alpha(1, tx.Alpha(0, corner)) {
			corners = append(corners, tx.Point(corner))
			placed = placed && tx.HasPoint(corner)
		}
		if placed && fanFolds(tx.Map, d, corners) {
			concave = append(concave, d)
			tx.Visit(nil, d, gmap.Face, &seen)
			continue
		}
		var center gmap.PointRef
		if placed {
			center = tx.NewPoint(geom.Mean(corners))
		}
		darts = tx.Visit(darts, d, gmap.Face, &seen)
		fans = append(fans, fan{center, int32(len(darts))})
	}
	if len(fans)+len(concave) == 0 {
		return nil, refuseOpen(faces)
	}
	first := tx.Cone(2, darts)
	apex, centers := first, make([]gmap.Dart, len(fans))
	for k, f := range fans {
		centers[k] = apex
		for ; apex < first+2*gmap.Dart(f.end); apex += 2 {
			tx.Place(apex, f.center)
		}
	}
	for _, d := range concave {
		for _, cell := range cutAlongShape(tx, d) {
			if corners := measure.Polygon(nil, tx.Map, cell); len(corners) > 3 {
				centers = append(centers, cone(tx, 2, tx.AppendOrbit(nil, cell, gmap.Face), tx.NewPoint(geom.Mean(corners))))
			}
		}
	}
	return centers, nil
}

// fanFolds reports whether the centre of a face fails to see an edge, while diagonals
// can do better. They cannot where the face has no area, or is folded onto itself.
func fanFolds(m *gmap.Map, d gmap.Dart, corners []r3.Vec) bool {
	return len(corners) > 3 && !facet.IsFan(corners) && hole.IsPolygon(m, d)
}

// cutAlongShape inserts the diagonals of a face's shape, and returns a dart of each part.
// A part is a triangle, or else a warped polygon that is a fan.
func cutAlongShape(tx *gmap.Tx, d gmap.Dart) []gmap.Dart {
	if facet.IsWarped(measure.Polygon(nil, tx.Map, d)) || hole.Pierced(tx.Map, d) {
		if parts, ok := hole.CutAlongShape(tx, d); ok {
			return parts
		}
	}
	return cutByDiagonals(tx, nil, d)
}

// cutByDiagonals appends a dart of each triangle to made.
func cutByDiagonals(tx *gmap.Tx, made []gmap.Dart, d gmap.Dart) []gmap.Dart {
	var room [8]gmap.Dart
	var points [8]r3.Vec
	leaving := slices.AppendSeq(room[:0], tx.Corners(d))
	for _, diagonal := range diagonalsOf(measure.Polygon(points[:0], tx.Map, d)) {
		from, to := diagonal[0], diagonal[1]
		made = append(made, leaving[from])
		d = tx.Alpha(2, chord.Insert(tx, leaving[from], leaving[to]))
		leaving[from] = d
	}
	return append(made, d)
}

// TriangulateByDiagonals cuts each face into triangles without new vertices, and
// returns a dart of each triangle. Faces may be concave and have bridged holes, and
// the smallest angle is as large as it can be.
// It passes over open faces, and refuses if all are open or if one is folded.
func TriangulateByDiagonals(tx *gmap.Tx, faces []gmap.Dart) ([]gmap.Dart, error) {
	if err := tx.Check(faces...); err != nil {
		return nil, err
	}
	var made []gmap.Dart
	for _, d := range tx.Distinct(faces, gmap.Face) {
		if tx.IsOpen(d) {
			continue
		}
		if err := chord.Check(tx.Map, d); err != nil {
			return nil, err
		}
		if !hole.Pierced(tx.Map, d) || !facet.IsWarped(measure.Polygon(nil, tx.Map, d)) {
			made = cutByDiagonals(tx, made, d)
			continue
		}
		// A bridge must not become a ridge of a warped face.
		for _, part := range cutAlongShape(tx, d) {
			made = cutByDiagonals(tx, made, part)
		}
	}
	if len(made) == 0 {
		return nil, refuseOpen(faces)
	}
	return made, nil
}

func refuseOpen(faces []gmap.Dart) error {
	return gmap.Refuse(faces, "only a closed face can be triangulated, and none is selected")
}
