package sgc

import (
	"slices"

	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/lens"
)

// flatDegrees is the angle up to which faces count as coplanar and edges as
// straight. Rounding the points of a subdivision bends a cell by about ε times the
// ratio of its coordinates to its size, so this (1.7e-8 radians) allows ratios of
// ten million.
const flatDegrees = 1e-6

// Simplify leaves the components of some darts with as few cells as hold the same
// point set, and returns a dart of each volume. It drops the inactive cells that
// bound nothing active, and joins active cells across an active one between them.
// An inactive face between two active volumes stays, as a crack.
func Simplify(tx *gmap.Tx, darts []gmap.Dart) ([]gmap.Dart, error) {
	if err := tx.Check(darts...); err != nil {
		return nil, err
	}
	all := withNested(tx.Map, darts)
	living := func() []gmap.Dart { return slices.DeleteFunc(all, func(d gmap.Dart) bool { return !tx.Has(d) }) }
	drop(tx, all)
	all = living()
	if walls := slices.DeleteFunc(slices.Clone(all), func(d gmap.Dart) bool {
		return tx.IsFree(3, d) || !lens.IsActive(tx.Map, 2, d) || !lens.IsActive(tx.Map, 3, d)
	}); len(walls) > 0 {
		if _, err := edit.Remove(tx, 2, walls); err != nil {
			return nil, err
		}
	}
	all = living()
	tx.Settle()
	edit.MergeFaces(tx, all, flatAndActive(tx.Map))
	tx.Settle()
	volumes := tx.Distinct(living(), gmap.Volume)
	for _, d := range volumes {
		if Owners(tx.Map, d) != nil {
			active := lens.IsActive(tx.Map, 3, d)
			tx.SetMaterial(3, d, gmap.Material{Color: tx.Material(3, d).Color})
			lens.SetActive(tx, 3, d, active)
		}
	}
	return volumes, nil
}

// drop deletes the inactive volumes. An active face that no active volume holds
// keeps one of its sides, as a sheet.
func drop(tx *gmap.Tx, darts []gmap.Dart) {
	var sheets, decided gmap.Set
	isSheet := func(d gmap.Dart) bool {
		return lens.IsActive(tx.Map, 2, d) && !lens.IsActive(tx.Map, 3, d) && !lens.IsActive(tx.Map, 3, tx.Alpha(3, d))
	}
	// Neighbours keep the same side, so that they stay sewn.
	for _, first := range darts {
		for queue := []gmap.Dart{first}; len(queue) > 0; queue = queue[1:] {
			if d := queue[0]; !decided.Has(d) && isSheet(d) {
				tx.Visit(nil, d, gmap.Face, &decided)
				for _, e := range tx.Visit(nil, d, gmap.Loop, &sheets) {
					queue = append(queue, tx.Alpha(2, e))
				}
			}
		}
	}
	// A surface with a border bounds no volume, so there its faces decide.
	var unbounded gmap.Set
	for _, d := range darts {
		if tx.Dimension() < 3 || tx.IsFree(2, d) {
			tx.Visit(nil, d, gmap.Surface, &unbounded)
		}
	}
	tx.Delete(slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool {
		if unbounded.Has(d) {
			return lens.IsActive(tx.Map, 2, d)
		}
		return lens.IsActive(tx.Map, 3, d) || sheets.Has(d)
	})...)
}

func flatAndActive(m *gmap.Map) edit.Flatness {
	flat := edit.FlatWithin(m, flatDegrees)
	alike := func(i int, a gmap.Dart, j int, b gmap.Dart) bool {
		return lens.IsActive(m, i, a) == lens.IsActive(m, j, b)
	}
	return edit.Flatness{
		Coplanar: func(seed, d gmap.Dart) bool { return alike(1, d, 2, d) && flat.Coplanar(seed, d) },
		Straight: func(d gmap.Dart) bool { return alike(0, d, 1, d) && alike(0, d, 1, m.Alpha(1, d)) && flat.Straight(d) },
	}
}
