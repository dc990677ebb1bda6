// Package octree finds the compartments that faces close off, by the method of
// Brunet, Navazo and Vinacua ("Octree detection of closed compartments", 1991).
//
// Space is divided until the faces in each cube are simple. A seed then spreads from cube
// to cube until faces stop it, and each seed that is needed is one compartment. The paper
// has two ways to spread, and each has a tree here.
//
// A [FaceTree] takes raw faces, and spreads by looking at what two cubes share:
//
//	facetree.go  the cubes, and the convex cells of a terminal one
//	plate.go     a triangle with the thickness of the tolerance
//	convex.go    cutting polygons and polyhedra by planes
//	flood.go     the paper's algorithm 2.1, and what each face lies between
//	thread.go    a way through a pinhole
//
// A [Tree] takes triangles that meet only in whole edges. Each terminal cube sorts its
// eight corners, the mesh vertices, into sets that no face separates inside it, and the seed
// spreads through shared corners with no geometry. The leak finder follows those corners.
//
//	walls.go     the triangles, and how they hang together
//	cube.go      exact tests between a cube and a triangle
//	section.go   the part of the walls in one cube
//	classify.go  homogeneous, face, junction or grey
//	sets.go      the vertex sets of a terminal node
//	volume.go    the volumes of those
//	seed.go      the paper's algorithm 2.2
//	answer.go    its four problems, and what is left in doubt
//	stray.go     where the seed needs a finer mesh
//	route.go     a way between two points of one compartment
package octree

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/mesh"
)

const (
	// MaxDepth is the deepest level. The root is at level 0.
	MaxDepth = 20
	// DefaultEpsilon is what the zero [Options] ask of the volumes.
	DefaultEpsilon = 1e-3
	// DefaultMaxNodes ends the work on a crack that no depth would resolve.
	DefaultMaxNodes = 600_000
)

// Options bound the work. A zero stands for the default.
type Options struct {
	// Epsilon is the largest error of a volume, as a share of that volume.
	Epsilon float64
	// Depth is the deepest level, up to [MaxDepth].
	Depth    int
	MaxNodes int
	// Ends has the points that a [Tree.Route] is wanted between. The root holds them, and
	// no node is spared that a way may need.
	Ends []r3.Vec
}

// A Kind is one of the paper's types of node.
type Kind uint8

// The kinds.
const (
	// Homogeneous is a cube that the faces do not divide.
	Homogeneous Kind = iota
	// Face is one that a single face cuts in two.
	Face
	// Junction is one in which several faces meet.
	Junction
	// Grey is any other, and has eight children.
	Grey
	// Unresolved is a grey one that was left without children: at a limit, or in a large
	// tree because the answer does not depend on it.
	Unresolved
)

func (k Kind) String() string {
	return [...]string{"homogeneous", "face", "junction", "grey", "unresolved"}[k]
}

// A Node is one cube of a tree.
type Node struct {
	Min, Max r3.Vec
	Level    int
	Kind     Kind
}

// A Tree is a compartment octree, with what its seeds have found.
type Tree struct {
	Answer

	walls           *walls
	origin          vector
	unit            float64 // the side of a cube at MaxDepth
	depth, maxNodes int
	// Beyond nodeBudget nodes, the tree divides only what leaves the answer in doubt.
	nodeBudget int

	nodes    []node
	contents []content
	// The mesh vertices are numbered in the order of their making.
	vertices []site
	numbers  map[uint64]vertex
	seeds    seeds
	section  section
}

// A site is a point of the lattice of the deepest level.
type site [3]int32

type vertex int32

// Bit a of a corner's number tells whether it is at the upper end of axis a.
type node struct {
	corners [8]vertex
	// sets has for each corner the lowest corner of its set.
	sets     [8]uint8
	children int32 // the first of eight
	content  int32 // 0 if the cube is empty
	level    uint8
	kind     Kind
	// notPlain is true of a terminal node that is not plain: see [section.isPlain].
	notPlain bool
	// hidesInside is true of an unresolved node whose surface may not tell all about its inside.
	hidesInside bool
}

func (n *node) span() int32 { return 1 << (MaxDepth - n.level) }

// A content is what a node keeps of the walls until it is divided.
type content struct {
	triangles []int32
	shares    []share
	ties      [][2]side
}

// Build returns the tree of some triangles, which must share their points and meet
// only in whole edges and in vertices, as the pieces of an arrangement do.
func Build(ctx context.Context, triangles *mesh.Mesh, options Options) (*Tree, error) {
	w, err := newWalls(triangles)
	if err != nil {
		return nil, err
	}
	t := &Tree{walls: w, maxNodes: cmp.Or(options.MaxNodes, DefaultMaxNodes), contents: make([]content, 1), numbers: map[uint64]vertex{}}
	if err := t.placeRoot(options); err != nil {
		return nil, err
	}
	t.nodeBudget = t.maxNodes / 6
	if options.Ends != nil {
		t.nodeBudget = t.maxNodes
	}
	t.section.prepare(w)
	all := make([]int32, len(w.triangles))
	for k := range all {
		all[k] = int32(k)
	}
	var root node
	for c := range root.corners {
		root.corners[c] = t.vertexAt(site{}.toward(c, root.span()))
	}
	t.add(root, all)
	t.Epsilon = cmp.Or(options.Epsilon, DefaultEpsilon)
	var coarse []int32
	if t.nodes[0].kind == Unresolved {
		coarse = append(coarse, 0)
	}
	for first := true; first || len(coarse) > 0; first = false {
		if err := t.divideAll(ctx, coarse); err != nil {
			return nil, err
		}
		t.spreadSeeds()
		coarse = t.answer()
	}
	if t.mergeCutOffSeeds() {
		t.answer()
	}
	return t, ctx.Err()
}

func (t *Tree) placeRoot(options Options) error {
	bounds := t.walls.bounds
	for _, p := range options.Ends {
		bounds.Include(p)
	}
	origin, side, smallest, err := rootAround(bounds)
	if err != nil {
		return err
	}
	t.origin, t.unit = toVector(origin), side/(1<<MaxDepth)
	t.depth = min(cmp.Or(options.Depth, MaxDepth), MaxDepth)
	for math.Ldexp(side, -t.depth) < smallest {
		t.depth--
	}
	return nil
}

// rootAround gives the root a side and a place that bear no simple ratio to the
// model's, so that faces along the axes keep clear of the mesh planes. It also returns
// the smallest length that means something so far from the origin.
func rootAround(bounds geom.Box) (origin r3.Vec, side, smallest float64, err error) {
	reach := max(geom.LargestCoordinate(bounds.Min), geom.LargestCoordinate(bounds.Max))
	const (
		// The deepest cubes must be far larger than the gaps between float64s: 256 times.
		smallestShare = 0x1p-44
		// The cube of the side, a volume, must not overflow.
		largestSide = 1e100
	)
	smallest = smallestShare * reach
	side = cmp.Or(max(math.Cbrt(2)*geom.LargestCoordinate(r3.Sub(bounds.Max, bounds.Min)), 4*smallest), 1)
	if !(side < largestSide) {
		return origin, 0, 0, fmt.Errorf("the coordinate %g is too large for an octree", reach)
	}
	origin = r3.Sub(bounds.Center(), r3.Scale(side, r3.Vec{X: 0.5 + math.Sqrt2/100, Y: 0.5 - math.Pi/100, Z: 0.5 + math.E/100}))
	return origin, side, smallest, nil
}

func (s site) toward(corner int, distance int32) site {
	for axis := range s {
		s[axis] += distance * int32(corner>>axis&1)
	}
	return s
}

func (t *Tree) vertexAt(s site) vertex {
	key := uint64(s[0]) | uint64(s[1])<<(MaxDepth+1) | uint64(s[2])<<(2*MaxDepth+2)
	v, known := t.numbers[key]
	if !known {
		v = vertex(len(t.vertices))
		t.numbers[key] = v
		t.vertices = append(t.vertices, s)
	}
	return v
}

func (t *Tree) position(v vertex) (p vector) {
	for axis, steps := range t.vertices[v] {
		p[axis] = t.origin[axis] + float64(float64(steps)*t.unit)
	}
	return p
}

func (t *Tree) cube(n *node) cube { return cube{t.position(n.corners[0]), t.position(n.corners[7])} }

// add classifies a new node. A grey one is unresolved until it is divided.
func (t *Tree) add(n node, triangles []int32) {
	if len(triangles) > 0 {
		t.section.cut(t.cube(&n), triangles)
		kept := content{triangles: slices.Clone(triangles)}
		n.kind = t.section.classify(int(n.level))
		if n.kind == Grey {
			n.kind, n.hidesInside = Unresolved, t.section.loops || !t.section.isAcyclic()
		} else {
			t.section.record(&n, &kept)
		}
		n.content = int32(len(t.contents))
		t.contents = append(t.contents, kept)
	}
	t.nodes = append(t.nodes, n)
}

func (t *Tree) canDivide(n int32) bool {
	return int(t.nodes[n].level) < t.depth && len(t.nodes)+8 <= t.maxNodes
}

func (t *Tree) isOverBudget() bool { return len(t.nodes) > t.nodeBudget }

// divideAll divides some terminal nodes, and then all grey ones that come of it,
// level by level so that running out of nodes stops everywhere alike.
func (t *Tree) divideAll(ctx context.Context, queue []int32) error {
	for asked := len(queue); len(queue) > 0 && ctx.Err() == nil; queue, asked = queue[1:], asked-1 {
		if spared := asked <= 0 && t.isOverBudget() && !t.nodes[queue[0]].hidesInside; spared || !t.canDivide(queue[0]) {
			t.leaveUnresolved(&t.nodes[queue[0]])
			continue
		}
		t.divide(queue[0])
		for child := len(t.nodes) - 8; child < len(t.nodes); child++ {
			if t.nodes[child].kind == Unresolved {
				queue = append(queue, int32(child))
			}
		}
	}
	return ctx.Err()
}

// leaveUnresolved gives an unresolved node the sets that its surface shows. They join
// nothing that is apart, but may miss what happens inside.
func (t *Tree) leaveUnresolved(n *node) {
	if kept := &t.contents[n.content]; n.kind == Unresolved {
		t.section.cut(t.cube(n), kept.triangles)
		t.section.sortCorners()
		t.section.record(n, kept)
	}
}

func (s *section) record(n *node, kept *content) {
	n.sets, n.notPlain, kept.shares = s.sets, !s.isPlain(), s.shares(n.kind)
	if n.notPlain {
		kept.ties = s.ties()
	}
}

func (t *Tree) divide(index int32) {
	parent := t.nodes[index]
	triangles := t.contents[parent.content].triangles
	t.contents[parent.content] = content{}
	t.nodes[index].kind, t.nodes[index].children, t.nodes[index].content = Grey, int32(len(t.nodes)), 0
	// The 27 corners of the children, by their place along each axis.
	var grid [3][3][3]vertex
	low, half := t.vertices[parent.corners[0]], parent.span()/2
	for k := range int32(27) {
		if x, y, z := k%3, k/3%3, k/9; (x|y|z)&1 == 0 {
			grid[x][y][z] = parent.corners[x/2+y+2*z]
		} else {
			grid[x][y][z] = t.vertexAt(site{low[0] + x*half, low[1] + y*half, low[2] + z*half})
		}
	}
	inside := make([]int32, 0, 32)
	for octant := range 8 {
		child := node{level: parent.level + 1}
		for c := range child.corners {
			at := site{}.toward(octant, 1).toward(c, 1)
			child.corners[c] = grid[at[0]][at[1]][at[2]]
		}
		box := t.cube(&child)
		inside = inside[:0]
		for _, triangle := range triangles {
			if box.meets(t.walls.corners(triangle)) {
				inside = append(inside, triangle)
			}
		}
		t.add(child, inside)
	}
}

// Nodes yields all nodes, each before its children.
func (t *Tree) Nodes() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for k := range t.nodes {
			n := &t.nodes[k]
			if box := t.cube(n); !yield(Node{box.low.r3(), box.high.r3(), int(n.level), n.kind}) {
				return
			}
		}
	}
}

// Resolution returns the side of the smallest cube that the tree may have.
func (t *Tree) Resolution() float64 { return math.Ldexp(t.unit, MaxDepth-t.depth) }
