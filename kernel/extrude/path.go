package extrude

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/sound"
	"brin/kernel/measure"
	"brin/kernel/transform"
)

// Path is [MoveAlong], and returns only the faces or edges at the end.
func Path(tx *gmap.Tx, profile []gmap.Dart, path []r3.Vec, newVolume bool) ([]gmap.Dart, error) {
	outcome, err := MoveAlong(tx, profile, path, newVolume)
	return outcome.Darts, err
}

// MoveAlong is [MoveFaces] along a polyline, which is moved so that it begins in the middle
// of the box around the profile. The profile turns with the path and no more than
// it must, and each bend is a mitre. A polyline as the profile gives a surface.
//
// A path that ends where it began gives a ring, unless the profile is part of a larger
// surface. The profile is then gone, and the result has a dart of the ring. If the path
// leaves its plane, the ring twists evenly by what it takes for its ends to match.
//
// It also refuses a path of fewer than two points or with one repeated, one that
// sets off within the profile's plane, and a bend so tight that it would fold a surface
// or turn an end of a solid over.
func MoveAlong(tx *gmap.Tx, profile []gmap.Dart, path []r3.Vec, newVolume bool) (Outcome, error) {
	if err := tx.Check(profile...); err != nil {
		return Outcome{}, err
	}
	open, err := arePolylines(tx.Map, profile)
	if err != nil {
		return Outcome{}, err
	}
	darts := tx.Expand(profile, gmap.Face)
	ring := isClosed(path) && (open || isLoose(tx.Map, darts))
	positions, headings, err := positionsAlong(path, measure.Bounds(tx.Map, darts).Center(), ring)
	if err != nil {
		return Outcome{}, err
	}
	first := identity
	if ring {
		first = positions[len(positions)-1]
	}
	// Where a vertex goes backwards, the wall folds over. A solid takes that fold into itself,
	// but not a surface, nor the first and the last leg, whose ends would be turned over too.
	for _, d := range tx.Distinct(darts, gmap.Vertex) {
		from := first.Point(tx.Point(d))
		for k, position := range positions {
			to, isEnd := position.Point(tx.Point(d)), !ring && (k == 0 || k == len(positions)-1)
			if r3.Dot(r3.Sub(to, from), headings[k]) <= 0 && (open || isEnd) {
				return Outcome{}, gmap.Refuse([]gmap.Dart{d}, "the path bends too tightly between its points %d and %d: the vertex of dart %s would go backwards", k+1, k+2, tx.Label(d))
			}
			from = to
		}
	}
	s := sweep{positions, func(r3.Vec) r3.Vec { return headings[0] }}
	switch {
	case ring:
		return s.ring(tx, profile, open)
	case !open:
		outcome, _, err := s.sweepFaces(tx, profile, newVolume)
		return outcome, err
	}
	border, err := s.sweepPolylines(tx, profile)
	if err != nil {
		return Outcome{}, err
	}
	return Outcome{Darts: border.tops(tx.Map)}, nil
}

// isClosed reports whether a path of three legs or more ends where it began, within rounding.
func isClosed(path []r3.Vec) bool {
	var box geom.Box
	for _, p := range path {
		box.Include(p)
	}
	return len(path) > 3 && geom.Distance(path[0], path[len(path)-1]) <= toleranceIn(box)
}

// isLoose reports whether the faces of some darts are sewn to no others.
func isLoose(m *gmap.Map, darts []gmap.Dart) bool {
	own := setOf(darts)
	return !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return !own[m.Alpha(2, d)] || !m.IsFree(3, d) })
}

// ring sweeps a profile round a closed path. Its last position is the mitre at the start.
func (s sweep) ring(tx *gmap.Tx, profile []gmap.Dart, open bool) (Outcome, error) {
	darts := tx.Expand(profile, gmap.Face)
	if open {
		border, err := s.sweepPolylines(tx, profile)
		if err != nil {
			return Outcome{}, err
		}
		border.close(tx)
	} else if _, err := s.sweepRound(tx, profile); err != nil {
		return Outcome{}, err
	}
	darts, mitred := living(tx.Map, darts), s.positions[len(s.positions)-1]
	refit := keepCurves(tx, darts)
	for _, d := range tx.Distinct(darts, gmap.Vertex) {
		tx.SetPoint(d, mitred.Point(tx.Point(d)))
	}
	refit()
	rings := tx.Distinct(darts, gmap.Component)
	if open || !collides(tx, rings, sound.Together) {
		return Outcome{Darts: rings}, nil
	}
	r := resolution{tx: tx}
	for _, s := range slices.Collect(measure.ShellsOf(tx.Map, slices.Values(rings))) {
		r.shells = append(r.shells, shell{dart: s.Dart, size: s.Volume})
	}
	_, rings, err := r.run()
	return Outcome{Darts: rings}, err
}

// positionsAlong returns the position of the profile at the end of each leg of a path,
// and the direction of that leg. In a ring, the last leg bends into the first.
func positionsAlong(path []r3.Vec, start r3.Vec, ring bool) (positions []transform.Affine, headings []r3.Vec, err error) {
	if len(path) < 2 {
		return nil, nil, gmap.Refuse(nil, "a path needs at least 2 points, not %d", len(path))
	}
	for k, p := range path[1:] {
		headings = append(headings, geom.Unit(r3.Sub(p, path[k])))
		if headings[k] == zero {
			return nil, nil, gmap.Refuse(nil, "points %d and %d of the path are the same", k+1, k+2)
		}
	}
	carried, bends := transform.Affine{From: start, Axes: identity.Axes}, headings[:len(headings)-1]
	twists := make([]float64, len(headings))
	if ring {
		bends, twists = headings, twistsOf(path, headings)
	}
	for k, heading := range bends {
		next := headings[(k+1)%len(headings)]
		carried.To = r3.Add(start, r3.Sub(path[k+1], path[0]))
		if twists[k] != 0 {
			carried = carried.Then(transform.Rotation(heading, twists[k], carried.To))
		}
		// Slide the section along the leg into the plane that halves the bend.
		halving := r3.Add(heading, next)
		reach := r3.Dot(heading, halving)
		if reach < minSweepSine {
			return nil, nil, gmap.Refuse(nil, "the path turns right back at its point %d", k+2)
		}
		positions = append(positions, carried.Then(transform.Linear(carried.To, func(v r3.Vec) r3.Vec {
			return r3.Sub(v, r3.Scale(r3.Dot(v, halving)/reach, heading))
		})))
		carried = carried.Then(transform.Turning(heading, next, carried.To))
	}
	if !ring {
		carried.To = r3.Add(start, r3.Sub(path[len(path)-1], path[0]))
		positions = append(positions, carried)
	}
	return positions, headings, nil
}

// twistsOf returns the degrees by which a profile must turn along each leg of a closed
// path, to arrive as it set off. They are 0 if the path lies in one plane.
func twistsOf(path, headings []r3.Vec) []float64 {
	across, _ := geom.Basis(headings[0])
	carried, length := across, 0.0
	for k, heading := range headings {
		carried = transform.Turning(heading, headings[(k+1)%len(headings)], zero).Point(carried)
		length += geom.Distance(path[k], path[k+1])
	}
	angle := math.Atan2(r3.Dot(r3.Cross(carried, across), headings[0]), r3.Dot(carried, across))
	twists := make([]float64, len(headings))
	for k := range twists {
		if math.Abs(angle) > minSweepSine {
			twists[k] = angle * 180 / math.Pi * geom.Distance(path[k], path[k+1]) / length
		}
	}
	return twists
}
