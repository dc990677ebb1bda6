package boolean_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/boolean"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
	"brin/kernel/mesh"
)

// A journey is a few transforms, each of which rounds the coordinates.
type journey struct {
	moves []func(r3.Vec) r3.Vec
	scale float64 // of lengths, over all moves
	reach float64 // how far from the origin it leads
}

func (j journey) move(p r3.Vec) r3.Vec {
	for _, move := range j.moves {
		p = move(p)
	}
	return p
}

func (g *generator) journey() journey {
	j := journey{scale: 1, reach: 10}
	for range 1 + g.IntN(5) {
		switch g.IntN(6) {
		case 0:
			distance := math.Pow(10, float64(g.IntN(7)))
			shift := r3.Scale(distance, xyz(g.Float64(), g.Float64(), g.Float64()))
			j.moves, j.reach = append(j.moves, func(p r3.Vec) r3.Vec { return r3.Add(p, shift) }), j.reach+distance
		case 1:
			factor := 0.1 + 3*g.Float64()
			j.moves, j.scale = append(j.moves, func(p r3.Vec) r3.Vec { return r3.Scale(factor, p) }), j.scale*factor
			j.reach *= factor
		default:
			j.moves = append(j.moves, g.rotation().Rotate)
		}
	}
	return j
}

// drill returns a prism of many sides that stands on a point of the grid.
func (g *generator) drill() solid {
	sides, radius := 4*(2+g.IntN(3)), [...]float64{0.5, 1, 0.3}[g.IntN(3)]
	x, y := float64(g.IntN(gridSize+1)), float64(g.IntN(gridSize+1))
	var base [][2]float64
	for k := range sides {
		sin, cos := geom.SinCos(360 * float64(k) / float64(sides))
		base = append(base, [2]float64{x + radius*cos, y + radius*sin})
	}
	low, high := g.interval()
	s := prism(base, low, high)
	for range g.IntN(3) {
		s = s.moved(func(p r3.Vec) r3.Vec { return xyz(p.Y, p.Z, p.X) })
	}
	return s
}

// A shape is what turning must not change.
type shape struct {
	vertices, edges, faces, shells int
	volume, area                   float64
}

func shapeOf(m *gmap.Map, scale float64) shape {
	s := shape{m.Count(gmap.Vertex), m.Count(gmap.Edge), m.Count(gmap.Face), m.Count(gmap.Volume), enclosed(m) / scale / scale / scale, 0}
	for d := range m.Cells(2) {
		s.area += measure.Area(m, d) / scale / scale
	}
	return s
}

func (s shape) matches(o shape, tolerance float64) bool {
	isNear := math.Abs(s.volume-o.volume) <= tolerance && math.Abs(s.area-o.area) <= tolerance
	s.volume, s.area = o.volume, o.area
	return isNear && s == o
}

// Flush solids give the same cells wherever they are, step after step, one at a time or several at once.
func TestFlushChainsMatchTheUnturnedResult(t *testing.T) {
	for seed := range cases() / 3 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := newGenerator(4 * seed)
			j := g.journey()
			first := g.solid()
			plain, turned := first.newMap(), first.moved(j.move).newMap()
			for step := range 6 {
				var others, moved []solid
				for range 1 + g.IntN(5)/3*g.IntN(3) {
					s := []func() solid{g.box, g.solid, g.solid, g.drill}[g.IntN(4)]()
					others, moved = append(others, s), append(moved, s.moved(j.move))
				}
				operation := [...]boolean.Operation{0, 0, 0, 0, 2, 2, 2, 1}[g.IntN(8)]
				results := []boolean.Result{combine(t, plain, operation, boolean.Options{}, others...), combine(t, turned, operation, boolean.Options{}, moved...)}
				want, got := shapeOf(plain, 1), shapeOf(turned, j.scale)
				if !got.matches(want, 1e-12*j.reach/j.scale) {
					t.Fatalf("step %d with %d others, reach %g: %+v, want %+v", step, len(others), j.reach/j.scale, got, want)
				}
				if k := slices.IndexFunc(results, func(r boolean.Result) bool { return len(r.Folded) > 0 }); k >= 0 {
					t.Fatalf("step %d: %s", step, results[k].Warning([]*gmap.Map{plain, turned}[k]))
				}
			}
		})
	}
}

// singlePrecision returns the faces of a map as a binary STL file holds them.
func singlePrecision(m *gmap.Map) (s solid) {
	indices := make(map[r3.Vec]mesh.Index)
	for d := range m.Cells(2) {
		polygon := measure.Polygon(nil, m, m.Forward(d))
		for _, triangle := range geom.Triangulate(nil, polygon) {
			var corners []mesh.Index
			for _, k := range triangle {
				p := xyz(float64(float32(polygon[k].X)), float64(float32(polygon[k].Y)), float64(float32(polygon[k].Z)))
				if _, isKnown := indices[p]; !isKnown {
					indices[p], s.points = mesh.Index(len(s.points)), append(s.points, p)
				}
				corners = append(corners, indices[p])
			}
			s.faces = append(s.faces, corners)
		}
	}
	return s
}

// Triangles in single precision give the faces of the exact result, and those are flat.
func TestAToleranceRestoresFlushFacesFromSinglePrecision(t *testing.T) {
	for seed := range cases() / 5 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := newGenerator(4 * seed)
			turn := g.rotation().Rotate
			first, operation := g.solid(), boolean.Operation(g.IntN(3))
			others := []solid{g.solid(), g.drill()}[g.IntN(2):]
			plain, read := first.newMap(), singlePrecision(first.moved(turn).newMap()).newMap()
			combine(t, plain, operation, boolean.Options{}, others...)
			for k, s := range others {
				others[k] = singlePrecision(s.moved(turn).newMap())
			}
			result := combine(t, read, operation, boolean.Options{Tolerance: 1e-5}, others...)
			if got, want := shapeOf(read, 1), shapeOf(plain, 1); !got.matches(want, 1e-4) || len(result.Folded) > 0 {
				t.Fatalf("%+v, want %+v; %s", got, want, result.Warning(read))
			}
			for d := range read.Cells(2) {
				polygon := measure.Polygon(nil, read, d)
				for _, p := range polygon {
					if warp := r3.Dot(r3.Sub(p, polygon[0]), geom.Unit(geom.VectorArea(polygon))); math.Abs(warp) > 1e-12 {
						t.Fatalf("the face of dart %s is warped by %g", read.Label(d), warp)
					}
				}
			}
		})
	}
}

func TestFacesThatAreFlushInDecimalsKeepExactCoordinates(t *testing.T) {
	low, depth := 0.7, 0.1
	m := box(r3.Vec{}, xyz(1, 1, 0.8)).newMap()
	combine(t, m, boolean.Difference, boolean.Options{}, box(xyz(0.25, 0.25, low), xyz(0.75, 0.75, low+depth)))
	maptest.Cells(t, m, 16, 25, 11, 1)
	for d := range m.Cells(0) {
		if z := m.Point(d).Z; z != 0 && z != low && z != 0.8 {
			t.Fatalf("a vertex lies at z = %v", z)
		}
	}
}
