package extrude

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/transform"
)

// A sweep takes a profile through a series of positions, with a layer of wall
// between each and the next.
type sweep struct {
	positions []transform.Affine
	// velocity is the direction in which a point starts to move. It is zero if the point is pinned.
	velocity func(p r3.Vec) r3.Vec
}

func (s sweep) isPinned(p r3.Vec) bool { return s.velocity(p) == zero }

// minSweepSine is the sine below which a point counts as moving within its face. It
// leaves room for the rounding in the normal of a small face far from the origin.
const minSweepSine = 1e-9

// backwards tells whether a piece sets off against its normal. It refuses if
// parts of it go opposite ways, or if all of it slides within itself.
func (s sweep) backwards(m *gmap.Map, r *region, piece []gmap.Dart) (bool, error) {
	normals := normalsOf(m, piece, r.isAhead)
	forwards, backwards := gmap.NoDart, gmap.NoDart
	for _, d := range piece {
		if rise := r3.Dot(normals[d], geom.Unit(s.velocity(m.Point(d)))); rise > minSweepSine {
			forwards = d
		} else if rise < -minSweepSine {
			backwards = d
		}
	}
	switch {
	case forwards == gmap.NoDart && backwards == gmap.NoDart:
		return false, gmap.Refuse(piece[:1], "the face of dart %s would slide within its own plane and sweep no volume", m.Label(piece[0]))
	case forwards != gmap.NoDart && backwards != gmap.NoDart:
		return false, gmap.Refuse([]gmap.Dart{forwards, backwards}, "the profile would pass through itself: at dart %s it moves forwards, and at dart %s backwards",
			m.Label(forwards), m.Label(backwards))
	}
	return backwards != gmap.NoDart, nil
}

// sweepFaces sweeps faces, which end up in the last position. It also returns a dart
// of the solid.
func (s sweep) sweepFaces(tx *gmap.Tx, faces []gmap.Dart, newVolume bool) (Outcome, gmap.Dart, error) {
	outcome, solids, err := construct(tx, faces, func(tx *gmap.Tx, faces []gmap.Dart) (*lift, error) { return s.lift(tx, faces, newVolume) })
	if err != nil {
		return Outcome{}, gmap.NoDart, err
	}
	return outcome, slices.Concat(outcome.Darts, solids)[0], nil
}

// lift makes the walls and moves the faces, whatever is in their way.
func (s sweep) lift(tx *gmap.Tx, faces []gmap.Dart, newVolume bool) (*lift, error) {
	r, err := newRegion(tx.Map, faces)
	if err != nil {
		return nil, err
	}
	lift, err := r.prepare(tx, faces, newVolume, func(piece []gmap.Dart) (bool, error) { return s.backwards(tx.Map, r, piece) })
	if err != nil {
		return nil, err
	}
	border := r.rim(tx.Map, true)
	border.pin(tx.Map, s.isPinned)
	border.raiseAll(tx, s.positions)
	border.close(tx)
	// Sewing merged the points at the top of the wall into those of the faces, which
	// have not moved yet. Move them now.
	last, darts := s.positions[len(s.positions)-1], r.darts()
	for _, d := range tx.Distinct(darts, gmap.Vertex.Without(1)) {
		if k, onRim := border.index[d]; tx.Handle(d) != (gmap.Handle{}) && !(onRim && border.isHinge(k)) {
			tx.SetHandle(d, last.Handle(tx.Handle(d)))
		}
	}
	for _, d := range tx.Distinct(darts, gmap.Vertex) {
		if p := tx.Point(d); !s.isPinned(p) {
			tx.SetPoint(d, last.Point(p))
		}
	}
	return lift, nil
}

// sweepPolylines sweeps polylines, which become the first edges of their surfaces.
func (s sweep) sweepPolylines(tx *gmap.Tx, polylines []gmap.Dart) (*rim, error) {
	darts := tx.Expand(polylines, gmap.Face)
	for _, d := range darts {
		if !tx.IsFree(2, d) || !tx.IsFree(3, d) {
			return nil, gmap.Refuse([]gmap.Dart{d}, "the polyline is sewn to something else at dart %s", tx.Label(d))
		}
	}
	border, err := newChain(tx.Map, darts)
	if err != nil {
		return nil, err
	}
	border.pin(tx.Map, s.isPinned)
	if !slices.ContainsFunc(border.darts, func(at rimDart) bool { return !at.pinned }) {
		return nil, gmap.Refuse(polylines, "the polyline lies on the axis, so it sweeps nothing")
	}
	border.reuse(tx, darts)
	border.raiseAll(tx, s.positions)
	return border, nil
}

// arePolylines tells open faces from closed ones, and refuses a mixture.
func arePolylines(m *gmap.Map, faces []gmap.Dart) (bool, error) {
	if len(faces) == 0 {
		return false, gmap.Refuse(nil, "there is no profile")
	}
	open := m.IsOpen(faces[0])
	for _, d := range faces {
		if m.IsOpen(d) != open {
			return false, gmap.Refuse([]gmap.Dart{faces[0], d}, "the profile must be faces or polylines, not both")
		}
	}
	return open, nil
}
