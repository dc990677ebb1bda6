package arrange

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/exact"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
	"brin/kernel/mesh"
)

var soups = maptest.Rounds("soups", 150, "how many random sets of faces to arrange")

func xyz(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

// A soup is faces that share no points.
type soup [][]r3.Vec

func (s soup) mesh() *mesh.Mesh {
	m := new(mesh.Mesh)
	for _, polygon := range s {
		var corners []mesh.Index
		for _, p := range polygon {
			corners = append(corners, m.AddPoint(p))
		}
		m.AddFace(corners...)
	}
	return m
}

// wall returns a rectangle across an axis, with its front towards the positive end.
func wall(axis int, at, lowU, lowV, highU, highV float64) soup {
	var polygon []r3.Vec
	for _, uv := range [][2]float64{{lowU, lowV}, {highU, lowV}, {highU, highV}, {lowU, highV}} {
		var p [3]float64
		p[axis], p[(axis+1)%3], p[(axis+2)%3] = at, uv[0], uv[1]
		polygon = append(polygon, xyz(p[0], p[1], p[2]))
	}
	return soup{polygon}
}

func cube(low r3.Vec, size float64) (s soup) {
	for axis := range 3 {
		at, u, v := geom.Coordinate(low, axis), geom.Coordinate(low, (axis+1)%3), geom.Coordinate(low, (axis+2)%3)
		s = slices.Concat(s, wall(axis, at, u, v, u+size, v+size), wall(axis, at+size, u, v, u+size, v+size))
	}
	return s
}

func lattice(planes int) (s soup) {
	for k := range 3 * planes {
		s = append(s, wall(k%3, float64(k/3), -1, -1, float64(planes), float64(planes))...)
	}
	return s
}

func arranged(t testing.TB, s soup) *Arrangement {
	t.Helper()
	a, err := Of(context.Background(), s.mesh())
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func built(t testing.TB, a *Arrangement, plan Plan) *gmap.Map {
	t.Helper()
	var sewn Sewn
	m, err := gmap.Build(2, func(tx *gmap.Tx) (err error) {
		sewn, err = a.AddTo(tx, plan)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	maptest.Sound(t, m)
	if sides := m.Count(gmap.Loop); sides != len(sewn.Sides) {
		t.Fatalf("%d sides are listed, of %d", len(sewn.Sides), sides)
	}
	for d := range m.Darts() {
		if m.IsFree(2, d) || m.IsForward(d) == m.IsForward(m.Alpha(2, d)) {
			t.Fatalf("dart %s is free, or faces against its neighbour", m.Label(d))
		}
	}
	return m
}

func TestRegions(t *testing.T) {
	unit := cube(r3.Vec{}, 1)
	for name, c := range map[string]struct {
		faces   soup
		volumes []float64
		cells   []int // with dangling faces
	}{
		"nothing":               {nil, nil, []int{0, 0, 0, 0}},
		"faces without area":    {soup{{{}, {X: 1}, {X: 2}}, {{}, {X: 1}}, {{}, {}, {}, {}}}, nil, []int{0, 0, 0, 0}},
		"loose faces":           {unit, []float64{1}, []int{8, 12, 6, 1}},
		"every face twice":      {slices.Concat(unit, unit), []float64{1}, []int{8, 12, 6, 1}},
		"no lid":                {unit[:5], nil, []int{8, 12, 5, 1}},
		"crossing sheets":       {slices.Concat(wall(0, 0, -1, -1, 1, 1), wall(1, 0, -1, -1, 1, 1)), nil, []int{10, 13, 4, 1}},
		"overlapping sheets":    {slices.Concat(wall(0, 0, 0, 0, 2, 2), wall(0, 0, 1, 1, 3, 3)), nil, []int{10, 12, 3, 1}},
		"T-junction":            {slices.Concat(unit, wall(0, 0.25, 0, 0, 1, 1)), []float64{0.25, 0.75}, []int{12, 20, 11, 2}},
		"wall sticking out":     {slices.Concat(unit, wall(0, 0.25, -1, -1, 2, 2)), []float64{0.25, 0.75}, []int{16, 25, 12, 3}},
		"fin inside a face":     {slices.Concat(unit, wall(0, 0.5, 0.25, 0, 0.75, 0.5)), []float64{1}, []int{12, 17, 7, 1}},
		"floating sheet":        {slices.Concat(unit, wall(0, 0.5, 0.25, 0.25, 0.75, 0.5)), []float64{1}, []int{12, 16, 7, 2}},
		"three nested":          {slices.Concat(cube(xyz(2, 2, 2), 1), cube(r3.Vec{}, 5), cube(xyz(1, 1, 1), 3)), []float64{1, 26, 98}, []int{24, 36, 18, 5}},
		"two in one":            {slices.Concat(cube(r3.Vec{}, 5), cube(xyz(1, 1, 1), 1), cube(xyz(3, 1, 1), 1)), []float64{1, 1, 123}, []int{24, 36, 18, 5}},
		"overlapping cubes":     {slices.Concat(unit, cube(xyz(0.5, 0.5, 0.5), 1)), []float64{0.125, 0.875, 0.875}, []int{22, 36, 18, 3}},
		"a shared edge":         {slices.Concat(unit, cube(xyz(1, 1, 0), 1)), []float64{1, 1}, []int{16, 24, 12, 2}},
		"a shared corner":       {slices.Concat(unit, cube(xyz(1, 1, 1), 1)), []float64{1, 1}, []int{16, 24, 12, 2}},
		"a cube on a face":      {slices.Concat(cube(r3.Vec{}, 3), cube(xyz(1, 1, 3), 1)), []float64{1, 27}, []int{16, 25, 12, 2}},
		"twelve crossing walls": {lattice(4), slices.Repeat([]float64{1}, 27), nil},
	} {
		t.Run(name, func(t *testing.T) {
			a := arranged(t, c.faces)
			volumes := slices.Sorted(slices.Values(a.Volumes[1:]))
			if !slices.EqualFunc(volumes, c.volumes, func(x, y float64) bool { return math.Abs(x-y) < 1e-12 }) {
				t.Fatalf("volumes = %v, want %v", volumes, c.volumes)
			}
			m := built(t, a, Plan{Dangling: true})
			maptest.Cells(t, m, c.cells...)
			m = built(t, a, Plan{})
			maptest.Volume(t, m, sum(c.volumes))
		})
	}
}

func sum(values []float64) (total float64) {
	for _, x := range values {
		total += x
	}
	return total
}

// randomSoup returns triangles on a small grid, in a cube that some of them touch.
func randomSoup(seed int) soup {
	random := rand.New(rand.NewPCG(uint64(seed), 7))
	size := 2 + seed%3
	s := cube(r3.Vec{}, float64(size))
	for range 2 + random.IntN(9) {
		var triangle []r3.Vec
		for range 3 {
			p := xyz(float64(random.IntN(size+1)), float64(random.IntN(size+1)), float64(random.IntN(size+1)))
			if seed%4 == 0 && len(s)%2 == 0 {
				p.Z = p.X // many in one slanted plane
			}
			triangle = append(triangle, p)
		}
		s = append(s, triangle)
	}
	if seed%5 == 0 {
		turn := r3.NewRotation(random.Float64(), xyz(1, 2, 3))
		for _, polygon := range s {
			for k, p := range polygon {
				polygon[k] = turn.Rotate(p)
			}
		}
	}
	return s
}

func TestRandomSoups(t *testing.T) {
	for seed := range soups() {
		s := randomSoup(seed)
		a := arranged(t, s)
		areas := make([]float64, len(s))
		for p, piece := range a.Pieces {
			for _, source := range a.Sources(nil, p) {
				areas[source.Face] += geom.Length(geom.VectorArea([]r3.Vec{a.Points[piece.Corners[0]], a.Points[piece.Corners[1]], a.Points[piece.Corners[2]]}))
			}
		}
		for face, polygon := range s {
			maptest.Near(t, "the area of a face's pieces", areas[face], geom.Length(geom.VectorArea(polygon)))
		}
		maptest.Near(t, "the volume of all regions", sum(a.Volumes), math.Pow(float64(2+seed%3), 3))
		if fault := faultOfComplex(a); fault != "" {
			t.Fatalf("seed %d: %s", seed, fault)
		}
		for _, merge := range []Merge{MergeSources, MergeCoplanar, MergeNothing} {
			built(t, a, Plan{Dangling: true, Merge: merge})
		}
	}
}

// faultOfComplex checks by brute force that no point lies on a piece without being
// its corner, and that no edge crosses a piece or the edge of one.
func faultOfComplex(a *Arrangement) string {
	var c exact.Calculator
	for p, piece := range a.Pieces {
		t, corners := a.owner(side(2*p)), a.cornerPoints(piece.Corners)
		plane, axis := a.cornerPoints(t.corners).Plane(), int(t.view.Axis)
		turn := func(k int, q *exact.Point) int {
			return int(t.view.Facing) * c.Turn(corners[k], corners[(k+1)%3], q, axis)
		}
		holds := func(q *exact.Point) bool {
			return turn(0, q) >= 0 && turn(1, q) >= 0 && turn(2, q) >= 0 &&
				!slices.ContainsFunc(corners[:], func(corner *exact.Point) bool { return c.Compare(corner, q) == 0 })
		}
		if turn(0, corners[2]) <= 0 {
			return "a piece is turned over"
		}
		box := a.box(piece.Corners)
		for _, other := range a.Pieces {
			if near := a.box(other.Corners); !near.Overlaps(&box) {
				continue
			}
			for k, v := range other.Corners {
				from, to := a.point(v), a.point(other.Corners[(k+1)%3])
				switch here, there := c.Side(&plane, from), c.Side(&plane, to); {
				case here == 0 && holds(from):
					return "a point lies on a piece"
				case here*there < 0:
					if through := c.ThroughPlane(from, to, a.cornerPoints(t.corners)); holds(&through) {
						return "an edge passes through a piece"
					}
				case here == 0 && there == 0 && turn(k, from)*turn(k, to) < 0 &&
					c.Turn(from, to, corners[k], axis)*c.Turn(from, to, corners[(k+1)%3], axis) < 0:
					return "two edges cross"
				}
			}
		}
	}
	return ""
}

func TestResultIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	faces := slices.Concat(sphere(r3.Vec{}, 30), sphere(xyz(0.3, 0.2, 0.1), 30), sphere(xyz(0, 0.4, 0), 30))
	one := arranged(t, faces)
	runtime.GOMAXPROCS(5)
	if five := arranged(t, faces); !reflect.DeepEqual([]any{one.Points, one.Pieces, one.Volumes}, []any{five.Points, five.Pieces, five.Volumes}) {
		t.Fatal("the arrangements differ")
	}
}

// sphere returns a unit sphere of 4·rings² triangles, less those at the poles.
func sphere(centre r3.Vec, rings int) (s soup) {
	at := func(ring, step int) r3.Vec {
		down, round := math.Pi*float64(ring)/float64(rings), math.Pi*float64(step%(2*rings))/float64(rings)
		radius := math.Sin(math.Pi * float64(ring%rings) / float64(rings))
		return r3.Add(centre, xyz(radius*math.Cos(round), radius*math.Sin(round), math.Cos(down)))
	}
	for ring := range rings {
		for step := range 2 * rings {
			p, q := at(ring, step), at(ring+1, step+1)
			s = append(s, []r3.Vec{p, at(ring+1, step), q}, []r3.Vec{p, q, at(ring, step+1)})
		}
	}
	return s
}

func TestBadInputAndCancel(t *testing.T) {
	if _, err := Of(context.Background(), soup{{{}, {X: 1}, {Y: math.NaN()}}}.mesh()); err == nil {
		t.Error("a point that is not finite was accepted")
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := Of(ctx, lattice(3).mesh()); !errors.Is(err, context.Canceled) {
		t.Errorf("error = %v", err)
	}
}

func BenchmarkTwoSpheres(b *testing.B) {
	faces := slices.Concat(sphere(r3.Vec{}, 137), sphere(xyz(0.3, 0.2, 0.1), 137)).mesh()
	for b.Loop() {
		if _, err := Of(context.Background(), faces); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkLattice(b *testing.B) {
	faces := lattice(25).mesh()
	for b.Loop() {
		if _, err := Of(context.Background(), faces); err != nil {
			b.Fatal(err)
		}
	}
}

func TestRebuiltNamesEverySourceOfANewFace(t *testing.T) {
	var faces *Faces
	var sewn Sewn
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		first := slices.Concat(wall(2, 0, 0, 0, 2, 2), wall(2, 0, 1, 1, 3, 3)).mesh().AddTo(tx)
		a, gathered, err := OfComponents(tx.Context(), tx.Map, []gmap.Dart{first.Dart(0, 0), first.Dart(1, 0)})
		if err == nil {
			faces = gathered
			sewn, err = a.AddTo(tx, Plan{Dangling: true, Darts: faces.Darts, Replace: true})
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	areas := make(map[gmap.Dart]float64)
	for _, pair := range sewn.Rebuilt {
		areas[pair[1]] += measure.Area(m, pair[0])
	}
	if len(sewn.Rebuilt) != 4 || areas[faces.Darts[0]] != 4 || areas[faces.Darts[1]] != 4 {
		t.Fatalf("rebuilt = %v, with the areas %v", sewn.Rebuilt, areas)
	}
}

func TestFacesComeFromSeveralMaps(t *testing.T) {
	var faces Faces
	for x := range 2 {
		m := built(t, arranged(t, cube(r3.Vec{X: 2 * float64(x)}, 1)), Plan{})
		for d := range m.Cells(2) {
			if err := faces.Add(m, d); err != nil {
				t.Fatal(err)
			}
		}
	}
	if a, err := Of(context.Background(), &faces.Mesh); err != nil || !slices.Equal(a.Volumes, []float64{0, 1, 1}) {
		t.Fatalf("arrangement = %v, error = %v", a, err)
	}
}
