package cdt

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/exact"
)

func at(x, y float64) *exact.Point {
	p := exact.At(r3.Vec{X: x, Y: y})
	return &p
}

func begin() *Triangulation {
	var t Triangulation
	t.Begin(exact.Triangle{at(-50, -50), at(50, -50), at(0, 50)}, exact.View{Axis: 2, Facing: 1})
	return &t
}

func (t *Triangulation) flat(v Vertex) r2.Vec {
	return r2.Vec{X: t.Point(v).At[0], Y: t.Point(v).At[1]}
}

func TestASquareWithAHoleIsFilledExactly(t *testing.T) {
	triangulation := begin()
	var loops [2][]Vertex
	for k, half := range []float64{4, 1} {
		for _, p := range []*exact.Point{at(-half, -half), at(half, -half), at(half, half), at(-half, half)} {
			loops[k] = append(loops[k], triangulation.AddPoint(p, 0))
		}
	}
	for _, loop := range loops {
		for k, v := range loop {
			triangulation.AddSegment(v, loop[(k+1)%len(loop)])
		}
	}
	count, area := 0, 0.0
	for corners := range triangulation.Triangles {
		a, b, c := triangulation.flat(corners[0]), triangulation.flat(corners[1]), triangulation.flat(corners[2])
		if distance := max(math.Abs(a.X+b.X+c.X), math.Abs(a.Y+b.Y+c.Y)) / 3; 1 < distance && distance < 4 {
			count++
			area += r2.Cross(r2.Sub(b, a), r2.Sub(c, a)) / 2
		}
	}
	if count != 8 || area != 64-4 {
		t.Errorf("%d triangles of area %g, want 8 of area 60", count, area)
	}
}

func TestNoCircleHoldsAPointOfAGrid(t *testing.T) {
	triangulation := begin()
	for k := range 25 {
		triangulation.AddPoint(at(float64(k%5), float64(k/5)), 0)
	}
	for corners := range triangulation.Triangles {
		a, b, c := triangulation.flat(corners[0]), triangulation.flat(corners[1]), triangulation.flat(corners[2])
		for v := range Vertex(triangulation.Vertices()) {
			if geom.Orient2D(a, b, c) <= 0 || geom.InCircle(a, b, c, triangulation.flat(v)) > 0 {
				t.Fatalf("triangle %v is turned over, or has vertex %d in its circle", corners, v)
			}
		}
	}
}

func TestSegmentsThatCrossGetAVertex(t *testing.T) {
	triangulation := begin()
	var ends []Vertex
	for _, p := range []*exact.Point{at(0, 0), at(1, 1), at(1, 0), at(-1, 1)} {
		ends = append(ends, triangulation.AddPoint(p, 0))
	}
	triangulation.AddSegment(ends[0], ends[1])
	triangulation.AddSegment(ends[2], ends[3])
	last := Vertex(triangulation.Vertices() - 1)
	if got := triangulation.flat(last); last != 7 || got != (r2.Vec{X: 1.0 / 3, Y: 1.0 / 3}) {
		t.Errorf("vertex %d is at %v, want vertex 7 at (1/3, 1/3)", last, got)
	}
}
