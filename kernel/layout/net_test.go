package layout_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/layout"
)

// inside returns a point of the triangle of d, by the weights of its edge's
// middle and of its face's centre.
func inside(g *layout.Drawing, d gmap.Dart, u, v float64) r3.Vec {
	return geom.Lerp(g.Along(d, u/(1-v)), g.Center(d), v)
}

func assertEveryDartDrawn(t *testing.T, m *gmap.Map, g *layout.Drawing) {
	t.Helper()
	for d := range m.Darts() {
		if !(geom.Distance(g.Point(d), g.Along(d, 1)) > 0.1) {
			t.Fatalf("dart %d runs from %v to %v", d, g.Point(d), g.Along(d, 1))
		}
		for e := range d {
			if m.Has(e) && geom.Distance(inside(g, d, 0.4, 0.2), inside(g, e, 0.4, 0.2)) < 0.02 {
				t.Fatalf("darts %d and %d are drawn in one place", d, e)
			}
		}
		for i := range min(m.Dimension(), 2) + 1 {
			e := m.Alpha(i, d)
			sameVertex, sameMiddle := geom.Distance(g.Point(d), g.Point(e)) < 1e-6, geom.Distance(g.Along(d, 1), g.Along(e, 1)) < 1e-6
			beside := (i == 0 || sameVertex) && (i == 1 || sameMiddle)
			if !g.IsCut(i, d) && !beside || g.IsCut(i, d) && beside && m.Valid() {
				t.Fatalf("α%d(%d): cut = %v, beside = %v", i, d, g.IsCut(i, d), beside)
			}
		}
	}
}

// assertNoOverlap looks for a line that separates each pair of faces.
func assertNoOverlap(t *testing.T, m *gmap.Map, g *layout.Drawing) {
	t.Helper()
	var faces [][]gmap.Dart
	for darts := range m.Orbits(gmap.Loop) {
		faces = append(faces, slices.Clone(darts))
	}
	separates := func(a, b []gmap.Dart) bool {
		return slices.ContainsFunc(a, func(d gmap.Dart) bool {
			outward := r3.Sub(g.Along(d, 1), g.Center(d))
			if !g.IsStraight(d) {
				outward = r3.Scale(geom.Length(outward), geom.Unit(r3.Sub(g.Center(b[0]), g.Center(d))))
			}
			return !slices.ContainsFunc(b, func(e gmap.Dart) bool {
				return r3.Dot(r3.Sub(g.Point(e), r3.Add(g.Center(d), outward)), outward) < -1e-6
			})
		})
	}
	for k, a := range faces {
		for _, b := range faces[:k] {
			if !separates(a, b) && !separates(b, a) {
				t.Fatalf("the faces of darts %d and %d overlap", a[0], b[0])
			}
		}
	}
}

func TestNetOfRandomSurfaces(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		m := maptest.Shuffled(random, maptest.RandomSurface(random, 1+random.IntN(40), 3+random.IntN(10)))
		g := layout.Net(m)
		assertEveryDartDrawn(t, m, g)
		assertNoOverlap(t, m, g)
	}
}

func TestNetOfInvalidTables(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for k := range 1000 {
		m := maptest.Scrambled(random, k%(gmap.MaxDimension+1), k%37)
		assertEveryDartDrawn(t, m, layout.Net(m))
	}
}

func TestQuiltUnfoldsIntoItsRectangle(t *testing.T) {
	for _, n := range [][2]int{{2, 2}, {4, 1}, {3, 3}} {
		box := layout.Net(maptest.Quilt(n[0], n[1], maptest.Twisted, maptest.Straight)).Bounds()
		maptest.Near(t, "width", box.Max.X-box.Min.X, float64(n[0]))
		maptest.Near(t, "height", box.Max.Y-box.Min.Y, float64(n[1]))
	}
}

func TestComponentsFillAPage(t *testing.T) {
	m, _ := gmap.Build(1, func(tx *gmap.Tx) error {
		for k := range 200 {
			tx.NewLoop(3 + k%4)
		}
		return nil
	})
	box := layout.Net(m).Bounds()
	if aspect := (box.Max.X - box.Min.X) / (box.Max.Y - box.Min.Y); math.Abs(aspect-1.5) > 0.3 {
		t.Errorf("the page is %g times as wide as high", aspect)
	}
}

func BenchmarkNet(b *testing.B) {
	for _, n := range []int{112, 354} {
		for name, m := range map[string]*gmap.Map{
			"torus":  maptest.Quilt(n, n, maptest.Straight, maptest.Straight),
			"random": maptest.RandomSurface(rand.New(rand.NewPCG(1, 1)), n*n, 7),
		} {
			b.Run(fmt.Sprint(name, "/", m.Len()), func(b *testing.B) {
				for b.Loop() {
					layout.Net(m)
				}
			})
		}
	}
}
