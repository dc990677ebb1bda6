package layout

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

const (
	// MaxFoldDarts is the size of the largest map that [Fold] takes.
	MaxFoldDarts = 10_000
	// cellBudget is about how many cells all darts share.
	cellBudget = 16_000
	// Whatever the budget, a dart needs two steps to bend, and 40 look smooth.
	minLatticeSteps, maxLatticeSteps = 2, 40
	// frameCount is the number of steps computed between the net and the surface.
	frameCount = 20
)

// A Folding takes the net of a map to its smooth surface.
//
// Each dart is a triangle: its vertex, the middle of its edge, and the centre of
// its face. A point of it is given by the weight u of the middle and the weight
// v of the centre, with u + v ≤ 1. So the dart itself is v = 0.
type Folding struct {
	*lattice
	net      *Drawing
	surfaces []*foldedSurface // of each dart
	place    []gmap.Dart      // of each dart in its surface
}

type foldedSurface struct {
	*fineMesh
	points, normals [frameCount + 1][]r3.Vec // of the nodes
	// handedness is nil unless the surface is a polyhedron. It is then 1 for each dart
	// that is anticlockwise in the net, and −1 for the others.
	handedness []float64
}

// Fold finds the shape of each ⟨α0, α1, α2⟩ orbit. The sphere, the disc, the
// annulus, the Möbius strip, the torus and the Klein bottle get their familiar
// shapes, and a sphere that is a polyhedron gets flat faces. Any other surface
// shows its handles, cross-caps and holes in a row. One that has too many of them
// is relaxed, and may pass through itself. One with an open face stays flat.
//
// It refuses an invalid map, one below dimension 2, and one above [MaxFoldDarts].
func Fold(ctx context.Context, m *gmap.Map) (*Folding, error) {
	switch {
	case !m.Valid():
		return nil, gmap.Refuse(nil, "the map is not valid, so it is no surface")
	case m.Dimension() < 2:
		return nil, gmap.Refuse(nil, "a %d-G-map has no surface to fold", m.Dimension())
	case m.Len() > MaxFoldDarts:
		return nil, gmap.Refuse(nil, "the map has %d darts, and only up to %d can be folded", m.Len(), MaxFoldDarts)
	}
	f := &Folding{
		lattice: newLattice(min(max(int(math.Sqrt(cellsFor(m)/float64(m.Len()+1))), minLatticeSteps), maxLatticeSteps)),
		net:     flatNet(m), surfaces: make([]*foldedSurface, m.End()), place: make([]gmap.Dart, m.End()),
	}
	for darts := range m.Orbits(gmap.Surface) {
		surface, err := f.fold(ctx, m, darts)
		if err != nil {
			return nil, err
		}
		for _, d := range darts {
			f.surfaces[d] = surface
		}
	}
	return f, nil
}

// cellsFor gives more cells to a map with four handles or more, whose long row of rings
// stretches them.
func cellsFor(m *gmap.Map) float64 {
	const manyHandles, factor = 4, 2.5
	count := func(o gmap.OrbitType) (orbits int) {
		for range m.Orbits(o) {
			orbits++
		}
		return orbits
	}
	euler := count(gmap.Alphas(1, 2)) - count(gmap.Alphas(0, 2)) + count(gmap.Loop)
	if 2*count(gmap.Surface)-euler >= 2*manyHandles {
		return factor * cellBudget
	}
	return cellBudget
}

// Net returns the flat drawing that the folding starts from.
func (f *Folding) Net() *Drawing { return f.net }

// Steps returns how finely each triangle is sampled: the surface is flat between
// the points whose u and v are multiples of 1/Steps.
func (f *Folding) Steps() int { return f.steps }

// At returns a point of the triangle of d, from the net at amount 0 to the surface at 1.
func (f *Folding) At(d gmap.Dart, u, v, amount float64) r3.Vec {
	return f.read(&f.surfaces[d].points, d, u, v, amount)
}

// Normal returns the unit normal at that point, on the side that is up in the net.
func (f *Folding) Normal(d gmap.Dart, u, v, amount float64) r3.Vec {
	if handedness := f.surfaces[d].handedness; handedness != nil {
		// The normals of the nodes would round off the creases.
		vertex := f.At(d, 0, 0, amount)
		normal := r3.Cross(r3.Sub(f.At(d, 1, 0, amount), vertex), r3.Sub(f.At(d, 0, 1, amount), vertex))
		return geom.Unit(r3.Scale(handedness[f.place[d]], normal))
	}
	return geom.Unit(f.read(&f.surfaces[d].normals, d, u, v, amount))
}

// read interpolates values at the nodes, within a cell and between two frames.
func (f *Folding) read(frames *[frameCount + 1][]r3.Vec, d gmap.Dart, u, v, amount float64) (sum r3.Vec) {
	amount = min(max(amount, 0), 1) * frameCount
	frame := min(max(int(amount), 0), frameCount-1)
	cell, weights := f.locate(u, v)
	for k, sample := range cell {
		node := f.surfaces[d].node(f.place[d], sample)
		sum = r3.Add(sum, r3.Scale(weights[k], geom.Lerp(frames[frame][node], frames[frame+1][node], amount-float64(frame))))
	}
	return sum
}

func (f *Folding) fold(ctx context.Context, m *gmap.Map, darts []gmap.Dart) (*foldedSurface, error) {
	whole := extract(m, darts, f.place, everyLink)
	open := extract(m, darts, f.place, func(i int, d gmap.Dart) bool { return !f.net.IsCut(i, d) })
	isAnticlockwise := func(k gmap.Dart) bool {
		start := f.net.Point(darts[k])
		return r3.Cross(r3.Sub(f.net.Along(darts[k], 0.5), start), r3.Sub(f.net.Center(darts[k]), start)).Z > 0
	}
	s := newSheet(open, f.lattice, f.flatShape(darts), isAnticlockwise)
	shapes := []shape{s.flat}
	var handedness []float64
	if whole.Regular() {
		free := anyTurn
		if shapes[0] = polyhedronShape(whole, f.lattice); shapes[0] != nil {
			handedness = slices.Repeat([]float64{1}, len(darts))
			for k := range handedness {
				if !isAnticlockwise(gmap.Dart(k)) {
					handedness[k] = -1
				}
			}
		} else {
			shapes, free = shapesOf(ctx, whole, f.lattice, s.patches[s.roots[0]].samples[0], isAnticlockwise)
		}
		// Rounding must not leave cracks where the net was cut.
		last, welded := shapes[len(shapes)-1], f.weld(whole)
		for k, x := 0, welded.atNodes(last); k < len(last); k++ {
			last[k] = x[welded.nodeOf[k]]
		}
		for _, points := range shapes[:len(shapes)-1] {
			s.fit(points)
			s.place(points, anyTurn, false)
		}
		s.fit(last)
		s.place(last, free, true)
	}
	surface, err := s.animate(ctx, shapes)
	if err != nil {
		return nil, err
	}
	surface.handedness = handedness
	return surface, nil
}

func (f *Folding) flatShape(darts []gmap.Dart) shape {
	points := make(shape, 0, len(darts)*len(f.samples))
	for _, d := range darts {
		for _, steps := range f.samples {
			onEdge := f.net.Along(d, float64(steps[1])/float64(max(1, steps[0]+steps[1])))
			points = append(points, geom.Lerp(onEdge, f.net.Center(d), float64(steps[2])/float64(f.steps)))
		}
	}
	return points
}

// animate bends the net through the shapes, giving each an equal share of frames.
func (s *sheet) animate(ctx context.Context, shapes []shape) (*foldedSurface, error) {
	surface := &foldedSurface{fineMesh: s.fineMesh}
	x, from, share := s.atNodes(s.flat), s.postureOf(s.flat), frameCount/len(shapes)
	surface.points[0] = x
	for k, points := range shapes {
		to := s.postureOf(points)
		if k < len(shapes)-1 {
			to.middles = from.middles
		}
		for step := 1; step <= share; step++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			x = slices.Clone(x)
			s.bend(x, from, to, float64(step)/float64(share))
			surface.points[k*share+step] = x
		}
		from = to
	}
	surface.points[frameCount] = s.atNodes(shapes[len(shapes)-1])
	for frame, x := range surface.points {
		surface.normals[frame] = s.normals(x)
	}
	return surface, nil
}

func (s *sheet) normals(x []r3.Vec) []r3.Vec {
	normals := make([]r3.Vec, len(x))
	for _, p := range s.patches {
		a, b, c := s.nodeOf[p.samples[0]], s.nodeOf[p.samples[1]], s.nodeOf[p.samples[2]]
		normal := r3.Cross(r3.Sub(x[b], x[a]), r3.Sub(x[c], x[a]))
		normals[a], normals[b], normals[c] = r3.Add(normals[a], normal), r3.Add(normals[b], normal), r3.Add(normals[c], normal)
	}
	for k, normal := range normals {
		normals[k] = geom.Unit(normal)
	}
	return normals
}
