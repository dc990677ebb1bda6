package geom

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

// Mean returns the average of the points.
func Mean(points []r3.Vec) r3.Vec {
	if len(points) == 0 {
		return r3.Vec{}
	}
	// Summing offsets keeps a shared coordinate exact, so flat stays flat.
	var sum r3.Vec
	for _, p := range points[1:] {
		sum = r3.Add(sum, r3.Sub(p, points[0]))
	}
	n := float64(len(points))
	return r3.Add(points[0], r3.Vec{X: sum.X / n, Y: sum.Y / n, Z: sum.Z / n})
}

// VectorArea returns the normal of a polygon, on the side from which it runs
// anticlockwise and as long as its area. It holds for concave polygons too.
func VectorArea(polygon []r3.Vec) r3.Vec {
	var sum r3.Vec
	for k := 2; k < len(polygon); k++ {
		sum = r3.Add(sum, r3.Cross(r3.Sub(polygon[k-1], polygon[0]), r3.Sub(polygon[k], polygon[0])))
	}
	return r3.Scale(0.5, sum)
}

// Flatten drops the coordinate along which normal is largest. What runs
// anticlockwise around normal still does in the plane, and nothing is rounded.
func Flatten(p, normal r3.Vec) r2.Vec {
	x, y, z := math.Abs(normal.X), math.Abs(normal.Y), math.Abs(normal.Z)
	flat, facing := r2.Vec{X: p.X, Y: p.Y}, normal.Z
	switch {
	case x > z && x >= y:
		flat, facing = r2.Vec{X: p.Y, Y: p.Z}, normal.X
	case y > z:
		flat, facing = r2.Vec{X: p.Z, Y: p.X}, normal.Y
	}
	if facing < 0 {
		flat.X, flat.Y = flat.Y, flat.X
	}
	return flat
}

// Winding returns how many times a polygon runs anticlockwise around p. It is
// exact; a point on the polygon counts for one of the regions beside it.
func Winding(polygon []r2.Vec, p r2.Vec) int {
	winding := 0
	for k, a := range polygon {
		switch b := polygon[(k+1)%len(polygon)]; {
		case a.Y <= p.Y && p.Y < b.Y && Orient2D(a, b, p) > 0:
			winding++
		case b.Y <= p.Y && p.Y < a.Y && Orient2D(a, b, p) < 0:
			winding--
		}
	}
	return winding
}

// DistanceToPolygon returns the distance from p to a filled, flat polygon.
func DistanceToPolygon(p r3.Vec, polygon []r3.Vec) float64 {
	if normal := Unit(VectorArea(polygon)); normal != (r3.Vec{}) {
		height := r3.Dot(r3.Sub(p, Mean(polygon)), normal)
		flat := make([]r2.Vec, len(polygon))
		for k, corner := range polygon {
			flat[k] = Flatten(corner, normal)
		}
		if Winding(flat, Flatten(r3.Sub(p, r3.Scale(height, normal)), normal)) != 0 {
			return math.Abs(height)
		}
	}
	nearest := math.Inf(1)
	for k, a := range polygon {
		nearest = min(nearest, Distance(p, NearestOnSegment(p, a, polygon[(k+1)%len(polygon)])))
	}
	return nearest
}

// SolidAngle returns the signed angle under which p sees a polygon: positive
// from behind (Van Oosterom and Strackee, 1983). Over a closed surface whose
// fronts face outwards, the angles add up to 4π inside and to 0 outside.
func SolidAngle(p r3.Vec, polygon []r3.Vec) float64 {
	angle := 0.0
	for k := 2; k < len(polygon); k++ {
		a, b, c := Unit(r3.Sub(polygon[0], p)), Unit(r3.Sub(polygon[k-1], p)), Unit(r3.Sub(polygon[k], p))
		angle += 2 * math.Atan2(r3.Dot(a, r3.Cross(b, c)), 1+r3.Dot(a, b)+r3.Dot(b, c)+r3.Dot(c, a))
	}
	return angle
}
