package primitive

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// Dart adds one dart that is free for every αi.
func Dart(tx *gmap.Tx, p r3.Vec) gmap.Dart {
	d := tx.NewDarts(1)
	tx.SetPoint(d, p)
	return d
}

// Polyline adds a chain of edges whose two ends are 1-free, and returns the dart
// at the first point. It refuses fewer than two points, and two equal points in a row.
func Polyline(tx *gmap.Tx, points []r3.Vec) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if len(points) < 2 {
		return gmap.NoDart, gmap.Refuse(nil, "a polyline needs at least 2 points, not %d", len(points))
	}
	tx.Raise(1)
	first := tx.NewDarts(2 * (len(points) - 1))
	for k, to := range points[1:] {
		if to == points[k] {
			return gmap.NoDart, gmap.Refuse(nil, "points %d and %d of the polyline are the same", k+1, k+2)
		}
		d := first + gmap.Dart(2*k)
		tx.Link(0, d, d+1)
		if k > 0 {
			tx.Link(1, d-1, d)
		}
		tx.SetPoint(d, points[k])
		tx.SetPoint(d+1, to)
	}
	return first, nil
}
