package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

// rational returns the coordinates of p in math/big's own fractions.
func rational(p *Point) (coordinates [3]*big.Rat) {
	value := func(n *number) *big.Rat {
		scale, _ := new(big.Float).SetMantExp(big.NewFloat(1), n.exponent).Rat(nil)
		return scale.Mul(scale, new(big.Rat).SetInt(&n.mantissa))
	}
	var c Calculator
	for axis := range coordinates {
		coordinates[axis] = new(big.Rat).Quo(value(c.coordinate(p, axis)), value(p.weight()))
	}
	return coordinates
}

func determinant(rows [3][3]*big.Rat) int {
	sum := new(big.Rat)
	for k := range 3 {
		i, j := Across(k)
		minor := new(big.Rat).Sub(new(big.Rat).Mul(rows[1][i], rows[2][j]), new(big.Rat).Mul(rows[1][j], rows[2][i]))
		sum.Add(sum, minor.Mul(minor, rows[0][k]))
	}
	return sum.Sign()
}

// signOf returns that of the determinant of three points less an origin, after
// third has replaced the last coordinate of each.
func signOf(points [3]*Point, origin *Point, third func(offset [3]*big.Rat) *big.Rat) int {
	var rows [3][3]*big.Rat
	o := rational(origin)
	for k, p := range points {
		rows[k] = rational(p)
		for axis, x := range rows[k] {
			x.Sub(x, o[axis])
		}
		rows[k][2] = third(rows[k])
	}
	return determinant(rows)
}

// The points lie on a small grid, some nudged by a unit in the last place, so that
// most signs are 0 or nearly so.
func TestPredicatesAgreeWithFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var c Calculator
	for round := range 1500 {
		scale, shift := []float64{1, 0.1, 0x1p-530, 1e150}[round%4], []float64{0, 0, 1e6}[round%3]
		coordinate := func() float64 {
			x := scale * (shift + float64(1+random.IntN(3)))
			if random.IntN(6) == 0 {
				return math.Nextafter(x, 0)
			}
			return x
		}
		given := func() *Point { return new(At(r3.Vec{X: coordinate(), Y: coordinate(), Z: coordinate()})) }
		triangle := Triangle{given(), given(), given()}
		plane := triangle.Plane()
		var points [4]*Point
		for k := range points {
			p, q := given(), given()
			if points[k] = p; c.Side(&plane, p)*c.Side(&plane, q) < 0 {
				if points[k] = new(c.ThroughPlane(p, q, triangle)); c.Side(&plane, points[k]) != 0 {
					t.Fatalf("round %d: a point that was put on a plane is not on it", round)
				}
			}
			for axis, x := range rational(points[k]) {
				if nearest, _ := x.Float64(); nearest != points[k].At[axis] {
					t.Fatalf("round %d: %v was rounded to %v", round, x, points[k].At[axis])
				}
			}
		}
		three, last := [3]*Point(points[:3]), points[3]
		got := [...]int{c.Side(&plane, last), c.Turn(three[0], three[1], three[2], 2), c.InCircle(three, last, 2)}
		want := [...]int{
			-signOf(triangle, last, func(v [3]*big.Rat) *big.Rat { return v[2] }),
			signOf(three, last, func([3]*big.Rat) *big.Rat { return big.NewRat(1, 1) }),
			signOf(three, last, func(v [3]*big.Rat) *big.Rat {
				return new(big.Rat).Add(new(big.Rat).Mul(v[0], v[0]), new(big.Rat).Mul(v[1], v[1]))
			}),
		}
		if got != want {
			t.Fatalf("round %d: side, turn and circle are %v, want %v", round, got, want)
		}
	}
}

func TestASetTellsPointsApartThatRoundAlike(t *testing.T) {
	var c Calculator
	centroid := func(x, y float64) Point {
		return c.Centroid(Triangle{new(At(r3.Vec{X: x})), new(At(r3.Vec{X: y})), new(At(r3.Vec{}))})
	}
	var s Set
	got := [...]int32{s.Add(centroid(1, 0)), s.Add(At(r3.Vec{X: 1.0 / 3})), s.Add(centroid(0.5, 0.5)), s.Add(At(r3.Vec{})), s.Add(At(r3.Vec{Y: math.Copysign(0, -1)}))}
	if got != [...]int32{0, 1, 0, 2, 2} {
		t.Fatalf("indices = %v", got)
	}
}
