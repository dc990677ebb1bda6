package hole

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// Loops returns the outline of a face and then its holes. Each is the darts that leave
// its corners, in the direction of the given dart, so holes run against the outline.
// No dart is on a bridge. The outline is the loop with the largest area.
func Loops(m *gmap.Map, face gmap.Dart) [][]gmap.Dart {
	if len(Bridges(m, face)) == 0 {
		return [][]gmap.Dart{slices.Collect(m.Corners(face))}
	}
	w := WalkAround(m, m.Forward(face))
	isBridge := w.Bridges(m)
	var loops [][]gmap.Dart
	outline, largest := 0, 0.0
	for _, places := range w.Groups(isBridge) {
		var loop []gmap.Dart
		for _, k := range places {
			if !isBridge[k] {
				loop = append(loop, w.Corners[k])
			}
		}
		if len(loop) == 0 {
			continue // a vertex in the middle of a bridge
		}
		if !m.IsForward(face) {
			slices.Reverse(loop)
			for k, d := range loop {
				loop[k] = m.Alpha(0, d)
			}
		}
		if area := geom.Length(geom.VectorArea(Points(m, loop))); area > largest {
			outline, largest = len(loops), area
		}
		loops = append(loops, loop)
	}
	if len(loops) == 0 {
		return [][]gmap.Dart{slices.Collect(m.Corners(face))}
	}
	loops[0], loops[outline] = loops[outline], loops[0]
	return loops
}

// Points returns the point of each dart.
func Points(m *gmap.Map, loop []gmap.Dart) []r3.Vec {
	points := make([]r3.Vec, len(loop))
	for k, d := range loop {
		points[k] = m.Point(d)
	}
	return points
}

// polygon returns the points of the ⟨α0, α1⟩ orbit of d, in its direction.
func polygon(m *gmap.Map, d gmap.Dart) []r3.Vec { return Points(m, slices.Collect(m.Corners(d))) }
