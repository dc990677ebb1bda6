package geom

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func TestInCircleTellsNeighbouringNumbersApart(t *testing.T) {
	for _, unit := range []float64{1, 0x1p-600, 0x1p500} {
		a, b, c := r2.Vec{X: 5 * unit}, r2.Vec{X: 3 * unit, Y: 4 * unit}, r2.Vec{X: -4 * unit, Y: 3 * unit}
		y := -5 * unit
		for y, want := range map[float64]int{y: 0, math.Nextafter(y, 0): 1, math.Nextafter(y, 2*y): -1} {
			if got := InCircle(a, b, c, r2.Vec{Y: y}); got != want || InCircle(b, a, c, r2.Vec{Y: y}) != -want {
				t.Errorf("InCircle at y = %g is %d, want %d", y, got, want)
			}
		}
		if center := Circumcenter(a, b, c); r2.Norm(center) > 1e-14*unit {
			t.Errorf("the centre at the unit %g is %v", unit, center)
		}
	}
}
