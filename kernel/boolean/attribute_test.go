package boolean_test

import (
	"math"
	"testing"

	"brin/kernel/boolean"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
)

func TestAttributesStayOnWhatIsLeftOfTheirCells(t *testing.T) {
	mark := func(o gmap.OrbitType) gmap.Attribute { return gmap.Attribute{Name: "mark", Orbit: o} }
	m := unit.newMap()
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		for d := range tx.Darts() {
			for _, o := range []gmap.OrbitType{gmap.Vertex, gmap.Edge, gmap.Face} {
				if measure.Center(tx.Map, d, o).Z == 1 {
					tx.SetAttribute(mark(o), d, "top")
				}
			}
		}
		tx.SetAttribute(mark(gmap.Component), 0, "block")
		return nil
	})
	// The slot runs right through, so that each part has faces that are all new but one.
	combine(t, m, boolean.Difference, boolean.Options{}, box(xyz(0.25, -1, -1), xyz(0.5, 2, 2)))
	var vertices, length, area float64
	for d := range m.Cells(0) {
		if m.Attribute(mark(gmap.Vertex), d) != "" {
			vertices++
		}
	}
	for d := range m.Cells(1) {
		if m.Attribute(mark(gmap.Edge), d) != "" {
			length += geom.Distance(m.Point(d), m.Point(m.Alpha(0, d)))
		}
	}
	for d := range m.Cells(2) {
		if m.Attribute(mark(gmap.Face), d) != "" {
			area += geom.Length(geom.VectorArea(measure.Polygon(nil, m, d)))
		}
		if m.Attribute(mark(gmap.Component), d) != "block" {
			t.Errorf("the part of dart %d has lost its mark", d)
		}
	}
	if vertices != 4 || math.Abs(length-3.5) > 1e-12 || math.Abs(area-0.75) > 1e-12 {
		t.Errorf("marked are %g vertices, edges of length %g and an area of %g; want 4, 3.5 and 0.75", vertices, length, area)
	}
}
