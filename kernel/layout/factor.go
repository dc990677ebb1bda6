package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// A factoring solves Lx = rhs for one [laplacian] and one set of pinned nodes, as often as
// is needed. It is Gaussian elimination on the graph: a node is taken out, and its
// neighbours are joined to one another. Taking the node with the fewest keeps that small.
type factoring struct {
	order  []int32
	links  [][]link // of each node, to those that were left when it was taken out
	pivots []float64
	// anchors are the edges from a free node to a pinned one.
	anchors []weightedEdge
}

type link struct {
	to     int32
	weight float64
}

// factor holds a connected part that has no pinned node by one of its own.
func (m *laplacian) factor(pinned []int32) *factoring {
	nodes := len(m.diagonal)
	f := &factoring{links: make([][]link, nodes), pivots: make([]float64, nodes)}
	isOut := make([]bool, nodes)
	for _, node := range pinned {
		isOut[node] = true
	}
	// Until a node is taken out, its pivot is the weight with which the pinned nodes hold it.
	for _, e := range m.edges {
		for _, way := range [2]weightedEdge{e, {e.to, e.from, e.weight}} {
			switch {
			case isOut[way.from] || way.from == way.to:
			case isOut[way.to]:
				f.anchors, f.pivots[way.from] = append(f.anchors, way), f.pivots[way.from]+way.weight
			default:
				f.links[way.from] = append(f.links[way.from], link{way.to, way.weight})
			}
		}
	}
	// A node is listed again whenever its degree changes, and passed over where it is out of date.
	byDegree, least := make([][]int32, nodes+1), 0
	list := func(node int32) {
		degree := len(f.links[node])
		byDegree[degree], least = append(byDegree[degree], node), min(least, degree)
	}
	for node := range int32(nodes) {
		list(node)
	}
	for scratch := make([]float64, nodes); least < len(byDegree); {
		waiting := byDegree[least]
		if len(waiting) == 0 {
			least++
			continue
		}
		node := waiting[0]
		if byDegree[least] = waiting[1:]; isOut[node] || len(f.links[node]) != least {
			continue
		}
		isOut[node] = true
		f.takeOut(node, scratch)
		for _, l := range f.links[node] {
			list(l.to)
		}
	}
	return f
}

// takeOut finds inStar all zero, and leaves it so. Meanwhile it has the weight of each link
// of the node.
func (f *factoring) takeOut(node int32, inStar []float64) {
	star, held := f.links[node], f.pivots[node]
	for _, l := range star {
		// A weight that has rounded to 0 must still mark its link.
		f.pivots[node], inStar[l.to] = f.pivots[node]+l.weight, max(l.weight, math.SmallestNonzeroFloat64)
	}
	if f.pivots[node] > 0 {
		f.order = append(f.order, node)
	}
	for _, from := range star {
		share, links := from.weight/f.pivots[node], f.links[from.to]
		f.pivots[from.to] += share * held
		back, known := 0, 0
		for k, l := range links {
			if weight := inStar[l.to]; weight != 0 {
				links[k].weight, known = l.weight+share*weight, known+1
			} else if l.to == node {
				back = k
			}
		}
		links[back] = links[len(links)-1]
		if links = links[:len(links)-1]; known < len(star)-1 {
			links = withFill(links, from.to, star, share, inStar)
		}
		f.links[from.to] = links
	}
	for _, l := range star {
		inStar[l.to] = 0
	}
}

// withFill adds to the links of a node those to the rest of a star that it lacks.
func withFill(links []link, node int32, star []link, share float64, inStar []float64) []link {
	for _, l := range links {
		inStar[l.to] = -inStar[l.to]
	}
	for _, l := range star {
		if inStar[l.to] > 0 && l.to != node {
			links = append(links, link{l.to, share * l.weight})
		}
		inStar[l.to] = math.Abs(inStar[l.to])
	}
	return links
}

// solve sets x at the nodes that are not pinned. A nil rhs is zero, which makes x harmonic.
func (f *factoring) solve(x, rhs []r3.Vec) {
	pull := make([]r3.Vec, len(x))
	copy(pull, rhs)
	for _, e := range f.anchors {
		pull[e.from] = r3.Add(pull[e.from], r3.Scale(e.weight, x[e.to]))
	}
	for _, node := range f.order {
		passed := r3.Scale(1/f.pivots[node], pull[node])
		for _, l := range f.links[node] {
			pull[l.to] = r3.Add(pull[l.to], r3.Scale(l.weight, passed))
		}
	}
	for _, node := range slices.Backward(f.order) {
		sum := pull[node]
		for _, l := range f.links[node] {
			sum = r3.Add(sum, r3.Scale(l.weight, x[l.to]))
		}
		x[node] = r3.Scale(1/f.pivots[node], sum)
	}
}
