package primitive

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// A Circle is a regular polygon in a plane of constant z, with a corner towards x.
// What is built on one refuses fewer than 3 sides and a radius that is not positive.
type Circle struct {
	Center r3.Vec
	Radius float64 // to the corners
	Sides  int
}

func (c Circle) check() error {
	return cmp.Or(needAtLeast("sides", c.Sides, 3), needPositive("radius", c.Radius))
}

// at returns the point in the direction of corner k, at any radius and height.
func (c Circle) at(k int, radius, z float64) r3.Vec {
	sin, cos := geom.SinCos(360 * float64(k) / float64(c.Sides))
	return r3.Add(c.Center, r3.Vec{X: radius * cos, Y: radius * sin, Z: z})
}

// Disc adds the circle as one face, with its front upwards.
func Disc(tx *gmap.Tx, c Circle) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if err := c.check(); err != nil {
		return gmap.NoDart, err
	}
	reserve(tx, 2, c.Sides)
	points := make([]r3.Vec, c.Sides)
	for k := range points {
		points[k] = c.at(k, c.Radius, 0)
	}
	return Polygon(tx, points)
}

// Prism adds a prism that reaches half its height above and below the circle.
func Prism(tx *gmap.Tx, c Circle, height float64) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	return c.taper(tx, height, c.Radius)
}

// Pyramid adds a pyramid with its base half its height below the circle.
func Pyramid(tx *gmap.Tx, c Circle, height float64) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	return c.taper(tx, height, 0)
}

func (c Circle) taper(tx *gmap.Tx, height, topRadius float64) (gmap.Dart, error) {
	if err := cmp.Or(c.check(), needPositive("height", height)); err != nil {
		return gmap.NoDart, err
	}
	reserve(tx, 8, c.Sides)
	return c.stack(tx, []level{{c.Radius, -height / 2}, {topRadius, height / 2}}), nil
}

// Sphere adds a sphere with the circle for its equator, in two bands or more
// from pole to pole.
func Sphere(tx *gmap.Tx, c Circle, bands int) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	if err := cmp.Or(c.check(), needAtLeast("bands", bands, 2)); err != nil {
		return gmap.NoDart, err
	}
	reserve(tx, 8, c.Sides, bands)
	levels := make([]level, bands+1)
	for k := range levels {
		sin, cos := geom.SinCos(180 * float64(k) / float64(bands))
		levels[k] = level{c.Radius * sin, -c.Radius * cos}
	}
	return c.stack(tx, levels), nil
}

// A level is a ring of vertices, or a single vertex if its radius is 0.
type level struct{ radius, z float64 }

// stack joins rising levels by bands of faces, and closes both ends.
func (c Circle) stack(tx *gmap.Tx, levels []level) gmap.Dart {
	var m mesh.Mesh
	rings := make([][]mesh.Index, len(levels))
	for at, l := range levels {
		for k := range c.Sides {
			if l.radius != 0 || k == 0 {
				m.AddPoint(c.at(k, l.radius, l.z))
			}
			rings[at] = append(rings[at], mesh.Index(len(m.Points)-1))
		}
	}
	addFace := func(corners ...mesh.Index) {
		corners = slices.Compact(corners)
		if len(corners) > 2 {
			m.AddFace(corners...)
		}
	}
	for at, above := range rings[1:] {
		for k, corner := range rings[at] {
			next := (k + 1) % c.Sides
			addFace(corner, rings[at][next], above[next], above[k])
		}
	}
	slices.Reverse(rings[0])
	addFace(rings[0]...)
	addFace(rings[len(rings)-1]...)
	return m.AddTo(tx).First
}
