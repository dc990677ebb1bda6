package octree

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	faceshape "brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/mesh"
)

// A FaceTree is the compartment octree of raw faces, which may cross, overlap or end on
// each other. The planes of the faces in a terminal cube cut it into convex cells, and a
// seed passes from cell to cell wherever no face covers what they share: the paper's
// algorithm 2.1. So no volume is lost, and a narrow gap needs no small cubes.
type FaceTree struct {
	Answer
	// Contacts tells what each face lies between. A face has one for each pair.
	Contacts []Contact

	// All else is measured in a root that runs from 0 to 1.
	origin r3.Vec
	side   float64
	// rounding is the narrowest gap that can be told from none. The tolerance is no less.
	rounding, tolerance float64
	depth, maxNodes     int

	plates   []*plate
	cubes    []faceCube
	branches []branch
	cells    []cell
	flood
}

type faceCube struct {
	cube
	level int
	kind  Kind
	// plates are those that reach into a terminal cube.
	plates []*plate
	branch int32
}

// A branch is a convex part of space: either a cell, or two branches on the sides of a
// plane. Seven of them divide a grey cube, and the first is the root.
type branch struct {
	plane plane
	// between is what the two have in common, and is nil for a cell.
	between     polygon
	front, back int32
	cell        cellIndex
}

type cellIndex int32

// A cell is a convex part of a terminal cube that no face passes through.
type cell struct {
	cube   int32
	centre r3.Vec
	volume float64
	// limits are the planes of the plates that come near without cutting it. It lies behind them.
	limits []plane
	// closedArea is that of its sides, without the parts that have a passage.
	closedArea float64
	// isSolid is true of a whole cube that is too crowded to be cut. No seed enters it.
	isSolid bool
}

// OfFaces returns the tree of some faces. Gaps narrower than the tolerance are closed, and
// so are those that rounding has made.
func OfFaces(ctx context.Context, faces *mesh.Mesh, tolerance float64, options Options) (*FaceTree, error) {
	if !(tolerance >= 0) || math.IsInf(tolerance, 0) {
		return nil, fmt.Errorf("the tolerance must be a distance of 0 or more, not %g", tolerance)
	}
	var bounds geom.Box
	for _, points := range [...][]r3.Vec{faces.Points, options.Ends} {
		for _, p := range points {
			if !geom.IsFinite(p) {
				return nil, fmt.Errorf("the point (%g, %g, %g) is not finite", p.X, p.Y, p.Z)
			}
			bounds.Include(p)
		}
	}
	// The outside must get round the faces at their full thickness.
	margin := r3.Vec{X: tolerance, Y: tolerance, Z: tolerance}
	bounds.Min, bounds.Max = r3.Sub(bounds.Min, margin), r3.Add(bounds.Max, margin)
	origin, side, smallest, err := rootAround(bounds)
	if err != nil {
		return nil, err
	}
	t := &FaceTree{origin: origin, side: side, rounding: featureShareOfSize + smallest/side}
	t.tolerance = max(t.rounding, tolerance/side)
	t.depth, t.maxNodes = min(cmp.Or(options.Depth, MaxDepth), MaxDepth), cmp.Or(options.MaxNodes, DefaultMaxNodes)
	t.Epsilon = cmp.Or(options.Epsilon, DefaultEpsilon)
	t.addPlates(faces)
	t.branches = make([]branch, 1)
	t.cubes = []faceCube{{cube: cube{high: vector{1, 1, 1}}, plates: t.plates}}
	// Level by level, so that running out of nodes stops everywhere alike.
	for k := int32(0); int(k) < len(t.cubes) && ctx.Err() == nil; k++ {
		t.resolve(k)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	t.findPassages(ctx)
	t.sowSeeds()
	t.findContacts(ctx)
	return t, ctx.Err()
}

func (t *FaceTree) inRoot(p r3.Vec) r3.Vec { return r3.Scale(1/t.side, r3.Sub(p, t.origin)) }

func (t *FaceTree) inModel(p r3.Vec) r3.Vec { return r3.Add(t.origin, r3.Scale(t.side, p)) }

func (t *FaceTree) addPlates(faces *mesh.Mesh) {
	var shape faceshape.Shape
	var corners []r3.Vec
	for face := range faces.FaceCount() {
		corners = corners[:0]
		for _, v := range faces.Face(face) {
			corners = append(corners, faces.Points[v])
		}
		if len(corners) < 3 {
			continue
		}
		shape.Span(corners)
		for _, c := range shape.Triangles {
			triangle := [3]r3.Vec{t.inRoot(shape.Points[c[0]]), t.inRoot(shape.Points[c[1]]), t.inRoot(shape.Points[c[2]])}
			if p, hasWidth := newPlate(face, triangle, t.tolerance); hasWidth {
				t.plates = append(t.plates, p)
			}
		}
	}
}

// resolve divides a cube, or else cuts it into cells.
func (t *FaceTree) resolve(index int32) {
	const (
		// mostPlates bounds the work in a cube that may not be divided.
		mostPlates = 512
		// A cube of fewer tolerances than this has children with much the same plates.
		smallestSide = 4
	)
	c := &t.cubes[index]
	if c.kind = c.classify(); c.kind == Grey {
		if c.level < t.depth && len(t.cubes)+8 <= t.maxNodes && c.high[0]-c.low[0] > smallestSide*t.tolerance {
			parent := *c
			c.plates = nil
			t.halve(&parent, parent.cube, parent.branch, 0)
			return
		}
		c.kind = Unresolved
	}
	var parts []platePart
	isSolid := c.kind == Unresolved && len(c.plates) > mostPlates
	if isSolid {
		t.Doubts = append(t.Doubts, t.inModel(geom.Lerp(c.low.r3(), c.high.r3(), 0.5)))
	} else {
		for _, p := range c.plates {
			parts = append(parts, platePart{p.plane, p.corners[:]})
		}
	}
	first := len(t.cells)
	t.cutIntoCells(index, c.branch, c.polyhedron(), parts, nil)
	t.cells[first].isSolid = isSolid
	if c.kind == Face && len(t.cells) == first+1 {
		c.kind = Homogeneous
	}
}

// classify returns Face for any cube with one plane. Whether that divides it shows later.
func (c *faceCube) classify() Kind {
	const (
		// From this level on a few faces are a junction even if they do not meet, so that
		// a curved mesh needs no cube for each vertex, and a slit none along its length.
		lenientLevel = 5
		// fewPlates is how many that is. It doubles with every second level, and faces that
		// do meet may have four times as many.
		fewPlates = 16
		// Faces meet if they miss a point by less than this share of the cube.
		slack = 1e-3
	)
	if len(c.plates) == 0 {
		return Homogeneous
	}
	few := fewPlates << max(0, (c.level-lenientLevel)/2)
	if len(c.plates) > 4*few {
		return Grey
	}
	centre := geom.Lerp(c.low.r3(), c.high.r3(), 0.5)
	at, rank := meetingOf(c.plates, centre, slack*(c.high[0]-c.low[0]))
	switch {
	case rank == 1:
		return Face
	case rank > 1 && geom.Distance(at, centre) <= geom.Distance(c.low.r3(), centre), c.level >= lenientLevel && len(c.plates) <= few:
		return Junction
	}
	return Grey
}

// fork gives a branch its two parts.
func (t *FaceTree) fork(index int32, h plane, between polygon) (front, back int32) {
	front, back = int32(len(t.branches)), int32(len(t.branches)+1)
	t.branches = append(t.branches, branch{}, branch{})
	t.branches[index] = branch{plane: h, between: between, front: front, back: back}
	return front, back
}

// halve cuts a part of a grey cube across each axis from the given one on.
func (t *FaceTree) halve(parent *faceCube, box cube, index int32, axis int) {
	if axis == 3 {
		child, grown := faceCube{cube: box, level: parent.level + 1, branch: index}, box
		for a := range 3 {
			grown.low[a], grown.high[a] = box.low[a]-t.tolerance, box.high[a]+t.tolerance
		}
		for _, p := range parent.plates {
			if p.meets(&grown) {
				child.plates = append(child.plates, p)
			}
		}
		t.cubes = append(t.cubes, child)
		return
	}
	var normal vector
	lower, upper, middle := box, box, (box.low[axis]+box.high[axis])/2
	normal[axis], lower.high[axis], upper.low[axis] = 1, middle, middle
	front, back := t.fork(index, plane{normal.r3(), middle}, upper.side(2*axis))
	t.halve(parent, lower, back, axis+1)
	t.halve(parent, upper, front, axis+1)
}

// A platePart is as much of a plate's triangle as may reach into a branch.
type platePart struct {
	plane plane
	shape polygon
}

// cutIntoCells cuts a part of a cube by the plane of each plate that reaches into it. A
// wall that stops just short of a cell cuts it too, or the cell would lead round the wall.
func (t *FaceTree) cutIntoCells(cube, index int32, solid polyhedron, parts []platePart, limits []plane) {
	for k, part := range parts {
		before, behind, between := solid.split(part.plane)
		if between != nil {
			front, back := t.fork(index, part.plane, between)
			t.cutIntoCells(cube, front, before, t.reachingBehind(part.plane.flipped(), parts[k+1:]), slices.Clip(limits))
			t.cutIntoCells(cube, back, behind, t.reachingBehind(part.plane, parts[k+1:]), slices.Clip(limits))
			return
		}
		// The tip of a thin wedge may reach just past the plane, so its bulk decides the side.
		limit := part.plane
		if low, high := solid.heights(limit); high > -low {
			limit = limit.flipped()
		}
		if !slices.Contains(limits, limit) {
			limits = append(limits, limit)
		}
	}
	centre, volume, area := solid.measure()
	t.branches[index].cell = cellIndex(len(t.cells))
	t.cells = append(t.cells, cell{cube: cube, centre: centre, volume: volume, limits: limits, closedArea: area})
}

func (t *FaceTree) reachingBehind(h plane, parts []platePart) (reaching []platePart) {
	for _, part := range parts {
		if shape := part.shape.behind(h.raised(t.tolerance)); shape != nil {
			reaching = append(reaching, platePart{part.plane, shape})
		}
	}
	return reaching
}

// cellAt returns the cell around a point.
func (t *FaceTree) cellAt(p r3.Vec) cellIndex {
	b := &t.branches[0]
	for b.between != nil {
		if b.plane.height(p) > 0 {
			b = &t.branches[b.front]
		} else {
			b = &t.branches[b.back]
		}
	}
	return b.cell
}

// distribute cuts a polygon into its parts in the cells of a branch. A part that lies between
// two cells is cut by the planes on both its sides.
func (t *FaceTree) distribute(index int32, shape polygon, visit func(cellIndex, polygon)) {
	b := &t.branches[index]
	if b.between == nil {
		visit(b.cell, shape)
		return
	}
	front, back := shape.split(b.plane)
	if front != nil {
		t.distribute(b.front, front, visit)
	} else if low, _ := shape.heights(b.plane); low >= -onPlane {
		t.distribute(b.front, shape, func(_ cellIndex, part polygon) { t.distribute(b.back, part, visit) })
		return
	}
	if back != nil {
		t.distribute(b.back, back, visit)
	}
}

func (t *FaceTree) platesAt(c cellIndex) []*plate { return t.cubes[t.cells[c].cube].plates }

// Nodes yields all nodes, each before its children.
func (t *FaceTree) Nodes() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for _, c := range t.cubes {
			if !yield(Node{t.inModel(c.low.r3()), t.inModel(c.high.r3()), c.level, c.kind}) {
				return
			}
		}
	}
}

// Warning tells in a sentence what a limit has left in doubt, or is empty.
func (t *FaceTree) Warning() string {
	return t.warning(t.depth, len(t.cubes), t.maxNodes)
}
