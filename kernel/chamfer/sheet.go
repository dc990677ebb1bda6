package chamfer

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// A triangle is a part of a face.
type triangle struct {
	corners [3]r3.Vec
	normal  r3.Vec
}

// A faceShape is a face as the wedges see it.
type faceShape struct {
	dart      gmap.Dart // forward
	normal    r3.Vec
	triangles []triangle
}

// shapeOf returns the face of d, which it triangulates only once.
func (w *wedger) shapeOf(d gmap.Dart) *faceShape {
	d = w.m.Forward(d)
	if shape := w.shapes[d]; shape != nil {
		return shape
	}
	polygon := measure.Polygon(nil, w.m, d)
	shape := &faceShape{dart: d, normal: geom.Unit(geom.VectorArea(polygon))}
	var spanned facet.Shape
	spanned.Span(polygon)
	for _, corners := range spanned.Triangles {
		t := triangle{spanned.Triangle(corners), shape.normal}
		if own := geom.Unit(geom.VectorArea(t.corners[:])); spanned.Warped && r3.Dot(own, shape.normal) > 0 {
			t.normal = own
		}
		shape.triangles = append(shape.triangles, t)
	}
	for corner := range w.m.Corners(d) {
		w.shapes[corner] = shape
	}
	return shape
}

// spread returns the face of d and those that it reaches over the edges that pass a test.
func (w *wedger) spread(from []gmap.Dart, passes func(d gmap.Dart, here, there *faceShape) bool) (shapes []*faceShape) {
	reached := make(map[*faceShape]bool)
	reach := func(shape *faceShape) {
		if !reached[shape] {
			reached[shape], shapes = true, append(shapes, shape)
		}
	}
	for _, d := range from {
		reach(w.shapeOf(d))
	}
	for k := 0; k < len(shapes); k++ { //nolint:intrange // shapes grows
		for d := range w.m.Corners(shapes[k].dart) {
			if there := w.shapeOf(w.m.Alpha(2, d)); !reached[there] && passes(d, shapes[k], there) {
				reach(there)
			}
		}
	}
	return shapes
}

// A sheet is the smooth surface on one side of a chosen edge, as far as its strip reaches.
type sheet []triangle

// sheetBeside returns the sheet of some faces, within a radius of a point.
func (w *wedger) sheetBeside(faces []gmap.Dart, centre r3.Vec, radius float64) (s sheet) {
	isSmooth := func(d gmap.Dart, here, there *faceShape) bool {
		nearest := geom.NearestOnSegment(centre, w.m.Point(d), w.m.Point(w.m.Alpha(0, d)))
		return geom.Distance(centre, nearest) < radius && r3.Dot(here.normal, there.normal) > math.Cos(radians(maxSheetBend))
	}
	for _, shape := range w.spread(faces, isSmooth) {
		s = append(s, shape.triangles...)
	}
	return s
}

// surfaceAround returns the faces within a radius of a vertex, smooth or not.
func (w *wedger) surfaceAround(f *fan, radius float64) (s sheet) {
	isNear := func(d gmap.Dart, _, _ *faceShape) bool {
		return geom.Distance(f.origin, geom.NearestOnSegment(f.origin, w.m.Point(d), w.m.Point(w.m.Alpha(0, d)))) < radius
	}
	for _, shape := range w.spread([]gmap.Dart{f.corners[0].in}, isNear) {
		s = append(s, shape.triangles...)
	}
	return s
}

// nearest returns the point of the sheet that is nearest to p, and the normal there.
func (s sheet) nearest(p r3.Vec) (at, normal r3.Vec) {
	least := math.Inf(1)
	for k := range s {
		t := &s[k]
		if math.Abs(r3.Dot(r3.Sub(p, t.corners[0]), t.normal)) >= least {
			continue
		}
		if q := t.nearest(p); geom.Distance(p, q) < least {
			least, at, normal = geom.Distance(p, q), q, t.normal
		}
	}
	return at, normal
}

func (t *triangle) nearest(p r3.Vec) r3.Vec {
	at, least := combine(1, p, -r3.Dot(r3.Sub(p, t.corners[0]), t.normal), t.normal), math.Inf(1)
	for k, a := range t.corners {
		b := t.corners[(k+1)%3]
		if r3.Dot(r3.Cross(r3.Sub(b, a), r3.Sub(p, a)), t.normal) > 0 {
			continue // p is on the inner side of this edge
		}
		if q := geom.NearestOnSegment(p, a, b); geom.Distance(p, q) < least {
			at, least = q, geom.Distance(p, q)
		}
	}
	return at
}

// heightOf returns how far p lies in front of the nearest triangle, and that triangle's normal.
// Beyond its edge, the sheet goes on flat.
func (s sheet) heightOf(p r3.Vec) (height float64, normal r3.Vec) {
	at, normal := s.nearest(p)
	return r3.Dot(r3.Sub(p, at), normal), normal
}

// walk returns the point of the sheet that lies a distance from a start, about in a given
// direction, and the normal there. It stays in the plane that is square to an axis.
// Where the sheet bends the way that outwards says, it is clear of the way, which goes on straight.
func (s sheet) walk(start, direction, axis r3.Vec, distance, outwards float64) (end, normal r3.Vec) {
	// Each round drops the point onto the sheet and makes up for the length that this costs.
	const rounds = 3
	for range rounds {
		end = r3.Add(start, r3.Scale(distance, direction))
		var height float64
		height, normal = s.heightOf(end)
		if outwards*height > 0 {
			break
		}
		down, _ := splitAlong(normal, axis)
		if share := r3.Dot(down, normal); share > minCornerSine {
			end = r3.Sub(end, r3.Scale(height/share, down))
		}
		direction = geom.Unit(r3.Sub(end, start))
	}
	return end, normal
}

// isFlatWithin reports whether a polygon lies within a distance of one plane.
func isFlatWithin(polygon []r3.Vec, distance float64) bool {
	normal := geom.Unit(geom.VectorArea(polygon))
	for _, p := range polygon {
		if math.Abs(r3.Dot(r3.Sub(p, polygon[0]), normal)) > distance {
			return false
		}
	}
	return normal != r3.Vec{}
}
