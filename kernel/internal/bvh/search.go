package bvh

import "slices"

// Search visits each box that overlaps the given one.
func (t *Tree) Search(box *Box, visit func(item int32)) { t.search(0, box, visit) }

func (t *Tree) search(at int32, box *Box, visit func(item int32)) {
	switch n := &t.nodes[at]; {
	case !n.Overlaps(box):
	case n.isLeaf():
		for k := n.from; k < n.to; k++ {
			if t.boxes[k].Overlaps(box) {
				visit(t.items[k])
			}
		}
	default:
		t.search(at+1, box, visit)
		t.search(n.right, box, visit)
	}
}

// A Task is a share of the pairs: those of one box under each of two nodes.
type Task struct{ a, b int32 }

// taskSize bounds the boxes of a task, and with that the time to notice a Cancel.
const taskSize = 1024

// Tasks divides the pairs of overlapping boxes into shares for [Tree.Pairs].
func (t *Tree) Tasks() (tasks []Task) {
	var divide func(a, b int32)
	divide = func(a, b int32) {
		if m, n := &t.nodes[a], &t.nodes[b]; m.to-m.from+n.to-n.from <= taskSize {
			tasks = append(tasks, Task{a, b})
		} else {
			t.descend(a, b, divide)
		}
	}
	divide(0, 0)
	return tasks
}

// descend visits the pairs of nodes that make up a and b, one level down.
func (t *Tree) descend(a, b int32, visit func(a, b int32)) {
	if t.areExempt(a, b) {
		return
	}
	m, n := &t.nodes[a], &t.nodes[b]
	if a == b {
		visit(a+1, a+1)
		visit(m.right, m.right)
		if t.nodes[a+1].Overlaps(&t.nodes[m.right].Box) {
			visit(a+1, m.right)
		}
		return
	}
	if m.to-m.from < n.to-n.from {
		a, b, m, n = b, a, n, m
	}
	if t.nodes[a+1].Overlaps(&n.Box) {
		visit(a+1, b)
	}
	if t.nodes[m.right].Overlaps(&n.Box) {
		visit(m.right, b)
	}
}

// Pairs appends once each pair of overlapping boxes that belongs to a task.
func (t *Tree) Pairs(pairs [][2]int32, task Task) [][2]int32 {
	var walk func(a, b int32)
	walk = func(a, b int32) {
		if m, n := &t.nodes[a], &t.nodes[b]; !m.isLeaf() || !n.isLeaf() {
			t.descend(a, b, walk)
		} else if !t.areExempt(a, b) {
			pairs = t.leafPairs(pairs, m, n)
		}
	}
	walk(task.a, task.b)
	return pairs
}

func (t *Tree) leafPairs(pairs [][2]int32, m, n *node) [][2]int32 {
	count := len(pairs)
	pairs = slices.Grow(pairs, leafSize*leafSize)[:count+leafSize*leafSize]
	for j := m.from; j < m.to; j++ {
		box, from := t.boxes[j], n.from
		if m == n {
			from = j + 1
		} else if !box.Overlaps(&n.Box) {
			continue
		}
		// Writing each pair and keeping some saves a branch that cannot be predicted.
		items := t.items[from:n.to]
		for k := range t.boxes[from:n.to] {
			pairs[count] = [2]int32{t.items[j], items[k]}
			count += int(uint32(^box.depth(&t.boxes[int(from)+k])) >> 31)
		}
	}
	return pairs[:count]
}
