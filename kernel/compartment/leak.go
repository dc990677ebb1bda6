package compartment

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/compartment/octree"
	"brin/kernel/geom"
	"brin/kernel/mesh"
)

// A Leak is a way between two points.
type Leak struct {
	// Path runs from the one to the other, and keeps to the middle of each passage.
	Path []r3.Vec
	// Narrowest is the point of the path where it squeezes through the tightest gap, and
	// Width the diameter of the ball that just fits there, within a few per cent.
	Narrowest r3.Vec
	Width     float64
	// Hairline is true if the gap is too narrow to be measured. Width is then an upper
	// bound, and the path may touch a wall there.
	Hairline bool
	// Open is true if the path squeezes through nothing, as within one room. Narrowest
	// is then only where it is nearest to a wall.
	Open bool
}

// leakNodes bounds the first octree of a leak. It need not resolve a whole crack, since
// the route refines the one place at which it passes.
const leakNodes = 200_000

// onWall is the distance, as a share of the model's size, within which a point lies on
// a wall: some thousand roundings, so that its side is never decided by one.
const onWall = 1e-12

// FindLeak returns a way between two points, or nil if the walls keep them apart. It
// refuses a point on a wall.
func (w *Walls) FindLeak(ctx context.Context, from, to r3.Vec) (*Leak, error) {
	var bounds geom.Box
	for _, p := range w.cut.Points {
		bounds.Include(p)
	}
	for _, p := range [...]r3.Vec{from, to} {
		if !geom.IsFinite(p) {
			return nil, fmt.Errorf("the point (%g, %g, %g) is not finite", p.X, p.Y, p.Z)
		}
		if w.Clearance(p) <= onWall*bounds.Diagonal() {
			return nil, fmt.Errorf("the point (%g, %g, %g) lies on a face: move it to one side", p.X, p.Y, p.Z)
		}
	}
	region := w.RegionAt(from)
	if w.RegionAt(to) != region {
		return nil, nil
	}
	around := &mesh.Mesh{Points: w.cut.Points}
	for _, piece := range w.cut.Pieces {
		if piece.Front == region || piece.Back == region {
			around.AddFace(piece.Corners[:]...)
		}
	}
	var resolution float64
	for _, nodes := range [...]int{leakNodes, octree.DefaultMaxNodes} {
		tree, err := octree.Build(ctx, around, octree.Options{Epsilon: math.Inf(1), MaxNodes: nodes, Ends: []r3.Vec{from, to}})
		if err != nil {
			return nil, err
		}
		if route, err := tree.Route(ctx, from, to); err != nil {
			return nil, err
		} else if route != nil {
			return newBand(tree, route).leak(ctx)
		}
		resolution = tree.Resolution()
	}
	return threadPinhole(ctx, around, from, to, resolution)
}

// threadPinhole finds a hole that is smaller than the finest cubes, whose side is given.
func threadPinhole(ctx context.Context, faces *mesh.Mesh, from, to r3.Vec, resolution float64) (*Leak, error) {
	tree, err := octree.OfFaces(ctx, faces, 0, octree.Options{Ends: []r3.Vec{from, to}})
	if err != nil {
		return nil, err
	}
	path, narrowest := tree.Thread(from, to)
	if path == nil {
		return nil, errors.New("the two points are in one compartment, but the gap between them is too narrow to be traced")
	}
	return &Leak{Path: path, Narrowest: narrowest, Width: hairlineCubes * resolution, Hairline: true}, nil
}

// hairlineCubes is the width, in finest cubes, from which a gap is sure to be measured.
const hairlineCubes = 4

func (b *band) leak(ctx context.Context) (*Leak, error) {
	if err := b.relax(ctx); err != nil {
		return nil, err
	}
	k, squeezed := b.tightest()
	if squeezed {
		k = b.settle(k)
	}
	leak := &Leak{Narrowest: b.bubbles[k].centre, Width: 2 * b.bubbles[k].radius, Open: !squeezed}
	leak.Hairline = squeezed && b.bubbles[k].radius <= b.finest
	if leak.Hairline {
		leak.Width = hairlineCubes * b.finest
	}
	for _, bubble := range b.bubbles {
		leak.Path = append(leak.Path, bubble.centre)
	}
	return leak, nil
}

// tightest returns the smallest bubble that has clearly larger ones both before and
// after it, since an end that lies near a wall is no gap. Else it returns the smallest.
func (b *band) tightest() (tightest int, squeezed bool) {
	// Radii are right within a few per cent, so a smaller ratio may be noise.
	const clearly = 1.15
	after := make([]float64, len(b.bubbles)+1)
	for k, bubble := range slices.Backward(b.bubbles) {
		after[k] = max(after[k+1], bubble.radius)
	}
	var before float64
	for k, bubble := range b.bubbles {
		before = max(before, bubble.radius)
		isGap := min(before, after[k]) > clearly*bubble.radius
		if isGap && !squeezed || isGap == squeezed && bubble.radius < b.bubbles[tightest].radius {
			tightest, squeezed = k, isGap
		}
	}
	return tightest, squeezed
}

// Describe tells of a leak in one sentence. That of nil is that there is none.
func (l *Leak) Describe() string {
	if l == nil {
		return "The faces keep the two points apart."
	}
	// Digits beyond a tenth of the width mean nothing.
	digits := max(0, 1-int(math.Floor(math.Log10(l.Width))))
	at := fmt.Sprintf("(%.*f, %.*f, %.*f)", digits, l.Narrowest.X, digits, l.Narrowest.Y, digits, l.Narrowest.Z)
	switch {
	case l.Open:
		return "The two points are in one open space: the way between them squeezes through no gap."
	case l.Hairline:
		return fmt.Sprintf("It leaks through a crack less than %.1g wide at %s.", l.Width, at)
	}
	return fmt.Sprintf("It leaks through a gap about %.2g wide at %s.", l.Width, at)
}
