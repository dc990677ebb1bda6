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
)

// relax shapes a surface as a charged membrane: springs pull neighbours
// together while all nodes push each other away. It starts in six dimensions,
// where there is room to untangle, and is slowly pressed into three. Of several
// starts it keeps the smoothest.
func relax(ctx context.Context, fine *skin) []r3.Vec {
	m := fine.m
	steps := int(math.Round(math.Sqrt(relaxCells / float64(m.Len()))))
	coarse := newSkin(m, newLattice(min(max(steps, 1), fine.steps)), fine.slope, 0)
	random := rand.New(rand.NewPCG(1, 1))
	var best []r3.Vec
	least := math.Inf(1)
	for range max(1, relaxStarts*relaxCells/max(relaxCells, m.Len())) {
		x := coarse.settle(ctx, random)
		if creasing := coarse.creasing(x); best == nil || creasing < least {
			best, least = x, creasing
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
	layFlat(x)
	return x
}

// layFlat turns a cloud of points around the origin so that it is widest along x
// and thinnest along z.
func layFlat(x []r3.Vec) {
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

// settle holds each node as two vectors: the three dimensions that stay, and the
// three that go.
func (s *skin) settle(ctx context.Context, random *rand.Rand) []r3.Vec {
	var x, load, goal [2][]r3.Vec
	for half := range x {
		load[half], goal[half] = make([]r3.Vec, s.nodes), make([]r3.Vec, s.nodes)
		for range s.nodes {
			x[half] = append(x[half], r3.Vec{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()})
		}
	}
	for round := 0; round < relaxRounds && ctx.Err() == nil; round++ {
		s.repel(x, load)
		room := min(1, max(0, 1.3-1.6*float64(round)/relaxRounds))
		for half, scale := range [2]float64{1, room} {
			s.balance(goal[half], load[half], []int32{0}, 0.05)
			center := s.centroid(goal[half])
			for k, p := range goal[half] {
				x[half][k] = geom.Lerp(x[half][k], r3.Scale(scale, r3.Sub(p, center)), 0.4)
			}
		}
	}
	return x[0]
}

// repel sets the load on each node to the push of the others.
func (s *skin) repel(x, load [2][]r3.Vec) {
	clear(load[0])
	clear(load[1])
	stride := 1 + s.nodes/maxCharges
	for a := 0; a < s.nodes; a += stride {
		for b := range s.nodes {
			seen, hidden := r3.Sub(x[0][b], x[0][a]), r3.Sub(x[1][b], x[1][a])
			squared := r3.Norm2(seen) + r3.Norm2(hidden) + softening
			push := 30 * float64(stride) * s.mass[a] * s.mass[b] / (squared * math.Sqrt(squared))
			load[0][a], load[0][b] = r3.Sub(load[0][a], r3.Scale(push, seen)), r3.Add(load[0][b], r3.Scale(push, seen))
			load[1][a], load[1][b] = r3.Sub(load[1][a], r3.Scale(push, hidden)), r3.Add(load[1][b], r3.Scale(push, hidden))
		}
	}
}

// creasing adds up how far the normals of the cells stray from those of their nodes.
func (s *skin) creasing(x []r3.Vec) float64 {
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
	creasing := float64(3 * len(s.cells) * s.m.Len())
	for _, sum := range sums {
		creasing -= geom.Length(sum)
	}
	return creasing
}
