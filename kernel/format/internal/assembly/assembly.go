// Package assembly builds a map from meshes that a file lists once and places many times,
// as 3MF and glTF do.
package assembly

import (
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/format/internal/surface"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
	"brin/kernel/transform"
)

// MaxDepth is how deeply nodes may lie within each other. A reader that stops there also
// stops at a node that contains itself.
const MaxDepth = 1000

// A Node is a part, or a group of other nodes, or both. No node may lie within itself.
type Node struct {
	Name     string
	Part     *Part // may be nil
	Children []Placement

	size int // 0 until it is known
}

// A Placement puts a node into the coordinates of its parent.
type Placement struct {
	Node *Node
	At   transform.Affine
}

// Identity leaves a node where it is.
var Identity = transform.Translation(r3.Vec{})

// measure bounds the work of placing a node, in darts. Ten levels of ten copies take only a
// few lines of a file, so this is known before any is placed.
func (n *Node) measure() int {
	if n.size > 0 {
		return n.size
	}
	n.size = 1
	if n.Part != nil {
		n.size += n.Part.size()
	}
	for _, child := range n.Children {
		n.size += child.Node.measure()
		codec.CheckDarts(n.size)
	}
	return n.size
}

// Build places all parts and sews them. Each copy of a named node is an object, to which
// the nodes without names below it belong.
func Build(in *codec.Input, root Placement) *gmap.Map {
	codec.CheckDarts(root.Node.measure())
	b := builder{in: in, copies: map[string]int{}}
	b.place(root.Node, root.At, "")
	in.WarnOf(b.blended, "triangle", "gave %s the mean colour of the corners, since a vertex has only one")
	return b.soup.Build(in)
}

type builder struct {
	in      *codec.Input
	soup    surface.Soup
	copies  map[string]int // how often each name was asked for
	blended int
}

func (b *builder) place(n *Node, at transform.Affine, object string) {
	codec.Check(b.in.Context.Err())
	if n.Name != "" {
		object = b.uniqueName(n.Name)
	}
	if n.Part != nil {
		b.soup.BeginObject(object)
		b.addPart(n.Part, at)
	}
	for _, child := range n.Children {
		b.place(child.Node, child.At.Then(at), object)
	}
}

func (b *builder) uniqueName(name string) string {
	unique := name
	for b.copies[unique] > 0 {
		b.copies[name]++
		unique = name + " " + strconv.Itoa(b.copies[name])
	}
	b.copies[unique] = 1
	return unique
}

func (b *builder) addPart(part *Part, at transform.Affine) {
	b.blended += part.settleColors()
	first := mesh.Index(len(b.soup.Points))
	for k, p := range part.Points {
		placed := at.Point(p)
		if !geom.IsFinite(placed) {
			codec.Fail("a transform takes the point (%g, %g, %g) beyond all finite numbers", p.X, p.Y, p.Z)
		}
		if part.pointColors == nil {
			b.soup.AddPoint(placed)
		} else {
			b.soup.AddColoredPoint(placed, part.pointColors[k])
		}
	}
	// In both formats a mirrored solid stays a solid.
	isMirrored := r3.Dot(at.Axes[0], r3.Cross(at.Axes[1], at.Axes[2])) < 0
	for _, t := range part.Triangles {
		corners := [3]mesh.Index{first + t.Corners[0], first + t.Corners[1], first + t.Corners[2]}
		if isMirrored {
			corners[1], corners[2] = corners[2], corners[1]
		}
		b.soup.AddPolygon(corners[:], gmap.Material{Name: t.Material, Color: t.Colors[0]})
	}
	var points []mesh.Index
	for _, line := range part.Lines {
		points = points[:0]
		for _, point := range line {
			points = append(points, first+point)
		}
		b.soup.AddLine(points...)
	}
}
