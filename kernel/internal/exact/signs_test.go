package exact

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

func TestSignsTellOneUnitInTheLastPlaceAtAnyScale(t *testing.T) {
	for _, s := range []float64{0x1p-1060, 0.1, 0x1p1020} {
		for want, y := range map[int]float64{-1: math.Nextafter(s, 0), 0: s, 1: math.Nextafter(s, math.Inf(1))} {
			for name, got := range map[string]int{
				"Orient2D":  Orient2D(r2.Vec{X: -s, Y: -s}, r2.Vec{}, r2.Vec{X: s, Y: y}),
				"Orient3D":  Orient3D(r3.Vec{}, r3.Vec{Z: s}, r3.Vec{X: s, Y: s}, r3.Vec{X: s, Y: y, Z: 1}),
				"PlaneSide": PlaneSide(r3.Vec{X: 1, Y: 1}, r3.Vec{X: -s, Y: s}, r3.Vec{X: s, Y: y}),
				"InCircle":  -InCircle(r2.Vec{X: -s}, r2.Vec{Y: -s}, r2.Vec{X: s}, r2.Vec{Y: y}),
			} {
				if got != want {
					t.Errorf("%s at scale %g gives %d, want %d", name, s, got, want)
				}
			}
		}
	}
}
