package volume

import (
	"cmp"
	"iter"
	"slices"

	"brin/kernel/mesh"
)

// cycles finds the faces that have the same nodes in the same cyclic order, in
// either direction. Each face is brought to a canonical form, the least of its
// rotations and reflections, and sorting then puts equal faces side by side.
type cycles struct {
	list      []cycle
	canonical mesh.Mesh
	best      []mesh.Index
	other     []mesh.Index
}

// A cycle is a face with the corner and the direction that its canonical form
// starts in.
type cycle struct {
	prefix      uint64 // the first two nodes of that form, which decide most comparisons
	face, start int32
	reversed    bool
}

func (c *cycles) add(corners []mesh.Index) {
	next := cycle{face: int32(len(c.list))}
	c.best = c.best[:0]
	lowest := mesh.Index(0)
	if len(corners) > 0 {
		lowest = slices.Min(corners)
	}
	for start, node := range corners {
		if node != lowest {
			continue
		}
		c.other = append(append(c.other[:0], corners[start:]...), corners[:start]...)
		for _, reversed := range [...]bool{false, true} {
			if len(c.best) == 0 || slices.Compare(c.other, c.best) < 0 {
				c.best = append(c.best[:0], c.other...)
				next.start, next.reversed = int32(start), reversed
			}
			slices.Reverse(c.other[1:])
		}
	}
	if len(c.best) > 1 {
		next.prefix = uint64(c.best[0])<<32 | uint64(c.best[1])
	}
	c.canonical.AddFace(c.best...)
	c.list = append(c.list, next)
}

func (c *cycles) compare(a, b cycle) int {
	if a.prefix != b.prefix {
		return cmp.Compare(a.prefix, b.prefix)
	}
	return slices.Compare(c.canonical.Face(int(a.face)), c.canonical.Face(int(b.face)))
}

// groups yields each set of equal faces, in the order in which they were added.
func (c *cycles) groups() iter.Seq[[]cycle] {
	slices.SortFunc(c.list, func(a, b cycle) int { return cmp.Or(c.compare(a, b), cmp.Compare(a.face, b.face)) })
	return func(yield func([]cycle) bool) {
		for rest := c.list; len(rest) > 0; {
			size := 1
			for size < len(rest) && c.compare(rest[0], rest[size]) == 0 {
				size++
			}
			if !yield(rest[:size]) {
				return
			}
			rest = rest[size:]
		}
	}
}
