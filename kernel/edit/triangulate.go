package edit

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/measure"
)

// Triangulate turns each face into a fan of triangles around a new vertex at the
// average of its corners. It passes over open faces, and refuses if all are open.
// It returns a dart at each new vertex.
func Triangulate(tx *gmap.Tx, faces []gmap.Dart) ([]gmap.Dart, error) {
	var seen gmap.Set
	// The darts of all closed faces, one face after the other, and where each ends.
	darts, ends := make([]gmap.Dart, 0, 6*len(faces)), make([]int32, 0, len(faces))
	for _, d := range faces {
		if !seen.Has(d) && !tx.IsOpen(d) {
			darts = tx.Visit(darts, d, gmap.Face, &seen)
			ends = append(ends, int32(len(darts)))
		}
	}
	if len(ends) == 0 {
		return nil, refuseOpen(faces)
	}
	tx.Raise(2)
	first := tx.NewDarts(2 * len(darts))
	tx.ReserveLinks(1, len(darts))
	var corners []r3.Vec
	c, start, centers := coner{tx: tx, i: 2}, int32(0), make([]gmap.Dart, len(ends))
	for k, end := range ends {
		corners = corners[:0]
		placed := true
		for corner, d := darts[start], darts[start]; len(corners) == 0 || corner != d; corner = tx.Alpha(1, tx.Alpha(0, corner)) {
			corners, placed = append(corners, tx.Point(corner)), placed && tx.HasPoint(corner)
		}
		var center gmap.PointRef
		if placed {
			center = tx.NewPoint(geom.Mean(corners))
		}
		centers[k], start = c.coneWith(first+2*gmap.Dart(start), darts[start:end], center), end
	}
	return centers, nil
}

// TriangulateByDiagonals cuts each face into triangles without new vertices, and
// returns a dart of each triangle. Faces may be concave and have bridged holes, and
// the smallest angle is as large as it can be.
// It passes over open faces, and refuses if all are open or if one is folded.
func TriangulateByDiagonals(tx *gmap.Tx, faces []gmap.Dart) ([]gmap.Dart, error) {
	var made, leaving []gmap.Dart
	var polygon []r3.Vec
	for _, d := range tx.Distinct(faces, gmap.Face) {
		if tx.IsOpen(d) {
			continue
		}
		if err := chord.Check(tx.Map, d); err != nil {
			return nil, err
		}
		leaving, polygon = slices.AppendSeq(leaving[:0], tx.Corners(d)), measure.Polygon(polygon[:0], tx.Map, d)
		for _, diagonal := range diagonalsOf(polygon) {
			from, to := diagonal[0], diagonal[1]
			made = append(made, leaving[from])
			d = tx.Alpha(2, chord.Insert(tx, leaving[from], leaving[to]))
			leaving[from] = d
		}
		made = append(made, d)
	}
	if len(made) == 0 {
		return nil, refuseOpen(faces)
	}
	return made, nil
}

func refuseOpen(faces []gmap.Dart) error {
	return gmap.Refuse(faces, "only a closed face can be triangulated, and none is selected")
}
