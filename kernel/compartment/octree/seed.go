package octree

import (
	"iter"

	"gonum.org/v1/gonum/spatial/r3"
)

// seeds is what the seed process leaves behind.
type seeds struct {
	// The terminal nodes at mesh vertex v are around[first[v]:first[v+1]], each as
	// 8·node + corner.
	first, around []int32
	// marks has the compartment of each mesh vertex, and senders the vertex that the
	// seed came from.
	marks   []int32
	senders []vertex
	// order has the mesh vertices as they were marked.
	order []vertex
	// sizes has the number of mesh vertices of each compartment.
	sizes []int
}

const unmarked = -1

func (s *seeds) nodesAt(v vertex) []int32 { return s.around[s.first[v]:s.first[v+1]] }

// listNodesAtVertices is a counting sort.
func (t *Tree) listNodesAtVertices() {
	s := &t.seeds
	s.first = append(s.first[:0], make([]int32, len(t.vertices)+1)...)
	for _, n := range t.terminals() {
		for _, v := range n.corners {
			s.first[v]++
		}
	}
	for v := range t.vertices {
		s.first[v+1] += s.first[v]
	}
	s.around = append(s.around[:0], make([]int32, s.first[len(t.vertices)])...)
	for k, n := range t.terminals() {
		for corner, v := range n.corners {
			s.first[v]--
			s.around[s.first[v]] = 8*k + int32(corner)
		}
	}
}

func (t *Tree) terminals() iter.Seq2[int32, *node] {
	return func(yield func(int32, *node) bool) {
		for k := range t.nodes {
			if n := &t.nodes[k]; n.kind != Grey && !yield(int32(k), n) {
				return
			}
		}
	}
}

// spreadSeeds is the paper's algorithm 2.2, with a queue in the place of its recursion. The
// first mesh vertex is a corner of the root, so the outside is compartment 0.
func (t *Tree) spreadSeeds() {
	t.listNodesAtVertices()
	s := &t.seeds
	s.marks = s.marks[:0]
	s.senders = append(s.senders[:0], make([]vertex, len(t.vertices))...)
	s.order = s.order[:0]
	s.sizes = nil
	for range t.vertices {
		s.marks = append(s.marks, unmarked)
	}
	mark := func(v, sender vertex) {
		if s.marks[v] == unmarked {
			s.marks[v] = int32(len(s.sizes))
			s.senders[v] = sender
			s.order = append(s.order, v)
		}
	}
	// The paper visits a node once. Each of its sets needs a visit, since two of them
	// may be one compartment.
	visited := make([]uint8, len(t.nodes))
	for seed := range vertex(len(t.vertices)) {
		if s.marks[seed] != unmarked {
			continue
		}
		start := len(s.order)
		mark(seed, seed)
		for next := start; next < len(s.order); next++ {
			m := s.order[next]
			for _, at := range s.nodesAt(m) {
				n := &t.nodes[at/8]
				set := n.sets[at%8]
				if visited[at/8]>>set&1 == 1 {
					continue
				}
				visited[at/8] |= 1 << set
				for corner, v := range n.corners {
					if n.sets[corner] == set {
						mark(v, m)
					}
				}
			}
		}
		s.sizes = append(s.sizes, len(s.order)-start)
	}
}

// A Step is the marking of one mesh vertex by a seed.
type Step struct {
	// From and To are corners of one terminal node, and the same where a seed is sown.
	From, To    r3.Vec
	Compartment int
}

// Steps returns the number of mesh vertices.
func (t *Tree) Steps() int { return len(t.seeds.order) }

// Step returns the k-th step of the seed process.
func (t *Tree) Step(k int) Step {
	v := t.seeds.order[k]
	return Step{t.position(t.seeds.senders[v]).r3(), t.position(v).r3(), int(t.seeds.marks[v])}
}
