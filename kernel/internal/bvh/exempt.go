package bvh

// Exempt lets [Tree.Tasks] and [Tree.Pairs] leave out the pairs within one group. They do
// so wherever a whole branch is of that group. Group 0 is none. The pairs that remain keep
// their order.
func (t *Tree) Exempt(groupOf func(item int32) int32) {
	t.groups = make([]int32, len(t.nodes))
	for at := len(t.nodes) - 1; at >= 0; at-- {
		switch n := &t.nodes[at]; {
		case n.isLeaf():
			t.groups[at] = commonGroup(t.items[n.from:n.to], groupOf)
		case t.groups[at+1] == t.groups[n.right]:
			t.groups[at] = t.groups[at+1]
		}
	}
}

func commonGroup(items []int32, groupOf func(item int32) int32) (group int32) {
	for k, item := range items {
		own := groupOf(item)
		if k > 0 && own != group {
			return 0
		}
		group = own
	}
	return group
}

// areExempt takes two nodes.
func (t *Tree) areExempt(a, b int32) bool {
	return t.groups != nil && t.groups[a] != 0 && t.groups[a] == t.groups[b]
}
