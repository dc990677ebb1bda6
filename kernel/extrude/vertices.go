package extrude

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Vertices draws vertices out by an offset, and returns a dart of each tip. A lone
// dart or the end of a polyline grows an edge. A vertex of faces becomes the tip
// of a spike, whose base cuts each of its edges at the fraction width.
//
// It refuses an offset of 0, a width that is not between 0 and ½, and any other
// vertex of an open face.
func Vertices(tx *gmap.Tx, vertices []gmap.Dart, offset r3.Vec, width float64) ([]gmap.Dart, error) {
	switch {
	case offset == zero:
		return nil, gmap.Refuse(nil, "the offset is 0, so the new edges would have no length")
	case !(0 < width && width < 0.5):
		return nil, gmap.Refuse(nil, "the width is %g, but must be above 0 and below 0.5", width)
	}
	tips := tx.Distinct(vertices, gmap.Vertex)
	var spikes []gmap.Dart
	for _, d := range tips {
		if darts := tx.AppendOrbit(nil, d, gmap.Vertex); len(darts) > 1 {
			spikes = append(spikes, darts...)
		}
	}
	if err := cutCorners(tx, spikes, width); err != nil {
		return nil, err
	}
	for k, d := range tips {
		target := r3.Add(tx.Point(d), offset)
		if tx.IsFree(1, d) {
			tips[k] = growEdge(tx, d)
		}
		tx.SetPoint(tips[k], target)
	}
	return tips, nil
}

// growEdge returns the dart at the far end of the new edge.
func growEdge(tx *gmap.Tx, d gmap.Dart) gmap.Dart {
	if !tx.IsFree(0, d) {
		near := tx.NewDarts(1)
		tx.Link(1, d, near)
		d = near
	}
	far := tx.NewDarts(1)
	tx.Link(0, d, far)
	return far
}

// cutCorners takes all the darts of some vertices, and cuts a triangle off each
// corner of a face there.
func cutCorners(tx *gmap.Tx, darts []gmap.Dart, width float64) error {
	for _, d := range tx.Distinct(darts, gmap.Loop) {
		if tx.IsOpen(d) {
			return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is open, and only a free end of it can be extruded", tx.Label(d))
		}
	}
	if err := needPoints(tx.Map, tx.Expand(darts, gmap.Edge)); err != nil {
		return err
	}
	ends := tx.Distinct(darts, gmap.Vertex.Without(1))
	lengths := make([]float64, len(ends))
	for k, d := range ends {
		if lengths[k] = measure.Length(tx.Map, d); lengths[k] == 0 {
			return gmap.Refuse([]gmap.Dart{d}, "the edge of dart %s has no length", tx.Label(d))
		}
	}
	for k, d := range ends {
		// The edge is shorter by now if its other end is a spike too.
		edit.SplitEdge(tx, d, min(0.99, width*lengths[k]/measure.Length(tx.Map, d)))
	}
	for _, d := range tx.Distinct(darts, gmap.Vertex.Without(2)) {
		if _, err := edit.SplitFace(tx, tx.Follow(d, 0, 1), tx.Follow(d, 1, 0)); err != nil {
			return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is folded onto itself, so its corner cannot be cut", tx.Label(d))
		}
	}
	tx.Settle()
	return nil
}
