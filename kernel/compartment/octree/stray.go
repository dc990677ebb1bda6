package octree

import "brin/kernel/internal/unionfind"

// The paper proves that shared vertices carry the seed everywhere, but passes over one
// case. An edge of the walls can run through three large cubes around one mesh line,
// with small cubes in the fourth quarter. A corner of those may then lie in a wedge that
// is volatile in all three, and be cut off from the rest of its compartment.
//
// It shows as one side of a wall that is seen from two compartments, the smaller of
// which is called a stray. Dividing the large cubes mends it.

// findSeedBarriers returns the nodes that the seeds of some stray compartments cannot enter.
func (t *Tree) findSeedBarriers(strays []bool) (coarse []int32) {
	for _, v := range t.seeds.order {
		if !strays[t.seeds.marks[v]] || len(t.seeds.nodesAt(v)) == 8 {
			continue
		}
		for octant := range 8 {
			if k := t.terminalAt(t.vertices[v].toward(octant, -1)); t.nodes[k].notPlain && t.nodes[k].corners[octant] != v {
				coarse = append(coarse, k)
			}
		}
	}
	return coarse
}

// mergeCutOffSeeds is for the strays that dividing has not removed. It gives one mark
// to the seeds that see one side, or two sides that are tied (see [section.ties]), and
// reports whether there were any.
func (t *Tree) mergeCutOffSeeds() (merged bool) {
	s := &t.seeds
	same := unionfind.New[int32](len(s.sizes))
	for _, n := range t.terminals() {
		for _, share := range t.contents[n.content].shares {
			if share.corner != volatile {
				merged = same.Join(t.ofSide[share.side], s.marks[n.corners[share.corner]]) || merged
			}
		}
		for _, tie := range t.contents[n.content].ties {
			if a, b := t.ofSide[tie[0]], t.ofSide[tie[1]]; a != Unknown && b != Unknown {
				merged = same.Join(a, b) || merged
			}
		}
	}
	numbers, count := unionfind.Number[int32](same)
	s.sizes = make([]int, count)
	for v, mark := range s.marks {
		s.marks[v] = numbers[mark]
		s.sizes[numbers[mark]]++
	}
	return merged
}

// terminalAt returns the terminal node around the smallest cube above a site.
func (t *Tree) terminalAt(s site) (index int32) {
	for n := &t.nodes[0]; n.kind == Grey; n = &t.nodes[index] {
		index = n.children
		for axis, middle := range t.vertices[t.nodes[index].corners[7]] {
			if s[axis] >= middle {
				index += 1 << axis
			}
		}
	}
	return index
}
