package scene

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// A shape puts the faces of a map in space.
type shape interface {
	// face takes the darts of one ⟨α0, α1⟩ orbit, which it may keep.
	face(loop []gmap.Dart) face
	// place returns a point of d, for sorting and for the centres of volumes.
	place(d gmap.Dart) r3.Vec
	// isCut reports whether d and αi(d) are not drawn side by side.
	isCut(i int, d gmap.Dart) bool
}

// A face is the geometry of one side of one face.
type face interface {
	// at returns the point of dart d from its vertex (t = 0) to the middle of its
	// edge (t = 1), moved into the face by inset, where 1 is about the centre.
	// Exploding the face moves that point further along inward.
	at(d gmap.Dart, t, inset float64) (p, inward r3.Vec)
	// steps returns how many segments it takes to draw d.
	steps(d gmap.Dart) int
	// isBent reports whether a line across the face needs steps too.
	isBent() bool
	// fill emits the corners of the face's triangles, each near the given dart.
	fill(emit func(d gmap.Dart, p, inward, normal r3.Vec))
}

// curveSteps is the number of segments in half of a curved edge.
const curveSteps = 8

// cycle returns the forward dart of each corner in order, or nil if the loop is
// open. Unlike Map.Corners it is safe on an invalid map.
func cycle(m *gmap.Map, loop []gmap.Dart) []gmap.Dart {
	for _, d := range loop {
		for i := range 2 {
			if m.IsFree(i, d) || m.Follow(d, i, i) != d {
				return nil
			}
		}
	}
	corners := make([]gmap.Dart, len(loop)/2)
	d := m.Forward(loop[0])
	for k := range corners {
		corners[k], d = d, m.Follow(d, 0, 1)
	}
	return corners
}
