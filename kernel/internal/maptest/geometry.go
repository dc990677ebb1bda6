package maptest

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// clearance is the share of a face's size below which a fault is put down to rounding.
const clearance = 1e-6

// Warped returns a dart of a closed face that lies in no plane, or NoDart.
func Warped(m *gmap.Map) gmap.Dart {
	for d := range m.Cells(2) {
		polygon, normal := measure.Polygon(nil, m, d), measure.Normal(m, d)
		margin := 100 * clearance * measure.Bounds(m, slices.Collect(m.Corners(d))).Diagonal()
		off := func(p r3.Vec) bool { return math.Abs(r3.Dot(normal, r3.Sub(p, polygon[0]))) > margin }
		if !m.IsOpen(d) && slices.ContainsFunc(polygon, off) {
			return d
		}
	}
	return gmap.NoDart
}

type triangle struct {
	face    gmap.Dart
	corners [3]r3.Vec
	box     geom.Box
}

// Tangled returns a dart of a closed face that has no area, crosses itself or
// passes through another, or NoDart. Faces may touch and may lie on each other.
func Tangled(m *gmap.Map) gmap.Dart {
	var all []triangle
	for d := range m.Cells(2) {
		if m.IsOpen(d) {
			continue
		}
		polygon := measure.Polygon(nil, m, d)
		area := geom.VectorArea(polygon)
		if area == (r3.Vec{}) {
			return d
		}
		for _, indices := range geom.Triangulate(nil, polygon) {
			t := triangle{face: d}
			for k, index := range indices {
				t.corners[k] = polygon[index]
				t.box.Include(polygon[index])
			}
			if r3.Dot(geom.VectorArea(t.corners[:]), area) < -clearance*r3.Norm2(area) {
				return d
			}
			all = append(all, t)
		}
	}
	slices.SortFunc(all, func(a, b triangle) int { return cmp.Compare(a.box.Min.X, b.box.Min.X) })
	for k, a := range all {
		for _, b := range all[k+1:] {
			if b.box.Min.X > a.box.Max.X {
				break
			}
			if a.face != b.face && b.box.Min.Y <= a.box.Max.Y && a.box.Min.Y <= b.box.Max.Y && (a.pierces(b) || b.pierces(a)) {
				return a.face
			}
		}
	}
	return gmap.NoDart
}

// pierces reports whether a side of t passes clean through the inside of other.
func (t triangle) pierces(other triangle) bool {
	normal, margin := geom.Unit(geom.VectorArea(other.corners[:])), clearance*other.box.Diagonal()
	for k, from := range t.corners {
		to := t.corners[(k+1)%3]
		below, above := r3.Dot(normal, r3.Sub(from, other.corners[0])), r3.Dot(normal, r3.Sub(to, other.corners[0]))
		if min(below, above) > -margin || max(below, above) < margin {
			continue
		}
		hit, inside := geom.Lerp(from, to, below/(below-above)), true
		for j, corner := range other.corners {
			inward := r3.Cross(normal, geom.Unit(r3.Sub(other.corners[(j+1)%3], corner)))
			inside = inside && r3.Dot(inward, r3.Sub(hit, corner)) > margin
		}
		if inside {
			return true
		}
	}
	return false
}
