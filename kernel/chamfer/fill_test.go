package chamfer_test

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/chamfer"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
)

// joined sews solids by α3 along the faces that they have in common.
func joined(solids ...*gmap.Map) *gmap.Map {
	m, _ := gmap.Build(3, func(tx *gmap.Tx) error {
		for _, solid := range solids {
			tx.Add(solid)
		}
		seen := make(map[[4]r3.Vec]gmap.Dart)
		for d := range tx.Darts() {
			face := tx.AppendOrbit(nil, d, gmap.Loop)
			key := [4]r3.Vec{tx.Point(d), tx.Point(tx.Follow(d, 1, 0)), tx.Point(tx.Alpha(0, d)), measure.Bounds(tx.Map, face).Center()}
			if other, ok := seen[key]; ok {
				tx.Link(3, d, other)
			}
			seen[key] = d
		}
		return nil
	})
	return m
}

// fiveTetrahedra is a pentagonal pyramid cut around its axis.
func fiveTetrahedra() *gmap.Map {
	var parts []*gmap.Map
	for k, base := 0, regular(5); k < 5; k++ {
		parts = append(parts, sewn(raised([]r3.Vec{{X: 0.1}, base[k], base[(k+1)%5]}, func(r3.Vec) r3.Vec { return xyz(0, 0.1, 1) })...))
	}
	return joined(parts...)
}

func TestSewnVolumesStaySewnAndFillingGivesAllBack(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for _, m := range []*gmap.Map{cube(), grid(2, 1, 1), grid(2, 2, 2), fiveTetrahedra(), pyramid(5)} {
		_, whole := measure.Totals(m)
		for round := range 60 {
			cut, darts, options := edges, some(random, all(m, 1)), chamfer.Options{Segments: 1 + round%3, Planar: true}
			if round%4 == 0 {
				cut, darts = vertices, some(random, all(m, 0))
			}
			open := cut.of(t, m, darts, 0.02, options)
			mustBeFlat(t, open)
			if _, volume := measure.Totals(open); volume >= whole || open.Count(gmap.Component) != 1 || open.Count(gmap.Volume) != m.Count(gmap.Volume) {
				t.Fatalf("volume %g of %g, in %d volumes", volume, whole, open.Count(gmap.Volume))
			}
			options.Fill = true
			filled := cut.of(t, m, darts, 0.02, options)
			maptest.Volume(t, filled, whole)
			maptest.Near(t, "outer area", outerArea(filled), outerArea(m))
		}
	}
}

func outerArea(m *gmap.Map) (area float64) {
	for face := range m.Cells(2) {
		if m.IsFree(3, face) {
			area += measure.Area(m, face)
		}
	}
	return area
}

func TestFilledInnerVertexIsAnOctahedron(t *testing.T) {
	m := grid(2, 2, 2)
	filled := vertices.of(t, m, []gmap.Dart{measure.Nearest(m, 0, xyz(1, 1, 1))}, 0.5, chamfer.Options{Fill: true})
	maptest.Cells(t, filled, 27-1+6, 54+12, 36+8, 9)
	maptest.Near(t, "its volume", measure.ShellOf(filled, measure.Nearest(filled, 3, xyz(1, 1, 1))).Volume, 1.0/6)
}

func TestOneVolumeGainsWhatItsNeighbourLoses(t *testing.T) {
	m := joined(prism(ell()...), prism(xyz(1, 1, 0), xyz(2, 1, 0), xyz(2, 2, 0), xyz(1, 2, 0)))
	for segments := 1; segments < 5; segments++ {
		cut := edges.of(t, m, edgesAt(m, xyz(1, 1, 0.5)), 0.25, chamfer.Options{Segments: segments})
		maptest.Cells(t, cut, 14+2*segments, 23+3*segments, 12+segments, 2)
		maptest.Volume(t, cut, 4)
	}
}
