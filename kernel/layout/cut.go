package layout

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/unionfind"
)

// A cutMesh is a triangulated surface that can be cut open along loops of edges.
// Its first vertices are the nodes of a [fineMesh]; cutting adds copies of them.
type cutMesh struct {
	triangles [][3]int32
	darts     []gmap.Dart // of each triangle
	fans      [][]int32   // the triangles at each vertex
	sides     []sideSet   // of each vertex
	origin    []int32     // the node that each vertex is a copy of
	// edges and neighbours follow from the triangles, by [cutMesh.link].
	edges      []meshEdge
	neighbours [][]int32
}

// A meshEdge lies between two triangles. On a rim, the second is none.
type meshEdge struct{ ends, triangles [2]int32 }

const none = -1

func newCutMesh(f *fineMesh) *cutMesh {
	c := &cutMesh{fans: make([][]int32, f.nodes)}
	for d, cell := range f.allCells {
		corners := [3]int32{f.node(d, cell[0]), f.node(d, cell[1]), f.node(d, cell[2])}
		for _, v := range corners {
			c.fans[v] = append(c.fans[v], int32(len(c.triangles)))
		}
		c.triangles, c.darts = append(c.triangles, corners), append(c.darts, d)
	}
	c.sides = make([]sideSet, f.nodes)
	for k, node := range f.nodeOf {
		for i, steps := range f.samples[k%len(f.samples)] {
			if steps == 0 {
				c.sides[node] |= 1 << i
			}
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
	cut := &cutMesh{triangles: slices.Clone(c.triangles), darts: c.darts, sides: slices.Clone(c.sides), fans: slices.Clone(c.fans), origin: slices.Clone(c.origin)}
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
		cut.sides = append(cut.sides, c.sides[v])
	}
	cut.link()
	return cut
}

// widened returns the mesh with a new vertex in each inner edge that joins two blocked ones,
// unless a path runs along it. There is then a way through wherever the surface has one.
func (c *cutMesh) widened(blocked []bool, isOnPath map[[2]int32]bool) *cutMesh {
	wide := c
	for _, e := range c.edges {
		a, b := e.ends[0], e.ends[1]
		if !blocked[a] || !blocked[b] || e.triangles[1] == none || isOnPath[e.ends] {
			continue
		}
		if wide == c {
			wide = &cutMesh{triangles: slices.Clone(c.triangles), darts: slices.Clone(c.darts), fans: slices.Clone(c.fans), sides: slices.Clone(c.sides), origin: slices.Clone(c.origin)}
		}
		wide.split(a, b)
	}
	if wide != c {
		wide.link()
	}
	return wide
}

// split puts a vertex into an edge. It writes into no fan, as other meshes share those.
func (c *cutMesh) split(a, b int32) {
	middle := int32(len(c.fans))
	c.fans, c.origin, c.sides = append(c.fans, nil), append(c.origin, middle), append(c.sides, c.sides[a]&c.sides[b])
	for _, t := range c.fans[a] {
		half := c.triangles[t]
		if !slices.Contains(half[:], b) {
			continue
		}
		c.triangles[t][slices.Index(half[:], b)] = middle
		half[slices.Index(half[:], a)] = middle
		c.fans[b] = slices.DeleteFunc(slices.Clone(c.fans[b]), func(other int32) bool { return other == t })
		c.fans[middle] = append(c.fans[middle], t)
		for _, v := range half {
			c.fans[v] = append(slices.Clip(c.fans[v]), int32(len(c.triangles)))
		}
		c.triangles, c.darts = append(c.triangles, half), append(c.darts, c.darts[t])
	}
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

// isOrientable sees whether the two sides of the first triangle stay apart.
func (c *cutMesh) isOrientable() bool {
	sides := c.joinSides()
	return sides.Root(0) != sides.Root(1)
}

// oriented returns the triangles of an orientable mesh, all turning the same way.
func (c *cutMesh) oriented() [][3]int32 {
	sides, triangles := c.joinSides(), slices.Clone(c.triangles)
	for t := range triangles {
		if sides.Root(int32(2*t)) != sides.Root(0) {
			slices.Reverse(triangles[t][:])
		}
	}
	return triangles
}

// joinSides joins each side of a triangle t, 2t or 2t+1, with the same side of its neighbours.
func (c *cutMesh) joinSides() unionfind.Forest[int32] {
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
	return sides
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
