package edit

import (
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Dual replaces the map by its dual: αi and α(n-i) change places, and so do the
// i-cells and the (n-i)-cells, with their materials. The darts stay. Each new
// vertex lies at the centre of the n-cell that it was, and edges are straight.
//
// A border becomes α0-free darts, so that the dual of the dual is the map again.
// [TrimDual] deletes the cells that this leaves open.
func Dual(tx *gmap.Tx) {
	n := tx.Dimension()
	materials := takeMaterials(tx)
	var backward gmap.Set
	for d := range tx.Darts() {
		if tx.Handle(d) != (gmap.Handle{}) {
			tx.SetHandle(d, gmap.Handle{})
		}
		if !tx.IsForward(d) {
			backward.Add(d)
		}
	}
	for cell := range tx.Orbits(gmap.CellOrbit(n)) {
		center := centerOf(tx, cell, n)
		for _, d := range cell {
			tx.Place(d, center)
		}
	}
	for d := range tx.Darts() {
		for i := range (n + 1) / 2 {
			low, high := tx.Alpha(i, d), tx.Alpha(n-i, d)
			tx.SetAlpha(i, d, high)
			tx.SetAlpha(n-i, d, low)
		}
	}
	for _, kept := range materials {
		if i := n - kept.i; i <= gmap.MaxMaterialDimension {
			tx.SetMaterial(i, kept.dart, kept.material)
		}
	}
	if n == 2 {
		// A dart that had its face on its left has its vertex, now its face, on its right.
		for face := range tx.Cells(2) {
			tx.SetForward(face, backward.Has(face))
		}
	} else {
		faceOutwards(tx)
	}
}

// TrimDual deletes the n-cells that have an α0-free dart: after [Dual], those of
// the vertices on the border.
func TrimDual(tx *gmap.Tx) {
	var open []gmap.Dart
	for d := range tx.Darts() {
		if tx.IsFree(0, d) {
			open = append(open, d)
		}
	}
	tx.Delete(tx.Expand(open, gmap.CellOrbit(tx.Dimension()))...)
}

// centerOf stores the centre of an i-cell, given by all its darts, if all its
// vertices have points.
func centerOf(tx *gmap.Tx, cell []gmap.Dart, i int) gmap.PointRef {
	if !havePoints(tx.Map, cell) {
		return gmap.PointRef{}
	}
	return tx.NewPoint(measure.Center(tx.Map, cell[0], gmap.CellOrbit(i)))
}

type cellMaterial struct {
	i        int
	dart     gmap.Dart
	material gmap.Material
}

// takeMaterials clears the materials of all cells and returns them.
func takeMaterials(tx *gmap.Tx) (taken []cellMaterial) {
	for i := range min(tx.Dimension(), gmap.MaxMaterialDimension) + 1 {
		for d := range tx.Darts() {
			if material := tx.Material(i, d); material != (gmap.Material{}) {
				taken = append(taken, cellMaterial{i, d, material})
				tx.SetMaterial(i, d, gmap.Material{})
			}
		}
	}
	return taken
}

// faceOutwards makes the fronts agree over each surface, and face out of it if
// it is closed.
func faceOutwards(tx *gmap.Tx) {
	var colours gmap.Orientation
	var surface []gmap.Dart
	for shell := range measure.Shells(tx.Map) {
		surface, _ = tx.Orient(surface[:0], shell.Dart, gmap.Surface, &colours)
		for _, face := range tx.Distinct(surface, gmap.Loop) {
			tx.SetForward(face, colours.Positive.Has(face) == (shell.Volume >= 0))
		}
	}
}
