package geom

import "gonum.org/v1/gonum/spatial/r3"

// Centroid returns the centre of a flat polygon's area, which unlike the [Mean] does not
// move when an edge is split. For a polygon without area it is the mean.
func Centroid(polygon []r3.Vec) r3.Vec {
	area := VectorArea(polygon)
	normal := Unit(area)
	if normal == (r3.Vec{}) {
		return Mean(polygon)
	}
	var moment r3.Vec
	for k := 2; k < len(polygon); k++ {
		a, b := r3.Sub(polygon[k-1], polygon[0]), r3.Sub(polygon[k], polygon[0])
		moment = r3.Add(moment, r3.Scale(r3.Dot(r3.Cross(a, b), normal), r3.Add(a, b)))
	}
	weight := 6 * Length(area)
	return r3.Add(polygon[0], r3.Vec{X: moment.X / weight, Y: moment.Y / weight, Z: moment.Z / weight})
}
