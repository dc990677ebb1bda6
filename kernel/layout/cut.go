package layout

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"brin/kernel/internal/unionfind"
)

// A cutMesh is a triangulated surface that can be cut open along loops of edges.
// Its first vertices are the nodes of a [fineMesh]; cutting adds copies of them.
type cutMesh struct {
	triangles [][3]int32
	fans      [][]int32 // the triangles at each vertex
	origin    []int32   // the node that each vertex is a copy of
	// edges and neighbours follow from the triangles, by [cutMesh.link].
	edges      []meshEdge
	neighbours [][]int32
}

// A meshEdge lies between two triangles. On a rim, the second is none.
type meshEdge struct{ ends, triangles [2]int32 }

const none = -1

// newCutMesh leaves out the tips at which only two cells meet, back to back. They
// would give two edges the same ends.
func newCutMesh(f *fineMesh) *cutMesh {
	c := &cutMesh{fans: make([][]int32, f.nodes)}
	var all [][3]int32
	count := make(map[[3]int32]int)
	for d, cell := range f.allCells {
		corners := [3]int32{f.node(d, cell[0]), f.node(d, cell[1]), f.node(d, cell[2])}
		slices.Sort(corners[:])
		all = append(all, corners)
		count[corners]++
	}
	for _, corners := range all {
		if count[corners] == 1 {
			for _, v := range corners {
				c.fans[v] = append(c.fans[v], int32(len(c.triangles)))
			}
			c.triangles = append(c.triangles, corners)
		}
	}
	for node := range int32(f.nodes) {
		c.origin = append(c.origin, node)
	}
	c.link()
	return c
}

func (c *cutMesh) link() {
	c.edges, c.neighbours = make([]meshEdge, 0, 2*len(c.triangles)), make([][]int32, len(c.fans))
	for v, fan := range c.fans {
		first := len(c.edges)
		c.neighbours[v] = make([]int32, 0, len(fan)+1)
		for _, t := range fan {
			for _, w := range c.triangles[t] {
				if w != int32(v) && !slices.Contains(c.neighbours[v], w) {
					c.neighbours[v] = append(c.neighbours[v], w)
				}
				if w <= int32(v) {
					continue
				}
				if k := slices.IndexFunc(c.edges[first:], func(e meshEdge) bool { return e.ends[1] == w }); k >= 0 {
					c.edges[first+k].triangles[1] = t
				} else {
					c.edges = append(c.edges, meshEdge{[2]int32{int32(v), w}, [2]int32{t, none}})
				}
			}
		}
	}
}

// cutAlong returns the mesh opened along a simple loop that touches no rim.
func (c *cutMesh) cutAlong(loop []int32) *cutMesh {
	cut := &cutMesh{triangles: slices.Clone(c.triangles), fans: slices.Clone(c.fans), origin: slices.Clone(c.origin)}
	for k, v := range loop {
		before, after := loop[(k+len(loop)-1)%len(loop)], loop[(k+1)%len(loop)]
		// The loop parts the fan in two. One part grows from any triangle, and moves to a copy of v.
		moved, kept := []int32{c.fans[v][0]}, slices.Clone(c.fans[v][1:])
		for next := 0; next < len(moved); next++ {
			for _, w := range c.triangles[moved[next]] {
				beside := slices.IndexFunc(kept, func(t int32) bool { return slices.Contains(c.triangles[t][:], w) })
				if w != v && w != before && w != after && beside >= 0 {
					moved = append(moved, kept[beside])
					kept = slices.Delete(kept, beside, beside+1)
				}
			}
		}
		for _, t := range moved {
			cut.triangles[t][slices.Index(c.triangles[t][:], v)] = int32(len(cut.fans))
		}
		cut.fans[v] = kept
		cut.fans, cut.origin = append(cut.fans, moved), append(cut.origin, c.origin[v])
	}
	cut.link()
	return cut
}

// rims returns the vertices of each boundary, in order.
func (c *cutMesh) rims() (rims [][]int32) {
	along, seen := make([][]int32, len(c.fans)), make([]bool, len(c.fans))
	for _, e := range c.edges {
		if a, b := e.ends[0], e.ends[1]; e.triangles[1] == none {
			along[a], along[b] = append(along[a], b), append(along[b], a)
		}
	}
	for first := range along {
		var rim []int32
		for v := int32(first); len(along[v]) == 2 && !seen[v]; {
			rim, seen[v] = append(rim, v), true
			if seen[along[v][0]] {
				v = along[v][1]
			} else {
				v = along[v][0]
			}
		}
		if rim != nil {
			rims = append(rims, rim)
		}
	}
	return rims
}

// isOrientable joins the sides of neighbouring triangles, and sees whether the two
// sides of the first stay apart.
func (c *cutMesh) isOrientable() bool {
	sides := unionfind.New[int32](2 * len(c.triangles))
	for _, e := range c.edges {
		runsForward := func(t int32) bool {
			return c.triangles[t][(slices.Index(c.triangles[t][:], e.ends[0])+1)%3] == e.ends[1]
		}
		if a, b := e.triangles[0], e.triangles[1]; b != none {
			var flip int32
			if runsForward(a) == runsForward(b) {
				flip = 1
			}
			sides.Join(2*a, 2*b+flip)
			sides.Join(2*a+1, 2*b+1-flip)
		}
	}
	return sides.Root(0) != sides.Root(1)
}

// A pathTree holds the cheapest paths from one vertex.
type pathTree struct {
	parent []int32
	cost   []float64 // infinite where no path leads
}

// pathsFrom runs Dijkstra's search. A path may end at a blocked vertex, but not pass it.
// Steps cost more near those and near the shunned ones, which leaves room for later paths.
func (c *cutMesh) pathsFrom(root int32, blocked []bool, shunned []int32) pathTree {
	const crowding = 12 // what a step beside an obstacle costs, over one in the open
	clearance, queue := make([]float64, len(blocked)), slices.Clone(shunned)
	for v, isBlocked := range blocked {
		if isBlocked {
			queue = append(queue, int32(v))
		}
	}
	for _, v := range queue {
		clearance[v] = 1
	}
	for next := 0; next < len(queue); next++ {
		for _, w := range c.neighbours[queue[next]] {
			if clearance[w] == 0 {
				clearance[w], queue = clearance[queue[next]]+1, append(queue, w)
			}
		}
	}
	tree := pathTree{slices.Repeat([]int32{none}, len(blocked)), slices.Repeat([]float64{math.Inf(1)}, len(blocked))}
	tree.cost[root] = 0
	for front := (&frontier{{root, 0}}); front.Len() > 0; {
		from := heap.Pop(front).(reached)
		for _, w := range c.neighbours[from.vertex] {
			// The cost lies on the vertices, so the first way to reach one is the cheapest.
			if math.IsInf(tree.cost[w], 1) && !(blocked[w] && blocked[from.vertex]) {
				tree.parent[w], tree.cost[w] = from.vertex, from.cost+1+crowding/max(1, clearance[w])
				if !blocked[w] {
					heap.Push(front, reached{w, tree.cost[w]})
				}
			}
		}
	}
	return tree
}

// to returns the path from the root to v.
func (t pathTree) to(v int32) (path []int32) {
	for ; v != none; v = t.parent[v] {
		path = append(path, v)
	}
	slices.Reverse(path)
	return path
}

// essentialLoops returns short simple loops that do not separate the surface: those
// of the edges that are in neither the tree nor a spanning tree of the triangles
// (Erickson and Whittlesey, "Greedy optimal homotopy and homology generators", 2005).
func (c *cutMesh) essentialLoops(tree pathTree, blocked []bool) (loops [][]int32) {
	cost := func(e meshEdge) float64 { return tree.cost[e.ends[0]] + tree.cost[e.ends[1]] }
	regions := unionfind.New[int32](len(c.triangles))
	var closing []meshEdge
	for _, e := range c.edges {
		switch a, b := e.ends[0], e.ends[1]; {
		case e.triangles[1] == none:
		case blocked[a] || blocked[b] || math.IsInf(cost(e), 1):
			regions.Join(e.triangles[0], e.triangles[1])
		case tree.parent[a] != b && tree.parent[b] != a:
			closing = append(closing, e)
		}
	}
	slices.SortFunc(closing, func(a, b meshEdge) int { return cmp.Compare(cost(b), cost(a)) })
	for _, e := range closing {
		if regions.Join(e.triangles[0], e.triangles[1]) {
			continue
		}
		out, back := tree.to(e.ends[0]), tree.to(e.ends[1])
		for len(out) > 1 && len(back) > 1 && out[1] == back[1] {
			out, back = out[1:], back[1:]
		}
		slices.Reverse(back)
		loops = append(loops, slices.Concat(out, back[:len(back)-1]))
	}
	slices.SortStableFunc(loops, func(a, b []int32) int { return cmp.Compare(len(a), len(b)) })
	return loops
}

type reached struct {
	vertex int32
	cost   float64
}

// A frontier is a [heap.Interface] with the cheapest vertex on top.
type frontier []reached

func (f *frontier) Len() int           { return len(*f) }
func (f *frontier) Less(a, b int) bool { return (*f)[a].cost < (*f)[b].cost }
func (f *frontier) Swap(a, b int)      { (*f)[a], (*f)[b] = (*f)[b], (*f)[a] }
func (f *frontier) Push(r any)         { *f = append(*f, r.(reached)) }

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
