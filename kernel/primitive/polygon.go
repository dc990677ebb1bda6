package primitive

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// Polygon adds one face, whose front is the side from which the points run
// anticlockwise. It refuses fewer than three points, and two equal points in a row.
func Polygon(tx *gmap.Tx, points []r3.Vec) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if len(points) < 3 {
		return gmap.NoDart, gmap.Refuse(nil, "a polygon needs at least 3 points, not %d", len(points))
	}
	for k, p := range points {
		if next := (k + 1) % len(points); p == points[next] {
			return gmap.NoDart, gmap.Refuse(nil, "points %d and %d of the polygon are the same", k+1, next+1)
		}
	}
	first := tx.NewLoop(len(points))
	for k, p := range points {
		tx.SetPoint(first+gmap.Dart(2*k), p)
	}
	return first, nil
}
