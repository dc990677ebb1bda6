package octree

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// Clearance returns the distance from p to the nearest triangle, or limit if that is less.
func (t *Tree) Clearance(p r3.Vec, limit float64) float64 { return t.clearance(0, toVector(p), limit) }

func (t *Tree) clearance(index int32, p vector, limit float64) float64 {
	n := &t.nodes[index]
	if box := t.cube(n); !box.isWithin(limit, &p) {
		return limit
	}
	for _, triangle := range t.contents[n.content].triangles {
		c := t.walls.corners(triangle)
		var box cube
		for axis := range p {
			box.low[axis], box.high[axis] = min(c[0][axis], c[1][axis], c[2][axis]), max(c[0][axis], c[1][axis], c[2][axis])
		}
		if box.isWithin(limit, &p) {
			limit = min(limit, geom.DistanceToPolygon(p.r3(), []r3.Vec{c[0].r3(), c[1].r3(), c[2].r3()}))
		}
	}
	if n.kind == Grey {
		nearest := t.octant(n, &p)
		for k := range int32(8) {
			if child := n.children + (nearest ^ k); t.nodes[child].kind == Grey || t.nodes[child].content != 0 {
				limit = t.clearance(child, p, limit)
			}
		}
	}
	return limit
}

// octant returns the number of the child of a grey node that p is in, or nearest to.
func (t *Tree) octant(n *node, p *vector) (octant int32) {
	for axis, middle := range t.position(t.nodes[n.children].corners[7]) {
		if p[axis] > middle {
			octant |= 1 << axis
		}
	}
	return octant
}

func (c *cube) isWithin(distance float64, p *vector) bool {
	var square float64
	for axis, x := range p {
		if gap := c.low[axis] - x; gap > 0 {
			square += gap * gap
		} else if gap := x - c.high[axis]; gap > 0 {
			square += gap * gap
		}
	}
	return square < distance*distance
}

// blocks reports whether the segment pq touches a triangle of a terminal node. It is exact.
func (t *Tree) blocks(n *node, p, q r3.Vec) bool {
	for _, triangle := range t.contents[n.content].triangles {
		corners := t.walls.corners(triangle)
		a, b, c := corners[0].r3(), corners[1].r3(), corners[2].r3()
		if geom.Orient3D(a, b, c, p)*geom.Orient3D(a, b, c, q) > 0 {
			continue
		}
		ab, bc, ca := geom.Orient3D(p, q, a, b), geom.Orient3D(p, q, b, c), geom.Orient3D(p, q, c, a)
		if min(ab, bc, ca) >= 0 || max(ab, bc, ca) <= 0 {
			return true
		}
	}
	return false
}
