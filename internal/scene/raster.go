package scene

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A raster scans triangles without a graphics card, for image files and to tell
// what is hidden.
type raster struct {
	view          View
	style         *Style
	width, height int
	depths        []float32
}

// newRaster returns a raster with the given number of samples to a pixel's side.
func newRaster(view *View, style *Style, samples float64) *raster {
	r := &raster{view: view.Camera.View(r2.Scale(samples, view.Size)), style: style}
	r.width, r.height = int(math.Ceil(r.view.Size.X)), int(math.Ceil(r.view.Size.Y))
	r.depths = slices.Repeat([]float32{math.MaxFloat32}, r.width*r.height)
	return r
}

// A rasterCorner carries its weights in the triangle that it was cut from.
type rasterCorner struct{ at, weights r3.Vec }

// cut keeps the part of a polygon where height is not negative.
func cut(polygon []rasterCorner, height func(r3.Vec) float64) []rasterCorner {
	if !slices.ContainsFunc(polygon, func(c rasterCorner) bool { return height(c.at) < 0 }) {
		return polygon
	}
	var kept []rasterCorner
	for k, a := range polygon {
		b := polygon[(k+1)%len(polygon)]
		heightA, heightB := height(a.at), height(b.at)
		if heightA >= 0 {
			kept = append(kept, a)
		}
		if heightA*heightB < 0 {
			t := heightA / (heightA - heightB)
			kept = append(kept, rasterCorner{geom.Lerp(a.at, b.at, t), geom.Lerp(a.weights, b.weights, t)})
		}
	}
	return kept
}

// shown cuts a polygon at the near plane and at the style's clipping plane.
func (r *raster) shown(polygon []rasterCorner) []rasterCorner {
	polygon = cut(polygon, func(p r3.Vec) float64 { return r.view.Depth(p) - r.view.Near() })
	return cut(polygon, func(p r3.Vec) float64 { return r3.Dot(r3.Sub(r.style.Clip.Point, p), r.style.Clip.Normal) })
}

// shownSegment is shown for a segment, and reports whether any of it is left.
func (r *raster) shownSegment(a, b r3.Vec) (from, to r3.Vec, ok bool) {
	// It cuts like a polygon of two corners; the weights tell its ends apart.
	ends := r.shown([]rasterCorner{{at: a}, {b, r3.Vec{X: 1}}})
	if len(ends) < 2 {
		return a, b, false
	}
	slices.SortFunc(ends, func(a, b rasterCorner) int { return cmp.Compare(a.weights.X, b.weights.X) })
	return ends[0].at, ends[len(ends)-1].at, true
}

// reaches reports whether one of the samples around a pixel is deeper than depth.
// A point that lies on a face always has one.
func (r *raster) reaches(pixel r2.Vec, depth float64) bool {
	left, right := r.span(pixel.X-0.5, pixel.X+0.5, r.width)
	top, bottom := r.span(pixel.Y-0.5, pixel.Y+0.5, r.height)
	for y := top; y < bottom; y++ {
		if slices.ContainsFunc(r.depths[y*r.width:][left:right], func(d float32) bool { return float64(d) > depth }) {
			return true
		}
	}
	return false
}

// A sampler gets each covered sample with its depth and the corners' weights.
type sampler func(index int, depth float32, weights r3.Vec)

func (r *raster) triangle(a, b, c r3.Vec, sample sampler) {
	polygon := r.shown([]rasterCorner{{a, r3.Vec{X: 1}}, {b, r3.Vec{Y: 1}}, {c, r3.Vec{Z: 1}}})
	for k := 2; k < len(polygon); k++ {
		r.scan([3]rasterCorner{polygon[0], polygon[k-1], polygon[k]}, sample)
	}
}

func (r *raster) scan(corners [3]rasterCorner, sample sampler) {
	var p [3]r2.Vec
	var depth, inverse [3]float64
	for k, corner := range corners {
		p[k], depth[k] = r.view.Project(corner.at)
		inverse[k] = 1 / r.view.PixelSize(depth[k])
	}
	area := r2.Cross(r2.Sub(p[1], p[0]), r2.Sub(p[2], p[0]))
	if area == 0 {
		return
	}
	left, right := r.span(min(p[0].X, p[1].X, p[2].X), max(p[0].X, p[1].X, p[2].X), r.width)
	top, bottom := r.span(min(p[0].Y, p[1].Y, p[2].Y), max(p[0].Y, p[1].Y, p[2].Y), r.height)
	for y := top; y < bottom; y++ {
		for x := left; x < right; x++ {
			// The odd offsets keep samples off the edges that triangles share.
			at := r2.Vec{X: float64(x) + 0.5013, Y: float64(y) + 0.4971}
			u := r2.Cross(r2.Sub(p[1], at), r2.Sub(p[2], at)) / area
			v := r2.Cross(r2.Sub(p[2], at), r2.Sub(p[0], at)) / area
			if u < 0 || v < 0 || u+v > 1 {
				continue
			}
			u, v, w := u*inverse[0], v*inverse[1], (1-u-v)*inverse[2]
			sum := u + v + w
			weights := r3.Add(r3.Add(r3.Scale(u, corners[0].weights), r3.Scale(v, corners[1].weights)), r3.Scale(w, corners[2].weights))
			sample(y*r.width+x, float32((u*depth[0]+v*depth[1]+w*depth[2])/sum), r3.Scale(1/sum, weights))
		}
	}
}

// span returns the samples from low to high that lie in the raster.
func (r *raster) span(low, high float64, size int) (first, end int) {
	return int(min(max(low, 0), float64(size))), int(min(max(high+1, 0), float64(size)))
}

// A visibility tells which points the faces of a scene hide.
type visibility struct {
	scene  *Scene
	view   *View
	style  *Style
	raster *raster // drawn at the first question
}

func (s *Scene) newVisibility(view *View, style *Style) *visibility {
	return &visibility{scene: s, view: view, style: style}
}

// sees reports whether a point on the model is in the picture and not hidden.
func (s *visibility) sees(p r3.Vec) bool {
	pixel, depth := s.view.Project(p)
	if depth < s.view.Near() || s.style.clips(p) || !(r2.Box{Max: s.view.Size}).Contains(pixel) {
		return false
	}
	if s.style.Shading != Shaded {
		return true
	}
	if s.raster == nil {
		s.draw()
	}
	r := s.raster
	pixel, _ = r.view.Project(p)
	return r.reaches(pixel, depth-1.5*r.view.PixelSize(depth))
}

func (s *visibility) draw() {
	r, placer := newRaster(s.view, s.style, 0.4/s.style.Scale), s.scene.placer(s.style)
	nearest := func(index int, depth float32, _ r3.Vec) { r.depths[index] = min(r.depths[index], depth) }
	for c := range s.scene.visible(s.view, s.style) {
		for corners := range slices.Chunk(c.faces.Vertices, 3) {
			at := placer.triangle(corners)
			r.triangle(at[0], at[1], at[2], nearest)
		}
	}
	s.raster = r
}
