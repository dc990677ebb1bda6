package octree

import (
	"container/heap"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// routeNodes is how many nodes a route may add to a tree that is full.
const routeNodes = 300_000

// Route returns a polyline between two points of [Options.Ends], or nil if the seed
// does not get from one to the other. It prefers wide ways, and touches no triangle
// except within the tree's resolution of a gap that is narrower than that.
//
// It divides nodes along the way, after which the tree's [Answer] is out of date.
func (t *Tree) Route(ctx context.Context, from, to r3.Vec) ([]r3.Vec, error) {
	t.maxNodes = max(t.maxNodes, len(t.nodes)+routeNodes)
	t.nodeBudget = t.maxNodes
	r := router{Tree: t}
	for {
		start, coarse := t.cornerNear(from, nil)
		goal, coarse := t.cornerNear(to, coarse)
		if len(coarse) == 0 {
			t.listNodesAtVertices()
			if !r.search(ctx, start, goal) {
				return nil, ctx.Err()
			}
			path := []r3.Vec{to}
			for v := goal; v != start; v = r.links[v].from {
				path = append(path, t.position(v).r3())
				// The two corners are in one set, so smaller cubes will show a way round.
				if link := r.links[v]; link.blocked && t.canDivide(link.node) {
					coarse = append(coarse, link.node)
				}
			}
			path = append(path, t.position(start).r3(), from)
			if len(coarse) == 0 {
				slices.Reverse(path)
				return path, nil
			}
		}
		slices.Sort(coarse)
		if err := t.divideAll(ctx, slices.Compact(coarse)); err != nil {
			return nil, err
		}
	}
}

// cornerNear returns the nearest corner that p sees in its terminal node. If it sees
// none, that node is appended to coarse.
func (t *Tree) cornerNear(p r3.Vec, coarse []int32) (vertex, []int32) {
	at, index := toVector(p), int32(0)
	for t.nodes[index].kind == Grey {
		index = t.nodes[index].children + t.octant(&t.nodes[index], &at)
	}
	n := &t.nodes[index]
	if n.content != 0 && t.canDivide(index) {
		return 0, append(coarse, index)
	}
	best, least := n.corners[0], math.Inf(1)
	for _, v := range n.corners {
		if q := t.position(v).r3(); geom.Distance(p, q) < least && !t.blocks(n, p, q) {
			best, least = v, geom.Distance(p, q)
		}
	}
	return best, coarse
}

// A router runs Dijkstra's algorithm on the links between the corners of each set.
type router struct {
	*Tree
	// clearances has the clearance of each mesh vertex, or 0 until it is needed.
	clearances []float64
	links      []link
	queue      queue
}

// A link is the best way to a mesh vertex so far.
type link struct {
	cost
	from             vertex
	node             int32
	blocked, settled bool
}

// A cost is first the length of the links that pass through walls, and then the
// integral of 1/clearance², which is about 1/width for a passage.
type cost struct{ blocked, narrow float64 }

func (c cost) less(other cost) bool {
	return c.blocked < other.blocked || c.blocked == other.blocked && c.narrow < other.narrow
}

func (r *router) room(v vertex) float64 {
	if r.clearances[v] == 0 {
		// More room than this is no better, or the way would swing far out.
		maxClearance := r.unit * (1 << MaxDepth) / 32
		r.clearances[v] = max(r.Clearance(r.position(v).r3(), maxClearance), r.unit/4)
	}
	return r.clearances[v]
}

func (r *router) search(ctx context.Context, start, goal vertex) bool {
	r.clearances = append(r.clearances, make([]float64, len(r.vertices)-len(r.clearances))...)
	r.links = slices.Repeat([]link{{cost: cost{blocked: math.Inf(1)}}}, len(r.vertices))
	r.links[start] = link{}
	r.queue = append(r.queue[:0], waiting{vertex: start})
	for len(r.queue) > 0 && ctx.Err() == nil {
		v := heap.Pop(&r.queue).(waiting).vertex
		if v == goal {
			return true
		}
		if r.links[v].settled {
			continue
		}
		r.links[v].settled = true
		for _, at := range r.seeds.nodesAt(v) {
			n := &r.nodes[at/8]
			for corner, w := range n.corners {
				if n.sets[corner] == n.sets[at%8] && !r.links[w].settled {
					r.relax(v, w, at/8)
				}
			}
		}
	}
	return false
}

func (r *router) relax(v, w vertex, node int32) {
	p, q := r.position(v).r3(), r.position(w).r3()
	length, a, b := geom.Distance(p, q), r.room(v), r.room(w)
	way := link{cost: r.links[v].cost, from: v, node: node}
	way.narrow += length * (1/(a*a) + 1/(b*b))
	if !way.less(r.links[w].cost) {
		return
	}
	way.blocked = r.blocks(&r.nodes[node], p, q)
	if way.blocked {
		way.cost.blocked += length
	}
	if way.less(r.links[w].cost) {
		r.links[w] = way
		heap.Push(&r.queue, waiting{way.cost, w})
	}
}

type waiting struct {
	cost
	vertex vertex
}

// queue implements [heap.Interface].
type queue []waiting

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].less(q[j].cost) }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(x any)        { *q = append(*q, x.(waiting)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
