package query

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// spread returns the faces that are reached from some, across the edges that may be crossed.
func (s surface) spread(starts []gmap.Dart, mayCross func(start, edge gmap.Dart) bool) (faces []gmap.Dart) {
	var reached gmap.Set
	for _, start := range starts {
		next := len(faces)
		if len(s.Visit(nil, start, gmap.Face, &reached)) > 0 {
			faces = append(faces, start)
		}
		for ; next < len(faces); next++ {
			for edge := range s.Corners(faces[next]) {
				if other := across(s.Map, edge); !reached.Has(other) && mayCross(start, edge) {
					s.Visit(nil, other, gmap.Face, &reached)
					faces = append(faces, other)
				}
			}
		}
	}
	return faces
}

// flatRegion compares each face with the one at the start, so that a gentle curve ends it.
func (s surface) flatRegion(starts []gmap.Dart, degrees float64) []gmap.Dart {
	return s.spread(starts, func(start, edge gmap.Dart) bool {
		lean := angleBetween(s.normal(start), s.normalAcross(edge))
		return min(lean, 180-lean) <= degrees+angleSlack && r3.Dot(s.normal(edge), s.normalAcross(edge)) >= 0
	})
}

func (s surface) smoothRegion(starts []gmap.Dart, degrees float64) []gmap.Dart {
	return s.spread(starts, func(_, edge gmap.Dart) bool {
		return angleBetween(s.normal(edge), s.normalAcross(edge)) <= degrees+angleSlack
	})
}

// A BorderLoop is one closed border of a region: a dart of the region for each edge, in order.
type BorderLoop struct {
	Edges  []gmap.Dart
	IsHole bool
}

// BorderLoops returns the outline and the holes of a face.
func BorderLoops(m *gmap.Map, face gmap.Dart) []BorderLoop {
	return newSurface(m).borderLoops([]gmap.Dart{face})
}

// borderLoops returns the borders of some faces. A bridge has the region on both its
// sides, and so is on none.
func (s surface) borderLoops(faces []gmap.Dart) (loops []BorderLoop) {
	faces = s.Distinct(faces, gmap.Face)
	region := setOf(s.Map, faces, gmap.Loop)
	isBorder := func(d gmap.Dart) bool { return across(s.Map, d) == d || !region.Has(across(s.Map, d)) }
	var walked gmap.Set
	for _, face := range faces {
		if s.IsOpen(face) {
			continue
		}
		for d := range s.Corners(s.Forward(face)) {
			var edges []gmap.Dart
			for isBorder(d) && walked.Add(d) {
				walked.Add(s.Alpha(0, d))
				edges = append(edges, d)
				// Turn about the far vertex, inside the region, up to the next border.
				for d = s.Follow(d, 0, 1); !isBorder(d); {
					d = s.Alpha(1, across(s.Map, d))
				}
			}
			if len(edges) > 0 {
				loops = append(loops, BorderLoop{edges, s.runsClockwise(edges)})
			}
		}
	}
	return loops
}

// runsClockwise tells a hole from an outline, as seen from the fronts of the faces along
// it. The ends of a tube are neither, and count as outlines.
func (s surface) runsClockwise(edges []gmap.Dart) bool {
	const leastLean = 1e-6 // of the mean normal; a tube's is zero but for rounding
	var front r3.Vec
	points := make([]r3.Vec, len(edges))
	for k, d := range edges {
		points[k], front = s.Point(d), r3.Add(front, s.normal(d))
	}
	return r3.Dot(geom.Unit(geom.VectorArea(points)), front) < -leastLean*float64(len(edges))
}

// rims returns the loops that some edges lie on: loops of the given faces, if there are any.
func rims(m *gmap.Map, edges, faces []gmap.Dart) (found []gmap.Dart) {
	s := newSurface(m)
	ofFaces := s.borderLoops(faces)
	var done gmap.Set
	for _, d := range edges {
		if done.Has(d) {
			continue
		}
		rim := loopThrough(m, ofFaces, d)
		if len(faces) == 0 {
			rim = s.bestRim(d)
		}
		for _, e := range rim.Edges {
			if len(m.Visit(nil, e, gmap.Edge, &done)) > 0 {
				found = append(found, e)
			}
		}
	}
	return found
}

func loopThrough(m *gmap.Map, loops []BorderLoop, d gmap.Dart) BorderLoop {
	edge := m.AppendOrbit(nil, d, gmap.Edge)
	for _, loop := range loops {
		if slices.ContainsFunc(loop.Edges, func(e gmap.Dart) bool { return slices.Contains(edge, e) }) {
			return loop
		}
	}
	return BorderLoop{}
}

// bestRim chooses between the flat regions on the two sides of an edge: a hole before an
// outline, then the loop with more edges, then the face that lies more level.
func (s surface) bestRim(d gmap.Dart) BorderLoop {
	d = onOutside(s.Map, d)
	other := across(s.Map, d)
	if other == d {
		return loopThrough(s.Map, s.borderLoops(s.spread([]gmap.Dart{d}, func(_, _ gmap.Dart) bool { return true })), d)
	}
	loopBeside := func(side gmap.Dart) BorderLoop {
		return loopThrough(s.Map, s.borderLoops(s.flatRegion([]gmap.Dart{side}, usualFlatness)), d)
	}
	here, there := loopBeside(d), loopBeside(other)
	if here.IsHole != there.IsHole {
		if here.IsHole {
			return here
		}
		return there
	}
	if cmp.Or(cmp.Compare(len(here.Edges), len(there.Edges)), cmp.Compare(math.Abs(s.normal(d).Z), math.Abs(s.normal(other).Z))) >= 0 {
		return here
	}
	return there
}
