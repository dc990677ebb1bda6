package overlay

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/kernel/gmap"
)

// A Mark is drawn flat over the viewport.
type Mark = scene.Mark

// A Marker collects the marks of one frame. Its sizes are in points.
type Marker struct {
	view  *scene.View
	scale float64
	marks []Mark
}

// NewMarker has no marks yet. The scale is in pixels to a point.
func NewMarker(view *scene.View, scale float64) *Marker { return &Marker{view: view, scale: scale} }

// Marks returns what has been drawn, in that order.
func (k *Marker) Marks() []Mark { return k.marks }

// Stroke joins pixels.
func (k *Marker) Stroke(color gmap.Color, width float64, pixels []r2.Vec) {
	k.marks = append(k.marks, Mark{Points: pixels, Color: color, Width: width * k.scale})
}

// Shape adds a translucent polygon with its outline.
func (k *Marker) Shape(corners []r2.Vec, color gmap.Color) {
	k.marks = append(k.marks, Mark{Points: corners, Color: scene.Faded(color, 0.14)},
		Mark{Points: append(corners, corners[0]), Color: scene.Faded(color, 0.8), Width: k.scale})
}

// Text puts a text on a plate beside a pixel.
func (k *Marker) Text(at r2.Vec, text string, color gmap.Color) {
	at = r2.Add(at, r2.Scale(k.scale, r2.Vec{X: 14, Y: 12}))
	k.marks = append(k.marks, Mark{Points: []r2.Vec{at}, Color: color, Text: text})
}

// Project returns the pixels of points, or nil if a point lies behind the eye.
func (k *Marker) Project(points ...r3.Vec) (pixels []r2.Vec) {
	for _, p := range points {
		pixel, depth := k.view.Project(p)
		if depth < k.view.Near() {
			return nil
		}
		pixels = append(pixels, pixel)
	}
	return pixels
}

// Line joins points.
func (k *Marker) Line(color gmap.Color, width float64, points ...r3.Vec) {
	if pixels := k.Project(points...); len(pixels) > 1 {
		k.Stroke(color, width, pixels)
	}
}

// Polygon adds a regular polygon whose first corner lies in the given direction.
func (k *Marker) Polygon(center, direction r2.Vec, corners int, radius float64, color gmap.Color) {
	mark := Mark{Color: color}
	for corner := range corners {
		offset := r2.Rotate(r2.Scale(radius*k.scale, direction), 2*math.Pi*float64(corner)/float64(corners), r2.Vec{})
		mark.Points = append(mark.Points, r2.Add(center, offset))
	}
	k.marks = append(k.marks, mark)
}

// Arrow is a line with a head at its last point.
func (k *Marker) Arrow(color gmap.Color, width float64, points ...r3.Vec) {
	k.Line(color, width, points...)
	if pixels := k.Project(points...); len(pixels) > 1 && pixels[len(pixels)-1] != pixels[len(pixels)-2] {
		tip := pixels[len(pixels)-1]
		k.Polygon(tip, r2.Unit(r2.Sub(tip, pixels[len(pixels)-2])), 3, 3+2*width, color)
	}
}

// Dot marks a point.
func (k *Marker) Dot(p r3.Vec, radius float64, color gmap.Color) {
	for _, pixel := range k.Project(p) {
		k.Polygon(pixel, r2.Vec{X: 1}, 16, radius, color)
	}
}
