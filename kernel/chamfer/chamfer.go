// Package chamfer replaces vertices and edges by faces.
//
// A chamfer is first drawn, one vertex at a time, for a distance of 1. Every
// new point moves away from its vertex in proportion to the distance, so that
// one drawing gives both the result and the largest distance that fits. Beyond that
// distance, a solid loses the wedge of each convex edge and gains that of each concave one.
//
// The words of the drawing, seen from above a vertex with one chamfered edge:
//
//	spoke
//	  |
//	  o-------------  rail           hub    the old vertex
//	  |     strip                    spoke  an edge as it leaves the hub
//	 hub============  chosen spoke   strip  the new faces along a chosen edge
//	  |     strip                    rail   a long side of a strip
//	  o-------------  rail           stop   where a spoke will end (o)
//	  |
//
// The files, in the order of the stages:
//
//	job.go        which construction is used
//	plan.go       the vertices and faces that are touched, and bridge.go their holes
//	fan.go        the faces of one volume around one vertex
//	sector.go     where the faces between two chamfered edges now end
//	end.go        where a chamfer stops
//	corner.go     how the strips meet at a vertex
//	patch.go      the faces that close the hole between them
//	shared.go     making the two sides of a face between volumes agree
//	limit.go      the largest distance
//	build.go      the darts
//	fill.go       new volumes in the gap
//	wedge.go      where the drawing does not fit: the bodies to carve
//	run.go        the edges that share one body
//	section.go    their cross-sections
//	ending.go     how they end at a vertex
//	runon.go      how far one runs on past its end
//	sheet.go      the curved surface beside one
//	rounds.go     the order of carving, where many overlap
//	tolerance.go  the tolerances, and the angles that choose a construction
package chamfer

import (
	"context"
	"math"

	"brin/kernel/gmap"
)

// MaxSegments is the most faces that one edge can be rounded with.
const MaxSegments = 64

// Options are the choices beside the distance. The zero value is a plain chamfer.
type Options struct {
	// Segments is the number of faces that replace an edge. Two or more follow
	// the circle that touches both its faces. Vertices take no notice of it.
	Segments int
	// Fill puts what is cut off back as new volumes, sewn by α3.
	Fill bool
	// Planar cuts a corner face into triangles if its points lie in no plane.
	Planar bool
}

// A Result is what [Apply] made.
type Result struct {
	// Faces has a dart of each new face.
	Faces []gmap.Dart
	// Rebuilt is empty unless the chamfer had to go through something. Then it pairs a dart
	// of each old face that was made anew with a dart of each face that it is a part of.
	Rebuilt [][2]gmap.Dart
	// IsSound is true if the new faces were checked, and cross nothing. False tells nothing.
	IsSound bool
}

// Vertices cuts off the vertices of the darts at the given distance along each
// of their edges, in every volume, and returns a dart of each new face. The
// corner of a lone face or of a polyline becomes an edge, and no face. The end
// of a polyline is passed over. Curved edges that are shortened become straight.
//
// On a solid, the cut goes through whatever is in its way. What is no solid refuses a
// distance from [VertexLimit] on. It also refuses a distance that leaves nothing, edges
// without length or points, cells sewn by α4 or above, and to fill where the surface is
// open or the chamfer adds material.
func Vertices(tx *gmap.Tx, darts []gmap.Dart, distance float64, options Options) ([]gmap.Dart, error) {
	result, err := Apply(tx, 0, darts, distance, options)
	return result.Faces, err
}

// Edges replaces the edges of the darts by strips that reach the given distance
// into each of their faces, in every volume, and returns a dart of each new
// face. Two strips meet in a mitre, and more in a corner face. On a border, the
// strip lies between the face and the old edge. Bridges among them are passed over.
//
// It refuses what [Vertices] does, with [EdgeLimit] for the limit, and also
// faces that are open, have no area, or lie folded onto each other.
func Edges(tx *gmap.Tx, darts []gmap.Dart, distance float64, options Options) ([]gmap.Dart, error) {
	result, err := Apply(tx, 1, darts, distance, options)
	return result.Faces, err
}

// Apply is [Vertices] if i is 0 and [Edges] if it is 1, and tells more of the result.
func Apply(tx *gmap.Tx, i int, darts []gmap.Dart, distance float64, options Options) (Result, error) {
	if err := tx.Check(darts...); err != nil {
		return Result{}, err
	}
	if i != 0 && i != 1 {
		return Result{}, gmap.Refuse(nil, "only vertices and edges can be chamfered, not %d-cells", i)
	}
	return job{tx, i == 1, distance, options}.run(darts)
}

// VertexLimit returns the distance at which [Vertices] begins to use up an edge or
// makes a face touch itself, or 0 if it refuses every distance.
func VertexLimit(m *gmap.Map, darts []gmap.Dart) float64 {
	p, err := planVertices(m, darts, Options{})
	if err != nil {
		return 0
	}
	return p.limit(math.Inf(1)).distance
}

// EdgeLimit is [VertexLimit] for [Edges].
func EdgeLimit(m *gmap.Map, darts []gmap.Dart, options Options) float64 {
	p, err := planEdges(context.Background(), m, darts, options)
	if err != nil {
		return 0
	}
	return p.limit(math.Inf(1)).distance
}
