package surface

import (
	"encoding/binary"
	"encoding/json"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

// The constants of glTF 2.0 that we use, which are those of OpenGL.
const (
	glPoints, glLines, glTriangles = 0, 1, 4
	glUnsignedInt, glFloat         = 5125, 5126
	glVertexBuffer, glIndexBuffer  = 34962, 34963
)

// An object is a piece of glTF's JSON. Marshalling sorts its keys.
type object map[string]any

// A primitive is all that is drawn of one object in one mode with one material.
type primitive struct {
	name     int // the index of the object's
	mode     int
	material gmap.Material
}

type gltfWriter struct {
	*cutter
	names   codec.Names
	order   []primitive
	indices map[primitive][]int

	data                                    []byte
	views, accessors, materials, primitives []object
}

// WriteGLB writes binary glTF 2.0. It has no normals, which viewers take to
// mean flat shading. A face without a material takes that of its volume.
func WriteGLB(out *codec.Output, m *gmap.Map) {
	o := NewOutline(m, gmap.Vertex, &out.Report)
	faces := m.Distinct(o.Faces, gmap.Face)
	w := gltfWriter{cutter: newCutter(o, faces), names: codec.NamesOf(m), indices: map[primitive][]int{}}
	w.reportPolygons(&out.Report, faces)
	for _, d := range faces {
		p := primitive{w.names.Index(d), glTriangles, faceMaterial(m, d)}
		w.triangles(d, func(a, b, c int) { w.add(p, a, b, c) })
	}
	for _, d := range w.Lines {
		corners := w.Corners(d)
		if len(corners) == 1 {
			w.add(primitive{name: w.names.Index(d), mode: glPoints}, corners...)
		}
		for k := 1; k < len(corners); k++ {
			w.add(primitive{name: w.names.Index(d), mode: glLines}, corners[k-1:k+1]...)
		}
	}
	text, err := json.Marshal(w.document())
	codec.Check(err)
	for len(text)%4 != 0 {
		text = append(text, ' ')
	}
	chunks := appendChunk(nil, "JSON", text)
	if len(w.data) > 0 {
		chunks = appendChunk(chunks, "BIN\x00", w.data)
	}
	const headerSize = 12
	out.Bytes(binary.LittleEndian.AppendUint32([]byte("glTF\x02\x00\x00\x00"), uint32(headerSize+len(chunks))))
	out.Bytes(chunks)
}

func appendChunk(file []byte, kind string, data []byte) []byte {
	return append(append(binary.LittleEndian.AppendUint32(file, uint32(len(data))), kind...), data...)
}

func (w *gltfWriter) add(p primitive, vertices ...int) {
	if w.indices[p] == nil {
		w.order = append(w.order, p)
	}
	w.indices[p] = append(w.indices[p], vertices...)
}

// document has a node for each named object, and one for all the rest.
func (w *gltfWriter) document() object {
	// A quarter turn about x, since z is up in brin and y is up in glTF.
	upright := []float64{-math.Sqrt2 / 2, 0, 0, math.Sqrt2 / 2}
	document := object{
		"asset": object{"version": "2.0", "generator": "brin"},
		"scene": 0, "scenes": []object{{"nodes": []int{0}}}, "nodes": []object{{"rotation": upright}},
	}
	if len(w.order) == 0 {
		return document // no list of glTF may be empty
	}
	byName := make([][]object, len(w.names.All))
	for k, p := range w.order {
		w.addPrimitive(p)
		byName[p.name] = append(byName[p.name], w.primitives[k])
	}
	var nodes, meshes []object
	var roots []int
	for k, primitives := range byName {
		if len(primitives) == 0 {
			continue
		}
		node, mesh := object{"rotation": upright, "mesh": len(meshes)}, object{"primitives": primitives}
		if name := w.names.All[k]; name != "" {
			node["name"], mesh["name"] = name, name
		}
		roots, nodes, meshes = append(roots, len(nodes)), append(nodes, node), append(meshes, mesh)
	}
	document["scenes"], document["nodes"], document["meshes"], document["materials"] = []object{{"nodes": roots}}, nodes, meshes, w.materials
	document["accessors"], document["bufferViews"], document["buffers"] = w.accessors, w.views, []object{{"byteLength": len(w.data)}}
	return document
}

// addPrimitive gives each primitive its own vertices, since many programs
// would otherwise copy all vertices for each material.
func (w *gltfWriter) addPrimitive(p primitive) {
	var vertices []gmap.Dart
	var points []r3.Vec
	var indices, positions, colors []byte
	local := map[int]uint32{}
	for _, vertex := range w.indices[p] {
		if _, known := local[vertex]; !known {
			local[vertex] = uint32(len(vertices))
			point, d := w.vertex(vertex)
			vertices, points = append(vertices, d), append(points, point)
		}
		indices = binary.LittleEndian.AppendUint32(indices, local[vertex])
	}
	low := single(points[0])
	high := low
	for k, d := range vertices {
		point, color := single(points[k]), linear(codec.OrGrey(w.m.Material(0, d).Color))
		for axis, x := range point {
			low[axis], high[axis] = min(low[axis], x), max(high[axis], x)
		}
		positions, colors = appendFloats(positions, point[:]...), appendFloats(colors, color[:]...)
	}
	attributes := object{"POSITION": w.addAccessor(positions, glVertexBuffer,
		object{"type": "VEC3", "componentType": glFloat, "count": len(vertices), "min": low, "max": high})}
	color := codec.OrGrey(p.material.Color)
	// A viewer multiplies the two colours, so only one is given.
	if p.material.Color == (gmap.Color{}) && codec.AnyColor(w.m, 0, vertices) {
		attributes["COLOR_0"] = w.addAccessor(colors, glVertexBuffer, object{"type": "VEC4", "componentType": glFloat, "count": len(vertices)})
		color = gmap.Color{R: 255, G: 255, B: 255, A: 255}
	}
	w.primitives = append(w.primitives, object{
		"mode": p.mode, "attributes": attributes, "material": len(w.materials),
		"indices": w.addAccessor(indices, glIndexBuffer, object{"type": "SCALAR", "componentType": glUnsignedInt, "count": len(indices) / 4}),
	})
	material := object{
		"name": p.material.Name, "doubleSided": true,
		"pbrMetallicRoughness": object{"baseColorFactor": linear(color), "metallicFactor": 0, "roughnessFactor": 0.6},
	}
	if color.A < math.MaxUint8 {
		material["alphaMode"] = "BLEND"
	}
	w.materials = append(w.materials, material)
}

func (w *gltfWriter) addAccessor(data []byte, target int, accessor object) int {
	accessor["bufferView"] = len(w.views)
	w.views = append(w.views, object{"buffer": 0, "byteOffset": len(w.data), "byteLength": len(data), "target": target})
	w.data = append(w.data, data...)
	w.accessors = append(w.accessors, accessor)
	return len(w.accessors) - 1
}

// linear undoes the curve of sRGB.
func linear(c gmap.Color) (channels [4]float32) {
	for k, x := range codec.Fractions(c) {
		if k < 3 { // opacity has no curve
			x = codec.Linear(x)
		}
		channels[k] = float32(x)
	}
	return channels
}
