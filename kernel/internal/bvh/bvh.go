// Package bvh finds the boxes that overlap among many, with a bounding volume
// hierarchy over their order along a Morton curve (Lauterbach et al., "Fast BVH
// construction on GPUs", 2009).
package bvh

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"brin/kernel/internal/bulk"
)

// A Box includes its boundary. Any rounding of coordinates that keeps their order
// also keeps boxes overlapping, so whole numbers will do.
type Box struct{ Min, Max [3]int32 }

// Resolution is the largest coordinate of a box. The smallest is 0.
const Resolution = 1<<30 - 1

// Overlaps reports whether two boxes have a point in common.
func (b *Box) Overlaps(o *Box) bool { return b.depth(o) >= 0 }

// depth is negative if there is a gap between two boxes.
func (b *Box) depth(o *Box) int32 {
	return (o.Max[0] - b.Min[0]) | (b.Max[0] - o.Min[0]) | (o.Max[1] - b.Min[1]) | (b.Max[1] - o.Min[1]) | (o.Max[2] - b.Min[2]) | (b.Max[2] - o.Min[2])
}

// Include grows the box to hold another.
func (b *Box) Include(o *Box) {
	b.Min[0], b.Min[1], b.Min[2] = min(b.Min[0], o.Min[0]), min(b.Min[1], o.Min[1]), min(b.Min[2], o.Min[2])
	b.Max[0], b.Max[1], b.Max[2] = max(b.Max[0], o.Max[0]), max(b.Max[1], o.Max[1]), max(b.Max[2], o.Max[2])
}

// Empty returns a box that overlaps none and adds nothing to another.
func Empty() Box {
	return Box{Min: [3]int32{Resolution + 1, Resolution + 1, Resolution + 1}, Max: [3]int32{-1, -1, -1}}
}

// A Grid rounds points to the coordinates of boxes.
type Grid struct {
	origin [3]float64
	scale  float64
}

// NewGrid returns the grid for the points from low to high.
func NewGrid(low, high [3]float64) Grid {
	// Halving first keeps the largest float64s from overflowing.
	half := max(high[0]/2-low[0]/2, high[1]/2-low[1]/2, high[2]/2-low[2]/2)
	return Grid{low, min(Resolution/half, math.MaxFloat64)}
}

// Box returns the box of one point.
func (g Grid) Box(p [3]float64) Box {
	var box Box
	g.Round(&box.Min, p[0], p[1], p[2])
	box.Max = box.Min
	return box
}

// Round sets a corner of a box.
func (g *Grid) Round(corner *[3]int32, x, y, z float64) {
	corner[0], corner[1], corner[2] = g.step(x/2-g.origin[0]/2), g.step(y/2-g.origin[1]/2), g.step(z/2-g.origin[2]/2)
}

func (g *Grid) step(halfOffset float64) int32 {
	switch steps := halfOffset * g.scale; {
	case steps >= Resolution:
		return Resolution
	case steps > 0:
		return int32(steps)
	}
	return 0
}

// A Tree holds numbered boxes.
type Tree struct {
	nodes []node // the root first, and each left child just after its parent
	boxes []Box  // in the order of the leaves
	items []int32
	// groups has for each node the group of all its boxes, or 0. It is nil before [Tree.Exempt].
	groups []int32
}

type node struct {
	Box
	from, to int32 // in boxes
	right    int32 // 0 in a leaf
}

func (n *node) isLeaf() bool { return n.right == 0 }

const leafSize = 8

// New returns the tree of some boxes, which are numbered by their index.
func New(boxes []Box) *Tree {
	keys := mortonOrder(boxes)
	t := &Tree{nodes: bulk.Room[node](2*len(boxes)/5 + 1), boxes: bulk.Make[Box](len(boxes)), items: make([]int32, len(boxes))}
	for k, key := range keys {
		t.items[k], t.boxes[k] = int32(uint32(key)), boxes[uint32(key)]
	}
	t.build(keys, 0, len(keys))
	return t
}

// mortonOrder returns the index of each box below the code of its centre, sorted.
func mortonOrder(boxes []Box) []uint64 {
	const digit = 10
	bounds := Empty()
	for k := range boxes {
		bounds.Include(&boxes[k])
	}
	extent := max(0, bounds.Max[0]-bounds.Min[0], bounds.Max[1]-bounds.Min[1], bounds.Max[2]-bounds.Min[2])
	shift := max(0, bits.Len32(uint32(extent))-digit)
	keys := bulk.Make[uint64](len(boxes))
	for k := range boxes {
		box := &boxes[k]
		code := func(axis int) uint64 {
			return spread(uint64((box.Min[axis]+box.Max[axis])/2-bounds.Min[axis]) >> shift)
		}
		keys[k] = uint64(k) | code(0)<<32 | code(1)<<33 | code(2)<<34
	}
	if len(keys) < 1<<digit/4 {
		slices.Sort(keys) // for so few, the counters of the radix sort would be most of its work
		return keys
	}
	spare := bulk.Make[uint64](len(keys))
	for low := 32; low < 32+3*digit; low += digit {
		var starts [1<<digit + 1]int32
		for _, key := range keys {
			starts[key>>low%(1<<digit)+1]++
		}
		for k := range 1 << digit {
			starts[k+1] += starts[k]
		}
		for _, key := range keys {
			start := &starts[key>>low%(1<<digit)]
			spare[*start] = key
			*start++
		}
		keys, spare = spare, keys
	}
	return keys
}

// spread puts two zeros between each of the lowest ten bits and the next.
func spread(x uint64) uint64 {
	x &= 0x3ff
	x = (x | x<<16) & 0x030000ff
	x = (x | x<<8) & 0x0300f00f
	x = (x | x<<4) & 0x030c30c3
	return (x | x<<2) & 0x09249249
}

func (t *Tree) build(keys []uint64, from, to int) int32 {
	self := int32(len(t.nodes))
	n := node{Box: Empty(), from: int32(from), to: int32(to)}
	t.nodes = append(t.nodes, n)
	if to-from <= leafSize {
		for k := from; k < to; k++ {
			n.Include(&t.boxes[k])
		}
	} else {
		middle := t.split(keys, from, to)
		t.build(keys, from, middle)
		n.Box = t.nodes[self+1].Box
		n.right = t.build(keys, middle, to)
		n.Include(&t.nodes[n.right].Box)
	}
	t.nodes[self] = n
	return self
}

// split returns where the highest bit that varies among some keys changes.
func (t *Tree) split(keys []uint64, from, to int) int {
	if keys[from]>>32 == keys[to-1]>>32 && !t.refine(keys, from, to) {
		return (from + to) / 2
	}
	bit := uint64(1) << (bits.Len64(keys[from]^keys[to-1]) - 1)
	return from + sort.Search(to-from, func(k int) bool { return keys[from+k]&bit != 0 })
}

// refine sorts boxes that share one code by new codes on a finer grid, as a
// small, detailed object in a large scene needs. It reports whether they differ.
func (t *Tree) refine(keys []uint64, from, to int) bool {
	if to-from < 4*leafSize {
		return false
	}
	centres := make([]Box, to-from)
	for k, box := range t.boxes[from:to] {
		for axis := range 3 {
			centres[k].Min[axis] = (box.Min[axis] + box.Max[axis]) / 2
		}
		centres[k].Max = centres[k].Min
	}
	copy(keys[from:to], mortonOrder(centres))
	boxes, items := slices.Clone(t.boxes[from:to]), slices.Clone(t.items[from:to])
	for k, key := range keys[from:to] {
		t.boxes[from+k], t.items[from+k] = boxes[uint32(key)], items[uint32(key)]
	}
	return keys[from]>>32 != keys[to-1]>>32
}
