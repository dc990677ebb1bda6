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
	if err := tx.Check(faces...); err != nil {
		return nil, err
	}
	type fan struct {
		center gmap.PointRef
		end    int32 // where its darts end in the list of all
	}
	var seen gmap.Set
	var corners []r3.Vec
	darts, fans := make([]gmap.Dart, 0, 6*len(faces)), make([]fan, 0, len(faces))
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
		var center gmap.PointRef
		if placed {
			center = tx.NewPoint(geom.Mean(corners))
		}
		darts = tx.Visit(darts, d, gmap.Face, &seen)
		fans = append(fans, fan{center, int32(len(darts))})
	}
	if len(fans) == 0 {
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
	return centers, nil
}

// TriangulateByDiagonals cuts each face into triangles without new vertices, and
// returns a dart of each triangle. Faces may be concave and have bridged holes, and
// the smallest angle is as large as it can be.
// It passes over open faces, and refuses if all are open or if one is folded.
func TriangulateByDiagonals(tx *gmap.Tx, faces []gmap.Dart) ([]gmap.Dart, error) {
	if err := tx.Check(faces...); err != nil {
		return nil, err
	}
	var made, leaving []gmap.Dart
	var polygon []r3.Vec
	for _, d := range tx.Distinct(faces, gmap.Face) {
		if tx.IsOpen(d) {
			continue
		}
		if err := chord.Check(tx.Map, d); err != nil {
			return nil, err
		}
		leaving = slices.AppendSeq(leaving[:0], tx.Corners(d))
		polygon = measure.Polygon(polygon[:0], tx.Map, d)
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
