package layout

import (
	"context"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

const (
	// MaxFoldDarts is the size of the largest map that [Fold] takes.
	MaxFoldDarts = 10_000
	// cellBudget is about how many cells all darts share.
	cellBudget = 16_000
	// Whatever the budget, a dart needs two steps to bend, and 40 look smooth.
	minLatticeSteps, maxLatticeSteps = 2, 40
	// maxLineSteps bounds [Folding.Steps] times the number of darts.
	maxLineSteps = 60_000
	// frameCount is the number of steps computed between the net and the surface.
	frameCount = 20
)

// A Folding takes the net of a map to its smooth surface.
//
// Each dart is a triangle: its vertex, the middle of its edge, and the centre of
// its face. A point of it is given by the weight u of the middle and the weight
// v of the centre, with u + v ≤ 1. So the dart itself is v = 0.
type Folding struct {
	lattice   *lattice // for the surfaces that have a formula
	steps     int
	hasInside bool
	net       *Drawing
	surfaces  []*foldedSurface // of each dart
	place     []gmap.Dart      // of each dart in its surface
}

type foldedSurface struct {
	*tiledMesh
	points, normals         frames
	isPolyhedron, hasInside bool
}

// frames has a value for each node at each step from the net to the surface.
type frames [frameCount + 1][]r3.Vec

func (f *frames) at(node int32, amount float64) r3.Vec {
	amount = min(max(amount, 0), 1) * frameCount
	frame := min(max(int(amount), 0), frameCount-1)
	return geom.Lerp(f[frame][node], f[frame+1][node], amount-float64(frame))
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
		lattice: newLattice(min(max(int(math.Sqrt(cellBudget/float64(m.Len()+1))), minLatticeSteps), maxLatticeSteps)),
		net:     flatNet(m), surfaces: make([]*foldedSurface, m.End()), place: make([]gmap.Dart, m.End()),
	}
	f.steps, f.hasInside = f.lattice.steps, true
	even := f.lattice.tile()
	for darts := range m.Orbits(gmap.Surface) {
		surface, err := f.fold(ctx, m, darts, even)
		if err != nil {
			return nil, err
		}
		f.hasInside = f.hasInside && surface.hasInside
		for _, d := range darts {
			f.surfaces[d] = surface
		}
	}
	return f, nil
}

// Net returns the flat drawing that the folding starts from.
func (f *Folding) Net() *Drawing { return f.net }

// HasInside reports whether, once folded, the back of every cell lies inside its surface. It is
// not so for a disc, a band or the Klein bottle.
func (f *Folding) HasInside() bool { return f.hasInside }

// Steps returns into how many pieces a line across the triangle of a dart must be cut
// to follow the surface.
func (f *Folding) Steps() int { return f.steps }

// A FoldPoint is a point of the triangle of a dart, with what [Folding.At] and
// [Folding.Normal] return for it.
type FoldPoint struct {
	U, V       float64
	At, Normal r3.Vec
}

// Cells yields the flat triangles that the triangle of d is made of. Their corners are
// anticlockwise from the side that is up in the net or, where the surface has an inside
// that the net does not tell, from outside.
func (f *Folding) Cells(d gmap.Dart, amount float64) iter.Seq[[3]FoldPoint] {
	return func(yield func([3]FoldPoint) bool) {
		s, isAnticlockwise := f.surfaces[d], f.net.isAnticlockwise(d)
		tile := s.tiles[f.place[d]]
		points := make([]FoldPoint, len(tile.weights))
		for sample, weights := range tile.weights {
			node := s.node(f.place[d], sample)
			points[sample] = FoldPoint{weights[1], weights[2], s.points.at(node, amount), geom.Unit(s.normals.at(node, amount))}
			if s.isPolyhedron {
				points[sample].Normal = f.Normal(d, 0, 0, amount)
			}
		}
		for k, cell := range tile.cells {
			if tile.outward != nil {
				cell = tile.outward[k]
			} else if !isAnticlockwise {
				cell[1], cell[2] = cell[2], cell[1]
			}
			if !yield([3]FoldPoint{points[cell[0]], points[cell[1]], points[cell[2]]}) {
				return
			}
		}
	}
}

// At returns a point of the triangle of d, from the net at amount 0 to the surface at 1.
func (f *Folding) At(d gmap.Dart, u, v, amount float64) r3.Vec {
	return f.read(&f.surfaces[d].points, d, u, v, amount)
}

// Normal returns the unit normal at that point, on the side that is up in the net.
func (f *Folding) Normal(d gmap.Dart, u, v, amount float64) r3.Vec {
	if f.surfaces[d].isPolyhedron {
		// The normals of the nodes would round off the creases.
		vertex := f.At(d, 0, 0, amount)
		normal := r3.Cross(r3.Sub(f.At(d, 1, 0, amount), vertex), r3.Sub(f.At(d, 0, 1, amount), vertex))
		if !f.net.isAnticlockwise(d) {
			normal = r3.Scale(-1, normal)
		}
		return geom.Unit(normal)
	}
	return geom.Unit(f.read(&f.surfaces[d].normals, d, u, v, amount))
}

// read interpolates values at the nodes, within a cell and between two frames.
func (f *Folding) read(values *frames, d gmap.Dart, u, v, amount float64) (sum r3.Vec) {
	s := f.surfaces[d]
	cell, weights := s.tiles[f.place[d]].locate(u, v)
	for k, sample := range cell {
		sum = r3.Add(sum, r3.Scale(weights[k], values.at(s.node(f.place[d], sample), amount)))
	}
	return sum
}

// isAnticlockwise reports which way the corners of the triangle of d turn.
func (g *Drawing) isAnticlockwise(d gmap.Dart) bool {
	start := g.Point(d)
	return r3.Cross(r3.Sub(g.Along(d, 0.5), start), r3.Sub(g.Center(d), start)).Z > 0
}

// fold gives each dart the even tile, unless the surface is wrapped on a body.
func (f *Folding) fold(ctx context.Context, m *gmap.Map, darts []gmap.Dart, even *tile) (*foldedSurface, error) {
	whole := extract(m, darts, f.place, everyLink)
	open := extract(m, darts, f.place, func(i int, d gmap.Dart) bool { return !f.net.IsCut(i, d) })
	isAnticlockwise := func(k gmap.Dart) bool { return f.net.isAnticlockwise(darts[k]) }
	var class invariant.Surface
	var tiles []*tile
	var wrapped shape
	if whole.Regular() {
		if class = invariant.Classify(whole, 0); needsBody(class) {
			tiles, wrapped = wrap(ctx, whole, class)
		}
	}
	if tiles == nil {
		tiles = slices.Repeat([]*tile{even}, len(darts))
	}
	for _, t := range tiles {
		f.steps = max(f.steps, min(len(t.sides[2])-1, maxLineSteps/m.Len()))
	}
	s := newSheet(open, tiles, f.flatShape(darts, tiles), isAnticlockwise)
	if !whole.Regular() {
		return s.animate(ctx, []shape{s.flat})
	}
	shapes, free, solid := []shape{wrapped}, faceViewer, polyhedronShape(whole, f.lattice)
	if solid != nil {
		shapes, free = []shape{solid}, showCorner
	} else if wrapped == nil {
		shapes, free = shapesOf(ctx, whole, class, f.lattice, s.patches[s.roots[0]].samples[0], isAnticlockwise)
	}
	// Rounding must not leave cracks where the net was cut.
	last, welded := shapes[len(shapes)-1], weldTiles(whole, tiles)
	for k, x := 0, welded.atNodes(last); k < len(last); k++ {
		last[k] = x[welded.nodeOf[k]]
	}
	for _, points := range shapes[:len(shapes)-1] {
		s.fit(points)
		s.place(points, anyTurn, false)
	}
	s.fit(last)
	s.place(last, free, true)
	s.keepOutward(last)
	surface, err := s.animate(ctx, shapes)
	if err != nil {
		return nil, err
	}
	surface.isPolyhedron = solid != nil
	surface.hasInside = wrapped != nil || class.Orientable && class.Boundaries == 0 && !needsBody(class)
	return surface, nil
}

func (f *Folding) flatShape(darts []gmap.Dart, tiles []*tile) (points shape) {
	for k, d := range darts {
		for _, weights := range tiles[k].weights {
			along := 0.0
			if weights[1] > 0 {
				along = weights[1] / (weights[0] + weights[1])
			}
			points = append(points, geom.Lerp(f.net.Along(d, along), f.net.Center(d), weights[2]))
		}
	}
	return points
}

// animate bends the net through the shapes, giving each an equal share of frames.
func (s *sheet) animate(ctx context.Context, shapes []shape) (*foldedSurface, error) {
	surface := &foldedSurface{tiledMesh: s.tiledMesh}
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
