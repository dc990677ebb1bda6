package layout_test

import (
	"math/rand/v2"
	"testing"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/layout"
)

// twoCubes returns two cubes without points, sewn along one face.
func twoCubes(t *testing.T) *gmap.Map {
	cube := ofWord(t, "a b c d, A e i F, B f j G, C g k H, D h l E, L K J I")
	m, err := gmap.Build(3, func(tx *gmap.Tx) error { return tx.Sew(3, tx.Add(cube), tx.Add(cube)) })
	if err != nil {
		t.Fatal(err)
	}
	return maptest.Shuffled(rand.New(rand.NewPCG(7, 8)), m)
}

func TestVolumesAreDrawnWholeAndApart(t *testing.T) {
	m := twoCubes(t)
	g := layout.Net(m)
	assertEveryDartDrawn(t, m, g)
	for d := range m.Darts() {
		if g.IsCut(2, d) || g.IsCut(3, d) {
			t.Fatalf("a link of dart %d is cut", d)
		}
		if edge := geom.Distance(g.Point(d), g.Point(m.Alpha(0, d))); edge < 0.95 || edge > 1.05 {
			t.Fatalf("the edge of dart %d is %g long", d, edge)
		}
		if gap := geom.Distance(g.Point(d), g.Point(m.Alpha(3, d))); !m.IsFree(3, d) && (gap < 0.5 || gap > 1) {
			t.Fatalf("α3(%d) spans %g", d, gap)
		}
	}
}
