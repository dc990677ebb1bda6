package edit

import "brin/kernel/gmap"

// Boundary replaces an n-G-map by its boundary, an (n-1)-G-map. The n-free darts
// stay, with their numbers, labels and values, and α(n-1) takes each to the other
// n-free dart of its ⟨α(n-1), αn⟩ orbit. A map without a border becomes empty.
// It refuses a 0-G-map.
func Boundary(tx *gmap.Tx) error {
	if err := tx.Check(); err != nil {
		return err
	}
	n := tx.Dimension()
	if n == 0 {
		return gmap.Refuse(nil, "a 0-G-map has no boundary")
	}
	var inner []gmap.Dart
	var pairs [][2]gmap.Dart
	for d := range tx.Darts() {
		if !tx.IsFree(n, d) {
			inner = append(inner, d)
		} else if other := tx.OtherEnd(d, n-1, n); d < other && tx.IsFree(n, other) {
			pairs = append(pairs, [2]gmap.Dart{d, other})
		}
	}
	tx.Delete(inner...)
	for _, pair := range pairs {
		tx.Link(n-1, pair[0], pair[1])
	}
	tx.SetDimension(n - 1)
	return nil
}
