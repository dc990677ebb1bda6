package editor

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A Mark is drawn flat over the viewport: a line of some width, a filled convex
// polygon if the width is 0, or a text.
type Mark struct {
	Points []r2.Vec
	Color  gmap.Color
	Width  float64
	Text   string
}

// A Marker collects the marks of one frame. Its sizes are in points.
type Marker struct {
	view  *scene.View
	scale float64
	marks []Mark
}

// Marks returns the handles, the guides of the tool in hand and the selection box.
func (e *Editor) Marks() []Mark {
	k, theme, p := Marker{view: e.View(), scale: e.Style.Scale}, e.Style.Theme, &e.pointer
	e.markForPanels(&k)
	if s := e.session; s != nil && s.Ready {
		k.guides(s, theme)
		e.markPoints(&k)
	}
	handles, hot := e.handles(), e.handleAt(p.last.At)
	if d, ok := p.drag.(handleDrag); ok && d.session != nil && d.session.transient {
		handles = []*handle{d.handle}
		k.Text(p.last.At, d.session.Script, theme.Text)
	}
	for _, h := range handles {
		k.handle(h, p.last.Over && hot != nil && h.origin == hot.origin && h.axis == hot.axis && h.shape == hot.shape)
	}
	if _, ok := p.drag.(boxDrag); ok {
		a, b := p.pressed.At, p.last.At
		box := r2.Box{Min: a, Max: b}.Canon()
		k.shape(box.Vertices(), theme.Selected)
	}
	return k.marks
}

// shape adds a translucent polygon with its outline.
func (k *Marker) shape(corners []r2.Vec, color gmap.Color) {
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
		k.marks = append(k.marks, Mark{Points: pixels, Color: color, Width: width * k.scale})
	}
}

// polygon adds a regular polygon whose first corner lies in the given direction.
func (k *Marker) polygon(center, direction r2.Vec, corners int, radius float64, color gmap.Color) {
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
		k.polygon(tip, r2.Unit(r2.Sub(tip, pixels[len(pixels)-2])), 3, 3+2*width, color)
	}
}

// Dot marks a point.
func (k *Marker) Dot(p r3.Vec, radius float64, color gmap.Color) {
	for _, pixel := range k.Project(p) {
		k.polygon(pixel, r2.Vec{X: 1}, 16, radius, color)
	}
}

func (k *Marker) handle(h *handle, hot bool) {
	line, size := h.outline(k.view, k.scale), 1.0
	if line == nil {
		return
	}
	if hot {
		size = 1.4
	}
	if h.shape == knob {
		k.Line(scene.Faded(h.color, 0.6), 1, r3.Sub(h.origin, h.axis), h.origin)
		k.Dot(h.origin, 7*size, gmap.Color{A: 160})
		k.Dot(h.origin, 5.5*size, h.color)
		return
	}
	k.marks = append(k.marks, Mark{Points: line, Color: gmap.Color{A: 110}, Width: (2.4*size + 2) * k.scale},
		Mark{Points: line, Color: h.color, Width: 2.4 * size * k.scale})
	switch direction := r2.Unit(r2.Sub(line[1], line[0])); h.shape {
	case arrow:
		k.polygon(line[1], direction, 3, 9*size, h.color)
	case block:
		k.polygon(line[1], r2.Unit(r2.Vec{X: 1, Y: 1}), 4, 7.5*size, h.color)
	}
}

func (k *Marker) guides(s *Session, theme *scene.Theme) {
	guide, reach := s.guide, 0.6*s.extent
	if axis := r3.Scale(2*reach, geom.Unit(guide.Axis)); axis != (r3.Vec{}) {
		// The axis is drawn where it passes the selection.
		middle := r3.Add(guide.Point, r3.Scale(r3.Dot(r3.Sub(s.center, guide.Point), axis)/r3.Dot(axis, axis), axis))
		k.Line(theme.Orbit, 1.5, r3.Sub(middle, axis), r3.Add(middle, axis))
	}
	if normal := geom.Unit(guide.Normal); normal != (r3.Vec{}) {
		middle := r3.Sub(s.center, r3.Scale(r3.Dot(r3.Sub(s.center, guide.Point), normal), normal))
		u, v := geom.Basis(normal)
		corner := func(a, b float64) r3.Vec { return r3.Add(middle, r3.Add(r3.Scale(a*reach, u), r3.Scale(b*reach, v))) }
		if corners := k.Project(corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)); corners != nil {
			k.shape(corners, theme.Orbit)
		}
	}
	if s.ShowsPairs {
		colors := [...]gmap.Color{theme.Current, theme.Orbit, theme.Border, theme.Alpha[1], theme.Alpha[2], theme.Alpha[3]}
		for n, pair := range s.pairs {
			color := colors[n%len(colors)]
			k.Line(color, 1.8, pair[0], pair[1])
			k.Dot(pair[0], 4.5, color)
			k.Dot(pair[1], 4.5, color)
		}
	}
}

// markPoints draws what is being drawn by clicks, and where the next click lands.
func (e *Editor) markPoints(k *Marker) {
	points, _ := value[*tool.Points](e.session.Call)
	if points == nil {
		return
	}
	theme, pointer := e.Style.Theme, e.pointer.last
	isPath := e.session.Call.Tool.Group != tool.GroupLens // whose tools take sets of points
	if isPath {
		k.Line(theme.Current, 2, points.V...)
	}
	for _, p := range points.V {
		k.Dot(p, 4, theme.Current)
	}
	if e.Busy() || !pointer.Over || pointer.Held != NoButton {
		return
	}
	if next, ok := e.pointUnder(pointer); ok {
		if isPath && e.session.drawing && len(points.V) > 0 {
			k.Line(scene.Faded(theme.Current, 0.6), 1.2, points.V[len(points.V)-1], next)
		}
		k.Dot(next, 4, theme.Text)
		k.Text(pointer.At, coordinates(next), theme.Text)
	}
}
