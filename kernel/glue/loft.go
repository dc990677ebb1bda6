package glue

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Loft lays a skin through two or more faces, in their order, and returns a dart of each
// new face. The first and the last are treated as the ends of a [Bridge]; those between
// must be lone faces, and are used up. Edges are split until the degrees match.
//
// With one step, straight edges lead from each section to the next. With more, they follow
// a cubic spline through the sections, which leaves the face of a solid along its normal.
//
// It refuses what [Bridge] refuses of any two of the faces.
func Loft(tx *gmap.Tx, faces []gmap.Dart, steps int) ([]gmap.Dart, error) {
	if err := tx.Check(faces...); err != nil {
		return nil, err
	}
	if err := checkLoft(tx.Map, faces, steps); err != nil {
		return nil, err
	}
	tx.Raise(2)
	sections, err := alignSections(tx, orientSections(tx.Map, faces))
	if err != nil {
		return nil, err
	}
	last := len(sections) - 1
	tx.Reserve(min(8*len(sections[0])*last*steps, gmap.MaxDarts+1))
	rings := splineRings(tx.Map, sections, steps)
	material := tx.Material(2, faces[0])
	rim, farRim := openEnd(tx, sections[0], false, false), openEnd(tx, sections[last], true, false)
	for _, used := range sections[1:last] {
		tx.Delete(tx.AppendOrbit(nil, used[0], gmap.Loop)...)
	}
	var skin []gmap.Dart
	for _, ring := range rings {
		next := newRim(tx, ring)
		band := addBand(tx, rim, next, material)
		for k, d := range band {
			next[k].dart = d + 5
		}
		rim, skin = next, append(skin, band...)
	}
	skin = append(skin, addBand(tx, rim, farRim, material)...)
	tx.Settle()
	return skin, nil
}

func checkLoft(m *gmap.Map, faces []gmap.Dart, steps int) error {
	switch {
	case len(faces) < 2:
		return gmap.Refuse(faces, "a loft needs at least 2 faces, not %d", len(faces))
	case steps < 1 || steps > gmap.MaxDarts:
		return gmap.Refuse(nil, "a loft cannot have %d steps", steps)
	}
	for k, d := range faces {
		for _, other := range faces[:k] {
			if err := checkBridge(m, other, d); err != nil {
				return err
			}
		}
	}
	for k, d := range faces {
		switch {
		case slices.ContainsFunc(cornersOf(m, d), func(e gmap.Dart) bool { return !m.HasPoint(e) }):
			return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s has no coordinates", m.Label(d))
		case 0 < k && k < len(faces)-1 && !isLone(m, d):
			return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is sewn to others, so it can only be the first or the last section", m.Label(d))
		}
	}
	return nil
}

// orientSections returns a dart of each face that runs anticlockwise as seen from further on.
func orientSections(m *gmap.Map, faces []gmap.Dart) []gmap.Dart {
	last := len(faces) - 1
	darts := []gmap.Dart{towards(m, faces[0], faces[1])}
	for k := 1; k < last; k++ {
		d := faces[k]
		heading := r3.Sub(measure.Center(m, faces[k+1], gmap.Loop), measure.Center(m, faces[k-1], gmap.Loop))
		if r3.Dot(heading, runningNormal(m, d)) < 0 {
			d = m.Alpha(0, d)
		}
		darts = append(darts, d)
	}
	return append(darts, m.Alpha(0, towards(m, faces[last], faces[last-1])))
}

// alignSections returns the corners of each face, so that those with one index are joined.
// It works outwards from the face with the most corners, which alone needs no cuts.
func alignSections(tx *gmap.Tx, faces []gmap.Dart) ([][]gmap.Dart, error) {
	sections, largest := make([][]gmap.Dart, len(faces)), 0
	for k, d := range faces {
		sections[k] = cornersOf(tx.Map, d)
		if len(sections[k]) > len(sections[largest]) {
			largest = k
		}
	}
	for _, way := range [...]int{1, -1} {
		for k := largest + way; 0 <= k && k < len(faces); k += way {
			aligned := sections[k-way][0]
			f := findFit(tx.Map, aligned, faces[k], false)
			a, b, err := f.cut(tx, aligned)
			if err != nil {
				return nil, err
			}
			sections[k] = cornersOf(tx.Map, cornersOf(tx.Map, b)[slices.Index(cornersOf(tx.Map, a), aligned)])
		}
	}
	return sections, nil
}

// splineRings returns the points of each ring of vertices between the two ends.
func splineRings(m *gmap.Map, sections [][]gmap.Dart, steps int) (rings [][]r3.Vec) {
	last := len(sections) - 1
	for k := range last {
		leaving, arriving := tangents(m, sections, k), tangents(m, sections, k+1)
		span := geom.Distance(measure.Center(m, sections[k][0], gmap.Loop), measure.Center(m, sections[k+1][0], gmap.Loop))
		for step := range steps {
			t := float64(step) / float64(steps)
			var ring []r3.Vec
			for n, d := range sections[k] {
				ring = append(ring, hermite(m.Point(d), m.Point(sections[k+1][n]), r3.Scale(span, leaving[n]), r3.Scale(span, arriving[n]), t))
			}
			rings = append(rings, ring)
		}
	}
	return rings[1:]
}

// tangents returns the velocity of each corner of a section, for a centre that moves at
// unit speed. Sections that are unevenly spaced then make no loop in the spline.
func tangents(m *gmap.Map, sections [][]gmap.Dart, k int) (velocities []r3.Vec) {
	before, after := sections[max(0, k-1)], sections[min(len(sections)-1, k+1)]
	face := sections[k][0]
	if !isLone(m, face) {
		return slices.Repeat([]r3.Vec{runningNormal(m, face)}, len(before))
	}
	center := measure.Center(m, face, gmap.Loop)
	way := geom.Distance(measure.Center(m, before[0], gmap.Loop), center) + geom.Distance(center, measure.Center(m, after[0], gmap.Loop))
	for n := range before {
		var velocity r3.Vec
		if way > 0 {
			velocity = r3.Scale(1/way, r3.Sub(m.Point(after[n]), m.Point(before[n])))
		}
		velocities = append(velocities, velocity)
	}
	return velocities
}

// hermite is the cubic from one point to another with the given velocities there.
func hermite(from, to, leaving, arriving r3.Vec, t float64) r3.Vec {
	bulge := r3.Sub(r3.Scale(t*(1-t)*(1-t), leaving), r3.Scale(t*t*(1-t), arriving))
	return r3.Add(geom.Lerp(from, to, t*t*(3-2*t)), bulge)
}

// newRim makes the points of a ring, which has no darts yet.
func newRim(tx *gmap.Tx, ring []r3.Vec) []rimEdge {
	rim := make([]rimEdge, len(ring))
	for k, p := range ring {
		point := tx.NewPoint(p)
		rim[k].dart, rim[k].points[0] = gmap.NoDart, point
		rim[wrap(k-1, len(rim))].points[1] = point
	}
	return rim
}
