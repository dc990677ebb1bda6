package extrude

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/transform"
)

// A Revolution is a turn in equal steps, anticlockwise as seen from the tip of its axis.
type Revolution struct {
	Axis, Center r3.Vec
	Degrees      float64 // at most 360 either way, which closes it
	Steps        int
}

// axisTolerance is how far from the axis, relative to the size of its coordinates, a
// point may be through rounding alone, as r·sin(π) is. It is 450 ε, which allows
// for a few transformations after the point was made.
const axisTolerance = 1e-13

// Revolve turns a profile about an axis and returns a dart of what it swept. Faces
// give a solid and polylines a surface, with the fronts outwards. A vertex on the
// axis stays one vertex, and an edge on the axis sweeps no face. Over part of a
// turn, faces may also be pulled out of a surface as in [Faces], whose refusals apply.
//
// It refuses steps of 180° or more, a profile that crosses the axis or would slide
// within its own plane, and a whole turn of faces that are sewn to others.
func Revolve(tx *gmap.Tx, profile []gmap.Dart, turn Revolution, newVolume bool) (gmap.Dart, error) {
	if err := tx.Check(profile...); err != nil {
		return gmap.NoDart, err
	}
	open, err := arePolylines(tx.Map, profile)
	if err != nil {
		return gmap.NoDart, err
	}
	s, err := turn.sweep(tx, profile)
	switch {
	case err != nil:
		return gmap.NoDart, err
	case open:
		return turn.surface(tx, s, profile)
	case turn.isWhole():
		return s.sweepRound(tx, profile)
	}
	_, solid, err := s.sweepFaces(tx, profile, newVolume)
	return solid, err
}

func (turn Revolution) isWhole() bool { return math.Abs(turn.Degrees) == 360 }

// radial returns the vector from the axis to p.
func (turn Revolution) radial(p r3.Vec) r3.Vec {
	axis, v := r3.Unit(turn.Axis), r3.Sub(p, turn.Center)
	return r3.Sub(v, r3.Scale(r3.Dot(v, axis), axis))
}

func (turn Revolution) sweep(tx *gmap.Tx, profile []gmap.Dart) (sweep, error) {
	switch degrees := math.Abs(turn.Degrees); {
	case turn.Axis == zero:
		return sweep{}, gmap.Refuse(nil, "the axis has no direction")
	case !(0 < degrees && degrees <= 360):
		return sweep{}, gmap.Refuse(nil, "the angle is %g°, but must be from -360° to 360° and not 0", turn.Degrees)
	case degrees >= 180*float64(turn.Steps):
		return sweep{}, gmap.Refuse(nil, "a turn of %g° needs at least %d steps, not %d", degrees, int(degrees/180)+1, turn.Steps)
	}
	darts := tx.Expand(profile, gmap.Face)
	tx.Reserve(min(turn.Steps, gmap.MaxDarts) * len(darts))
	box := measure.Bounds(tx.Map, darts)
	noise := axisTolerance * max(geom.Length(box.Min), geom.Length(box.Max), geom.Length(turn.Center))
	spin := r3.Scale(math.Copysign(1, turn.Degrees), r3.Unit(turn.Axis))
	s := sweep{velocity: func(p r3.Vec) r3.Vec {
		if radial := turn.radial(p); geom.Length(radial) > noise {
			return r3.Cross(spin, radial)
		}
		return zero
	}}
	for _, d := range darts {
		from, to := s.velocity(tx.Point(d)), s.velocity(tx.Point(tx.Alpha(0, d)))
		if from != zero && to != zero && geom.Length(geom.NearestOnSegment(zero, from, to)) <= noise {
			return sweep{}, gmap.Refuse([]gmap.Dart{d}, "the edge of dart %s crosses the axis, and a profile must stay on one side of it", tx.Label(d))
		}
	}
	for k := range turn.Steps {
		s.positions = append(s.positions, transform.Rotation(turn.Axis, turn.Degrees*float64(k+1)/float64(turn.Steps), turn.Center))
	}
	return s, nil
}

// surface revolves polylines.
func (turn Revolution) surface(tx *gmap.Tx, s sweep, polylines []gmap.Dart) (gmap.Dart, error) {
	for _, d := range tx.Distinct(polylines, gmap.Loop) {
		// Add up the frustums between the axis and each edge. The faces look away
		// from the axis where the profile runs against it.
		volume := 0.0
		for corner := range tx.Corners(tx.Forward(d)) {
			from, to := turn.radial(tx.Point(corner)), turn.radial(tx.Point(tx.Alpha(0, corner)))
			volume += r3.Dot(edgeVector(tx.Map, corner), turn.Axis) * (r3.Dot(from, from) + r3.Dot(from, to) + r3.Dot(to, to))
		}
		if volume*turn.Degrees > 0 {
			tx.SetForward(d, !tx.IsForward(d))
		}
	}
	border, err := s.sweepPolylines(tx, polylines)
	if err != nil {
		return gmap.NoDart, err
	}
	if turn.isWhole() {
		border.close(tx)
	}
	return border.tops(tx.Map)[0], nil
}

// sweepRound sweeps faces all the way round to where they began. Only their border is
// left of them.
func (s sweep) sweepRound(tx *gmap.Tx, faces []gmap.Dart) (gmap.Dart, error) {
	r, err := newRegion(tx.Map, faces)
	if err != nil {
		return gmap.NoDart, err
	}
	if err := r.needTwoSides(tx.Map); err != nil {
		return gmap.NoDart, err
	}
	for _, piece := range r.pieces {
		if !r.isSheet(tx.Map, piece) {
			return gmap.NoDart, gmap.Refuse(piece[:1], "a whole turn needs a lone face or a whole surface with a border, and the face of dart %s is neither; turn it by less than 360°", tx.Label(piece[0]))
		}
		reversed, err := s.backwards(tx.Map, r, piece)
		if err != nil {
			return gmap.NoDart, err
		}
		r.orient(tx, piece, reversed)
	}
	border := r.rim(tx.Map, false)
	border.pin(tx.Map, s.isPinned)
	border.reuse(tx, r.darts())
	border.raiseAll(tx, s.positions)
	border.close(tx)
	if tops := border.tops(tx.Map); len(tops) > 0 {
		return tops[0], nil
	}
	return gmap.NoDart, gmap.Refuse(faces, "the border of the profile lies on the axis, so it sweeps nothing")
}
