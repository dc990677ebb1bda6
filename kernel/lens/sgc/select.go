package sgc

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/lens"
)

// Select is [SelectCells] for a regularised set. It returns a dart of each active volume.
func Select(tx *gmap.Tx, darts []gmap.Dart, expression string) ([]gmap.Dart, error) {
	selected, err := SelectCells(tx, darts, expression, Regularised)
	return selected[volume], err
}

// SelectCells makes active those cells of the complexes of some darts that lie in a set
// such as "(A | B) - C", and all others inactive. It returns, for each dimension, a dart of
// each active cell that bounds no other.
//
// The operators are | or + for union, & for intersection, - for difference and ^
// for either but not both. & binds first, and the others go from left to right.
func SelectCells(tx *gmap.Tx, darts []gmap.Dart, expression string, mode Mode) (selected [4][]gmap.Dart, err error) {
	if err := tx.Check(darts...); err != nil {
		return selected, err
	}
	all := complexOf(tx.Map, darts)
	s := surveyOf(tx.Map, all).withStars()
	owners := s.owners()
	known := inOrder(slices.Concat(owners...))
	if len(known) == 0 {
		return selected, gmap.Refuse(darts, "these cells do not know which objects they lie in: subdivide them first")
	}
	parsed, err := parse(expression, known)
	if err != nil {
		return selected, err
	}
	set, unowned := s.evaluate(parsed, owners, mode), s.unownedFaces(owners)
	for k, c := range s.cells {
		set[k] = set[k] || unowned[k]
		lens.SetActive(tx, c.dimension, c.dart, set[k])
		if s.isTop(set, k) && !slices.ContainsFunc(c.twins, func(twin int) bool { return twin < k }) {
			selected[c.dimension] = append(selected[c.dimension], c.dart)
		}
	}
	for _, d := range all {
		if s.numbers[edge][d] == 0 && s.numbers[face][d] != 0 {
			lens.SetActive(tx, edge, d, lens.IsActive(tx.Map, face, d)) // a bridge is a part of its face
		}
	}
	return selected, nil
}

// unownedFaces returns the active faces that belong to no object, with their boundaries. No
// set can name them, so they stay as they are. The sheets of older files are such faces.
func (s *survey) unownedFaces(owners [][]string) cellSet {
	set := make(cellSet, len(s.cells))
	for k, c := range s.cells {
		set[k] = c.dimension == face && len(owners[k]) == 0 && s.isActive(k)
	}
	s.addBoundaries(set)
	return set
}

// Activate is [lens.SetActive] for some faces or edges, together with the edges and
// vertices that bound them and nothing else that is active. So a face that is taken out
// leaves no outline behind. Other cells are set alone.
func Activate(tx *gmap.Tx, i int, darts []gmap.Dart, active bool) {
	tx.Require(darts...)
	if i == face || i == edge {
		s := surveyOf(tx.Map, tx.Expand(darts, gmap.Component)).withStars()
		set := make(cellSet, len(s.cells))
		for _, d := range darts {
			if number := s.numbers[i][d]; number != 0 {
				set[number-1] = true
			}
		}
		holdsIt := func(upper int) bool { return !set[upper] && s.isActive(upper) }
		for k, c := range s.cells {
			if c.dimension < i && set.hasAny(c.star) && !slices.ContainsFunc(c.star, holdsIt) {
				set[k] = true
				lens.SetActive(tx, c.dimension, c.dart, active)
			}
		}
	}
	for _, d := range darts {
		lens.SetActive(tx, i, d, active)
	}
}
