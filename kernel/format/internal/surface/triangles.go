package surface

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// A cutter cuts faces into triangles, for the formats that have nothing else. A warped
// face is a fan around its centre, which takes a new vertex and two more triangles than
// diagonals do. So where the warp is too slight to matter, diagonals stand in for it.
type cutter struct {
	*Outline
	byDiagonals map[gmap.Dart]bool
	shape       facet.Shape
	polygon     []r3.Vec
	// centres are the new vertices. Their numbers follow those of the map's own.
	centres []centre
}

type centre struct {
	point r3.Vec
	face  gmap.Dart
}

func newCutter(o *Outline, faces []gmap.Dart) *cutter {
	c := &cutter{Outline: o, byDiagonals: make(map[gmap.Dart]bool)}
	for _, d := range chooseDiagonals(o.m, faces) {
		c.byDiagonals[d] = true
	}
	return c
}

// triangles calls add for each triangle of a face, with the numbers of its vertices.
func (c *cutter) triangles(face gmap.Dart, add func(a, b, c int)) {
	vertices := c.Corners(face)
	c.polygon = measure.Polygon(c.polygon[:0], c.m, face)
	if c.byDiagonals[face] {
		c.shape.Triangles = geom.Triangulate(c.shape.Triangles[:0], c.polygon)
	} else {
		c.shape.Span(c.polygon)
		for _, p := range c.shape.Points[len(c.polygon):] {
			vertices = append(vertices, len(c.Vertices.Firsts)+len(c.centres))
			c.centres = append(c.centres, centre{p, face})
		}
	}
	for _, t := range c.shape.Triangles {
		add(vertices[t[0]], vertices[t[1]], vertices[t[2]])
	}
}

// vertex returns the point of a vertex, and a dart that has its colour.
func (c *cutter) vertex(number int) (r3.Vec, gmap.Dart) {
	if k := number - len(c.Vertices.Firsts); k >= 0 {
		return c.centres[k].point, c.centres[k].face
	}
	return c.Outline.point(number), c.Vertices.Firsts[number]
}

// point returns the point of a vertex, which may be a new one.
func (c *cutter) point(number int) r3.Vec {
	p, _ := c.vertex(number)
	return p
}
