package edit_test

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
	"brin/kernel/primitive"
)

func TestAVertexOnASlantedEdgeMakesNoSliver(t *testing.T) {
	for k := range 50 {
		m := gmap.New(2)
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			d, err := primitive.Polygon(tx, []r3.Vec{{X: 0.1, Y: 0.3}, {X: 1.7, Y: 0.9, Z: 0.2}, {X: 0.3, Y: 2.1, Z: 0.7}})
			far := tx.Alpha(0, d)
			edit.SplitEdge(tx, d, 0.3+float64(k)/111)
			if _, _, err := edit.Diagonal(tx.Map, d, far); err == nil {
				t.Error("the two ends of the split edge can be joined")
			}
			return err
		})
		whole := measure.Area(m, 0)
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			return maptest.ErrorOf(edit.TriangulateByDiagonals(tx, slices.Collect(tx.Cells(2))))
		})
		maptest.Cells(t, m, 4, 5, 2)
		maptest.Near(t, "the area of the first part", measure.Area(m, 0), whole*(0.3+float64(k)/111))
	}
}
