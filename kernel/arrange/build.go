package arrange

import (
	"errors"

	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// Build arranges faces as [OfWithin] does, and has add put the arrangement into the map.
//
// Snapping changes the order of the pieces, and so the numbers of the darts, which
// scripts rely on. So where the faces as they are give the same cells, those are built.
// To find that out, add may be called up to three times. The edits of the last call stay.
func Build(tx *gmap.Tx, faces *mesh.Mesh, tolerance float64, add func(*Arrangement) (Sewn, error)) (Sewn, error) {
	if err := tx.Check(); err != nil {
		return Sewn{}, err
	}
	snapped, err := OfWithin(tx.Context(), faces, tolerance)
	if err != nil {
		return Sewn{}, err
	}
	if !snapped.snapped || snapped.isCoarse {
		return add(snapped)
	}
	var wanted census
	err = tx.Attempt(func() error {
		sewn, err := add(snapped)
		if err != nil {
			return err
		}
		wanted = sewn.census(tx.Map)
		return errTakenBack
	})
	if !errors.Is(err, errTakenBack) {
		return Sewn{}, err
	}
	var sewn Sewn
	err = tx.Attempt(func() error {
		plain, err := triangulated(tx.Context(), faces, 0)
		if err != nil {
			return err
		}
		plain.snapping = snapNothing
		if err := plain.arrange(tx.Context()); err != nil {
			return err
		}
		if sewn, err = add(plain); err == nil && (len(sewn.Folded) > 0 || sewn.census(tx.Map) != wanted) {
			return errTakenBack
		}
		return err
	})
	if err != nil {
		return add(snapped)
	}
	sewn.Collapsed = 0 // those edges were no part of the solid
	return sewn, nil
}

var errTakenBack = errors.New("the attempt was only a trial")

// A census counts what a skin, a crack or a stray edge would change.
type census struct{ vertices, corners, sides, volumes int }

func (s Sewn) census(m *gmap.Map) census {
	var corners []gmap.Dart
	for _, side := range s.Sides {
		for d := range m.Corners(side.Dart) {
			corners = append(corners, d)
		}
	}
	return census{len(m.Distinct(corners, gmap.Vertex)), len(corners), len(s.Sides), len(s.Volumes(m))}
}
