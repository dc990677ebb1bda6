package layout

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

const (
	// relaxCells is about how many cells are relaxed; finer ones are smoothed in.
	relaxCells = 700
	// maxCharges bounds the nodes that push the others away.
	maxCharges  = 500
	relaxRounds = 90
	relaxStarts = 2
	// softening keeps the push between two close nodes finite.
	softening = 0.01
	// repulsion is the strength of the push, against springs of weight about 1.
	repulsion = 30
	// relaxStep is the share of the way to equilibrium that one round goes. The
	// forces change as the nodes move, so the whole way would overshoot.
	relaxStep = 0.4
)

// relax shapes a surface as a charged membrane: springs pull neighbours
// together while all nodes push each other away. It starts in six dimensions,
// where there is room to untangle, and is slowly pressed into three. Of several
// starts it keeps the smoothest.
func relax(ctx context.Context, fine *harmonicMesh) []r3.Vec {
	m := fine.m
	steps := int(math.Round(math.Sqrt(relaxCells / float64(m.Len()))))
	coarse := newHarmonicMesh(m, newLattice(min(max(steps, 1), fine.steps)), fine.slope, 0)
	random := rand.New(rand.NewPCG(1, 1))
	var best []r3.Vec
	least := math.Inf(1)
	for range max(1, relaxStarts*relaxCells/max(relaxCells, m.Len())) {
		x := coarse.settle(ctx, random)
		if roughness := coarse.roughness(x); best == nil || roughness < least {
			best, least = x, roughness
		}
	}
	pole := coarse.bestPole(best, random)
	x := make([]r3.Vec, fine.nodes)
	for k, node := range fine.nodeOf {
		steps := fine.samples[k%len(fine.samples)]
		cell, weights := coarse.locate(float64(steps[1])/float64(fine.steps), float64(steps[2])/float64(fine.steps))
		x[node] = r3.Vec{}
		for c, sample := range cell {
			x[node] = r3.Add(x[node], r3.Scale(weights[c], best[coarse.node(gmap.Dart(k/len(fine.samples)), sample)]))
		}
	}
	fine.smooth(x, 2*len(fine.cells)/len(coarse.cells))
	x = fine.inverted(x, pole)
	alignToPrincipalAxes(x)
	return x
}

// alignToPrincipalAxes turns a cloud of points around the origin so that it is widest along x
// and thinnest along z.
func alignToPrincipalAxes(x []r3.Vec) {
	// Power iteration finds the principal axis at right angles to across. It starts
	// from a direction that is unlikely to be an axis of symmetry.
	widest := func(across r3.Vec) r3.Vec {
		axis := r3.Vec{X: 0.8, Y: 0.5, Z: 0.3}
		for range 50 {
			var next r3.Vec
			for _, p := range x {
				next = r3.Add(next, r3.Scale(r3.Dot(p, axis), p))
			}
			axis = geom.Unit(r3.Sub(next, r3.Scale(r3.Dot(next, across), across)))
		}
		return axis
	}
	first := widest(r3.Vec{})
	second := widest(first)
	for k, p := range x {
		x[k] = r3.Vec{X: r3.Dot(p, first), Y: r3.Dot(p, second), Z: r3.Dot(p, r3.Cross(first, second))}
	}
}

// settle relaxes the surface from a random start. A node in six dimensions is held
// as two vectors: x[0] is kept, and x[1] is scaled down to nothing during the
// rounds.
func (s *harmonicMesh) settle(ctx context.Context, random *rand.Rand) []r3.Vec {
	var x, force, goal [2][]r3.Vec
	for half := range x {
		force[half], goal[half] = make([]r3.Vec, s.nodes), make([]r3.Vec, s.nodes)
		for range s.nodes {
			x[half] = append(x[half], r3.Vec{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()})
		}
	}
	for round := 0; round < relaxRounds && ctx.Err() == nil; round++ {
		s.repel(x, force)
		// The extra dimensions stay whole for about the first fifth of the rounds, and are
		// gone for the last.
		room := min(1, max(0, 1.3-1.6*float64(round)/relaxRounds))
		for half, scale := range [2]float64{1, room} {
			s.floating().solve(goal[half], force[half])
			center := s.centroid(goal[half])
			for k, p := range goal[half] {
				x[half][k] = geom.Lerp(x[half][k], r3.Scale(scale, r3.Sub(p, center)), relaxStep)
			}
		}
	}
	return x[0]
}

// repel sets the force on each node to the inverse-square push of the others. In a
// large mesh only every stride-th node pushes, and that much harder.
func (s *harmonicMesh) repel(x, force [2][]r3.Vec) {
	clear(force[0])
	clear(force[1])
	stride := 1 + s.nodes/maxCharges
	for a := 0; a < s.nodes; a += stride {
		for b := range s.nodes {
			seen, hidden := r3.Sub(x[0][b], x[0][a]), r3.Sub(x[1][b], x[1][a])
			squared := r3.Norm2(seen) + r3.Norm2(hidden) + softening
			push := repulsion * float64(stride) * s.mass[a] * s.mass[b] / (squared * math.Sqrt(squared))
			force[0][a], force[0][b] = r3.Sub(force[0][a], r3.Scale(push, seen)), r3.Add(force[0][b], r3.Scale(push, seen))
			force[1][a], force[1][b] = r3.Sub(force[1][a], r3.Scale(push, hidden)), r3.Add(force[1][b], r3.Scale(push, hidden))
		}
	}
}

// roughness adds up how far the normals of the cells stray from those of their nodes.
func (s *harmonicMesh) roughness(x []r3.Vec) float64 {
	var colours gmap.Orientation
	s.m.Orient(nil, 0, gmap.Surface, &colours)
	sums := make([]r3.Vec, s.nodes)
	for d, cell := range s.allCells {
		a, b, c := s.node(d, cell[0]), s.node(d, cell[1]), s.node(d, cell[2])
		normal := geom.Unit(r3.Cross(r3.Sub(x[b], x[a]), r3.Sub(x[c], x[a])))
		if colours.Positive.Has(d) {
			normal = r3.Scale(-1, normal)
		}
		sums[a], sums[b], sums[c] = r3.Add(sums[a], normal), r3.Add(sums[b], normal), r3.Add(sums[c], normal)
	}
	roughness := float64(3 * len(s.cells) * s.m.Len())
	for _, sum := range sums {
		roughness -= geom.Length(sum)
	}
	return roughness
}
