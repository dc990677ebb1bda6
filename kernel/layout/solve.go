package layout

import "gonum.org/v1/gonum/spatial/r3"

// A membrane is a network of springs between nodes.
type membrane struct {
	springs   []spring
	stiffness []float64 // of all the springs at each node
}

type spring struct {
	from, to int32
	weight   float64
}

// newMembrane merges the springs between the same two nodes.
func newMembrane(nodes int, springs func(yield func(spring) bool)) *membrane {
	m := &membrane{stiffness: make([]float64, nodes)}
	place := make(map[[2]int32]int, 2*nodes)
	for s := range springs {
		ends := [2]int32{min(s.from, s.to), max(s.from, s.to)}
		if k, known := place[ends]; known {
			m.springs[k].weight += s.weight
		} else {
			place[ends], m.springs = len(m.springs), append(m.springs, s)
		}
		m.stiffness[s.from] += s.weight
		m.stiffness[s.to] += s.weight
	}
	return m
}

// stretch adds to load what makes a spring rest with its ends this far apart.
func (s spring) stretch(load []r3.Vec, apart r3.Vec) {
	apart = r3.Scale(s.weight, apart)
	load[s.to], load[s.from] = r3.Add(load[s.to], apart), r3.Sub(load[s.from], apart)
}

// tension sets out to the Laplacian of x: the load that would hold it still.
func (m *membrane) tension(out, x []r3.Vec) {
	clear(out)
	for _, s := range m.springs {
		s.stretch(out, r3.Sub(x[s.to], x[s.from]))
	}
}

// smooth moves each node most of the way to the mean of its neighbours.
func (m *membrane) smooth(x []r3.Vec, times int) {
	pull := make([]r3.Vec, len(x))
	for range times {
		m.tension(pull, x)
		for k := range x {
			x[k] = r3.Sub(x[k], r3.Scale(0.7/m.stiffness[k], pull[k]))
		}
	}
}

// balance moves the nodes that are not pinned to where the springs carry the
// load, which may be nil. It runs conjugate gradients until the error has
// shrunk by the given factor. Each connected part needs a pinned node.
func (m *membrane) balance(x, load []r3.Vec, pinned []int32, precision float64) {
	residual, direction, change := make([]r3.Vec, len(x)), make([]r3.Vec, len(x)), make([]r3.Vec, len(x))
	m.tension(change, x)
	copy(residual, load)
	give := make([]float64, len(x))
	for k, stiffness := range m.stiffness {
		give[k] = 1 / stiffness
	}
	for _, k := range pinned {
		give[k] = 0
	}
	step, previous, goal := 1.0, 1.0, 0.0
	for round := range 2*len(x) + 10 {
		left := 0.0
		for k := range x {
			x[k] = r3.Add(x[k], r3.Scale(step, direction[k]))
			residual[k] = r3.Sub(residual[k], r3.Scale(step, change[k]))
			left += give[k] * r3.Norm2(residual[k])
		}
		if round == 0 {
			goal = max(left*precision*precision, 1e-26)
		}
		if !(left > goal) {
			return
		}
		for k := range x {
			direction[k] = r3.Add(r3.Scale(give[k], residual[k]), r3.Scale(left/previous, direction[k]))
		}
		m.tension(change, direction)
		curvature := 0.0
		for k := range x {
			curvature += r3.Dot(direction[k], change[k])
		}
		step, previous = left/curvature, left
	}
}
