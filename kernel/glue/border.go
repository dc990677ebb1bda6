package glue

import "brin/kernel/gmap"

// CloseBorders fills the borders that the (i-1)-cells of the given darts lie on,
// each with one new i-cell: an edge between the ends of a polyline, a face in a
// hole, a volume all around a solid. It returns a dart of each, and refuses a
// cell that has no i-free dart.
//
// The new cell is a copy of the border, whose α(i-1) leads from one i-free dart
// to the next around an (i-2)-cell.
func CloseBorders(tx *gmap.Tx, i int, darts []gmap.Dart) ([]gmap.Dart, error) {
	if err := tx.Check(darts...); err != nil {
		return nil, err
	}
	if i < 1 || i > gmap.MaxDimension {
		return nil, gmap.Refuse(nil, "i must be from 1 to %d, not %d", gmap.MaxDimension, i)
	}
	starts := make([]gmap.Dart, len(darts))
	for k, d := range darts {
		free, ok := FreeDart(tx.Map, i, d)
		if !ok {
			return nil, gmap.Refuse([]gmap.Dart{d}, "the %s of dart %s is not on a border: none of its darts is %d-free", gmap.CellName(i-1), tx.Label(d), i)
		}
		starts[k] = free
	}
	tx.Raise(i)
	var cells []gmap.Dart
	for _, d := range starts {
		if tx.IsFree(i, d) {
			cells = append(cells, closeBorder(tx, i, d))
		}
	}
	if i == 2 {
		agreeFronts(tx, cells)
	}
	return cells, nil
}

func closeBorder(tx *gmap.Tx, i int, start gmap.Dart) gmap.Dart {
	border, copies := []gmap.Dart{start}, map[gmap.Dart]gmap.Dart{start: tx.NewDarts(1)}
	for k := 0; k < len(border); k++ {
		d := border[k]
		for j := range gmap.SewOrbit(i).With(i - 1).UpTo(tx.Dimension()).Indices() {
			next := tx.Alpha(j, d)
			if j == i-1 {
				next = tx.OtherEnd(d, i-1, i)
			}
			if !tx.IsFree(i, next) {
				continue // the border breaks off at an open cell
			}
			if _, known := copies[next]; !known {
				border = append(border, next)
				copies[next] = tx.NewDarts(1)
			}
			tx.SetAlpha(j, copies[d], copies[next])
		}
	}
	for _, d := range border {
		tx.Link(i, d, copies[d])
	}
	if i == 2 {
		tx.SetMaterial(2, copies[start], tx.Material(2, start))
	}
	return copies[start]
}
