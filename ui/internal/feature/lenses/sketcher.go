package lenses

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/measure"
	"brin/ui/internal/overlay"
)

// A stroke is a line, an arrow, or a dot if it has one point.
type stroke struct {
	points []r3.Vec
	color  gmap.Color
	width  float64
	arrow  bool
}

type caption struct {
	at    r3.Vec
	text  string
	color gmap.Color
}

// A Glyph is the usual drawing of one record, where the scene has its cells.
type Glyph struct {
	strokes  []stroke
	captions []caption
	halo     gmap.Color
}

// The widths of the record itself, of what it points to, and of the rest.
const bold, medium, thin = 4, 2.2, 1.3

// mostCells bounds how much of a long cycle is drawn.
const mostCells = 64

// A sketcher builds a glyph.
type sketcher struct {
	Glyph
	recorder
	scene *scene.Scene
	style *scene.Style
	// own is the colour of the record, and the others tell its links apart.
	own, red, blue, green, violet, grey gmap.Color
}

// Glyph draws the record at t as the scene lies now.
func (s *Survey) Glyph(t lens.Tuple, mode tool.Kind, drawn *scene.Scene, style *scene.Style) Glyph {
	theme := style.Theme
	g := &sketcher{
		Glyph: Glyph{halo: scene.Faded(theme.Ground, 0.8)}, recorder: recorder{s.m, mode}, scene: drawn, style: style,
		own: theme.Current, red: theme.Alpha[1], blue: theme.Alpha[2], green: theme.Alpha[3], violet: theme.Orbit, grey: theme.Dart,
	}
	if drawn.Shows(t.Dart) {
		s.Lens.glyph(g, t)
	}
	return g.Glyph
}

// hidden stands for a place on a hidden volume. What passes through it is left out.
var hidden = r3.Vec{X: math.NaN()}

func (g *sketcher) spot(d gmap.Dart, along, inset float64) r3.Vec {
	if !g.scene.Shows(d) {
		return hidden
	}
	return g.scene.SpotAt(d, scene.Spot{Along: along, Inset: inset}, g.style)
}

func (g *sketcher) vertex(d gmap.Dart) r3.Vec { return g.spot(d, 0, 0) }
func (g *sketcher) middle(d gmap.Dart) r3.Vec { return g.spot(d, 1, 0) }

// frame returns the half of the edge that d is, and the unit vectors across the
// edge into the face, and off the face to its back.
func (g *sketcher) frame(d gmap.Dart) (half, into, behind r3.Vec) {
	half = r3.Sub(g.middle(d), g.vertex(d))
	behind = geom.Unit(r3.Cross(r3.Sub(g.spot(d, 1, 0.1), g.middle(d)), half))
	if behind == (r3.Vec{}) || !g.hasArea(d) {
		// A face without area lies in the plane that is most nearly level.
		if behind = geom.Unit(r3.Cross(r3.Cross(r3.Vec{Z: 1}, half), half)); behind == (r3.Vec{}) {
			behind = r3.Vec{Y: 1}
		}
		if !g.m.IsForward(d) {
			behind = r3.Scale(-1, behind)
		}
	}
	into = geom.Unit(r3.Cross(half, behind))
	if !g.m.IsForward(d) {
		behind = r3.Scale(-1, behind)
	}
	return half, into, behind
}

// beside returns a point of the tuple's half of its edge, moved into its face by
// a share of the way to that face's centre. On a surface, the outside lies beyond the edge.
func (g *sketcher) beside(t lens.Tuple, along, inset float64) r3.Vec {
	half, into, _ := g.frame(t.Dart)
	onEdge, inFace := g.spot(t.Dart, along, 0), g.spot(t.Dart, along, inset)
	switch {
	case t.Outside && t.Dimension() == 2:
		return r3.Add(onEdge, r3.Scale(-0.7*inset*r3.Norm(half), into))
	case !g.hasArea(t.Dart):
		return r3.Add(onEdge, r3.Scale(0.7*inset*r3.Norm(half), into))
	}
	return inFace
}

func (g *sketcher) hasArea(d gmap.Dart) bool {
	const noise = 1e-9
	length := measure.Length(g.m, d)
	return !g.m.IsOpen(d) && (!g.m.HasPoint(d) || r3.Norm(geom.VectorArea(measure.Polygon(nil, g.m, d))) > noise*length*length)
}

// lifted is beside, off the face towards the tuple's volume by a share of its edge.
func (g *sketcher) lifted(t lens.Tuple, along, inset, lift float64) r3.Vec {
	half, _, behind := g.frame(t.Dart)
	if t.Outside {
		lift = -lift
	}
	if t.Dimension() < 3 {
		lift = 0
	}
	return r3.Add(g.beside(t, along, inset), r3.Scale(2*lift*r3.Norm(half), behind))
}

// side returns the path of an arrow along the tuple's edge, from its vertex on.
func (g *sketcher) side(t lens.Tuple, inset, lift float64) []r3.Vec {
	t.Dual = false
	return []r3.Vec{g.lifted(t, 0.3, inset, lift), g.lifted(t, 1, inset, lift), g.lifted(t.Switch(0), 0.4, inset, lift)}
}

func (g *sketcher) add(s stroke) {
	if !slices.ContainsFunc(s.points, func(p r3.Vec) bool { return !geom.IsFinite(p) }) {
		g.strokes = append(g.strokes, s)
	}
}

func (g *sketcher) line(color gmap.Color, width float64, points ...r3.Vec) {
	g.add(stroke{points, color, width, false})
}

func (g *sketcher) arrow(color gmap.Color, width float64, points ...r3.Vec) {
	g.add(stroke{points, color, width, true})
}

func (g *sketcher) dot(color gmap.Color, radius float64, at r3.Vec) { g.line(color, radius, at) }

func (g *sketcher) label(color gmap.Color, at r3.Vec, text string) {
	if geom.IsFinite(at) {
		g.captions = append(g.captions, caption{at, text, color})
	}
}

// arc returns the points from u around a centre, by a share of a turn towards v.
func arc(center, u, v r3.Vec, share float64) []r3.Vec {
	const steps = 32
	points := make([]r3.Vec, steps+1)
	for k := range points {
		sin, cos := math.Sincos(2 * math.Pi * share * float64(k) / steps)
		points[k] = r3.Add(center, r3.Add(r3.Scale(cos, u), r3.Scale(sin, v)))
	}
	return points
}

func first[T any](items []T) []T { return items[:min(mostCells, len(items))] }

// Draw puts the glyph over the viewport. size measures a text, in pixels. The captions
// keep clear of the labels.
func (g Glyph) Draw(k *overlay.Marker, scale float64, labels []scene.Label, size func(string) r2.Vec) {
	for _, s := range g.strokes {
		for _, pen := range []stroke{{color: g.halo, width: s.width + 1.6}, s} {
			switch {
			case len(s.points) == 1:
				k.Dot(s.points[0], pen.width, pen.color)
			case s.arrow:
				k.Arrow(pen.color, pen.width, s.points...)
			default:
				k.Line(pen.color, pen.width, s.points...)
			}
		}
	}
	var taken []r2.Box
	for _, label := range labels {
		taken = append(taken, label.Box())
	}
	for _, c := range g.captions {
		for _, pixel := range k.Project(c.at) {
			text := size(c.text)
			box := freeBox(pixel, r2.Add(text, r2.Scale(scale, r2.Vec{X: 12, Y: 5})), taken)
			taken = append(taken, box)
			// Text puts its corner a little below and to the right of a pointer.
			k.Text(r2.Sub(box.Center(), r2.Add(r2.Scale(0.5, text), r2.Scale(scale, r2.Vec{X: 14, Y: 12}))), c.text, c.color)
		}
	}
}

// freeBox returns the box of some size around a pixel, or else the nearest that overlaps
// none of the others. Where there is none within reach, it takes the one that covers least.
func freeBox(center, size r2.Vec, taken []r2.Box) (best r2.Box) {
	const rings, directions = 12, 12 // each ring lies a third of a line further out
	least := math.Inf(1)
	for try := range 1 + rings*directions {
		ring := (try + directions - 1) / directions
		offset := r2.Rotate(r2.Vec{Y: float64(ring) * size.Y / 3}, 2*math.Pi*float64(try)/directions, r2.Vec{})
		low := r2.Sub(r2.Add(center, offset), r2.Scale(0.5, size))
		box, covered := r2.Box{Min: low, Max: r2.Add(low, size)}, 0.0
		for _, b := range taken {
			covered += max(0, min(b.Max.X, box.Max.X)-max(b.Min.X, box.Min.X)) * max(0, min(b.Max.Y, box.Max.Y)-max(b.Min.Y, box.Min.Y))
		}
		if covered == 0 {
			return box
		}
		if covered < least {
			best, least = box, covered
		}
	}
	return best
}
