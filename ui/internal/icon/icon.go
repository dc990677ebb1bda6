// Package icon has the small line drawings on the window's buttons.
package icon

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/tool"
)

// Side is the width and the height of the square that icons are drawn in, with y downwards.
const Side = 16

// An Icon is drawn stroke by stroke, in the colour of the text beside it.
type Icon []Stroke

// A Stroke is a line through some points, or the convex area inside them.
type Stroke struct {
	Points []r2.Vec
	Filled bool
	// Faint strokes are the background to the others.
	Faint bool
}

// line takes x and y in turn.
func line(coordinates ...float64) (s Stroke) {
	for pair := range slices.Chunk(coordinates, 2) {
		s.Points = append(s.Points, r2.Vec{X: pair[0], Y: pair[1]})
	}
	return s
}

func outline(coordinates ...float64) Stroke {
	return line(append(coordinates, coordinates[0], coordinates[1])...)
}

// arc is a part of an ellipse, with angles in degrees clockwise from the right.
func arc(x, y, radiusX, radiusY, from, to float64) (s Stroke) {
	const steps = 14
	for step := range steps + 1 {
		sin, cos := math.Sincos((from + (to-from)*float64(step)/steps) * math.Pi / 180)
		s.Points = append(s.Points, r2.Vec{X: x + radiusX*cos, Y: y + radiusY*sin})
	}
	return s
}

func ellipse(x, y, radiusX, radiusY float64) Stroke { return arc(x, y, radiusX, radiusY, 0, 360) }
func dot(x, y, radius float64) Stroke               { return ellipse(x, y, radius, radius).filled() }

func (s Stroke) filled() Stroke {
	s.Filled = true
	return s
}

func (s Stroke) faint() Stroke {
	s.Faint = true
	return s
}

var (
	hexagon = outline(8, 1, 14, 4.5, 14, 11.5, 8, 15, 2, 11.5, 2, 4.5)
	square  = outline(2.5, 2.5, 13.5, 2.5, 13.5, 13.5, 2.5, 13.5)
	cube    = Icon{hexagon, line(2, 4.5, 8, 8, 14, 4.5), line(8, 8, 8, 15)}
	simplex = Icon{outline(8, 1, 15, 11, 9.5, 15, 1, 12), line(8, 1, 9.5, 15)}
)

// The icons of commands.
var (
	Undo       = Icon{line(5.5, 2, 2, 5.5, 5.5, 9), line(2, 5.5, 10, 5.5), arc(10, 9.5, 4, 4, -90, 90), line(10, 13.5, 5, 13.5)}
	Redo       = Icon{line(10.5, 2, 14, 5.5, 10.5, 9), line(14, 5.5, 6, 5.5), arc(6, 9.5, 4, 4, 90, 270), line(6, 13.5, 11, 13.5)}
	Shaded     = Icon{dot(8, 8, 6.7)}
	SeeThrough = Icon{ellipse(8, 8, 6.7, 6.7), arc(8, 8, 6.7, 6.7, 90, 270).filled()}
	Wire       = Icon{ellipse(8, 8, 6.7, 6.7), ellipse(8, 8, 2.8, 6.7), line(1.3, 8, 14.7, 8)}
)

// OfMode returns the icon of a selection mode.
func OfMode(kind tool.Kind) Icon {
	return [...]Icon{
		tool.Dart:      {square.faint(), line(3.5, 12.5, 10, 12.5), dot(3.5, 12.5, 2.2)},
		tool.Vertex:    {square.faint(), dot(13, 3, 2.8)},
		tool.Edge:      {square.faint(), line(1.5, 12, 14.5, 12, 14.5, 15, 1.5, 15).filled()},
		tool.Face:      {square.filled()},
		tool.Volume:    cube,
		tool.Component: {outline(1, 5, 11, 5, 11, 13, 1, 13), line(1, 5, 5, 2, 15, 2, 15, 10, 11, 13), line(11, 5, 15, 2), line(6, 13, 6, 5, 10, 2)},
	}[kind]
}

// OfShape returns the icon of the tool with this name in scripts, or nil.
func OfShape(name string) Icon { return shapes[name] }

var shapes = map[string]Icon{
	"cube":          cube,
	"box":           {outline(1, 7, 11, 7, 11, 13, 1, 13), line(1, 7, 5, 3, 15, 3, 15, 9, 11, 13), line(11, 7, 15, 3)},
	"cylinder":      {ellipse(8, 3.5, 5.5, 2.3), line(2.5, 3.5, 2.5, 12.5), line(13.5, 3.5, 13.5, 12.5), arc(8, 12.5, 5.5, 2.3, 0, 180)},
	"cone":          {line(2, 12.5, 8, 1, 14, 12.5), arc(8, 12.5, 6, 2.3, 0, 180), arc(8, 12.5, 6, 2.3, 180, 360).faint()},
	"sphere":        {ellipse(8, 8, 6.7, 6.7), arc(8, 8, 6.7, 2.5, 0, 180)},
	"torus":         {ellipse(8, 8, 7.5, 5.2), ellipse(8, 7.5, 3.2, 1.4)},
	"prism":         {outline(2, 3.5, 5, 1.5, 11, 1.5, 14, 3.5, 11, 6, 5, 6), line(2, 3.5, 2, 12, 5, 14.5, 11, 14.5, 14, 12, 14, 3.5), line(5, 6, 5, 14.5), line(11, 6, 11, 14.5)},
	"pyramid":       {outline(8, 1, 15, 11, 8, 15, 1, 11), line(8, 1, 8, 15), line(1, 11, 8, 8, 15, 11).faint()},
	"polygon":       {outline(2, 14, 3, 3, 8, 7, 14, 2, 13, 13)},
	"disc":          {hexagon},
	"polyline":      {line(2, 13, 6, 4, 10, 11, 14, 3), dot(2, 13, 1.6), dot(14, 3, 1.6)},
	"square_grid":   {square, line(8, 2.5, 8, 13.5), line(2.5, 8, 13.5, 8)},
	"grid":          slices.Concat(cube, Icon{line(5, 13.2, 5, 6.2, 11, 2.8).faint(), line(11, 13.2, 11, 6.2, 5, 2.8).faint(), line(2, 8, 8, 11.5, 14, 8).faint()}),
	"tetrahedron":   simplex,
	"octahedron":    {outline(8, 0.5, 15, 8, 8, 15.5, 1, 8), line(1, 8, 10, 10, 15, 8), line(8, 0.5, 10, 10, 8, 15.5)},
	"dodecahedron":  {outline(8, 1, 15, 6, 12.3, 14.5, 3.7, 14.5, 1, 6), outline(8, 12, 4.6, 9.5, 5.9, 5.5, 10.1, 5.5, 11.4, 9.5)},
	"icosahedron":   {hexagon, outline(8, 4.5, 11.5, 10.5, 4.5, 10.5), outline(2, 4.5, 14, 4.5, 8, 15).faint()},
	"dart":          {line(4, 8, 14, 8), dot(4, 8, 2.4)},
	"plane_model":   {square, line(6.5, 0.5, 9, 2.5, 6.5, 4.5), line(6.5, 11.5, 9, 13.5, 6.5, 15.5)},
	"moebius_strip": {arc(8, 6, 7, 3, 180, 360), line(1, 6, 1, 10, 5, 12.5, 11, 8.7, 15, 6, 15, 10, 11, 12.5, 5, 8.7, 1, 6)},
	"klein_bottle":  {arc(7, 10.5, 5, 4.5, -50, 230), arc(9, 5, 5, 4, 170, 420), line(11.5, 8.5, 7, 11, 7, 15), line(10.2, 7, 8, 4.5)},
	"simplex":       slices.Concat(simplex, Icon{line(1, 12, 7, 9, 15, 11).faint(), line(8, 1, 7, 9, 9.5, 15).faint()}),
	"hypercube":     {outline(1.5, 1.5, 14.5, 1.5, 14.5, 14.5, 1.5, 14.5), outline(5.5, 5.5, 10.5, 5.5, 10.5, 10.5, 5.5, 10.5), line(1.5, 1.5, 5.5, 5.5), line(14.5, 1.5, 10.5, 5.5), line(14.5, 14.5, 10.5, 10.5), line(1.5, 14.5, 5.5, 10.5)},
}
