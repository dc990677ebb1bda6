package lawson

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/geom"
)

func fan(corners int) (triangles [][3]int) {
	for k := 2; k < corners; k++ {
		triangles = append(triangles, [3]int{0, k - 1, k})
	}
	return triangles
}

func TestNoCircleHoldsAPointAfterwards(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	ellipse := make([]r2.Vec, 40)
	for k := range ellipse {
		angle := 2 * math.Pi * (float64(k) + random.Float64()/2) / float64(len(ellipse))
		ellipse[k] = r2.Vec{X: 3 * math.Cos(angle), Y: math.Sin(angle)}
	}
	triangulation := New(ellipse, fan(len(ellipse)))
	triangulation.Improve(triangulation.Triangles(), OuterSides, math.MaxInt)
	triangles := triangulation.Triangles()
	if len(triangles) != len(ellipse)-2 {
		t.Fatalf("%d triangles", len(triangles))
	}
	for _, corners := range triangles {
		for k, p := range ellipse {
			if geom.InCircle(ellipse[corners[0]], ellipse[corners[1]], ellipse[corners[2]], p) > 0 {
				t.Fatalf("point %d is in the circle of %v", k, corners)
			}
		}
	}
}

func TestRoundingFlipsNothingInARegularPolygon(t *testing.T) {
	polygon := make([]r2.Vec, 17)
	for k := range polygon {
		sine, cosine := math.Sincos(2 * math.Pi * float64(k) / float64(len(polygon)))
		polygon[k] = r2.Vec{X: 1000 + cosine, Y: sine}
	}
	want := fan(len(polygon))
	triangulation := New(polygon, want)
	triangulation.Improve(want, AllSides, math.MaxInt)
	if got := triangulation.Triangles(); !slices.Equal(got, want) {
		t.Errorf("triangles = %v, want %v", got, want)
	}
}

func TestLegalizeKeepsItsOrderAndItsLimit(t *testing.T) {
	for order, want := range map[Order][]int{OldestFirst: {1, 2, 11}, NewestFirst: {2, 12, 22}} {
		var flipped []int
		Legalize([]int{1, 2}, order, 3, func(e int, suspects []int) []int {
			flipped = append(flipped, e)
			return append(suspects, e+10)
		})
		if !slices.Equal(flipped, want) {
			t.Errorf("flipped %v, want %v", flipped, want)
		}
	}
}
