// Package gmap implements generalized maps of any dimension up to [MaxDimension].
//
// An n-G-map is a set of darts with n+1 involutions α0…αn such that αiαj is an
// involution whenever i+2 ≤ j (Lienhardt, "N-dimensional generalized
// combinatorial maps and cellular quasi-manifolds", 1994). Everything else is
// an orbit: the i-cell of a dart is what all involutions but αi reach from it.
//
// A [Map] can only be read. Changes go through [Map.Edit], which hands out a
// transaction ([Tx]) and returns the record of what it overwrote ([Change]).
// That record is what undoes the edit, redoes it, and tells what it touched.
//
// Any number of goroutines may read a map while none edits it.
package gmap
