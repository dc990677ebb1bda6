package extrude

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// A bulge is the volume under a warped face. The faces that an inset makes of it have
// shapes of their own, and would add a little to the solid or take a little from it.
type bulge struct {
	face         gmap.Dart
	apex, normal r3.Vec
	volume       float64 // of the cone from the apex over the face
}

// bulgesOf returns those of the pieces that are one warped face.
func bulgesOf(m *gmap.Map, pieces [][]gmap.Dart) (bulges []bulge) {
	for _, piece := range pieces {
		d := piece[0]
		if polygon := measure.Polygon(nil, m, d); facet.IsWarped(polygon) && len(m.Distinct(piece, gmap.Face)) == 1 {
			_, volume := facet.Measure(polygon, polygon[0])
			bulges = append(bulges, bulge{d, polygon[0], measure.Normal(m, d), volume})
		}
	}
	return bulges
}

// bulgeRounds is more than one since the triangles of a face can change as it moves.
const bulgeRounds = 2

// restore moves the inner faces along the normal, until they and their frames hold the
// volume again. That is linear in the distance.
func (b bulge) restore(tx *gmap.Tx, inner, frames []gmap.Dart) {
	vertices, faces := tx.Distinct(tx.Expand(inner, gmap.Face), gmap.Vertex), tx.Distinct(slices.Concat(inner, frames), gmap.Face)
	for k, d := range faces {
		if faces[k] = tx.Forward(d); r3.Dot(measure.Normal(tx.Map, d), b.normal) < 0 {
			faces[k] = tx.Alpha(0, faces[k])
		}
	}
	excess := func() float64 {
		sum := -b.volume
		for _, d := range faces {
			_, volume := facet.Measure(measure.Polygon(nil, tx.Map, d), b.apex)
			sum += volume
		}
		return sum
	}
	move := func(distance float64) {
		for _, d := range vertices {
			tx.SetPoint(d, r3.Add(tx.Point(d), r3.Scale(distance, b.normal)))
		}
	}
	area := 0.0
	for _, d := range faces {
		area += measure.Area(tx.Map, d)
	}
	for range bulgeRounds {
		before := excess()
		trial := -before / area
		move(trial)
		if after := excess(); after != before {
			move(trial * after / (before - after))
		}
	}
}
