package extrude

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/transform"
)

// Path is [Faces] along a polyline, which is moved so that it begins in the middle
// of the box around the profile. The profile turns with the path and no more than
// it must, and each bend is a mitre. A polyline as the profile gives a surface.
//
// It also refuses a path of fewer than two points or with one repeated, one that
// sets off within the profile's plane, and a bend too tight for the profile.
func Path(tx *gmap.Tx, profile []gmap.Dart, path []r3.Vec, newVolume bool) ([]gmap.Dart, error) {
	if err := tx.Check(profile...); err != nil {
		return nil, err
	}
	open, err := arePolylines(tx.Map, profile)
	if err != nil {
		return nil, err
	}
	darts := tx.Expand(profile, gmap.Face)
	positions, headings, err := positionsAlong(path, measure.Bounds(tx.Map, darts).Center())
	if err != nil {
		return nil, err
	}
	// Every vertex must advance along every leg, or the wall would fold over.
	for _, d := range tx.Distinct(darts, gmap.Vertex) {
		from := tx.Point(d)
		for k, position := range positions {
			to := position.Point(tx.Point(d))
			if r3.Dot(r3.Sub(to, from), headings[k]) <= 0 {
				return nil, gmap.Refuse([]gmap.Dart{d}, "the path bends too tightly between its points %d and %d: the vertex of dart %s would go backwards", k+1, k+2, tx.Label(d))
			}
			from = to
		}
	}
	s := sweep{positions, func(r3.Vec) r3.Vec { return headings[0] }}
	if !open {
		return s.sweepFaces(tx, profile, newVolume)
	}
	border, err := s.sweepPolylines(tx, profile)
	if err != nil {
		return nil, err
	}
	return border.tops(tx.Map), nil
}

// positionsAlong returns the position of the profile at the end of each leg of a path,
// and the direction of that leg.
func positionsAlong(path []r3.Vec, start r3.Vec) (positions []transform.Affine, headings []r3.Vec, err error) {
	if len(path) < 2 {
		return nil, nil, gmap.Refuse(nil, "a path needs at least 2 points, not %d", len(path))
	}
	for k, p := range path[1:] {
		headings = append(headings, geom.Unit(r3.Sub(p, path[k])))
		if headings[k] == zero {
			return nil, nil, gmap.Refuse(nil, "points %d and %d of the path are the same", k+1, k+2)
		}
	}
	carried := transform.Affine{From: start, Axes: identity.Axes}
	for k, heading := range headings[:len(headings)-1] {
		carried.To = r3.Add(start, r3.Sub(path[k+1], path[0]))
		// Slide the section along the leg into the plane that halves the bend.
		halving := r3.Add(heading, headings[k+1])
		reach := r3.Dot(heading, halving)
		if reach < minSweepSine {
			return nil, nil, gmap.Refuse(nil, "the path turns right back at its point %d", k+2)
		}
		positions = append(positions, carried.Then(transform.Linear(carried.To, func(v r3.Vec) r3.Vec {
			return r3.Sub(v, r3.Scale(r3.Dot(v, halving)/reach, heading))
		})))
		carried = carried.Then(transform.Turning(heading, headings[k+1], carried.To))
	}
	carried.To = r3.Add(start, r3.Sub(path[len(path)-1], path[0]))
	return append(positions, carried), headings, nil
}
