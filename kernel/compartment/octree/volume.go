package octree

// The volume of a local compartment comes from Gauss's theorem, used three times.
// It is the prisms along z under its triangles, plus the height of the cube times
// its area on the top facet. That area is the strips along y behind its trace, plus
// the depth of the cube times its length on the highest rail. That length is the sum
// over the crossings of that rail, plus the whole rail if it has the highest corner.

// highestRail runs along x, at the upper end of y and z.
const highestRail rail = 6

// volumeBehind returns the prisms and strips of the part of a triangle that is in the
// cube, for the local compartment behind it.
func (c *cube) volumeBehind(t [3]*vector) (volume float64) {
	var stores [2][16]vector
	polygon := append(stores[1][:0], *t[0], *t[1], *t[2])
	for f := range 6 {
		polygon = c.clip(stores[f%2][:0], polygon, f)
	}
	for k, p := range polygon {
		first, q := polygon[0], polygon[(k+1)%len(polygon)]
		area := (float64((p[0]-first[0])*(q[1]-first[1])) - float64((p[1]-first[1])*(q[0]-first[0]))) / 2
		volume += area * (first[2] - c.low[2] + (p[2] - c.low[2]) + (q[2] - c.low[2])) / 3
		if p[2] == c.high[2] && q[2] == c.high[2] && max(t[0][2], t[1][2], t[2][2]) > c.high[2] {
			volume += (c.high[2] - c.low[2]) * (q[0] - p[0]) * (p[1] - c.low[1] + (q[1] - c.low[1])) / 2
		}
	}
	return volume
}

// clip appends the part of a convex polygon that is not beyond a facet.
func (c *cube) clip(kept, polygon []vector, f facet) []vector {
	axis, upper := f/2, f%2 == 1
	plane := c.low[axis]
	if upper {
		plane = c.high[axis]
	}
	for k, p := range polygon {
		q := polygon[(k+1)%len(polygon)]
		if p[axis] > plane != upper {
			kept = append(kept, p)
		}
		if p[axis] > plane != (q[axis] > plane) {
			along := (plane - p[axis]) / (q[axis] - p[axis])
			for a := range p {
				p[a] += float64(along * (q[a] - p[a]))
			}
			p[axis] = plane
			kept = append(kept, p)
		}
	}
	return kept
}
