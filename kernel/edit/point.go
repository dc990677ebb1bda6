package edit

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
)

// MoveVertex is [gmap.Tx.SetPoint] for a vertex of a shape: a bridge that would then cross
// a hole is laid elsewhere.
func MoveVertex(tx *gmap.Tx, d gmap.Dart, p r3.Vec) {
	tx.SetPoint(d, p)
	hole.RelayAround(tx, tx.AppendOrbit(nil, d, gmap.Vertex))
}
