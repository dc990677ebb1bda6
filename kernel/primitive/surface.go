package primitive

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// A sheet is a rectangle of nu by nv squares, with some of its sides identified.
type sheet struct {
	nu, nv int
	point  func(u, v int) r3.Vec
	// seam, if it is set, joins (nu, v) to (0, seam(v)).
	seam func(v int) int
	// tube joins (u, nv) to (u, 0).
	tube bool
}

func (s sheet) addTo(tx *gmap.Tx) gmap.Dart {
	reserve(tx, 8, s.nu, s.nv)
	var m mesh.Mesh
	for u := range s.nu + 1 {
		for v := range s.nv + 1 {
			m.AddPoint(s.point(u, v))
		}
	}
	index := func(u, v int) mesh.Index {
		if u == s.nu && s.seam != nil {
			u, v = 0, s.seam(v)
		}
		if s.tube {
			v %= s.nv
		}
		return mesh.Index(u*(s.nv+1) + v)
	}
	for u := range s.nu {
		for v := range s.nv {
			m.AddFace(index(u, v), index(u+1, v), index(u+1, v+1), index(u, v+1))
		}
	}
	return m.AddTo(tx).First
}

// SquareGrid adds nx·ny unit squares from the origin, sewn by α2, with their
// fronts upwards. It refuses an empty grid.
func SquareGrid(tx *gmap.Tx, nx, ny int) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if min(nx, ny) < 1 {
		return gmap.NoDart, gmap.Refuse(nil, "a grid needs at least one square along each axis")
	}
	return sheet{nu: nx, nv: ny, point: func(x, y int) r3.Vec { return r3.Vec{X: float64(x), Y: float64(y)} }}.addTo(tx), nil
}

// Torus adds a tube around the circle, with a regular section of the given
// radius and number of sides. It refuses a tube that leaves no hole.
func Torus(tx *gmap.Tx, c Circle, tubeRadius float64, tubeSides int) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if err := cmp.Or(c.check(), needPositive("radius of the tube", tubeRadius), needAtLeast("sides round the tube", tubeSides, 3)); err != nil {
		return gmap.NoDart, err
	}
	if tubeRadius >= c.Radius {
		return gmap.NoDart, gmap.Refuse(nil, "the radius of the tube is %g, but must be below that of the ring, %g", tubeRadius, c.Radius)
	}
	return sheet{nu: c.Sides, nv: tubeSides, tube: true, seam: func(v int) int { return v },
		point: func(u, v int) r3.Vec {
			sin, cos := geom.SinCos(360 * float64(v) / float64(tubeSides))
			return c.at(u, c.Radius+tubeRadius*cos, tubeRadius*sin)
		}}.addTo(tx), nil
}

// MoebiusStrip adds a band of one face for each side of the circle, which makes
// half a turn on its way round. It refuses a band so wide that it reaches the middle.
func MoebiusStrip(tx *gmap.Tx, c Circle, width float64) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if err := cmp.Or(c.check(), needPositive("width", width)); err != nil {
		return gmap.NoDart, err
	}
	if width >= 2*c.Radius {
		return gmap.NoDart, gmap.Refuse(nil, "the width is %g, but must be below the diameter, %g", width, 2*c.Radius)
	}
	return sheet{nu: c.Sides, nv: 1, seam: func(v int) int { return 1 - v },
		point: func(u, v int) r3.Vec {
			sin, cos := geom.SinCos(180 * float64(u) / float64(c.Sides))
			across := width * (0.5 - float64(v))
			return c.at(u, c.Radius+across*cos, across*sin)
		}}.addTo(tx), nil
}

// KleinBottle adds an upright bottle whose neck passes through its wall, as a
// tube of segments by sides faces. It refuses fewer than 3 of either.
func KleinBottle(tx *gmap.Tx, center r3.Vec, height float64, segments, sides int) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if err := cmp.Or(needPositive("height", height), needAtLeast("segments", segments, 3), needAtLeast("sides", sides, 3)); err != nil {
		return gmap.NoDart, err
	}
	// The tube follows a drop-shaped loop. It arrives back at its start heading
	// opposite to the way it left, so its last ring is the mirror image of its first.
	return sheet{nu: segments, nv: sides, tube: true, seam: func(v int) int { return sides - v },
		point: func(u, v int) r3.Vec {
			t := math.Pi * float64(u) / float64(segments)
			t -= math.Sin(2*t) / 4 // more rings at the lip and fewer at the bend
			sin, cos := math.Sincos(t)
			spine := r3.Vec{X: 2.4 * sin * sin * cos, Z: 5*sin - 2.75}
			outward := geom.Unit(r3.Vec{X: 5 * cos, Z: -2.4 * sin * (2*cos*cos - sin*sin)})
			radius := 0.5 + 0.2*(math.Pi/2-t)*math.Sqrt(max(0, t*(math.Pi-t)))
			x, y := geom.SinCos(360 * float64(v) / float64(sides))
			around := r3.Add(r3.Scale(radius*x, outward), r3.Vec{Y: radius * y})
			return r3.Add(center, r3.Scale(height/5.5, r3.Add(spine, around)))
		}}.addTo(tx), nil
}
