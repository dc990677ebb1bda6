package chamfer_test

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/chamfer"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/measure"
)

// clipped cuts a convex solid by the half-space normal·x ≤ level. It shares no
// code with the chamfer, and is the reference for it.
func clipped(solid [][]r3.Vec, normal r3.Vec, level float64) (rest [][]r3.Vec) {
	var section []r3.Vec
	for _, face := range solid {
		var kept []r3.Vec
		for k, p := range face {
			q := face[(k+1)%len(face)]
			a, b := r3.Dot(normal, p)-level, r3.Dot(normal, q)-level
			if a <= 0 {
				kept = append(kept, p)
			}
			if (a <= 0) != (b <= 0) {
				crossing := geom.Lerp(p, q, a/(a-b))
				kept, section = append(kept, crossing), append(section, crossing)
			}
		}
		rest = append(rest, kept)
	}
	middle := geom.Mean(section)
	u, v := geom.Basis(normal)
	angle := func(p r3.Vec) float64 { return math.Atan2(r3.Dot(r3.Sub(p, middle), v), r3.Dot(r3.Sub(p, middle), u)) }
	slices.SortFunc(section, func(p, q r3.Vec) int { return cmp.Compare(angle(p), angle(q)) })
	return append(rest, section)
}

func clippedVolume(m *gmap.Map, darts []gmap.Dart, distance float64) (volume float64) {
	solid := polygons(m)
	for _, d := range darts {
		d = m.Forward(d)
		inwards := geom.Unit(r3.Cross(measure.Normal(m, d), r3.Sub(m.Point(m.Alpha(0, d)), m.Point(d))))
		normal := r3.Add(measure.Normal(m, d), measure.Normal(m, m.Alpha(2, d)))
		solid = clipped(solid, normal, r3.Dot(normal, r3.Add(m.Point(d), r3.Scale(distance, inwards))))
	}
	for _, face := range solid {
		volume += r3.Dot(geom.Mean(face), geom.VectorArea(face)) / 3
	}
	return volume
}

func TestConvexSolidsAreCutByOnePlaneForEachEdge(t *testing.T) {
	for name, m := range map[string]*gmap.Map{
		"cube": cube(), "wedge": prism(regular(3)...), "drum": prism(regular(32)...), "tetrahedron": pyramid(3), "pyramid": pyramid(4),
	} {
		random := rand.New(rand.NewPCG(3, 4))
		t.Run(name, func(t *testing.T) {
			for range 60 {
				// A corner face cuts off more than the planes do, so leave those out.
				var darts []gmap.Dart
				meeting := make(map[r3.Vec]int)
				for _, d := range some(random, all(m, 1)) {
					if p, q := m.Point(d), m.Point(m.Alpha(0, d)); meeting[p] < 2 && meeting[q] < 2 {
						darts, meeting[p], meeting[q] = append(darts, d), meeting[p]+1, meeting[q]+1
					}
				}
				distance := chamfer.EdgeLimit(m, darts, plain) / 2
				cut := edges.of(t, m, darts, distance, plain)
				mustBeFlat(t, cut)
				maptest.Volume(t, cut, clippedVolume(m, darts, distance))
				if got, want := cut.Count(gmap.Face), m.Count(gmap.Face)+len(darts); got != want {
					t.Fatalf("%d faces, want %d", got, want)
				}
			}
		})
	}
}

func TestTrianglesInOnePlaneChamferAsOneFace(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	// Where a convex and a concave rounding meet, the patch between follows the edges.
	for k, m := range []*gmap.Map{prism(ell()...), cube()} {
		triangles := triangulated(m)
		for round := range 100 {
			darts, options := some(random, all(m, 1)), chamfer.Options{Segments: 1 + k*(round%3)}
			var same []gmap.Dart
			for _, d := range darts {
				same = append(same, edgesAt(triangles, measure.Center(m, d, gmap.Edge))...)
			}
			_, want := measure.Totals(edges.of(t, m, darts, 0.1, options))
			cut := edges.of(t, triangles, same, 0.1, options)
			mustBeFlat(t, cut)
			maptest.Volume(t, cut, want)
		}
	}
}

func TestClosedForms(t *testing.T) {
	const d = 0.25
	quarter := 1 - 2*math.Sin(math.Pi/8) // a unit square less four slices of the circle
	for _, c := range []struct {
		name     string
		m        *gmap.Map
		at       []r3.Vec
		segments int
		cells    []int
		volume   float64
	}{
		{"rounded", cube(), []r3.Vec{{X: 0.5}}, 4, []int{16, 24, 10}, 1 - d*d*quarter},
		{"mitre", cube(), []r3.Vec{{X: 0.5}, {Y: 0.5}}, 1, []int{11, 17, 8}, 1 - d*d + d*d*d/3},
		{"corner face", cube(), []r3.Vec{{X: 0.5}, {Y: 0.5}, {Z: 0.5}}, 1, []int{13, 21, 10}, 1 - 1.5*d*d*(1-d) - d*d*d*5/6},
		{"rounded concave edge", prism(ell()...), []r3.Vec{xyz(1, 1, 0.5)}, 4, []int{20, 30, 12}, 3 + d*d*quarter},
		{"ending at a reflex corner", prism(ell()...), []r3.Vec{xyz(1.5, 1, 1)}, 1, []int{14, 21, 9}, 3 - d*d/2},
		{"mitre at a reflex corner", prism(ell()...), []r3.Vec{xyz(1.5, 1, 1), xyz(1, 1.5, 1)}, 1, []int{15, 23, 10}, 3 - d*d - d*d*d/3},
		{"inside four volumes", grid(2, 2, 1), []r3.Vec{xyz(1, 1, 0.5)}, 1, []int{24, 44, 24, 4}, 4 - 2*d*d},
		{"ending on a neighbour", grid(2, 1, 1), []r3.Vec{{X: 0.5}}, 1, []int{15, 25, 13, 2}, 2 - d*d/2},
		{"rounded, ending on four neighbours", grid(2, 2, 2), []r3.Vec{xyz(1, 1, 0.5)}, 4, nil, 8 - 4*d*d*quarter},
		{"through two volumes", grid(2, 1, 1), []r3.Vec{{X: 0.5}, {X: 1.5}}, 1, []int{15, 25, 13, 2}, 2 - d*d},
	} {
		t.Run(c.name, func(t *testing.T) {
			cut := edges.of(t, c.m, edgesAt(c.m, c.at...), d, chamfer.Options{Segments: c.segments})
			maptest.Cells(t, cut, c.cells...)
			maptest.Volume(t, cut, c.volume)
			mustBeFlat(t, cut)
		})
	}
}

func TestRoundedCubeLiesOnItsSpheres(t *testing.T) {
	const radius = 0.25
	m := cube()
	for _, segments := range []int{2, 3, 4, 7, 32} {
		cut := edges.of(t, m, all(m, 1), radius, chamfer.Options{Segments: segments})
		mustBeFlat(t, cut)
		clamp := func(x float64) float64 { return min(max(x, radius), 1-radius) }
		for d := range cut.Cells(0) {
			p := cut.Point(d)
			maptest.Near(t, "distance from the core", geom.Distance(p, xyz(clamp(p.X), clamp(p.Y), clamp(p.Z))), radius)
		}
		smooth := 0.125 + 6*0.25*radius + 3*0.5*math.Pi*radius*radius + 4*math.Pi/3*radius*radius*radius
		if _, volume := measure.Totals(cut); volume > smooth || volume < smooth-0.3/float64(segments*segments) {
			t.Errorf("%d segments: volume = %g, and the smooth solid has %g", segments, volume, smooth)
		}
	}
}

func TestEveryCellOfAMeshGetsOneFace(t *testing.T) {
	const v, e, f = 144, 432, 288
	m := bumpyTorus(12, 0.5)
	maptest.Cells(t, edges.of(t, m, all(m, 1), 0.01, plain), 2*e, 4*e, v+e+f)
	maptest.Cells(t, vertices.of(t, m, all(m, 0), 0.01, plain), 2*e, 3*e, v+f)
	mustBeFlat(t, vertices.of(t, m, all(m, 0), 0.01, chamfer.Options{Planar: true}))
}

func TestAnyEdgesKeepTheSurfaceAndFlatFaces(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	open := sewn(polygons(bumpyTorus(6, 0.5))[:40]...)
	for _, m := range []*gmap.Map{bumpyTorus(6, 0), bumpyTorus(6, 0.5), pyramid(7), prism(ell()...), open, sewn(ell())} {
		for round := range 40 {
			darts, options := some(random, all(m, 1)), chamfer.Options{Segments: 1 + round%4, Planar: true}
			limit := chamfer.EdgeLimit(m, darts, options)
			cut := edges.of(t, m, darts, 0.2*limit, options)
			mustBeFlat(t, cut)
			if got, want := invariant.Summarize(cut).Surfaces, invariant.Summarize(m).Surfaces; !slices.Equal(got, want) {
				t.Fatalf("surfaces = %v, want %v", got, want)
			}
			if !measure.ShellOf(m, 0).Closed && edges.try(m, darts, limit, options) == nil {
				t.Fatal("an open surface has not refused the limit itself")
			}
		}
	}
}

func TestLoneFaceAndPolyline(t *testing.T) {
	m := sewn(ell())
	framed := edges.of(t, m, all(m, 1), 0.25, plain)
	maptest.Cells(t, framed, 12, 18, 7)
	maptest.Area(t, framed, 3)
	cut := vertices.of(t, m, all(m, 0), 0.25, plain)
	maptest.Cells(t, cut, 12, 12, 1)
	maptest.Area(t, cut, 3-4.0/32)

	polyline, _ := gmap.Build(1, func(tx *gmap.Tx) error {
		tx.NewLoop(4)
		for k, p := range regular(4) {
			tx.SetPoint(gmap.Dart(2*k), p)
		}
		tx.Delete(6, 7)
		return nil
	})
	maptest.Cells(t, vertices.of(t, polyline, all(polyline, 0), 0.25, plain), 6, 5)
}

func TestRefusals(t *testing.T) {
	box, notched := cube(), sewn([]r3.Vec{{}, {X: 4}, {X: 4, Y: 4}, {X: 0.5, Y: 0.5}, {Y: 4}})
	pillow := sewn(regular(3), []r3.Vec{regular(3)[2], regular(3)[1], regular(3)[0]})
	tray := sewn(polygons(box)[1:]...)
	far := prism(xyz(1e9, 0, 0), xyz(1e9+1, 0, 0), xyz(1e9, 1, 0))
	for want, err := range map[string]error{
		"less than 0.5, where the edge": vertices.try(tray, all(tray, 0), 0.5, plain),
		"nothing of the solid":          vertices.try(box, all(box, 0), 2, plain),
		"less than 1, where the edge":   edges.try(tray, []gmap.Dart{0}, 7, plain),
		"less than 1, where the face":   vertices.try(notched, []gmap.Dart{0}, 2, plain),
		"more than 0":                   edges.try(box, []gmap.Dart{0}, 0, plain),
		"too small":                     edges.try(far, []gmap.Dart{0}, 1e-9, plain),
		"segments":                      edges.try(box, []gmap.Dart{0}, 0.1, chamfer.Options{Segments: 1000}),
		"folded onto each other":        edges.try(pillow, []gmap.Dart{0}, 0.1, plain),
		"no coordinates":                edges.try(maptest.Moebius(), []gmap.Dart{0}, 0.1, plain),
		"no corner":                     vertices.try(maptest.Table("2 1", "1 2"), []gmap.Dart{0}, 0.1, plain),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}

func TestColoursAreKeptAndMovedCurvesAreNot(t *testing.T) {
	red, bent := gmap.Material{Name: "red"}, gmap.Handle{Offset: xyz(0.1, 0.1, 0.1), Weight: 1}
	m, _ := gmap.Build(3, func(tx *gmap.Tx) error {
		tx.Add(cube())
		for d := range tx.Darts() {
			tx.SetMaterial(2, d, red)
			tx.SetHandle(d, bent)
		}
		return nil
	})
	cut := vertices.of(t, m, []gmap.Dart{0}, 0.25, chamfer.Options{Fill: true})
	for d := range cut.Darts() {
		if cut.Material(2, d) != red || (cut.Handle(d) == bent) != (measure.Length(cut, d) == 1) {
			t.Fatalf("dart %d has %v and %v", d, cut.Material(2, d), cut.Handle(d))
		}
	}
}

// The time for each edge should be the same at both sizes.
func BenchmarkAllEdges(b *testing.B) {
	for _, n := range []int{58, 183} {
		m := bumpyTorus(n, 0.3)
		darts := all(m, 1)
		b.Run(fmt.Sprint(len(darts)), func(b *testing.B) {
			for b.Loop() {
				change, err := m.Edit(context.Background(), func(tx *gmap.Tx) error {
					_, err := chamfer.Edges(tx, darts, 0.001, plain)
					return err
				})
				if err != nil {
					b.Fatal(err)
				}
				m.Undo(change)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(darts)), "ns/edge")
		})
	}
}
