package surface

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/format/internal/codec"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Polygons returns a face as simple polygons, each as its vertices in the direction of d.
// That is the face itself, unless it passes a vertex twice, as on the bridge to a hole:
// other programs drop such a polygon or cover its hole. The parts are then convex, and the
// same on both sides of the face. The slices are reused.
func (o *Outline) Polygons(d gmap.Dart) [][]int {
	if o.repeatsVertex(o.Corners(d)) {
		if parts := o.parts(d); parts != nil {
			return parts
		}
	}
	o.whole[0] = o.Corners(d)
	return o.whole[:]
}

// CountPolygons returns how many [Outline.Polygons] some faces have, and reports those that are cut.
func (o *Outline) CountPolygons(report *codec.Report, faces []gmap.Dart) (count int) {
	var cut []gmap.Dart
	for _, d := range faces {
		parts := len(o.Polygons(d))
		if count += parts; parts > 1 {
			cut = append(cut, d)
		}
	}
	cut = o.m.Distinct(cut, gmap.Face)
	report.WarnOf(len(cut), "face", "cut %s with holes into simple polygons", cut...)
	return count
}

func (o *Outline) repeatsVertex(corners []int) bool {
	const fewest = 5 // a triangle with an edge that dangles
	if len(corners) < fewest {
		return false
	}
	o.sorted = append(o.sorted[:0], corners...)
	slices.Sort(o.sorted)
	return len(slices.Compact(o.sorted)) < len(corners)
}

// parts returns nil for a face that is no region of a plane, such as a whole tube.
func (o *Outline) parts(d gmap.Dart) [][]int {
	// The face is always cut as its lowest dart sees it. own is that dart, on the side of d.
	own := o.m.Lowest(d, gmap.Loop)
	lowest := own
	if o.m.Dimension() >= 3 {
		if other := o.m.Lowest(o.m.Alpha(3, d), gmap.Loop); other < own {
			lowest, own = other, o.m.Alpha(3, other)
		}
	}
	isReversed := !slices.Contains(slices.Collect(o.m.Corners(d)), own)
	parts, vertices := convexParts(measure.Polygon(nil, o.m, lowest)), o.Corners(own)
	for _, part := range parts {
		for k, corner := range part {
			part[k] = vertices[corner]
		}
		if isReversed {
			slices.Reverse(part)
		}
	}
	return parts
}

// overlapSlack is the share of its area by which the triangles of a polygon may overlap
// through rounding.
const overlapSlack = 1e-9

// convexParts cuts a polygon along its shape, and returns the corners of each part. Those of a
// flat one are triangles and quadrilaterals, since some readers take nothing larger.
func convexParts(polygon []r3.Vec) (parts [][]int) {
	var shape facet.Shape
	shape.Span(polygon)
	area := geom.VectorArea(polygon)
	fans := make([][]int, len(shape.Points)-len(polygon))
	var backwards float64
	for _, t := range shape.Triangles {
		p := shape.Triangle(t)
		if p[0] == p[1] || p[1] == p[2] || p[2] == p[0] {
			return nil
		}
		backwards -= min(0, r3.Dot(geom.VectorArea(p[:]), area))
		if fan := t[2] - len(polygon); fan >= 0 {
			fans[fan] = append(fans[fan], t[0])
		} else {
			parts = append(parts, []int{t[0], t[1], t[2]})
		}
	}
	if !(backwards < overlapSlack*r3.Norm2(area)) {
		return nil
	}
	if !shape.Warped {
		return pairTriangles(polygon, parts, geom.Unit(area))
	}
	return append(parts, fans...)
}

// leastTurn is the sine of the least turn at a corner of a quadrilateral. It keeps the
// corner convex for readers that round to single precision.
const leastTurn = 0.01

// pairTriangles joins triangles in twos, where that gives a convex quadrilateral.
func pairTriangles(polygon []r3.Vec, triangles [][]int, normal r3.Vec) (parts [][]int) {
	turnsLeft := func(a, b, c int) bool {
		in, out := geom.Unit(r3.Sub(polygon[b], polygon[a])), geom.Unit(r3.Sub(polygon[c], polygon[b]))
		return r3.Dot(r3.Cross(in, out), normal) > leastTurn
	}
	type neighbour struct{ part, apex int }
	along := make(map[[2]int]neighbour)
	for _, t := range triangles {
		isPaired := false
		for k := 0; k < 3 && !isPaired; k++ {
			from, to, apex := t[k], t[(k+1)%3], t[(k+2)%3]
			other, ok := along[[2]int{to, from}]
			if isPaired = ok && len(parts[other.part]) == 3 && turnsLeft(apex, from, other.apex) && turnsLeft(other.apex, to, apex); isPaired {
				parts[other.part] = []int{from, other.apex, to, apex}
			}
		}
		if isPaired {
			continue
		}
		for k := range 3 {
			along[[2]int{t[k], t[(k+1)%3]}] = neighbour{len(parts), t[(k+2)%3]}
		}
		parts = append(parts, t)
	}
	return parts
}
