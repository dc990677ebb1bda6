package gltf

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/assembly"
	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/transform"
)

type reader struct {
	document
	in        *codec.Input
	chunk     []byte // the buffer within a GLB
	allowance codec.Allowance

	// These hold what has been read, since each may be referred to many times.
	buffers     map[int][]byte
	files       map[string][]byte
	arrays      map[int]*array
	parts       map[int]*assembly.Part
	nodes       map[int]*assembly.Node
	bytesBeside int64

	morphed, withoutPoints int // primitives
}

// upright turns glTF's y, which is up, into brin's z.
var upright = transform.Affine{Axes: [3]r3.Vec{{X: 1}, {Z: 1}, {Y: -1}}}

// Read reads the default scene, with each mesh where its nodes put it.
func Read(in *codec.Input) *gmap.Map {
	text, chunk := splitChunks(in)
	r := reader{
		document: parse(text), in: in, chunk: chunk, buffers: map[int][]byte{}, files: map[string][]byte{},
		arrays: map[int]*array{}, parts: map[int]*assembly.Part{}, nodes: map[int]*assembly.Node{},
	}
	r.allowance.Earn(in.Raw)
	var scene assembly.Node
	for _, index := range r.roots() {
		scene.Children = append(scene.Children, r.placement(index, 0))
	}
	in.WarnOf(len(r.Scenes)-1, "other scene", "left out %s")
	in.WarnOf(len(r.Textures), "texture", "left out %s")
	in.WarnOf(len(r.Animations), "animation", "left out %s")
	in.WarnOf(len(r.Skins), "skin", "left out %s: the meshes are in the pose in which they were bound")
	in.WarnOf(r.morphed, "primitive", "left out the morph targets of %s")
	in.WarnOf(r.withoutPoints, "primitive", "left out %s without positions")
	return assembly.Build(in, assembly.Placement{Node: &scene, At: upright})
}

// roots returns the nodes of the scene. A file without one is a library, which is shown whole.
func (r *reader) roots() (roots []int) {
	if len(r.Scenes) > 0 {
		return item(r.Scenes, "scene", r.Scene).Nodes
	}
	if len(r.Nodes) == 0 {
		for k := range r.Meshes {
			r.Nodes = append(r.Nodes, node{Mesh: &k})
		}
	}
	isChild := make(map[int]bool)
	for _, n := range r.Nodes {
		for _, child := range n.Children {
			isChild[child] = true
		}
	}
	for k := range r.Nodes {
		if !isChild[k] {
			roots = append(roots, k)
		}
	}
	return roots
}

func (r *reader) placement(index, depth int) assembly.Placement {
	given := item(r.Nodes, "node", index)
	if depth > assembly.MaxDepth {
		codec.Fail("node %d lies within itself, or within more than %d others", index, assembly.MaxDepth)
	}
	if r.nodes[index] == nil {
		n := &assembly.Node{Name: given.Name}
		if given.Mesh != nil {
			r.addMesh(n, given)
		}
		for _, child := range given.Children {
			n.Children = append(n.Children, r.placement(child, depth+1))
		}
		r.nodes[index] = n
	}
	return assembly.Placement{Node: r.nodes[index], At: given.transform(index)}
}

func (r *reader) addMesh(n *assembly.Node, given node) {
	part := r.part(*given.Mesh)
	n.Name = cmp.Or(n.Name, r.Meshes[*given.Mesh].Name)
	if attributes := given.Extensions.Instancing.Attributes; len(attributes) > 0 {
		n.Children = r.instances(&assembly.Node{Part: part}, attributes)
	} else {
		n.Part = part
	}
}

func (r *reader) part(index int) *assembly.Part {
	primitives := item(r.Meshes, "mesh", index).Primitives
	if r.parts[index] == nil {
		part := new(assembly.Part)
		for k, p := range primitives {
			codec.Within(fmt.Sprintf("mesh %d, primitive %d", index, k), func() { r.addPrimitive(part, p) })
		}
		joinSeams(part)
		r.parts[index] = part
	}
	return r.parts[index]
}

// bytesPerInstance is about the size of a placement.
const bytesPerInstance = 128

// instances places copies as the extension EXT_mesh_gpu_instancing lists them.
func (r *reader) instances(original *assembly.Node, attributes map[string]int) (copies []assembly.Placement) {
	count := 0
	column := func(name, kind string) func(int) []float64 {
		index, ok := attributes[name]
		if !ok {
			return func(int) []float64 { return nil }
		}
		a := r.array(index, kind)
		if count != 0 && a.count != count || a.count == 0 {
			codec.Fail("accessor %d has %d values of %s for %s", index, a.count, name, codec.Count(count, "instance"))
		}
		count = a.count
		return func(element int) (values []float64) {
			for k := range a.width {
				values = append(values, a.at(element, k))
			}
			return values
		}
	}
	translation, rotation, scale := column("TRANSLATION", "VEC3"), column("ROTATION", "VEC4"), column("SCALE", "VEC3")
	r.allowance.Spend(count, bytesPerInstance)
	for k := range max(1, count) {
		copies = append(copies, assembly.Placement{Node: original, At: compose(translation(k), rotation(k), scale(k))})
	}
	return copies
}

func (n node) transform(index int) transform.Affine {
	check := func(name string, numbers []float64, want int) {
		if len(numbers) != 0 && len(numbers) != want {
			codec.Fail("the %s of node %d has %s, but must have %d", name, index, codec.Count(len(numbers), "number"), want)
		}
	}
	check("matrix", n.Matrix, 16)
	check("translation", n.Translation, 3)
	check("rotation", n.Rotation, 4)
	check("scale", n.Scale, 3)
	if m := n.Matrix; len(m) > 0 {
		return transform.Affine{Axes: [3]r3.Vec{vector(m), vector(m[4:]), vector(m[8:])}, To: vector(m[12:])}
	}
	return compose(n.Translation, n.Rotation, n.Scale)
}

func vector(numbers []float64) r3.Vec { return r3.Vec{X: numbers[0], Y: numbers[1], Z: numbers[2]} }

// compose scales, then turns by a quaternion, then moves. Each may be missing.
func compose(translation, rotation, scale []float64) transform.Affine {
	at := assembly.Identity
	if slices.ContainsFunc(rotation, func(x float64) bool { return x != 0 }) {
		// This form divides by the quaternion's length, so a rounded quarter turn comes out exact.
		// The conversions keep a compiler from fusing a product into a sum, which would spoil that.
		x, y, z, w := rotation[0], rotation[1], rotation[2], rotation[3]
		xx, yy, zz, ww := float64(x*x), float64(y*y), float64(z*z), float64(w*w)
		norm := xx + yy + zz + ww
		at.Axes = [3]r3.Vec{
			{X: (ww + xx - yy - zz) / norm, Y: 2 * (x*y + w*z) / norm, Z: 2 * (x*z - w*y) / norm},
			{X: 2 * (x*y - w*z) / norm, Y: (ww - xx + yy - zz) / norm, Z: 2 * (y*z + w*x) / norm},
			{X: 2 * (x*z + w*y) / norm, Y: 2 * (y*z - w*x) / norm, Z: (ww - xx - yy + zz) / norm},
		}
	}
	for axis, factor := range scale {
		at.Axes[axis] = r3.Scale(factor, at.Axes[axis])
	}
	if len(translation) > 0 {
		at.To = vector(translation)
	}
	return at
}
