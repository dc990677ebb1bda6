package chamfer_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/chamfer"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
	"brin/kernel/mesh"
	"brin/kernel/primitive"
)

func xyz(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

// sewn makes a surface of polygons, joined where their points are equal.
func sewn(polygons ...[]r3.Vec) *gmap.Map {
	var surface mesh.Mesh
	indices := make(map[r3.Vec]mesh.Index)
	for _, polygon := range polygons {
		var face []mesh.Index
		for _, p := range polygon {
			if _, known := indices[p]; !known {
				indices[p] = surface.AddPoint(p)
			}
			face = append(face, indices[p])
		}
		surface.AddFace(face...)
	}
	m, _ := gmap.Build(2, func(tx *gmap.Tx) error {
		surface.AddTo(tx)
		return nil
	})
	return m
}

func polygons(m *gmap.Map) (all [][]r3.Vec) {
	for face := range m.Cells(2) {
		all = append(all, measure.Polygon(nil, m, m.Forward(face)))
	}
	return all
}

func triangulated(m *gmap.Map) *gmap.Map {
	var triangles [][]r3.Vec
	for _, p := range polygons(m) {
		for _, t := range geom.Triangulate(nil, p) {
			triangles = append(triangles, []r3.Vec{p[t[0]], p[t[1]], p[t[2]]})
		}
	}
	return sewn(triangles...)
}

func grid(nx, ny, nz int) *gmap.Map {
	m, _ := gmap.Build(3, func(tx *gmap.Tx) error {
		_, err := primitive.Grid(tx, nx, ny, nz)
		return err
	})
	return m
}

func cube() *gmap.Map { return grid(1, 1, 1) }

func regular(sides int) (base []r3.Vec) {
	for k := range sides {
		sin, cos := geom.SinCos(360 * float64(k) / float64(sides))
		base = append(base, xyz(cos, sin, 0))
	}
	return base
}

// raised joins a base to its image. Where that is one point, it makes a pyramid.
func raised(base []r3.Vec, lift func(r3.Vec) r3.Vec) [][]r3.Vec {
	var faces [][]r3.Vec
	var top []r3.Vec
	for k, p := range base {
		q := base[(k+1)%len(base)]
		faces, top = append(faces, slices.Compact([]r3.Vec{p, q, lift(q), lift(p)})), append(top, lift(p))
	}
	bottom := slices.Clone(base)
	slices.Reverse(bottom)
	if top[0] == top[1] {
		return append(faces, bottom)
	}
	return append(faces, bottom, top)
}

func up(p r3.Vec) r3.Vec             { return xyz(p.X, p.Y, p.Z+1) }
func prism(base ...r3.Vec) *gmap.Map { return sewn(raised(base, up)...) }
func pyramid(sides int) *gmap.Map {
	return sewn(raised(regular(sides), func(r3.Vec) r3.Vec { return xyz(0.1, 0.2, 1.5) })...)
}

func ell() []r3.Vec { return []r3.Vec{{}, {X: 2}, {X: 2, Y: 1}, {X: 1, Y: 1}, {X: 1, Y: 2}, {Y: 2}} }

// bumpyTorus has 2·n² triangles, with convex, concave and saddle vertices.
func bumpyTorus(n int, bumps float64) *gmap.Map {
	random := rand.New(rand.NewPCG(1, 2))
	points := make([]r3.Vec, n*n)
	for k := range points {
		u, v := (float64(k%n)+bumps*random.Float64())*2*math.Pi/float64(n), float64(k/n)*2*math.Pi/float64(n)
		tube := 1 + bumps*random.Float64()*4/float64(n)
		points[k] = xyz((2.5+tube*math.Cos(v))*math.Cos(u), (2.5+tube*math.Cos(v))*math.Sin(u), tube*math.Sin(v))
	}
	at := func(i, j int) r3.Vec { return points[i%n+j%n*n] }
	var triangles [][]r3.Vec
	for k := range n * n {
		i, j := k%n, k/n
		triangles = append(triangles, []r3.Vec{at(i, j), at(i+1, j), at(i+1, j+1)}, []r3.Vec{at(i, j), at(i+1, j+1), at(i, j+1)})
	}
	return sewn(triangles...)
}

func all(m *gmap.Map, i int) []gmap.Dart { return slices.Collect(m.Cells(i)) }

func edgesAt(m *gmap.Map, points ...r3.Vec) (darts []gmap.Dart) {
	for _, p := range points {
		darts = append(darts, measure.Nearest(m, 1, p))
	}
	return darts
}

// some returns one of the darts or more.
func some(random *rand.Rand, darts []gmap.Dart) []gmap.Dart {
	random.Shuffle(len(darts), func(a, b int) { darts[a], darts[b] = darts[b], darts[a] })
	return darts[:1+random.IntN(len(darts))]
}

type operation func(*gmap.Tx, []gmap.Dart, float64, chamfer.Options) ([]gmap.Dart, error)

func (cut operation) try(m *gmap.Map, darts []gmap.Dart, distance float64, options chamfer.Options) error {
	_, err := m.Edit(context.Background(), func(tx *gmap.Tx) error {
		_, err := cut(tx, darts, distance, options)
		return err
	})
	return err
}

// of returns a chamfered copy, which it has found sound.
func (cut operation) of(t *testing.T, m *gmap.Map, darts []gmap.Dart, distance float64, options chamfer.Options) *gmap.Map {
	t.Helper()
	m = m.Clone()
	if err := cut.try(m, darts, distance, options); err != nil {
		t.Fatal(err)
	}
	maptest.Sound(t, m)
	maptest.Outward(t, m)
	return m
}

var (
	edges    operation = chamfer.Edges
	vertices operation = chamfer.Vertices
	plain    chamfer.Options
)

// mustBeFlat asserts that every face lies in a plane and has an area.
func mustBeFlat(t *testing.T, m *gmap.Map) {
	t.Helper()
	for _, polygon := range polygons(m) {
		area := geom.VectorArea(polygon)
		for k, p := range polygon {
			if !(math.Abs(r3.Dot(r3.Sub(p, polygon[0]), geom.Unit(area))) < 1e-6) || geom.Length(area) < 1e-22 || p == polygon[(k+1)%len(polygon)] {
				t.Fatalf("the face %v is warped or degenerate", polygon)
			}
		}
	}
}
