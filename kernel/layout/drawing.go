// Package layout draws maps from their links alone, without coordinates.
//
// [Net] lays the faces flat, as a textbook does, and [Fold] bends that net into
// the surface itself.
package layout

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A Drawing gives each dart of a map a place. Edges are about one unit long.
// It describes the map as it was when drawn, and does not follow edits.
type Drawing struct {
	darts  []drawnDart
	bounds geom.Box
	// links are α0, α1 and α2 as they were drawn, for [Drawing.Resewn].
	links    [][]gmap.Dart
	outdated bool
}

type drawnDart struct {
	point, middle, center r3.Vec
	// sweep is the angle that a curved dart covers around the centre.
	sweep float64
	cut   gmap.OrbitType
}

// Point returns where d starts: its vertex, as drawn in its own face. The darts
// of one vertex may be drawn in different places.
func (g *Drawing) Point(d gmap.Dart) r3.Vec { return g.darts[d].point }

// Center returns the centre of the face of d.
func (g *Drawing) Center(d gmap.Dart) r3.Vec { return g.darts[d].center }

// IsStraight reports whether d is a segment. In faces of degree 1 and 2 it is an arc.
func (g *Drawing) IsStraight(d gmap.Dart) bool { return g.darts[d].sweep == 0 }

// Along returns a point of d, from its vertex at t = 0 to the middle of its edge at t = 1.
func (g *Drawing) Along(d gmap.Dart, t float64) r3.Vec {
	dart := &g.darts[d]
	if dart.sweep == 0 {
		return geom.Lerp(dart.point, dart.middle, t)
	}
	return r3.Add(dart.center, r3.Rotate(r3.Sub(dart.point, dart.center), t*dart.sweep, r3.Vec{Z: 1}))
}

// IsCut reports whether αi leads from d to a dart that is not drawn beside it,
// so that the link needs an arc or a pair of arrows. A free dart is not cut. A
// link that only goes one way, or that sews half an edge, always is. For α3,
// beside means straight across the gap between two volumes.
func (g *Drawing) IsCut(i int, d gmap.Dart) bool { return g.darts[d].cut.Has(i) }

// Bounds returns a box around all darts.
func (g *Drawing) Bounds() geom.Box { return g.bounds }

func (g *Drawing) boundsOf(darts []gmap.Dart) geom.Box {
	var box geom.Box
	for _, d := range darts {
		dart := &g.darts[d]
		box.Include(dart.point)
		box.Include(dart.middle)
		// An open face does not reach its centre, but its darts lie towards it.
		box.Include(geom.Lerp(dart.middle, dart.center, 0.5))
		if dart.sweep != 0 {
			box.Include(r3.Add(dart.center, r3.Vec{X: discRadius, Y: discRadius}))
			box.Include(r3.Sub(dart.center, r3.Vec{X: discRadius, Y: discRadius}))
		}
	}
	return box
}

func (g *Drawing) move(darts []gmap.Dart, motion func(r3.Vec) r3.Vec) {
	for _, d := range darts {
		dart := &g.darts[d]
		dart.point, dart.middle, dart.center = motion(dart.point), motion(dart.middle), motion(dart.center)
	}
}

// join records that αi links d to a dart drawn beside it.
func (g *Drawing) join(i int, d gmap.Dart) { g.darts[d].cut = g.darts[d].cut.Without(i) }
