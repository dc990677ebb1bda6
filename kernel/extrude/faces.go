// Package extrude sweeps cells through space: a vertex leaves an edge behind,
// an edge a face, and a face a volume. All of it comes down to raising walls
// along the border of what moves.
package extrude

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/nearby"
	"brin/kernel/measure"
)

// Faces is [MoveFaces] for one selection, and returns only the faces.
func Faces(tx *gmap.Tx, faces []gmap.Dart, distance float64, newVolume bool) ([]gmap.Dart, error) {
	outcome, err := MoveFaces(tx, faces, Move{Distance: distance, NewVolume: newVolume})
	return outcome.Darts, err
}

// A Move tells [MoveFaces] what to do.
type Move struct {
	// Distance is along the fronts of the faces, or backwards if it is negative.
	Distance float64
	// NewVolume leaves the faces in place, and grows a volume on each region that is sewn
	// to it by α3.
	NewVolume bool
	// Separately makes each face a region of its own.
	Separately bool
}

// MoveFaces moves faces and joins them to where they were with walls. Faces that share
// edges move as one region, with walls only along its border, and stay parallel to
// themselves wherever three planes or fewer meet. A lone face, or a whole surface with
// a border, becomes a solid.
//
// The result is the solid plus or less what the faces have swept. So a pocket goes
// through whatever is behind it, in every volume, and a boss joins what it runs into.
// Of the faces it returns what is left, which may be nothing.
//
// It refuses a distance of 0, open faces, faces with no area, a region that is not
// orientable, a new volume where there is one already, and a push that leaves nothing.
func MoveFaces(tx *gmap.Tx, faces []gmap.Dart, move Move) (Outcome, error) {
	if err := tx.Check(faces...); err != nil {
		return Outcome{}, err
	}
	if move.Distance == 0 {
		return Outcome{}, gmap.Refuse(nil, "the distance is 0, so the new faces would have no area")
	}
	outcome, _, err := construct(tx, faces, move.build)
	return outcome, err
}

func (move Move) build(tx *gmap.Tx, faces []gmap.Dart) (*lift, error) {
	if !move.Separately {
		return liftRegion(tx, faces, move, nil)
	}
	// A lone face keeps its shape, so no layer is needed to resolve it.
	all := new(lift)
	for _, face := range tx.Distinct(faces, gmap.Face) {
		l, err := liftRegion(tx, []gmap.Dart{face}, move, nil)
		if err != nil {
			return nil, err
		}
		all.faces, all.shrinking = append(all.faces, l.faces...), append(all.shrinking, l.shrinking...)
	}
	return all, nil
}

// liftRegion makes the walls and moves the faces, whatever is in their way.
func liftRegion(tx *gmap.Tx, faces []gmap.Dart, move Move, openings map[gmap.Dart]r3.Vec) (*lift, error) {
	r, err := newRegion(tx.Map, faces)
	if err != nil {
		return nil, err
	}
	l, err := r.prepare(tx, faces, move.NewVolume, func([]gmap.Dart) (bool, error) { return move.Distance < 0, nil })
	if err != nil {
		return nil, err
	}
	border := r.rim(tx.Map, true)
	border.raise(tx, identity)
	border.close(tx)
	if l.layer = offset(tx, r.darts(), r.isAhead, move.Distance, openings); l.layer == nil {
		return nil, refuseFlat(faces)
	}
	return l, nil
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
	// cuts says that faces are pushed into their solid.
	cuts bool
	// isWall says that the faces are all of the outside of their object.
	isWall bool
	// layer is what the faces have swept, if they have moved along their normals.
	layer *layer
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
			addBack(tx, piece)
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
				return (tx.IsForward(d) == r.isAhead(d)) != reversed
			})...)
		}
	}
	l.cuts = len(pushed) > 0 && tx.IsFree(3, pushed[0])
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
	var checked gmap.Set
	for _, before := range l.shrinking {
		if checked.Has(before.Dart) {
			continue
		}
		m.VisitLoops(nil, before.Dart, gmap.Surface, &checked)
		if measure.ShellOf(m, before.Dart).Volume/before.Volume < minVolumeRatio {
			return gmap.Refuse([]gmap.Dart{before.Dart}, "the faces would go right through the volume of dart %s, which holds only %.6g",
				m.Label(before.Dart), math.Abs(before.Volume))
		}
	}
	return nil
}
