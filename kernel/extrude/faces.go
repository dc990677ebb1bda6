// Package extrude sweeps cells through space: a vertex leaves an edge behind,
// an edge a face, and a face a volume. All of it comes down to raising walls
// along the border of what moves.
package extrude

import (
	"maps"
	"math"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/nearby"
	"brin/kernel/measure"
)

// Faces moves faces by distance along their fronts, or backwards if it is
// negative, and returns a dart of each where it has arrived. Faces that share
// edges move as one region, with walls only along its border, and stay parallel
// to themselves wherever three planes or fewer meet.
//
// A lone face, or a whole surface with a border, becomes a solid. Other faces
// are pulled out of their surface, or with newVolume they stay and a volume
// that is sewn to them by α3 grows on each region.
//
// It refuses a distance of 0, open faces, faces with no area, a region that is
// not orientable, a new volume where there is one already, and a push that
// would turn a volume inside out, unless that volume is too large to measure
// for the sake of so few faces.
func Faces(tx *gmap.Tx, faces []gmap.Dart, distance float64, newVolume bool) ([]gmap.Dart, error) {
	if err := tx.Check(faces...); err != nil {
		return nil, err
	}
	if distance == 0 {
		return nil, gmap.Refuse(nil, "the distance is 0, so the new faces would have no area")
	}
	r, err := newRegion(tx.Map, faces)
	if err != nil {
		return nil, err
	}
	lift, err := r.prepare(tx, faces, newVolume, func([]gmap.Dart) (bool, error) { return distance < 0, nil })
	if err != nil {
		return nil, err
	}
	border := r.rim(tx.Map, true)
	border.raise(tx, identity)
	border.close(tx)
	if !offset(tx, r.darts(), r.isAhead, distance) {
		return nil, refuseFlat(faces)
	}
	return lift.faces, lift.check(tx.Map)
}

func refuseFlat(faces []gmap.Dart) error {
	return gmap.Refuse(faces, "the faces have no front to move to: they have no area, or are folded flat onto each other")
}

// A lift is a region that is ready to move, with what is needed to check the
// result.
type lift struct {
	faces []gmap.Dart // those that will move, in the order that they were given
	// shrinking has the closed shells that lose volume, as they were before.
	shrinking []measure.Shell
}

// prepare prepares each piece of the region, so that raising a wall along its rim
// gives the result. A sheet gets a back, and so becomes a solid of no thickness.
// For a new volume, such a solid is sewn onto the piece. Any other piece stays in
// its surface. backwards tells whether a piece moves against its normal.
func (r *region) prepare(tx *gmap.Tx, faces []gmap.Dart, newVolume bool, backwards func(piece []gmap.Dart) (bool, error)) (*lift, error) {
	if err := r.needTwoSides(tx.Map); err != nil {
		return nil, err
	}
	tx.Raise(2)
	l := &lift{faces: tx.Distinct(faces, gmap.Face)}
	covers := make(map[gmap.Dart]gmap.Dart)
	var pushed []gmap.Dart
	for k, piece := range r.pieces {
		reversed, err := backwards(piece)
		switch {
		case err != nil:
			return nil, err
		case r.isSheet(tx.Map, piece):
			r.orient(tx, piece, reversed)
			r.addBack(tx, piece)
		case newVolume && reversed:
			return nil, gmap.Refuse(piece[:1], "a new volume must grow on the front of the face of dart %s, not behind it", tx.Label(piece[0]))
		case newVolume:
			outer, err := r.cover(tx, k)
			if err != nil {
				return nil, err
			}
			maps.Copy(covers, outer)
		default:
			pushed = append(pushed, slices.DeleteFunc(slices.Clone(piece), func(d gmap.Dart) bool {
				return (tx.IsForward(d) == r.ahead[d]) != reversed
			})...)
		}
	}
	for k, d := range l.faces {
		if cover, ok := covers[d]; ok {
			l.faces[k] = cover
		}
	}
	for shell := range measure.ShellsOf(tx.Map, slices.Values(nearby.Shells(tx.Map, pushed))) {
		if shell.Volume != 0 {
			l.shrinking = append(l.shrinking, shell)
		}
	}
	return l, nil
}

// minVolumeRatio is the share of its old volume below which a shell counts as
// flat. A sum that should be 0 keeps some thousands of roundings of its terms.
const minVolumeRatio = 1e-12

// check refuses if the move has left nothing of a volume, up to rounding.
func (l *lift) check(m *gmap.Map) error {
	darts := make([]gmap.Dart, len(l.shrinking))
	for k, before := range l.shrinking {
		darts[k] = before.Dart
	}
	for k, after := range slices.Collect(measure.ShellsOf(m, slices.Values(darts))) {
		if before := l.shrinking[k]; after.Volume/before.Volume < minVolumeRatio {
			return gmap.Refuse([]gmap.Dart{before.Dart}, "the faces would go right through the volume of dart %s, which holds only %.6g",
				m.Label(before.Dart), math.Abs(before.Volume))
		}
	}
	return nil
}
