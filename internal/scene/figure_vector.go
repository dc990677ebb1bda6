package scene

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// A canvas is a vector format. Its unit is the pixel, and its y runs downwards.
type canvas interface {
	flatCanvas
	// circle is filled if the width is 0.
	circle(center r2.Vec, radius float64, color gmap.Color, width float64)
}

// A tracer draws a figure on a canvas. The format has no depth, so a raster tells
// it in which order to lay the faces, and which parts of strokes are hidden.
type tracer struct {
	canvas
	raster *raster
	view   *View
	placer placer

	// The line that is being extended, stroke after stroke.
	pending []r2.Vec
	nib     Nib
}

func (f Figure) trace(on canvas) {
	if f.Background.A > 0 {
		on.fill([][]r2.Vec{f.frame().Vertices()}, f.Background)
	}
	if f.Scene != nil {
		f.traceScene(on)
	}
	f.drawFlat(on)
}

func (f Figure) traceScene(on canvas) {
	t := tracer{canvas: on, raster: newRaster(f.View, f.Style, 1), view: f.View, placer: f.Scene.placer(f.Style)}
	faces, strokes := f.Scene.Batches(f.View, f.Style)
	for _, facet := range t.backToFront(t.facets(f.Scene, faces)) {
		if f.Style.Shading == SeeThrough {
			facet.color = Faded(facet.color, SeeThroughOpacity)
		}
		on.fill(t.outlines(facet.triangles), facet.color)
	}
	t.strokes(strokes, f.Scene.Nibs(f.Style))
	for _, h := range f.Highlights {
		t.tint(h)
		t.strokes([]*Batch{&h.Batch}, h.Nibs(f.Style))
	}
}

// A facet is neighbouring triangles of one face that have one shade.
type facet struct {
	triangles [][3]r3.Vec
	color     gmap.Color
	depth     float64
	front     bool
	loop      gmap.Dart
}

func (t *tracer) facets(s *Scene, batches []*Batch) (facets []facet) {
	for _, batch := range batches {
		for corners := range slices.Chunk(batch.Vertices, 3) {
			at := t.placer.triangle(corners)
			middle := corners[0]
			middle.Normal = toVec(r3.Scale(1.0/3, r3.Add(corners[0].Normal.toR3(), r3.Add(corners[1].Normal.toR3(), corners[2].Normal.toR3()))))
			next := facet{front: t.view.seesFront(at), loop: s.loopOf[middle.Dart], depth: t.view.Depth(at[0])}
			next.color = s.shade(&middle, t.view, t.raster.style, next.front)
			if n := len(facets) - 1; n < 0 || facets[n].color != next.color || facets[n].loop != next.loop || facets[n].front != next.front {
				facets = append(facets, next)
			}
			last := &facets[len(facets)-1]
			last.triangles = append(last.triangles, at)
		}
	}
	return facets
}

// backToFront leaves out the facets that are wholly hidden, and puts each of the
// others before those that cover part of it.
func (t *tracer) backToFront(facets []facet) (ordered []facet) {
	slices.SortStableFunc(facets, func(a, b facet) int { return cmp.Compare(b.depth, a.depth) })
	r := t.raster
	nearest := make([]int32, len(r.depths))
	for k, facet := range facets {
		t.scan(facet, func(index int, depth float32, _ r3.Vec) {
			if depth < r.depths[index] {
				r.depths[index], nearest[index] = depth, int32(k)
			}
		})
	}
	if r.style.Shading == SeeThrough {
		return facets
	}
	covered := make([][]int32, len(facets))
	for k, facet := range facets {
		var above []int32
		shown, sampled := false, false
		t.scan(facet, func(index int, _ float32, _ r3.Vec) {
			sampled = true
			if nearest[index] == int32(k) {
				shown = true
			} else if !slices.Contains(above, nearest[index]) {
				above = append(above, nearest[index])
			}
		})
		if !shown && (sampled || !t.sees(facet.triangles[0][0])) {
			facets[k].triangles = nil
		}
		for _, other := range above {
			covered[other] = append(covered[other], int32(k))
		}
	}
	var lay func(k int32)
	lay = func(k int32) {
		if facet := facets[k]; facet.triangles != nil {
			facets[k].triangles = nil
			for _, below := range covered[k] {
				lay(below)
			}
			ordered = append(ordered, facet)
		}
	}
	for k := range facets {
		lay(int32(k))
	}
	return ordered
}

func (t *tracer) scan(f facet, sample sampler) {
	for _, at := range f.triangles {
		t.raster.triangle(at[0], at[1], at[2], sample)
	}
}

// outlines joins triangles by dropping the edges that two of them share.
func (t *tracer) outlines(triangles [][3]r3.Vec) (outlines [][]r2.Vec) {
	var starts []r2.Vec
	ends := make(map[r2.Vec][]r2.Vec)
	for _, at := range triangles {
		polygon := t.raster.shown([]rasterCorner{{at: at[0]}, {at: at[1]}, {at: at[2]}})
		for k, corner := range polygon {
			from, to := t.pixel(corner.at), t.pixel(polygon[(k+1)%len(polygon)].at)
			if back := slices.Index(ends[to], from); back >= 0 {
				ends[to] = slices.Delete(ends[to], back, back+1)
			} else {
				starts = append(starts, from)
				ends[from] = append(ends[from], to)
			}
		}
	}
	for _, p := range starts {
		var outline []r2.Vec
		for len(ends[p]) > 0 {
			next := ends[p][0]
			outline = append(outline, p)
			ends[p] = ends[p][1:]
			p = next
		}
		if len(outline) > 2 {
			outlines = append(outlines, outline)
		}
	}
	return outlines
}

// pixel rounds to what the formats write, so that ends that meet are equal.
func (t *tracer) pixel(p r3.Vec) r2.Vec {
	pixel, _ := t.view.Project(p)
	return r2.Vec{X: math.Round(100*pixel.X) / 100, Y: math.Round(100*pixel.Y) / 100}
}

func (t *tracer) tint(h *Highlight) {
	for corners := range slices.Chunk(h.Vertices, 3) {
		if at := t.placer.triangle(corners); t.sees(r3.Scale(1.0/3, r3.Add(at[0], r3.Add(at[1], at[2])))) {
			t.fill(t.outlines([][3]r3.Vec{at}), h.FaceColor(t.raster.style))
		}
	}
}

// sees reports whether a point of a stroke is in front of the faces around it.
func (t *tracer) sees(p r3.Vec) bool {
	pixel, depth := t.view.Project(p)
	return t.raster.reaches(pixel, depth-StrokeLift*t.view.PixelSize(depth))
}
