package sgc

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/internal/identity"
	"brin/kernel/lens"
)

// flatDegrees is the angle up to which faces count as coplanar and edges as
// straight. Rounding the points of a subdivision bends a cell by about ε times the
// ratio of its coordinates to its size, so this (1.7e-8 radians) allows ratios of
// ten million.
const flatDegrees = 1e-6

// Simplify leaves the complexes of some darts with as few cells as hold the same
// point set, and returns a dart of each volume, sheet and wire. It drops the inactive
// cells that bound nothing active, and joins active cells across an active one between
// them. An inactive cell within active ones stays, as a crack. An edge or a vertex that
// is left with no face becomes a wire or a lone vertex.
func Simplify(tx *gmap.Tx, darts []gmap.Dart) ([]gmap.Dart, error) {
	if err := tx.Check(darts...); err != nil || len(darts) == 0 {
		return nil, err
	}
	all, id := complexOf(tx.Map, darts), identity.Of(tx.Map, darts[0])
	remnants := surveyOf(tx.Map, all).withStars().remnants()
	wires, faces := splitWires(tx.Map, all)
	faces, err := simplifyFaces(tx, faces)
	if err != nil {
		return nil, err
	}
	all = slices.Concat(faces, keepRemnants(tx, remnants, wires, faces))
	clearOwners(tx, all)
	components := tx.Distinct(all, gmap.Component)
	identity.Set(tx, slices.DeleteFunc(components, func(d gmap.Dart) bool { return identity.Of(tx.Map, d) != identity.None }), id)
	return tx.Distinct(all, gmap.Volume), nil
}

func living(m *gmap.Map, darts []gmap.Dart) []gmap.Dart {
	return slices.DeleteFunc(darts, func(d gmap.Dart) bool { return !m.Has(d) })
}

// simplifyFaces takes all the darts of some components, and returns all of what is left.
func simplifyFaces(tx *gmap.Tx, all []gmap.Dart) ([]gmap.Dart, error) {
	drop(tx, all)
	all = living(tx.Map, all)
	if walls := slices.DeleteFunc(slices.Clone(all), func(d gmap.Dart) bool {
		return tx.IsFree(3, d) || !lens.IsActive(tx.Map, face, d) || !lens.IsActive(tx.Map, volume, d)
	}); len(walls) > 0 {
		if _, err := edit.Remove(tx, face, walls); err != nil {
			return nil, err
		}
	}
	all = living(tx.Map, all)
	tx.Settle()
	sewSheets(tx, all)
	edit.MergeFaces(tx, all, flatAndActive(tx.Map))
	tx.Settle()
	return tx.Expand(living(tx.Map, all), gmap.Component), nil
}

// sewSheets sews the sheets that meet two at an edge. Faces that have been dropped kept
// them apart.
func sewSheets(tx *gmap.Tx, darts []gmap.Dart) {
	var border []gmap.Dart
	leaving := make(map[[2]r3.Vec][]gmap.Dart)
	ends := func(d gmap.Dart) [2]r3.Vec { return [2]r3.Vec{tx.Point(d), tx.Point(tx.Alpha(0, d))} }
	for _, d := range darts {
		if tx.IsFree(2, d) && tx.IsFree(3, d) && tx.HasPoint(d) {
			border, leaving[ends(d)] = append(border, d), append(leaving[ends(d)], d)
		}
	}
	for _, d := range border {
		if pair := leaving[ends(d)]; len(pair) == 2 && pair[0] == d && tx.IsFree(2, d) {
			_ = tx.Sew(2, d, pair[1]) // edges that do not match stay apart
		}
	}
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
		Coplanar: func(seed, d gmap.Dart) bool {
			return alike(1, d, 2, d) && alike(2, seed, 2, d) && flat.Coplanar(seed, d)
		},
		Straight: func(d gmap.Dart) bool { return alike(0, d, 1, d) && alike(0, d, 1, m.Alpha(1, d)) && flat.Straight(d) },
	}
}
