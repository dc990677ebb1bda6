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

// The factors by which [laplacian.solve] is asked to shrink the residual.
const (
	// chartPrecision is a hundred times finer than the tolerance with which the
	// coordinates of a chart are compared.
	chartPrecision = 1e-8
	// spherePrecision is finer still, because the field of a dipole is tiny far
	// from it, and stereographic projection magnifies that part.
	spherePrecision = 1e-10
	// framePrecision is enough for a frame of the animation, which is only looked at
	// and starts from the frame before.
	framePrecision = 2e-3
	// relaxPrecision is enough for a round of relaxation, as the next goes on from it.
	relaxPrecision = 0.05
)

// minSquaredResidual is (1e-13)², about what rounding leaves in coordinates near 1.
// It stops the solver at once if it starts at the solution.
const minSquaredResidual = 1e-26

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

// solve solves Lx = rhs for the nodes that are not pinned, starting from x. A
// nil rhs is zero, which makes x harmonic. It runs conjugate gradients, with the
// diagonal as preconditioner, until the residual has shrunk by the factor
// precision. Each connected part needs a pinned node, or L is singular.
func (m *laplacian) solve(x, rhs []r3.Vec, pinned []int32, precision float64) {
	residual, direction, product := make([]r3.Vec, len(x)), make([]r3.Vec, len(x)), make([]r3.Vec, len(x))
	m.apply(product, x)
	copy(residual, rhs)
	preconditioner := make([]float64, len(x))
	for k, diagonal := range m.diagonal {
		preconditioner[k] = 1 / diagonal
	}
	for _, k := range pinned {
		preconditioner[k] = 0
	}
	// With a step of 1 and no direction yet, round 0 only computes rhs − Lx. Exact
	// arithmetic would end within len(x) rounds; the rest allows for rounding.
	step, previous, goal := 1.0, 1.0, 0.0
	for round := range 2*len(x) + 10 {
		squaredResidual := 0.0
		for k := range x {
			x[k] = r3.Add(x[k], r3.Scale(step, direction[k]))
			residual[k] = r3.Sub(residual[k], r3.Scale(step, product[k]))
			squaredResidual += preconditioner[k] * r3.Norm2(residual[k])
		}
		if round == 0 {
			goal = max(squaredResidual*precision*precision, minSquaredResidual)
		}
		if !(squaredResidual > goal) {
			return
		}
		for k := range x {
			direction[k] = r3.Add(r3.Scale(preconditioner[k], residual[k]), r3.Scale(squaredResidual/previous, direction[k]))
		}
		m.apply(product, direction)
		curvature := 0.0
		for k := range x {
			curvature += r3.Dot(direction[k], product[k])
		}
		step, previous = squaredResidual/curvature, squaredResidual
	}
}
