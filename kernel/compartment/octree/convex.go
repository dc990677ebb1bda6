package octree

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// onPlane is the distance, in a root of side 1, within which a corner counts as lying on a
// plane. It is some hundred roundings, and far below the thinnest wall.
const onPlane = 0x1p-45

// A plane has a normal of length 1, which points to its front.
type plane struct {
	normal r3.Vec
	offset float64
}

func planeThrough(p, normal r3.Vec) plane { return plane{normal, r3.Dot(normal, p)} }

func (h plane) height(p r3.Vec) float64 { return r3.Dot(h.normal, p) - h.offset }

func (h plane) flipped() plane { return plane{r3.Scale(-1, h.normal), -h.offset} }

// raised returns the plane moved towards its front.
func (h plane) raised(by float64) plane { return plane{h.normal, h.offset + by} }

// A polygon is flat and convex. It is never changed, so its parts may share its memory.
type polygon []r3.Vec

func (p polygon) area() float64 { return geom.Length(geom.VectorArea(p)) }

// width is that of a strip with the same area and perimeter.
func (p polygon) width() float64 {
	var perimeter float64
	for k, corner := range p {
		perimeter += geom.Distance(corner, p[(k+1)%len(p)])
	}
	return 2 * p.area() / perimeter
}

// heights returns the range of the heights of the corners above a plane.
func (p polygon) heights(h plane) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, corner := range p {
		height := h.height(corner)
		low, high = min(low, height), max(high, height)
	}
	return low, high
}

// split returns the parts on the two sides of a plane, or nil for a side that has none.
func (p polygon) split(h plane) (front, back polygon) {
	if low, high := p.heights(h); high <= onPlane {
		return nil, p
	} else if low >= -onPlane {
		return p, nil
	}
	front, back = make(polygon, 0, len(p)+1), make(polygon, 0, len(p)+1)
	for k, from := range p {
		to := p[(k+1)%len(p)]
		a, b := h.height(from), h.height(to)
		if a >= -onPlane {
			front = append(front, from)
		}
		if a <= onPlane {
			back = append(back, from)
		}
		// Both polygons at an edge must get the same point, so it is always taken from the front.
		if a < b {
			from, to, a, b = to, from, b, a
		}
		if a > onPlane && b < -onPlane {
			crossing := geom.Lerp(from, to, a/(a-b))
			front, back = append(front, crossing), append(back, crossing)
		}
	}
	return front, back
}

// behind returns the part that lies behind all of some planes, or nil.
func (p polygon) behind(planes ...plane) polygon {
	for _, h := range planes {
		if _, p = p.split(h); p == nil {
			break
		}
	}
	return p
}

// A polyhedron is convex, and is given by its sides.
type polyhedron []polygon

// side returns a facet of a box.
func (c *cube) side(f facet) polygon {
	x, y := across(f / 2)
	base := f % 2 << (f / 2)
	return polygon{c.corner(base).r3(), c.corner(base | 1<<x).r3(), c.corner(base | 1<<x | 1<<y).r3(), c.corner(base | 1<<y).r3()}
}

func (c *cube) polyhedron() polyhedron {
	return polyhedron{c.side(0), c.side(1), c.side(2), c.side(3), c.side(4), c.side(5)}
}

func (solid polyhedron) heights(h plane) (lowest, highest float64) {
	lowest, highest = math.Inf(1), math.Inf(-1)
	for _, side := range solid {
		low, high := side.heights(h)
		lowest, highest = min(lowest, low), max(highest, high)
	}
	return lowest, highest
}

// split returns the two parts and the polygon between them. That is nil if the plane
// does not pass through.
func (solid polyhedron) split(h plane) (front, back polyhedron, between polygon) {
	if lowest, highest := solid.heights(h); lowest >= -onPlane || highest <= onPlane {
		return nil, nil, nil
	}
	for _, side := range solid {
		before, behind := side.split(h)
		if before != nil {
			front = append(front, before)
		}
		if behind != nil {
			back = append(back, behind)
		}
		for _, corner := range behind {
			if h.height(corner) >= -onPlane && !slices.Contains(between, corner) {
				between = append(between, corner)
			}
		}
	}
	if len(between) < 3 {
		return nil, nil, nil
	}
	centre := geom.Mean(between)
	u, v := geom.Basis(h.normal)
	angle := func(p r3.Vec) float64 { return math.Atan2(r3.Dot(r3.Sub(p, centre), v), r3.Dot(r3.Sub(p, centre), u)) }
	slices.SortFunc(between, func(p, q r3.Vec) int { return cmp.Compare(angle(p), angle(q)) })
	return append(front, between), append(back, between), between
}

// measure returns a point inside, the volume as the sum of the pyramids from there, and the area.
func (solid polyhedron) measure() (centre r3.Vec, volume, area float64) {
	for _, side := range solid {
		centre = r3.Add(centre, r3.Scale(1/float64(len(solid)), geom.Mean(side)))
	}
	for _, side := range solid {
		volume += math.Abs(r3.Dot(geom.VectorArea(side), r3.Sub(side[0], centre))) / 3
		area += side.area()
	}
	return centre, volume, area
}
