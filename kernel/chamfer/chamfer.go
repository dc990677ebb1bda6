// Package chamfer replaces vertices and edges by faces.
//
// A chamfer is first drawn, one vertex at a time, for a distance of 1. Every
// new point moves away from its vertex in proportion to the distance, so that
// one drawing gives both the result and the largest distance that fits.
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
//	plan.go       the vertices and faces that are touched
//	fan.go        the faces of one volume around one vertex
//	sector.go     where the faces between two chamfered edges now end
//	end.go        where a chamfer stops
//	corner.go     how the strips meet at a vertex
//	patch.go      the faces that close the hole between them
//	shared.go     making the two sides of a face between volumes agree
//	limit.go      the largest distance
//	build.go      the darts
//	fill.go       new volumes in the gap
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

// Vertices cuts off the vertices of the darts at the given distance along each
// of their edges, in every volume, and returns a dart of each new face. The
// corner of a lone face or of a polyline becomes an edge, and no face. The end
// of a polyline is passed over. Curved edges that are shortened become straight.
//
// It refuses a distance that is not between 0 and [VertexLimit], edges without
// length or points, cells sewn by α4 or above, and to fill where the surface is
// open or the chamfer adds material.
func Vertices(tx *gmap.Tx, darts []gmap.Dart, distance float64, options Options) ([]gmap.Dart, error) {
	if err := tx.Check(darts...); err != nil {
		return nil, err
	}
	p, err := planVertices(tx.Map, darts, options)
	if err != nil {
		return nil, err
	}
	return p.apply(tx, distance)
}

// Edges replaces the edges of the darts by strips that reach the given distance
// into each of their faces, in every volume, and returns a dart of each new
// face. Two strips meet in a mitre, and more in a corner face. On a border, the
// strip lies between the face and the old edge.
//
// It refuses what [Vertices] does, with [EdgeLimit] for the limit, and also
// faces that are open, have no area, or lie folded onto each other.
func Edges(tx *gmap.Tx, darts []gmap.Dart, distance float64, options Options) ([]gmap.Dart, error) {
	if err := tx.Check(darts...); err != nil {
		return nil, err
	}
	p, err := planEdges(tx.Context(), tx.Map, darts, options)
	if err != nil {
		return nil, err
	}
	return p.apply(tx, distance)
}

// VertexLimit returns the distance at which [Vertices] would use up an edge or
// make a face touch itself, or 0 if it refuses every distance.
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

func (p *plan) apply(tx *gmap.Tx, distance float64) ([]gmap.Dart, error) {
	if !(distance > 0) {
		return nil, gmap.Refuse(nil, "the distance is %g, but must be more than 0", distance)
	}
	reach := distance * (1 + limitMargin)
	if limit := p.limit(reach); limit.distance <= reach {
		return nil, gmap.Refuse([]gmap.Dart{limit.dart}, "the distance %g is too large: it must be less than %.6g, where the %s of dart %s %s",
			distance, limit.distance, limit.cell, tx.Label(limit.dart), limit.fate)
	}
	if err := p.checkResolution(distance); err != nil {
		return nil, err
	}
	faces := p.build(tx, distance)
	sewFlush(tx, faces, distance)
	if p.Fill {
		return faces, p.fill(tx, faces, distance)
	}
	return faces, nil
}
