package volume

import (
	"cmp"
	"iter"
	"slices"

	"brin/kernel/mesh"
)

// cycles finds the faces that have the same nodes in the same cyclic order,
// in either direction, by reading each in the way that sorts first.
type cycles struct {
	list     []cycle
	readings mesh.Mesh
	best     []mesh.Index
	other    []mesh.Index
}

// A cycle tells how a face is read.
type cycle struct {
	prefix      uint64 // its first two nodes, which spare most comparisons a look at the rest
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
	c.readings.AddFace(c.best...)
	c.list = append(c.list, next)
}

func (c *cycles) compare(a, b cycle) int {
	if a.prefix != b.prefix {
		return cmp.Compare(a.prefix, b.prefix)
	}
	return slices.Compare(c.readings.Face(int(a.face)), c.readings.Face(int(b.face)))
}

// groups yields the faces that are alike together, in the order of their adding.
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
