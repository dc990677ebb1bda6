package compartment_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/compartment"
	"brin/kernel/geom"
	"brin/kernel/mesh"
)

func xyz(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

// A plan is a list of loose polygons.
type plan [][]r3.Vec

func (p plan) and(more ...plan) plan {
	all := append(plan{}, p...)
	for _, other := range more {
		all = append(all, other...)
	}
	return all
}

func (p plan) moved(move func(r3.Vec) r3.Vec) (moved plan) {
	for _, polygon := range p {
		moved = append(moved, nil)
		for _, corner := range polygon {
			moved[len(moved)-1] = append(moved[len(moved)-1], move(corner))
		}
	}
	return moved
}

func (p plan) mesh() *mesh.Mesh {
	m := new(mesh.Mesh)
	for _, polygon := range p {
		var corners []mesh.Index
		for _, corner := range polygon {
			corners = append(corners, m.AddPoint(corner))
		}
		m.AddFace(corners...)
	}
	return m
}

func (p plan) cut(t testing.TB) *compartment.Walls {
	t.Helper()
	walls, err := compartment.Cut(t.Context(), p.mesh())
	if err != nil {
		t.Fatal(err)
	}
	return walls
}

// wall is the rectangle between two points that have one coordinate in common.
func wall(low, high r3.Vec) plan {
	if low.Z == high.Z {
		return plan{{low, xyz(high.X, low.Y, low.Z), high, xyz(low.X, high.Y, low.Z)}}
	}
	return plan{{low, xyz(high.X, high.Y, low.Z), high, xyz(low.X, low.Y, high.Z)}}
}

// box has its lid last.
func box(low, high r3.Vec) plan {
	return wall(low, xyz(low.X, high.Y, high.Z)).and(wall(xyz(high.X, low.Y, low.Z), high),
		wall(low, xyz(high.X, low.Y, high.Z)), wall(xyz(low.X, high.Y, low.Z), high),
		wall(low, xyz(high.X, high.Y, low.Z)), wall(xyz(low.X, low.Y, high.Z), high))
}

var unitBox = box(xyz(0, 0, 0), xyz(1, 1, 1))

// globe is a sphere of 2·rings² triangles or so.
func globe(centre r3.Vec, radius float64, rings int) (p plan) {
	at := func(ring, meridian int) r3.Vec {
		sin, cos := geom.SinCos(180 * float64(ring) / float64(rings))
		y, x := geom.SinCos(360 * float64(meridian%rings) / float64(rings))
		return r3.Add(centre, r3.Scale(radius, xyz(sin*x, sin*y, cos)))
	}
	for i := range rings {
		for j := range rings {
			if i < rings-1 {
				p = append(p, []r3.Vec{at(i, j), at(i+1, j), at(i+1, j+1)})
			}
			if i > 0 {
				p = append(p, []r3.Vec{at(i, j), at(i+1, j+1), at(i, j+1)})
			}
		}
	}
	return p
}

// pages is n walls through the line x = y = ½, which cut the unit box into 2n wedges.
func pages(n int) (p plan) {
	for k := range n {
		sin, cos := math.Sincos(math.Pi * float64(k) / float64(n))
		// Few digits keep the walls exactly on that line.
		x, y := math.Round(1024*cos)/1024, math.Round(1024*sin)/1024
		p = p.and(wall(xyz(0.5-x, 0.5-y, -1), xyz(0.5+x, 0.5+y, 2)))
	}
	return p
}

// latticeWalls lie along the axes, on few planes: they overlap, touch and end on each other.
func latticeWalls(random *rand.Rand) (p plan) {
	const size = 4
	span := func() (low, high float64) {
		if random.IntN(2) == 0 {
			return 0, size
		}
		a := random.IntN(size)
		return float64(a), float64(a + 1 + random.IntN(size-a))
	}
	for range 4 + random.IntN(12) {
		var low, high [3]float64
		for axis := range 3 {
			low[axis], high[axis] = span()
		}
		kind := random.IntN(4)
		if kind == 3 {
			p = p.and(box(xyz(low[0], low[1], low[2]), xyz(high[0], high[1], high[2]))[:5+random.IntN(2)])
			continue
		}
		low[kind] = float64(random.IntN(size + 1))
		high[kind] = low[kind]
		p = p.and(wall(xyz(low[0], low[1], low[2]), xyz(high[0], high[1], high[2])))
	}
	return p
}

// slantedWalls are triangles in general position across a box.
func slantedWalls(random *rand.Rand) plan {
	p := unitBox[:5+min(1, random.IntN(4))].and()
	for range 1 + random.IntN(5) {
		centre, reach := xyz(random.Float64(), random.Float64(), random.Float64()), 0.3+3*random.Float64()
		var corners []r3.Vec
		u, v := geom.Basis(geom.Unit(xyz(random.NormFloat64(), random.NormFloat64(), random.NormFloat64())))
		for k := range 3 {
			sin, cos := geom.SinCos(120 * float64(k))
			corners = append(corners, r3.Add(centre, r3.Add(r3.Scale(reach*cos, u), r3.Scale(reach*sin, v))))
		}
		p = append(p, corners)
	}
	return p
}

// skewedWalls are lattice walls under a map that rounds nothing, so they still just touch.
func skewedWalls(random *rand.Rand) plan {
	a, b, c := float64(random.IntN(9)-4)/8, float64(random.IntN(9)-4)/8, float64(random.IntN(9)-4)/8
	return latticeWalls(random).moved(func(p r3.Vec) r3.Vec { return xyz(p.X+a*p.Y, p.Y+b*p.Z, p.Z+c*p.X) })
}

// bubbles are spheres that cross or hold each other, some with a hole.
func bubbles(random *rand.Rand) (p plan) {
	for range 2 + random.IntN(2) {
		ball := globe(xyz(random.Float64(), random.Float64(), random.Float64()), 0.2+random.Float64(), 4+random.IntN(8))
		p = p.and(ball[random.IntN(4)/3:])
	}
	return p
}
