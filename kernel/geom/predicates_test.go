package geom_test

import (
	"cmp"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// Plain floating point gets most of these wrong (Kettner et al., "Classroom
// examples of robustness problems in geometric computations", 2008).
func TestPointsAFewUlpsFromADiagonal(t *testing.T) {
	const ulp = 0x1p-53
	up := geom.Orient3D(r3.Vec{Y: 1}, r3.Vec{X: 12, Y: 12}, r3.Vec{X: 24, Y: 24}, r3.Vec{Z: 1})
	for i := range 24 {
		for j := range 24 {
			x, y, want := 0.5+float64(i)*ulp, 0.5+float64(j)*ulp, cmp.Compare(j, i)
			got := [3]int{
				geom.Orient2D(r2.Vec{X: x, Y: y}, r2.Vec{X: 12, Y: 12}, r2.Vec{X: 24, Y: 24}),
				up * geom.Orient3D(r3.Vec{X: x, Y: y}, r3.Vec{X: 12, Y: 12}, r3.Vec{X: 24, Y: 24}, r3.Vec{Z: 1}),
				geom.Plane{Point: r3.Vec{X: 12, Y: 12}, Normal: r3.Vec{X: -0.1, Y: 0.1}}.Side(r3.Vec{X: x, Y: y}),
			}
			if got != [3]int{want, want, want} {
				t.Fatalf("(%d, %d) ulps: %v, want %d", i, j, got, want)
			}
		}
	}
}

func TestOrientationAtTheEndsOfTheRange(t *testing.T) {
	for _, size := range []float64{math.SmallestNonzeroFloat64, 1e-200, 1e200} {
		if got := geom.Orient2D(r2.Vec{}, r2.Vec{X: size}, r2.Vec{Y: size}); got != 1 {
			t.Errorf("size %g: %d", size, got)
		}
	}
}

func ExampleOrient2D() {
	fmt.Println(geom.Orient2D(r2.Vec{}, r2.Vec{X: 1}, r2.Vec{Y: 1}), geom.Orient2D(r2.Vec{}, r2.Vec{X: 1}, r2.Vec{X: 3}))
	// Output: 1 0
}
