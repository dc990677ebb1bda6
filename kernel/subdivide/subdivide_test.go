package subdivide_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/measure"
	"brin/kernel/mesh"
	"brin/kernel/primitive"
	"brin/kernel/subdivide"
)

var schemes = []subdivide.Scheme{subdivide.CatmullClark, subdivide.Loop, subdivide.DooSabin, subdivide.Barycentric}

func refine(m *gmap.Map, scheme subdivide.Scheme, steps int) (*gmap.Map, error) {
	m = m.Clone()
	_, err := m.Edit(context.Background(), func(tx *gmap.Tx) error { return subdivide.Component(tx, 0, scheme, steps) })
	return m, err
}

func refined(t *testing.T, m *gmap.Map, scheme subdivide.Scheme, steps int) *gmap.Map {
	t.Helper()
	m, err := refine(m, scheme, steps)
	if err != nil {
		t.Fatal(err)
	}
	maptest.Sound(t, m)
	return m
}

func built(dimension int, build func(tx *gmap.Tx)) *gmap.Map {
	m, _ := gmap.Build(dimension, func(tx *gmap.Tx) error {
		build(tx)
		return nil
	})
	return m
}

func cube(dimension int) *gmap.Map {
	return built(dimension, func(tx *gmap.Tx) { _, _ = primitive.Box(tx, r3.Vec{X: -1, Y: -1, Z: -1}, r3.Vec{X: 1, Y: 1, Z: 1}) })
}

func surface(points []r3.Vec, faces ...[]mesh.Index) *gmap.Map {
	polygons := mesh.Mesh{Points: points}
	for _, face := range faces {
		polygons.AddFace(face...)
	}
	return built(2, func(tx *gmap.Tx) { polygons.AddTo(tx) })
}

func tetrahedron() *gmap.Map {
	return surface([]r3.Vec{{X: 1, Y: 1, Z: 1}, {X: 1, Y: -1, Z: -1}, {X: -1, Y: 1, Z: -1}, {X: -1, Y: -1, Z: 1}},
		[]mesh.Index{0, 1, 2}, []mesh.Index{0, 2, 3}, []mesh.Index{0, 3, 1}, []mesh.Index{1, 3, 2})
}

func square() *gmap.Map {
	return surface([]r3.Vec{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}}, []mesh.Index{0, 1, 2, 3})
}

// Each shape is symmetric, so its points are listed by their sorted magnitudes.
func TestPointsFollowThePublishedMasks(t *testing.T) {
	for name, c := range map[string]struct {
		m      *gmap.Map
		scheme subdivide.Scheme
		cells  []int
		points []r3.Vec
	}{
		"Catmull-Clark": {cube(3), subdivide.CatmullClark, []int{26, 48, 24, 1}, []r3.Vec{{X: 5.0 / 9, Y: 5.0 / 9, Z: 5.0 / 9}, {Y: 0.75, Z: 0.75}, {Z: 1}}},
		"its border":    {square(), subdivide.CatmullClark, []int{9, 12, 4}, []r3.Vec{{Y: 0.75, Z: 0.75}, {Z: 1}, {}}},
		"Loop":          {tetrahedron(), subdivide.Loop, []int{10, 24, 16}, []r3.Vec{{X: 0.25, Y: 0.25, Z: 0.25}, {Z: 0.5}}},
		"Doo-Sabin":     {cube(2), subdivide.DooSabin, []int{24, 48, 26}, []r3.Vec{{X: 0.5, Y: 0.5, Z: 1}}},
		// The weights of a triangle are ⅔, ⅙ and ⅙.
		"its triangles": {tetrahedron(), subdivide.DooSabin, []int{12, 24, 14}, []r3.Vec{{X: 1.0 / 3, Y: 2.0 / 3, Z: 2.0 / 3}}},
		"its lone face": {square(), subdivide.DooSabin, []int{4, 4, 1}, []r3.Vec{{Y: 1, Z: 1}}},
		"barycentric":   {cube(3), subdivide.Barycentric, []int{27, 98, 120, 48}, []r3.Vec{{X: 1, Y: 1, Z: 1}, {Y: 1, Z: 1}, {Z: 1}, {}}},
	} {
		t.Run(name, func(t *testing.T) {
			m := refined(t, c.m, c.scheme, 1)
			maptest.Cells(t, m, c.cells...)
			maptest.Outward(t, m)
			for d := range m.Cells(0) {
				p := m.Point(d)
				sizes := slices.Sorted(slices.Values([]float64{math.Abs(p.X), math.Abs(p.Y), math.Abs(p.Z)}))
				if !slices.ContainsFunc(c.points, func(q r3.Vec) bool { return geom.Distance(q, r3.Vec{X: sizes[0], Y: sizes[1], Z: sizes[2]}) < 1e-12 }) {
					t.Fatalf("a vertex is at %v", p)
				}
			}
		})
	}
}

func TestAnySurfaceKeepsItsClass(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		m := maptest.RandomSurface(random, 1+random.IntN(6), 5)
		want := invariant.Classify(m, 0)
		for _, scheme := range schemes {
			from := m
			if scheme == subdivide.Loop {
				from = refined(t, m, subdivide.Barycentric, 1)
			}
			if got := invariant.Classify(refined(t, from, scheme, 2), 0); got != want {
				t.Fatalf("%s turns a %s into a %s", scheme, want.Name(), got.Name())
			}
		}
	}
}

func TestSewnVolumesStaySewn(t *testing.T) {
	m := built(3, func(tx *gmap.Tx) { _, _ = primitive.Grid(tx, 2, 2, 2) })
	smooth := refined(t, m, subdivide.CatmullClark, 1)
	maptest.Cells(t, smooth, 27+54+36, 2*54+4*36, 4*36, 8)
	maptest.Outward(t, smooth)
	if p := smooth.Point(measure.Nearest(smooth, 0, r3.Vec{X: 1, Y: 1})); p != (r3.Vec{X: 1, Y: 1}) {
		t.Errorf("the vertex where creases branch has moved to %v", p)
	}
	simplices := refined(t, m, subdivide.Barycentric, 1)
	maptest.Volume(t, simplices, 8)
	maptest.Outward(t, refined(t, simplices, subdivide.Loop, 1))
}

func TestBarycentricInEveryDimension(t *testing.T) {
	// Two darts sewn by every involution below n bound one n-cell, which becomes two simplices.
	for n := 1; n <= 5; n++ {
		m := refined(t, maptest.Table(append(slices.Repeat([]string{"2 1"}, n), "1 2")...), subdivide.Barycentric, 1)
		if cells := invariant.Summarize(m).Cells; cells[n] != 2 || m.Len() != 2*int(math.Gamma(float64(n+2))) {
			t.Errorf("dimension %d: %d darts in the cells %v", n, m.Len(), cells)
		}
	}
	maptest.Cells(t, refined(t, built(3, func(tx *gmap.Tx) { tx.Add(square()) }), subdivide.Barycentric, 1), 9, 16, 8)
}

func TestColoursAndCurves(t *testing.T) {
	red := gmap.Material{Name: "red"}
	m := built(2, func(tx *gmap.Tx) {
		tx.Add(tetrahedron())
		for d := range tx.Cells(2) {
			tx.SetMaterial(2, d, red)
		}
		_ = curve.Bend(tx, 0, r3.Vec{X: 1}, r3.Vec{Y: 2})
	})
	for _, scheme := range schemes {
		fine := refined(t, m, scheme, 2)
		for d := range fine.Darts() {
			if fine.Material(2, d) != red || curve.IsCurved(fine, d) && scheme != subdivide.Barycentric {
				t.Fatalf("%s: dart %d has %v and %v", scheme, d, fine.Material(2, d), fine.Handle(d))
			}
		}
		if got, want := curve.At(fine, 0, 0.5), curve.At(m, 0, 0.125); scheme == subdivide.Barycentric && geom.Distance(got, want) > 1e-12 {
			t.Errorf("the curve passes %v, want %v", got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		m      *gmap.Map
		scheme subdivide.Scheme
		steps  int
		want   string
	}{
		{cube(2), subdivide.CatmullClark, math.MaxInt, "limit"},
		{cube(2), subdivide.Loop, 1, "needs triangles"},
		{cube(2), "butterfly", 1, "no scheme"},
		{cube(2), subdivide.DooSabin, -1, "negative"},
		{maptest.Table("2 1", "1 2"), subdivide.CatmullClark, 1, "not closed"},
		{maptest.Table("1", "1"), subdivide.Barycentric, 1, "only one end"},
	} {
		if _, err := refine(c.m, c.scheme, c.steps); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("error = %v, want %q", err, c.want)
		}
	}
}
