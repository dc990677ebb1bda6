package editor

import (
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
)

// Marks returns the handles, the guides of the tool in hand and the selection box.
func (e *Editor) Marks() []overlay.Mark {
	k, theme, p := overlay.NewMarker(e.View(), e.Style.Scale), e.Style.Theme, &e.mouse
	e.Borrow(func(lent *model.Model) {
		e.DrawMarks(k)
		e.markSewing(lent, k)
		e.markRuler(lent, k)
	})
	if s := e.session; s != nil && s.Ready {
		s.markGuides(k, theme)
		if s.draws() {
			e.markDrawing(k)
		}
	}
	if d, ok := p.drag.(*handleDrag); ok && d.snapped.landmark != noLandmark {
		k.Dot(d.snapped.at, 9, theme.Orbit)
	}
	handles, hot := e.handles(), p.handleAt(p.last.At)
	if d, ok := p.drag.(*handleDrag); ok && d.session != nil && d.session.transient {
		handles = []*handle{d.handle}
		k.Text(p.last.At, d.session.Script, theme.Text)
	}
	for _, h := range handles {
		h.mark(k, &e.Viewport, p.last.Over && hot != nil && h.origin == hot.origin && h.axis == hot.axis && h.shape == hot.shape)
	}
	if _, ok := p.drag.(boxDrag); ok {
		a, b := p.pressed.At, p.last.At
		box := r2.Box{Min: a, Max: b}.Canon()
		k.Shape(box.Vertices(), theme.Selected)
	}
	return k.Marks()
}

func (h *handle) mark(k *overlay.Marker, v *Viewport, hot bool) {
	line, size := h.outline(v.View(), v.Style.Scale), 1.0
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
	k.Stroke(gmap.Color{A: 110}, 2.4*size+2, line)
	k.Stroke(h.color, 2.4*size, line)
	switch direction := r2.Unit(r2.Sub(line[1], line[0])); h.shape {
	case arrow:
		k.Polygon(line[1], direction, 3, 9*size, h.color)
	case block:
		k.Polygon(line[1], r2.Unit(r2.Vec{X: 1, Y: 1}), 4, 7.5*size, h.color)
	}
}

func (s *Session) markGuides(k *overlay.Marker, theme *scene.Theme) {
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
			k.Shape(corners, theme.Orbit)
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
