package skeleton

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/geom"
)

// polygonOf takes x and y in turn for each loop, and turns all by an angle.
func polygonOf(angle float64, loops ...[]float64) Polygon {
	p := Polygon{Tolerance: 1e-9}
	for _, loop := range loops {
		first, count := len(p.Points), len(loop)/2
		for k := range count {
			next := first + (k+1)%count
			p.Points = append(p.Points, r2.Rotate(r2.Vec{X: loop[2*k], Y: loop[2*k+1]}, angle, r2.Vec{}))
			p.Edges, p.Next = append(p.Edges, Edge{From: Node(first + k), To: Node(next)}), append(p.Next, next)
		}
	}
	return p
}

func (o *Offset) corners(loop []Side) (points []r2.Vec) {
	for _, side := range loop {
		points = append(points, o.Points[side.From])
	}
	return points
}

func (o *Offset) area(loops ...[]Side) (sum float64) {
	for _, loop := range loops {
		points := o.corners(loop)
		for k, p := range points {
			sum += r2.Cross(p, points[(k+1)%len(points)]) / 2
		}
	}
	return sum
}

func TestEvents(t *testing.T) {
	square := []float64{0, 0, 10, 0, 10, 10, 0, 10}
	dumbbell := []float64{0, 0, 4, 0, 4, 1.5, 6, 1.5, 6, 0, 10, 0, 10, 4, 6, 4, 6, 2.5, 4, 2.5, 4, 4, 0, 4}
	for name, c := range map[string]struct {
		loops                   [][]float64
		distance, area, reached float64
		parts                   int
	}{
		"no event":                   {[][]float64{square}, 1, 64, 1, 1},
		"all edges vanish at once":   {[][]float64{square}, 6, 0, 5, 0},
		"a bevel vanishes":           {[][]float64{{0.1, 0, 10, 0, 10, 10, 0, 10, 0, 0.1}}, 1, 64, 1, 1},
		"a neck closes":              {[][]float64{dumbbell}, 1, 8, 1, 2},
		"a neck just closes":         {[][]float64{dumbbell}, 0.5, 18, 0.5, 2},
		"a hole reaches the outline": {[][]float64{square, {1, 4, 1, 6, 3, 6, 3, 4}}, 1, 64 - 12, 1, 1},
		"two holes meet at a corner": {[][]float64{square, {3, 3, 3, 4, 4, 4, 4, 3}, {5, 5, 5, 6, 6, 6, 6, 5}}, 1, 64 - 17, 1, 2},
		"a ring closes":              {[][]float64{square, {2, 2, 2, 8, 8, 8, 8, 2}}, 3, 0, 1, 0},
	} {
		for _, angle := range []float64{0, 0.3, 2} {
			o, err := Inset(t.Context(), polygonOf(angle, c.loops...), c.distance)
			if err != nil {
				t.Fatalf("%s at %g: %v", name, angle, err)
			}
			if area := o.area(o.Inner...); len(o.Inner) != c.parts || math.Abs(area-c.area)+math.Abs(o.Reached-c.reached) > 1e-9 {
				t.Errorf("%s at %g: %d loops of area %g are left at %g", name, angle, len(o.Inner), area, o.Reached)
			}
		}
	}
}

func TestFixedEdgesStay(t *testing.T) {
	p := polygonOf(0.3, []float64{0.1, 0, 10, 0, 10, 10, 0, 10, 0, 0.1})
	p.Edges[0].Fixed = true
	o, err := Inset(t.Context(), p, 1)
	if err != nil || math.Abs(o.area(o.Inner...)-72+(math.Sqrt2-0.9)*(math.Sqrt2-0.9)/2) > 1e-9 || o.Frames[0] != nil {
		t.Fatalf("got %v, %v", o, err)
	}
}

// Each point of the polygon lies in one frame or in what is left, and there only if
// it is far enough from every edge.
func TestRandomPolygonsAreDivided(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		p, distance := polygonOf(float64(seed%3), randomLoop(random, seed%2 == 0)), float64(1+random.IntN(8))/4
		o, err := Inset(t.Context(), p, distance)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for range 100 {
			at := r2.Vec{X: 24*random.Float64() - 12, Y: 24*random.Float64() - 12}
			left, swept := 0, 0
			for _, loop := range o.Inner {
				left += geom.Winding(o.corners(loop), at)
			}
			for _, loop := range o.Frames {
				swept += max(geom.Winding(o.corners(loop), at), -geom.Winding(o.corners(loop), at))
			}
			if left < 0 || left+swept != geom.Winding(p.Points, at) || left > 0 && clearance(p, at) < distance {
				t.Fatalf("seed %d: %v is left %d times and swept %d times", seed, at, left, swept)
			}
		}
	}
}

// randomLoop returns a star, or a row of bars whose events coincide.
func randomLoop(random *rand.Rand, star bool) (loop []float64) {
	count := 5 + random.IntN(30)
	for k := 0; star && k < count; k++ {
		sin, cos := math.Sincos(2 * math.Pi * (float64(k) + 0.9*random.Float64()) / float64(count))
		radius := 2 + 9*random.Float64()
		loop = append(loop, radius*cos, radius*sin)
	}
	for k := 0; !star && k < 16; k++ {
		sign := float64(1 - k/8*2)
		x, y := sign*float64(2*(k%8)-8), -sign*float64(1+random.IntN(4))
		if k%8 == 0 || y != loop[len(loop)-1] {
			loop = append(loop, x, y)
		}
		loop = append(loop, x+2*sign, y)
	}
	return loop
}

func clearance(p Polygon, at r2.Vec) float64 {
	least := math.Inf(1)
	for _, e := range p.Edges {
		along, to := r2.Sub(p.Points[e.To], p.Points[e.From]), r2.Sub(at, p.Points[e.From])
		least = min(least, length(r2.Sub(to, r2.Scale(max(0, min(1, r2.Dot(to, along)/r2.Norm2(along))), along))))
	}
	return least
}
