package lenses

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/lens"
)

// useInset and useLift set a use off from its edge and from its face.
const useInset, useLift = 0.62, 0.06

// around returns a circle's centre on the tuple's edge, and two radii: into its
// face, and off that towards its volume.
func (g *sketcher) around(t lens.Tuple, along, radius float64) (center, u, v r3.Vec) {
	half, into, behind := g.frame(t.Dart)
	if radius *= r3.Norm(half); t.Outside {
		behind = r3.Scale(-1, behind)
	}
	return g.spot(t.Dart, along, 0), r3.Scale(radius, into), r3.Scale(radius, behind)
}

func radialGlyph(g *sketcher, t lens.Tuple) {
	if g.isLone(t) {
		return
	}
	use := lens.EdgeUse{Tuple: t}
	g.line(g.grey, thin, g.vertex(t.Dart), g.middle(t.Dart), g.vertex(t.Switch(0).Dart))
	cycle := first(use.RadialCycle())
	at := func(u lens.EdgeUse) r3.Vec { return g.lifted(u.Tuple, 1, useInset, useLift) }
	for k, u := range cycle {
		g.arrow(g.grey, thin, g.side(u.Tuple, useInset, useLift)...)
		if k%2 == 1 {
			g.line(g.green, medium, at(u), at(u.Mate()))
		} else {
			g.line(g.blue, thin, g.swing(u.Tuple, at(u), at(u.Radial()))...)
		}
	}
	for _, named := range []struct {
		use   lens.EdgeUse
		color gmap.Color
		width float64
		name  string
	}{{use.Mate(), g.green, medium, "mate"}, {use.Radial(), g.blue, medium, "radial"}, {use, g.own, bold, "eu"}} {
		path := g.side(named.use.Tuple, useInset, useLift)
		g.arrow(named.color, named.width, path...)
		g.label(named.color, geom.Lerp(path[1], path[0], 1.25), named.name)
	}
}

// swing returns the arc around the tuple's edge, through its volume, between two points.
func (g *sketcher) swing(t lens.Tuple, from, to r3.Vec) []r3.Vec {
	middle, u, v := g.around(t, 1, 1)
	axis := geom.Unit(r3.Cross(u, v))
	center := r3.Add(middle, r3.Scale(r3.Dot(r3.Sub(from, middle), axis), axis))
	start, end := r3.Sub(from, center), r3.Sub(to, center)
	share := math.Atan2(r3.Dot(r3.Cross(start, end), axis), r3.Dot(start, end)) / (2 * math.Pi)
	points := arc(center, start, r3.Cross(axis, start), share-math.Floor(share))
	gap := r3.Sub(to, points[len(points)-1])
	for k := range points {
		points[k] = r3.Add(points[k], r3.Scale(float64(k)/float64(len(points)-1), gap))
	}
	return points
}

func cuspGlyph(g *sketcher, t lens.Tuple) {
	if g.isLone(t) {
		return
	}
	c := lens.Cusp{Tuple: t}
	const along, inset, lift = 0.7, 0.36, 0.02
	at := func(c lens.Cusp) r3.Vec { return g.lifted(c.Tuple, along, inset, lift) }
	cycle := func(color gmap.Color, name string, cusps []lens.Cusp, way func(from, to lens.Cusp) []r3.Vec) {
		for k, from := range first(cusps) {
			path := way(from, cusps[(k+1)%len(cusps)])
			last := len(path) - 1
			if last > 8 {
				path = path[:last-1]
			} else {
				path[last] = geom.Lerp(path[last-1], path[last], 0.75)
			}
			g.arrow(color, medium-0.4, path...)
			g.dot(color, 3.5, at(from))
			if k == len(cusps)/2 {
				g.label(color, path[len(path)/2], name)
			}
		}
	}
	cycle(g.red, "loop", c.LoopCycle(), func(from, to lens.Cusp) []r3.Vec {
		return []r3.Vec{at(from), g.lifted(from.Switch(0), 0.9, inset, lift), g.lifted(from.Switch(0), 0, inset, lift), at(to)}
	})
	cycle(g.blue, "disk", c.DiskCycle(), func(from, to lens.Cusp) []r3.Vec {
		return []r3.Vec{at(from), g.spot(to.Dart, along, 0), at(to)}
	})
	cycle(g.green, "edge", c.EdgeCycle(), func(from, to lens.Cusp) []r3.Vec { return g.swing(from.Tuple, at(from), at(to)) })
	g.line(g.own, bold-1, g.vertex(t.Dart), g.spot(t.Dart, along, 0))
	g.dot(g.own, 4, g.vertex(t.Dart))
	g.label(g.own, g.lifted(t, along, inset+0.3, lift), "cusp")
	g.dot(g.own, 6, at(c))
}

// facetEdgeGlyph draws the handcuffs. In the dual they change places and turn the other way.
func facetEdgeGlyph(g *sketcher, t lens.Tuple) {
	dual := t.Dual
	t.Dual = false
	const inset = 0.55
	var inFacet []r3.Vec
	for _, e := range first(t.Cycle("01")) {
		inFacet = append(inFacet, g.beside(e, 1, inset), g.beside(e.Switch(0), 0.25, inset+0.06), g.beside(e.Follow("01"), 0.25, inset+0.06))
	}
	inFacet = append(inFacet, geom.Lerp(inFacet[len(inFacet)-1], inFacet[0], 0.6))
	center, u, v := g.around(t, 1, 0.3)
	aroundEdge := arc(center, u, v, 0.92)
	g.line(g.grey, medium, aroundEdge[0], inFacet[0])
	edges, facets := inFacet, aroundEdge
	if dual {
		edges, facets = aroundEdge, inFacet
		slices.Reverse(edges)
		slices.Reverse(facets)
	} else {
		g.line(g.own, bold-1, g.vertex(t.Dart), center, g.vertex(t.Switch(0).Dart))
		g.dot(g.own, 5, g.vertex(t.Dart))
		g.label(g.own, geom.Lerp(center, g.vertex(t.Dart), 1.2), "Org")
	}
	g.arrow(g.red, medium+0.6, edges...)
	g.arrow(g.green, medium+0.6, facets...)
	g.label(g.red, edges[len(edges)/2], "Enext")
	g.label(g.green, facets[len(facets)/2], "Fnext")
}

// cellTupleGlyph draws Brisson's dots: one for the tuple, and one for each switch.
func cellTupleGlyph(g *sketcher, t lens.Tuple) {
	at := func(t lens.Tuple) r3.Vec {
		t.Dual = false
		return g.lifted(t, 0.55, 0.3, 0.06)
	}
	g.line(g.own, thin, g.vertex(t.Dart), g.middle(t.Dart), g.beside(t, 1, 1), g.vertex(t.Dart))
	for k := range t.Dimension() + 1 {
		color, other := g.style.Theme.AlphaColor(t.Cell(k).Dimension), at(t.Switch(k))
		g.line(color, medium, at(t), other)
		g.dot(color, 4.5, other)
		away := r3.Scale(0.17*geom.Distance(g.vertex(t.Dart), g.middle(t.Dart)), geom.Unit(r3.Sub(other, at(t))))
		g.label(color, r3.Add(other, away), fmt.Sprint(k))
	}
	g.dot(g.own, 6.5, at(t))
}

func complexGlyph(g *sketcher, t lens.Tuple) {
	cell := g.complexCell(t.Dart)
	for _, c := range first(cell.Star()) {
		if c.Dimension == cell.Dimension+1 {
			g.outline(g.green, thin, c)
			g.label(g.green, g.centerOf(c), g.name(c.Dimension, c.Dart)+" "+cell.Neighbourhood(c).String())
		}
	}
	if cell.Dimension < 2 {
		g.outline(g.own, bold, cell)
	}
	if cell.Dimension < 3 {
		for _, c := range first(cell.Boundary()) {
			g.outline(g.blue, medium, c)
		}
	} else {
		g.outline(g.blue, thin, cell)
	}
	g.dot(g.own, 3.5, g.vertex(t.Dart))
	g.label(g.own, g.centerOf(cell), g.name(cell.Dimension, cell.Dart))
}

// outline draws a vertex as a dot, an edge as an arrow, and the edges of other cells.
func (g *sketcher) outline(color gmap.Color, width float64, c lens.ComplexCell) {
	far := g.m.Alpha(0, c.Dart)
	switch c.Dimension {
	case 0:
		g.dot(color, width+2.5, g.vertex(c.Dart))
	case 1:
		g.arrow(color, width, g.vertex(c.Dart), g.middle(c.Dart), g.spot(far, 0.2, 0))
	default:
		for _, d := range first(g.m.Incident(c.Dimension, c.Dart, 1)) {
			if !lens.IsBridge(g.m, d) {
				g.line(color, width, g.vertex(d), g.middle(d), g.vertex(g.m.Alpha(0, d)))
			}
		}
	}
}

func (g *sketcher) centerOf(c lens.ComplexCell) r3.Vec {
	switch c.Dimension {
	case 0:
		return g.spot(c.Dart, 0, 0.2)
	case 2:
		return g.spot(c.Dart, 1, 1)
	}
	return g.mean(first(g.m.Incident(c.Dimension, c.Dart, 0)))
}

func (g *sketcher) mean(vertices []gmap.Dart) r3.Vec {
	points := make([]r3.Vec, len(vertices))
	for k, d := range vertices {
		points[k] = g.vertex(d)
	}
	return geom.Mean(points)
}

func simplexGlyph(g *sketcher, t lens.Tuple) {
	vertices := func(s lens.Simplex) (darts []gmap.Dart) {
		for number := range t.Dimension() + 1 {
			darts = append(darts, s.Vertex(number))
		}
		return darts
	}
	s := lens.Simplex{Tuple: t}
	own := vertices(s)
	center := g.mean(own)
	for number, d := range own {
		for _, other := range own[:number] {
			g.line(g.own, medium, g.vertex(other), g.vertex(d))
		}
		g.label(g.own, g.vertex(d), fmt.Sprint(number))
		if neighbour, ok := s.Neighbour(number); ok {
			between, beyond := g.mean(slices.Delete(slices.Clone(own), number, number+1)), g.mean(vertices(neighbour))
			g.arrow(g.blue, medium, center, between, geom.Lerp(between, beyond, 0.6))
			g.label(g.blue, geom.Lerp(between, beyond, 1.3), fmt.Sprint("adj", number))
		}
	}
	g.dot(g.own, 5, center)
}
