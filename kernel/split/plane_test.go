package split_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/measure"
	"brin/kernel/mesh"
	"brin/kernel/primitive"
	"brin/kernel/split"
)

var cuts = maptest.Rounds("cuts", 600, "how many random solids to cut")

const rounding = 1e-13

func xyz(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

func plane(point, normal r3.Vec) geom.Plane { return geom.Plane{Point: point, Normal: normal} }

func change(t testing.TB, m *gmap.Map, do func(tx *gmap.Tx) error) *gmap.Map {
	t.Helper()
	if _, err := m.Edit(context.Background(), do); err != nil {
		t.Fatal(err)
	}
	return m
}

// voxels returns the unit cubes of an n×n×n block that keep chooses, sewn by α3.
func voxels(t testing.TB, n int, keep func(x, y, z int) bool) *gmap.Map {
	return change(t, gmap.New(3), func(tx *gmap.Tx) error {
		_, err := primitive.Grid(tx, n, n, n)
		edit.Delete(tx, 3, slices.DeleteFunc(slices.Collect(tx.Cells(3)), func(d gmap.Dart) bool {
			p := measure.Center(tx.Map, d, gmap.Volume)
			return keep(int(p.X), int(p.Y), int(p.Z))
		}))
		return err
	})
}

// fuse takes the inner faces out, and leaves a surface of unit squares.
func fuse(t testing.TB, m *gmap.Map) *gmap.Map { return change(t, m, edit.Boundary) }

// simplify leaves faces that are concave and have bridged holes.
func simplify(t testing.TB, m *gmap.Map) *gmap.Map {
	return change(t, m, func(tx *gmap.Tx) error {
		edit.MergeFaces(tx, slices.Collect(tx.Cells(2)), edit.FlatWithin(tx.Map, 0.01))
		return nil
	})
}

// slab stacks a picture, in which # is material, from z = 0 to the given height.
func slab(t testing.TB, height int, rows ...string) *gmap.Map {
	return simplify(t, fuse(t, voxels(t, max(height, len(rows), len(rows[0])), func(x, y, z int) bool {
		return z < height && y < len(rows) && x < len(rows[y]) && rows[y][x] == '#'
	})))
}

func polyhedron(t testing.TB, points []r3.Vec, faces ...[]mesh.Index) *gmap.Map {
	polygons := mesh.Mesh{Points: points}
	for _, face := range faces {
		polygons.AddFace(face...)
	}
	return change(t, gmap.New(2), func(tx *gmap.Tx) error {
		polygons.AddTo(tx)
		return nil
	})
}

// prism stands on an anticlockwise outline, from z = 0 to z = 1.
func prism(t testing.TB, outline ...r3.Vec) *gmap.Map {
	n := mesh.Index(len(outline))
	faces := make([][]mesh.Index, 2)
	for k := range n {
		outline = append(outline, r3.Add(outline[k], xyz(0, 0, 1)))
		faces[0], faces[1] = append(faces[0], n-1-k), append(faces[1], n+k)
		faces = append(faces, []mesh.Index{k, (k + 1) % n, n + (k+1)%n, n + k})
	}
	return polyhedron(t, outline, faces...)
}

func cutAll(m *gmap.Map, p geom.Plane) (split.Cut, error) {
	return cutSome(m, slices.Collect(m.Cells(3)), p)
}

func cutSome(m *gmap.Map, volumes []gmap.Dart, p geom.Plane) (cut split.Cut, err error) {
	_, err = m.Edit(context.Background(), func(tx *gmap.Tx) (err error) {
		cut, err = split.ByPlane(tx, volumes, p, rounding)
		return err
	})
	return cut, err
}

func shellVolumes(m *gmap.Map) (volumes []float64) {
	for shell := range measure.Shells(m) {
		volumes = append(volumes, math.Round(shell.Volume*1e9)/1e9)
	}
	slices.Sort(volumes)
	return volumes
}

func TestDegeneratePlanes(t *testing.T) {
	cube := func() *gmap.Map { return slab(t, 2, "##", "##") }
	notched := prism(t, xyz(0, 0, 0), xyz(4, 0, 0), xyz(4, 2, 0), xyz(2, 1, 0), xyz(0, 2, 0))
	hollow := func() *gmap.Map {
		return simplify(t, fuse(t, voxels(t, 3, func(x, y, z int) bool { return x != 1 || y != 1 || z != 1 })))
	}
	nested := slab(t, 2, "#######", "#.....#", "#.###.#", "#.#.#.#", "#.###.#", "#.....#", "#######")
	for _, c := range []struct {
		name    string
		m       *gmap.Map
		plane   geom.Plane
		cells   []int
		volumes []float64
		walls   int
	}{
		{"through three vertices", cube(), plane(xyz(2, 0, 0), xyz(1, 1, 1)), []int{8, 15, 10, 2}, []float64{1.333333333, 6.666666667}, 1},
		{"through two edges", cube(), plane(xyz(1, 1, 1), xyz(1, 1, 0)), []int{8, 14, 9, 2}, []float64{4, 4}, 1},
		{"along a face", slab(t, 1, "##", "#."), plane(xyz(0, 1, 0), xyz(0, 1, 0)), []int{14, 23, 12, 2}, []float64{1, 2}, 1},
		{"along a face, from below", slab(t, 1, "##", "#."), plane(xyz(0, 1, 0), xyz(0, -1, 0)), []int{14, 23, 12, 2}, []float64{1, 2}, 1},
		{"through the teeth of a comb", slab(t, 1, "#####", "#.#.#"), plane(xyz(0, 1.5, 0), xyz(0, 1, 0)), []int{36, 60, 29, 4}, []float64{0.5, 0.5, 0.5, 6.5}, 3},
		{"touching the bottom of a groove", notched.Clone(), plane(xyz(0, 1, 0), xyz(0, 1, 0)), []int{14, 25, 15, 3}, []float64{1, 1, 4}, 2},
		{"touching it from below", notched, plane(xyz(0, 1, 0), xyz(0, -1, 0)), []int{14, 25, 15, 3}, []float64{1, 1, 4}, 2},
		{"a section with two holes", slab(t, 2, "#####", "#.#.#", "#####"), plane(xyz(0, 0, 1), xyz(0, 0, 1)), []int{36, 66, 27, 2}, []float64{13, 13}, 1},
		{"a ring inside a ring", nested, plane(xyz(0, 0, 1), xyz(0, 0, 1)), []int{48, 86, 38, 4}, []float64{8, 8, 24, 24}, 2},
		{"through a cavity", hollow(), plane(xyz(0, 0, 1.5), xyz(0, 0, 1)), []int{24, 41, 21, 2}, []float64{13, 13}, 1},
		{"along the floor of a cavity", hollow(), plane(xyz(0, 0, 1), xyz(0, 0, 1)), []int{20, 33, 17, 2}, []float64{9, 17}, 1},
		{"past a cavity", hollow(), plane(xyz(0, 0, 0.5), xyz(0, 0, 1)), []int{20, 32, 17, 3}, []float64{-1, 4.5, 22.5}, 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			cut, err := cutAll(c.m, c.plane)
			if err != nil {
				t.Fatal(err)
			}
			maptest.Cells(t, c.m, c.cells...)
			if got := shellVolumes(c.m); !slices.Equal(got, c.volumes) || len(cut.Walls) != c.walls {
				t.Errorf("volumes %v and %d walls, want %v and %d", got, len(cut.Walls), c.volumes, c.walls)
			}
			checkWalls(t, c.m, cut)
		})
	}
	t.Run("a cavity that is not selected", func(t *testing.T) {
		m := hollow()
		if _, err := cutSome(m, []gmap.Dart{measure.Nearest(m, 0, r3.Vec{})}, plane(xyz(0, 0, 1.5), xyz(0, 0, 1))); err != nil {
			t.Fatal(err)
		}
		maptest.Cells(t, m, 24, 41, 21, 2)
	})
}

func TestPlaneThatOnlyTouchesIsRefused(t *testing.T) {
	for _, normal := range []r3.Vec{{X: 1}, {X: -1}, {X: 1, Y: 1}, {X: 1, Y: 1, Z: 1}, {X: 1e300}} {
		if _, err := cutAll(slab(t, 1, "#"), plane(r3.Vec{}, normal)); err == nil || !strings.Contains(err.Error(), "only touches") {
			t.Errorf("normal %v: error = %v", normal, err)
		}
	}
}

func TestNeighboursStaySewn(t *testing.T) {
	m := voxels(t, 3, func(_, _, _ int) bool { return true })
	middle := xyz(1.5, 1.5, 1.5)
	if _, err := cutSome(m, []gmap.Dart{measure.Nearest(m, 3, middle)}, plane(middle, xyz(0, 0, 1))); err != nil {
		t.Fatal(err)
	}
	maptest.Cells(t, m, 64+4, 144+8, 108+5, 28)
	maptest.Outward(t, m)
	maptest.Area(t, fuse(t, m), 54)
}

func TestOpenSurfaceGetsAWallOnlyWhereItsSectionCloses(t *testing.T) {
	box := func() *gmap.Map {
		return change(t, slab(t, 1, "#"), func(tx *gmap.Tx) error {
			edit.Delete(tx, 2, []gmap.Dart{measure.Nearest(tx.Map, 2, xyz(0.5, 0.5, 1))})
			return nil
		})
	}
	across, along := box(), box()
	if cut, err := cutAll(across, plane(xyz(0, 0, 0.25), xyz(0, 0, 1))); err != nil || len(cut.Walls) != 1 {
		t.Fatalf("across: %v, %v", cut, err)
	}
	maptest.Cells(t, across, 12, 20, 10, 2)
	maptest.Volume(t, across, 0.25)
	if cut, err := cutAll(along, plane(xyz(0.5, 0, 0), xyz(1, 0, 0))); err != nil || len(cut.Walls) != 0 || len(cut.Seams) != 3 {
		t.Fatalf("along: %v, %v", cut, err)
	}
	maptest.Cells(t, along, 12, 19, 8)
	maptest.Area(t, along, 5)
}

func TestFrontsNeedNotBeRight(t *testing.T) {
	for _, every := range []int{1, 3} {
		m := change(t, slab(t, 2, "###", "#.#", "###"), func(tx *gmap.Tx) error {
			for k, d := range slices.Collect(tx.Cells(2)) {
				tx.SetForward(d, tx.IsForward(d) != (k%every == 0))
			}
			return nil
		})
		if cut, err := cutAll(m, plane(xyz(0, 0, 1), xyz(0, 0, 1))); err != nil || len(cut.Walls) != 1 {
			t.Fatalf("%v, %v", cut, err)
		}
		maptest.Cells(t, m, 24, 43, 19, 2)
		maptest.Volume(t, m, 16)
	}
}

func TestToleranceDecidesWhatLiesOnThePlane(t *testing.T) {
	for tolerance, vertices := range map[float64]int{rounding: 8, 0: 12} {
		m := change(t, slab(t, 1, "#"), func(tx *gmap.Tx) error {
			_, err := split.ByPlane(tx, slices.Collect(tx.Cells(3)), plane(xyz(1e-15, 0, 0), xyz(1, -1, 0)), tolerance)
			return err
		})
		maptest.Cells(t, m, vertices)
		maptest.Volume(t, m, 1)
	}
}

// checkWalls asserts that the bridges of each wall stay inside it: then no
// triangle of the wall is turned over.
func checkWalls(t *testing.T, m *gmap.Map, cut split.Cut) {
	t.Helper()
	for _, wall := range cut.Walls {
		polygon := measure.Polygon(nil, m, wall)
		area := 0.0
		for _, corner := range geom.Triangulate(nil, polygon) {
			area += geom.Length(geom.VectorArea([]r3.Vec{polygon[corner[0]], polygon[corner[1]], polygon[corner[2]]}))
		}
		if want := measure.Area(m, wall); !(want > 1e-9) || math.Abs(area-want) > 1e-9 {
			t.Fatalf("a wall of area %g has triangles of area %g: %v", want, area, polygon)
		}
	}
}

func sideOf(t *testing.T, m *gmap.Map, shell gmap.Dart, p geom.Plane) (side float64) {
	t.Helper()
	for d := range m.Orbit(shell, gmap.Surface) {
		if height := r3.Dot(p.Normal, r3.Sub(m.Point(d), p.Point)); math.Abs(height) > 1e-9 {
			if height*side < 0 {
				t.Fatalf("the part of dart %s lies on both sides", m.Label(shell))
			}
			side = height
		}
	}
	return side
}

// volumeAbove asserts that every part lies on one side and is closed.
func volumeAbove(t *testing.T, m *gmap.Map, p geom.Plane) (volume float64) {
	t.Helper()
	for shell := range measure.Shells(m) {
		if !shell.Closed || math.Abs(shell.Volume) < 1e-9 {
			t.Fatalf("a part is open or flat: %+v", shell)
		}
		if sideOf(t, m, shell.Dart, p) > 0 {
			volume += shell.Volume
		}
	}
	return volume
}

func randomPlane(random *rand.Rand, n int) geom.Plane {
	on := func() float64 { return float64(random.IntN(2*n+1)) / 2 }
	slope := func() float64 { return [...]float64{0, 0, 0, 1, -1, 1, -1, 2}[random.IntN(8)] }
	for {
		if normal := xyz(slope(), slope(), slope()); normal != (r3.Vec{}) {
			return plane(xyz(on(), on(), on()), normal)
		}
	}
}

// The same cubes, left unfused, are convex and so give the areas and volumes to expect.
func TestRandomSolidsOnAGrid(t *testing.T) {
	for seed := range cuts() {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(seed), 2))
			n, extruded, density := 3+random.IntN(3), seed%2 == 0, 0.6+0.35*random.Float64()
			filled := make([]bool, n*n*n)
			for k := range filled {
				if filled[k] = k == 0 || random.Float64() < density; extruded && k >= n*n {
					filled[k] = filled[k-n*n]
				}
			}
			cubes := voxels(t, n, func(x, y, z int) bool { return filled[x+n*(y+n*z)] })
			m := fuse(t, cubes.Clone())
			if seed%3 > 0 {
				simplify(t, m)
			}
			checkWalls(t, m, cutAndCompare(t, m, cubes, randomPlane(random, n)))
			// The second cut meets rounded points, so its walls may cross themselves by a hair.
			cutAndCompare(t, m, cubes, randomPlane(random, n))
		})
	}
}

func cutAndCompare(t *testing.T, m, cubes *gmap.Map, p geom.Plane) split.Cut {
	t.Log(p)
	area, volume := measure.Totals(m)
	cut, err := cutAll(m, p)
	_, cubesErr := cutAll(cubes, p)
	var refusal *gmap.Refusal
	if err := errors.Join(err, cubesErr); err != nil && !errors.As(err, &refusal) {
		t.Fatal(err)
	}
	maptest.Sound(t, m)
	maptest.Volume(t, m, volume)
	for _, wall := range cut.Walls {
		area += measure.Area(m, wall)
	}
	maptest.Area(t, m, area)
	maptest.Near(t, "volume above", volumeAbove(t, m, p), volumeAbove(t, cubes, p))
	if !invariant.Summarize(m).Orientable {
		t.Fatal("the map is no longer orientable")
	}
	return cut
}

// ring is a torus of quadrilaterals, bumpy so that none of them is flat.
func ring(t testing.TB, around, across int) *gmap.Map {
	var points []r3.Vec
	var faces [][]mesh.Index
	index := func(i, j int) mesh.Index { return mesh.Index(i%around*across + j%across) }
	for i := range around {
		for j := range across {
			u, v := 2*math.Pi*float64(i)/float64(around), 2*math.Pi*float64(j)/float64(across)
			r := 1 + 0.1*math.Sin(5*u+3*v)
			points = append(points, xyz((3+r*math.Cos(v))*math.Cos(u), (3+r*math.Cos(v))*math.Sin(u), r*math.Sin(v)))
			faces = append(faces, []mesh.Index{index(i, j), index(i+1, j), index(i+1, j+1), index(i, j+1)})
		}
	}
	return polyhedron(t, points, faces...)
}

func TestWarpedFacesStillFallOnOneSide(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for range 100 {
		m, p := ring(t, 9, 5), plane(xyz(0, 0, random.Float64()), xyz(random.NormFloat64()/4, random.NormFloat64()/4, 1))
		if _, err := cutAll(m, p); err != nil {
			t.Fatal(err)
		}
		maptest.Sound(t, m)
		if volume := volumeAbove(t, m, p); volume <= 0 {
			t.Fatalf("%v leaves %g above", p, volume)
		}
	}
}

// sieve has n×n square shafts.
func sieve(t testing.TB, n int) *gmap.Map {
	m := change(t, gmap.New(3), func(tx *gmap.Tx) error {
		_, err := primitive.Grid(tx, 2*n+1, 2*n+1, 1)
		edit.Delete(tx, 3, slices.DeleteFunc(slices.Collect(tx.Cells(3)), func(d gmap.Dart) bool {
			p := measure.Center(tx.Map, d, gmap.Volume)
			return int(p.X)%2 == 0 || int(p.Y)%2 == 0
		}))
		return err
	})
	return fuse(t, m)
}

// BenchmarkByPlane shows linear time by an equal ns/dart at sizes ten times apart.
func BenchmarkByPlane(b *testing.B) {
	for _, c := range []struct {
		name string
		m    *gmap.Map
	}{{"ring", ring(b, 200, 100)}, {"ring", ring(b, 632, 316)}, {"sieve", sieve(b, 20)}, {"sieve", sieve(b, 64)}} {
		b.Run(fmt.Sprintf("%s/%d", c.name, c.m.Len()), func(b *testing.B) {
			volumes := slices.Collect(c.m.Cells(3))
			for b.Loop() {
				done, err := c.m.Edit(context.Background(), func(tx *gmap.Tx) error {
					_, err := split.ByPlane(tx, volumes, plane(xyz(0, 0, 0.3), xyz(0.001, 0.002, 1)), rounding)
					return err
				})
				if err != nil {
					b.Fatal(err)
				}
				c.m.Undo(done)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*c.m.Len()), "ns/dart")
		})
	}
}
