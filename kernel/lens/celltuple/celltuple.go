// Package celltuple holds the constructors of Brisson's cell-tuple structure, in
// any dimension: lift, join and split, and their inverses.
package celltuple

import (
	"brin/kernel/edit"
	"brin/kernel/glue"
	"brin/kernel/gmap"
)

// Lift makes each component of a closed n-G-map the boundary of an (n+1)-cell.
// No dart changes: the map gets an α(n+1) that leaves them all free.
func Lift(tx *gmap.Tx) error {
	if err := tx.Check(); err != nil {
		return err
	}
	n := tx.Dimension()
	if n == gmap.MaxDimension {
		return gmap.Refuse(nil, "the map has the highest dimension, %d", n)
	}
	for d := range tx.Darts() {
		for i := range n + 1 {
			if tx.IsFree(i, d) {
				return gmap.Refuse([]gmap.Dart{d}, "only a closed manifold can bound a %s, and dart %s is %d-free", gmap.CellName(n+1), tx.Label(d), i)
			}
		}
	}
	tx.Raise(n + 1)
	return nil
}

// Unlift undoes [Lift]: each n-cell leaves its boundary. It refuses n-cells that are joined.
func Unlift(tx *gmap.Tx) error {
	if err := tx.Check(); err != nil {
		return err
	}
	n := tx.Dimension()
	if n == 0 {
		return gmap.Refuse(nil, "a vertex has no boundary to leave")
	}
	for d := range tx.Darts() {
		if !tx.IsFree(n, d) {
			return gmap.Refuse([]gmap.Dart{d}, "the %s of dart %s is joined by α%d: unjoin it first", gmap.CellName(n), tx.Label(d), n)
		}
	}
	tx.SetDimension(n - 1)
	return nil
}

// Join merges two i-cells on a border, each cell of the tuple a with that of b.
// It refuses cells whose boundaries are subdivided differently.
func Join(tx *gmap.Tx, i int, a, b gmap.Dart) error {
	if err := tx.Check(a, b); err != nil {
		return err
	}
	if tx.SameOrbit(a, b, gmap.SewOrbit(i+1)) {
		return gmap.Refuse([]gmap.Dart{a, b}, "darts %s and %s are on the same %s", tx.Label(a), tx.Label(b), gmap.CellName(i))
	}
	return glue.Sew(tx, i+1, a, b)
}

// Unjoin undoes [Join] at the i-cell of d.
func Unjoin(tx *gmap.Tx, i int, d gmap.Dart) error {
	if err := tx.Check(d); err != nil {
		return err
	}
	if tx.IsFree(i+1, d) {
		return gmap.Refuse([]gmap.Dart{d}, "the %s of dart %s is on a border already", gmap.CellName(i), tx.Label(d))
	}
	return tx.Unsew(i+1, d)
}

// Unsplit undoes [Split]: it takes away the i-cell of d and merges the two
// (i+1)-cells that it lies between, of which it returns a dart.
func Unsplit(tx *gmap.Tx, i int, d gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(d); err != nil {
		return gmap.NoDart, err
	}
	if count := len(tx.Incident(i, d, i+1)); count != 2 {
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{d}, "the %s of dart %s must lie between exactly two cells of dimension %d, not %d",
			gmap.CellName(i), tx.Label(d), i+1, count)
	}
	merged, err := edit.Remove(tx, i, []gmap.Dart{d})
	if err != nil {
		return gmap.NoDart, err
	}
	if len(merged) == 0 {
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{d}, "the %s of dart %s is all the boundary of its two neighbours", gmap.CellName(i), tx.Label(d))
	}
	return merged[0], nil
}
