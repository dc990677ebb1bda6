package split

import "brin/kernel/gmap"

// A rim is one edge of a wall to be: a dart at its start, in the face above the
// wall or in the face below it.
type rim struct {
	dart  gmap.Dart
	above bool
}

// addWall puts two faces, sewn by α3, between the faces along a loop of rims. It
// returns a dart of the lower one that runs with the loop, and is forward or not.
//
//	above │            │
//	   α2 ┆    →    α2 └──────── upper
//	      ┆                ┆ α3
//	below │         α2 ┌──────── lower
//	      │            │
func addWall(tx *gmap.Tx, loop []rim, forward bool) gmap.Dart {
	tx.Raise(3)
	lower, upper := tx.NewLoop(len(loop)), tx.NewLoop(len(loop))
	tx.SetForward(lower, forward)
	tx.SetForward(upper, !forward)
	for j, r := range loop {
		for end, above := range [...]gmap.Dart{r.dart, tx.Alpha(0, r.dart)} {
			below, offset := tx.Alpha(2, above), gmap.Dart(2*j+end)
			if !r.above {
				above, below = below, above
			}
			tx.Link(2, lower+offset, below)
			tx.Link(2, upper+offset, above)
			tx.Link(3, lower+offset, upper+offset)
			tx.Place(lower+offset, tx.PointRef(above))
			tx.Place(upper+offset, tx.PointRef(above))
		}
	}
	return lower
}
