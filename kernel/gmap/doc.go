// Package gmap implements generalized maps of any dimension up to [MaxDimension].
//
// # The definition
//
// An n-G-map is a finite set of darts with n+1 functions α0…αn from darts to darts,
// under two laws (Lienhardt, "N-dimensional generalized combinatorial maps and
// cellular quasi-manifolds", 1994):
//
//	αi(αi(d)) = d            for every i
//	αi(αj(αi(αj(d)))) = d    whenever i+2 ≤ j
//
// Everything else follows from it. Read the files in this order:
//
//	map.go       dart and αi     [Dart], [Map.Alpha], [Map.IsFree]
//	validate.go  the two laws    [Map.Valid], [Map.Violations]
//	orbit.go     orbit           [Map.Orbit], and the walk that finds one
//	cell.go      cell            [CellOrbit], [Map.Cells]
//	sew.go       sew and unsew   [Tx.Sew], [Tx.Unsew]
//
// Points, colours and the fronts of faces are kept apart from the topology, in
// embedding.go and front.go, and any other value in an [Attribute]. A file named
// *_fast.go adds no concept: it gets the result of a plain form sooner, and is tested
// against that form.
//
// # Editing
//
// A [Map] can only be read. Changes go through [Map.Edit], which hands out a
// transaction ([Tx]) and returns the record of what it overwrote ([Change]).
// That record is what undoes the edit, redoes it, and tells what it touched.
//
// Any number of goroutines may read a map while none edits it.
//
// # Wrong arguments
//
// A call that is given something it cannot work on, such as a deleted dart, returns a
// [Refusal] if it has an error to return. Otherwise it ends the edit, and [Map.Edit]
// rolls back and returns the refusal. Outside any edit it panics with the same words,
// before it has changed anything. [Map.CheckDarts] asks beforehand.
package gmap
