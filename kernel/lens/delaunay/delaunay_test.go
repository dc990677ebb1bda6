package delaunay_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/lens/delaunay"
	"brin/kernel/lens/internal/lenstest"
	"brin/kernel/measure"
)

func scattered(seed, count int) (points []r3.Vec) {
	random := lenstest.Random(seed)
	for range count {
		points = append(points, r3.Vec{X: random.Float64(), Y: random.Float64()})
	}
	return points
}

func grid(n int, step float64, origin r3.Vec) (points []r3.Vec) {
	for k := range n * n {
		points = append(points, r3.Add(origin, r3.Vec{X: step * float64(k%n), Y: step * float64(k/n)}))
	}
	return points
}

func pointSets() map[string][]r3.Vec {
	sets := map[string][]r3.Vec{
		"regular grid":     grid(9, 1, r3.Vec{}),
		"grid of tenths":   grid(7, 0.1, r3.Vec{X: -0.3, Y: 0.7}),
		"far grid":         grid(6, 0.1, r3.Vec{X: 1e6, Y: -1e6}),
		"tiny grid":        grid(4, 1e-30, r3.Vec{}),
		"line and a point": {{}, {X: 1}, {X: 2}, {X: 3}, {X: 4}, {X: 5}, {X: 2.5, Y: 1}},
		"exact circle":     {{X: 5}, {X: -5}, {Y: 5}, {Y: -5}, {X: 3, Y: 4}, {X: -3, Y: 4}, {X: 4, Y: -3}, {X: -4, Y: -3}},
	}
	for k := range 24 {
		sin, cos := geom.SinCos(15 * float64(k))
		sets["rounded circle"] = append(sets["rounded circle"], r3.Vec{X: cos, Y: sin})
	}
	sin, cos := geom.SinCos(30)
	for _, p := range grid(6, 1, r3.Vec{}) {
		sets["turned grid"] = append(sets["turned grid"], r3.Vec{X: cos*p.X - sin*p.Y, Y: sin*p.X + cos*p.Y})
	}
	for seed := range 12 {
		sets[fmt.Sprint("scattered ", seed)] = scattered(seed, 3+4*seed)
		// Clicks that snap to a grid repeat, and share lines and circles.
		snapped := []r3.Vec{{}, {X: 1}, {Y: 1}}
		for _, p := range scattered(seed, 3*seed) {
			snapped = append(snapped, r3.Vec{X: math.Floor(6 * p.X), Y: math.Floor(6 * p.Y)})
		}
		sets[fmt.Sprint("snapped ", seed)] = snapped
	}
	return sets
}

func distinct(points []r3.Vec) map[r3.Vec]bool {
	set := map[r3.Vec]bool{}
	for _, p := range points {
		set[p] = true
	}
	return set
}

// rational is a point that owes nothing to the predicates under test.
type rational struct{ x, y *big.Rat }

func exact(p r3.Vec) rational {
	return rational{new(big.Rat).SetFloat64(p.X), new(big.Rat).SetFloat64(p.Y)}
}

func (p rational) minus(q rational) rational {
	return rational{new(big.Rat).Sub(p.x, q.x), new(big.Rat).Sub(p.y, q.y)}
}

func (p rational) dot(q rational) *big.Rat {
	return new(big.Rat).Add(new(big.Rat).Mul(p.x, q.x), new(big.Rat).Mul(p.y, q.y))
}

func (p rational) cross(q rational) *big.Rat { return p.dot(rational{q.y, new(big.Rat).Neg(q.x)}) }

// encircles compares the angles at c and at p over the chord ab of an anticlockwise triangle.
func encircles(a, b, c, p rational) bool {
	ca, cb, pa, pb := a.minus(c), b.minus(c), a.minus(p), b.minus(p)
	return new(big.Rat).Mul(ca.dot(cb), pa.cross(pb)).Cmp(new(big.Rat).Mul(pa.dot(pb), ca.cross(cb))) > 0
}

func triangulated(t testing.TB, points []r3.Vec) *gmap.Map {
	t.Helper()
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		_, err := delaunay.Triangulate(tx, points)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestCirclesAreEmpty(t *testing.T) {
	for name, points := range pointSets() {
		t.Run(name, func(t *testing.T) {
			m, hull := triangulated(t, points), 0
			for d := range m.Darts() {
				if !m.IsForward(d) || !m.IsFree(2, d) {
					continue
				}
				hull++
				from := exact(m.Point(d))
				if slices.ContainsFunc(points, func(p r3.Vec) bool {
					return exact(m.Point(m.Alpha(0, d))).minus(from).cross(exact(p).minus(from)).Sign() < 0
				}) {
					t.Fatalf("the border is not convex at %v", m.Point(d))
				}
			}
			n := len(distinct(points))
			maptest.Cells(t, m, n, 3*n-3-hull, 2*n-2-hull)
			for face := range m.Cells(2) {
				corners := measure.Polygon(nil, m, m.Forward(face))
				a, b, c := exact(corners[0]), exact(corners[1]), exact(corners[2])
				if len(corners) != 3 || b.minus(a).cross(c.minus(a)).Sign() <= 0 {
					t.Fatalf("%v is no anticlockwise triangle", corners)
				}
				for _, p := range points {
					if encircles(a, b, c, exact(p)) {
						t.Fatalf("the circle of %v holds %v", corners, p)
					}
				}
			}
		})
	}
}

func diagram(t *testing.T, points []r3.Vec) *gmap.Map {
	t.Helper()
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		_, err := delaunay.Voronoi(tx, points, 0.25)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	maptest.Sound(t, m)
	return m
}

func TestVoronoiCellsAreNearestToTheirPoints(t *testing.T) {
	sets := pointSets()
	sets["one point"], sets["a line"] = []r3.Vec{{X: 1}}, []r3.Vec{{}, {X: 1, Y: 1}, {X: 3, Y: 3}}
	for name, points := range sets {
		t.Run(name, func(t *testing.T) {
			m := diagram(t, points)
			if s := invariant.Summarize(m); s.Cells[2] != len(distinct(points)) || s.Euler() != 1 || s.Components != 1 || !m.Regular() {
				t.Fatalf("the diagram is %+v", s)
			}
			box := measure.Bounds(m, slices.Collect(m.Darts()))
			size, slack := r3.Sub(box.Max, box.Min), 1e-8*box.Diagonal()
			if area, _ := measure.Totals(m); math.Abs(area/(size.X*size.Y)-1) > 1e-8 {
				t.Errorf("the cells cover %g of the frame", area/(size.X*size.Y))
			}
			for face := range m.Cells(2) {
				nearest := func(to r3.Vec) r3.Vec {
					return slices.MinFunc(points, func(a, b r3.Vec) int { return int(math.Copysign(1, geom.Distance(a, to)-geom.Distance(b, to))) })
				}
				site := nearest(measure.Center(m, face, gmap.Face))
				for _, corner := range measure.Polygon(nil, m, face) {
					if geom.Distance(site, corner) > geom.Distance(nearest(corner), corner)+slack || measure.Normal(m, face).Z < 0 {
						t.Fatalf("the corner %v of the cell of %v is nearer to %v", corner, site, nearest(corner))
					}
				}
			}
		})
	}
}

func TestVoronoiOfAGridHasNoEdgeWithoutLength(t *testing.T) {
	maptest.Cells(t, diagram(t, grid(7, 0.1, r3.Vec{X: -0.3, Y: 0.7})), 64, 112, 49)
}

func TestUprightPlanes(t *testing.T) {
	for _, points := range [][]r3.Vec{{{Y: 2}, {X: 1, Y: 2}, {Y: 2, Z: 1}}, {{X: 2}, {X: 2, Y: 1}, {X: 2, Z: 1}}} {
		maptest.Area(t, triangulated(t, points), 0.5)
		m := diagram(t, points)
		maptest.Area(t, m, 2.25)
		if d := measure.Nearest(m, 2, points[0]); geom.DistanceToPolygon(points[0], measure.Polygon(nil, m, d)) > 1e-12 {
			t.Errorf("the diagram of %v is not in their plane", points)
		}
	}
}

func BenchmarkTriangulate(b *testing.B) {
	for name, points := range map[string][]r3.Vec{"scattered": scattered(1, 100_000), "grid": grid(316, 1, r3.Vec{})} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				triangulated(b, points)
			}
		})
	}
}
