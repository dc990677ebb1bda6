package bvh

import "math"

// Steps returns a number of steps of the grid that is no shorter than a distance.
func (g Grid) Steps(distance float64) int32 {
	return int32(min(Resolution, math.Ceil(distance/2*g.scale)+1))
}

// Widen grows every box by some steps on each side, so that boxes that were that far
// apart overlap. The pairs that overlapped before keep their order.
func (t *Tree) Widen(steps int32) {
	if len(t.boxes) == 0 {
		return
	}
	for k := range t.boxes {
		t.boxes[k].widen(steps)
	}
	for k := range t.nodes {
		t.nodes[k].widen(steps)
	}
}

func (b *Box) widen(steps int32) {
	for axis := range 3 {
		b.Min[axis], b.Max[axis] = max(0, b.Min[axis]-steps), min(Resolution, b.Max[axis]+steps)
	}
}
