package octree

// The paper proves that shared vertices carry the seed everywhere, but passes over one
// case. An edge of the walls can run through three large cubes around one mesh line,
// with small cubes in the fourth quarter. A corner of those may then lie in a wedge that
// is volatile in all three, and be cut off from the rest of its compartment.
//
// It shows as one side of a wall that is seen from two compartments. Dividing the large
// cubes mends it.

// findRifts appends the nodes that the seeds of some stray compartments cannot enter.
// It doubts each of those compartments, since the last answer should have none.
func (t *Tree) findRifts(strays []bool, coarse []int32) []int32 {
	for _, v := range t.seeds.order {
		if !strays[t.seeds.marks[v]] {
			continue
		}
		if t.seeds.senders[v] == v {
			t.Doubts = append(t.Doubts, t.position(v).r3())
		}
		if len(t.seeds.nodesAt(v)) == 8 {
			continue
		}
		for octant := range 8 {
			if k := t.terminalAt(t.vertices[v].toward(octant, -1)); t.nodes[k].knotty && t.nodes[k].corners[octant] != v {
				coarse = append(coarse, k)
			}
		}
	}
	return coarse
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
