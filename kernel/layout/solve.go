package layout

import "gonum.org/v1/gonum/spatial/r3"

// A laplacian is the Laplace matrix L of a graph with weighted edges:
// (Lx)ᵢ = Σⱼ wᵢⱼ (xᵢ − xⱼ), over the neighbours j of node i.
type laplacian struct {
	edges    []weightedEdge
	diagonal []float64 // the sum of the weights at each node
}

type weightedEdge struct {
	from, to int32
	weight   float64
}

// smoothingStep is the share of the way to the mean of its neighbours that a node
// goes in one round. With the whole way, a zigzag would flip over and never fade.
const smoothingStep = 0.7

// newLaplacian adds up the weights of edges between the same two nodes.
func newLaplacian(nodes int, edges func(yield func(weightedEdge) bool)) *laplacian {
	m := &laplacian{diagonal: make([]float64, nodes)}
	place := make(map[[2]int32]int, 2*nodes)
	for s := range edges {
		ends := [2]int32{min(s.from, s.to), max(s.from, s.to)}
		if k, known := place[ends]; known {
			m.edges[k].weight += s.weight
		} else {
			place[ends] = len(m.edges)
			m.edges = append(m.edges, s)
		}
		m.diagonal[s.from] += s.weight
		m.diagonal[s.to] += s.weight
	}
	return m
}

// addDifference adds this edge's term to the right-hand side of a Poisson equation, so
// that the solution has x[to] − x[from] as near to apart as the other edges allow.
func (s weightedEdge) addDifference(rhs []r3.Vec, apart r3.Vec) {
	apart = r3.Scale(s.weight, apart)
	rhs[s.to], rhs[s.from] = r3.Add(rhs[s.to], apart), r3.Sub(rhs[s.from], apart)
}

// apply sets out to Lx.
func (m *laplacian) apply(out, x []r3.Vec) {
	clear(out)
	for _, s := range m.edges {
		s.addDifference(out, r3.Sub(x[s.to], x[s.from]))
	}
}

// smooth runs some rounds of Laplacian smoothing.
func (m *laplacian) smooth(x []r3.Vec, times int) {
	lx := make([]r3.Vec, len(x))
	for range times {
		m.apply(lx, x)
		for k := range x {
			x[k] = r3.Sub(x[k], r3.Scale(smoothingStep/m.diagonal[k], lx[k]))
		}
	}
}
