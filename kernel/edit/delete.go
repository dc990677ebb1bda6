package edit

import "brin/kernel/gmap"

// Delete deletes the darts of some i-cells, and what was sewn to them becomes
// free. It also works on an invalid map. Where the map has no αi, the i-cell of a dart
// is its whole component.
func Delete(tx *gmap.Tx, i int, cells []gmap.Dart) {
	tx.Require(cells...)
	tx.Delete(tx.Expand(cells, gmap.CellOrbit(i))...)
}

// DeleteWithFaces is [Delete], but leaves no part of an edge or of a closed face
// behind: with a vertex go its edges, and with an edge its closed faces.
func DeleteWithFaces(tx *gmap.Tx, i int, cells []gmap.Dart) {
	tx.Require(cells...)
	darts := tx.Expand(cells, gmap.CellOrbit(i))
	if i == 0 {
		darts = tx.Expand(darts, gmap.Edge)
	}
	if i < 2 && tx.Dimension() >= 2 {
		for _, face := range tx.Distinct(darts, gmap.Face) {
			if !tx.IsOpen(face) {
				darts = tx.AppendOrbit(darts, face, gmap.Face)
			}
		}
	}
	tx.Delete(darts...)
}
