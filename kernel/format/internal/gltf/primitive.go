package gltf

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/assembly"
	"brin/kernel/format/internal/codec"
	"brin/kernel/format/internal/surface"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// The modes of a primitive, which are those of OpenGL.
const (
	modePoints = iota
	modeLines
	modeLineLoop
	modeLineStrip
	modeTriangles
	modeTriangleStrip
	modeTriangleFan
)

// bytesPerCorner is about what a corner takes until its mesh is placed.
const bytesPerCorner = 32

func (r *reader) addPrimitive(part *assembly.Part, p primitive) {
	codec.Check(r.in.Context.Err())
	index, hasPoints := p.Attributes["POSITION"]
	if !hasPoints {
		r.withoutPoints++
		return
	}
	if len(p.Targets) > 0 {
		r.morphed++
	}
	positions := r.array(index, "VEC3")
	name, colorOf := r.paint(p, positions.count)
	first := mesh.Index(len(part.Points))
	var colors []gmap.Color
	corners, points := r.vertices(p, positions.count), make(map[mesh.Index]mesh.Index)
	for k, vertex := range corners {
		point, known := points[vertex]
		if !known {
			position := positions.vector(int(vertex))
			if !geom.IsFinite(position) {
				codec.Fail("vertex %d is at (%g, %g, %g), but must be finite", vertex, position.X, position.Y, position.Z)
			}
			point = mesh.Index(len(part.Points))
			points[vertex], part.Points, colors = point, append(part.Points, position), append(colors, colorOf(int(vertex)))
		}
		corners[k] = point
	}
	mode := modeTriangles
	if p.Mode != nil {
		mode = *p.Mode
	}
	if mode >= modePoints && mode <= modeLineStrip {
		part.Lines = append(part.Lines, lines(mode, corners)...)
		return
	}
	triangles(mode, corners, func(a, b, c mesh.Index) {
		part.Triangles = append(part.Triangles, assembly.Triangle{
			Corners: [3]mesh.Index{a, b, c}, Colors: [3]gmap.Color{colors[a-first], colors[b-first], colors[c-first]}, Material: name,
		})
	})
}

// vertices lists those that a primitive draws, in order.
func (r *reader) vertices(p primitive, count int) (vertices []mesh.Index) {
	length, vertexAt := count, func(k int) int { return k }
	if p.Indices != nil {
		indices := r.array(*p.Indices, "SCALAR")
		length, vertexAt = indices.count, func(k int) int { return indices.index(k, count) }
	}
	r.allowance.Spend(length, bytesPerCorner)
	codec.CheckDarts(2 * length)
	for k := range length {
		vertices = append(vertices, mesh.Index(vertexAt(k)))
	}
	return vertices
}

func lines(mode int, points []mesh.Index) [][]mesh.Index {
	switch {
	case mode == modePoints:
		return slices.Collect(slices.Chunk(points, 1))
	case mode == modeLines:
		return slices.Collect(slices.Chunk(points, 2))
	case mode == modeLineLoop && len(points) > 2:
		return [][]mesh.Index{append(points, points[0])}
	}
	return [][]mesh.Index{points}
}

func triangles(mode int, corners []mesh.Index, add func(a, b, c mesh.Index)) {
	switch mode {
	case modeTriangles:
		if len(corners)%3 != 0 {
			codec.Fail("triangles need a multiple of 3 vertices, but there are %d", len(corners))
		}
		for t := range slices.Chunk(corners, 3) {
			add(t[0], t[1], t[2])
		}
	case modeTriangleStrip:
		for t := range surface.Strip(corners) {
			if t[0] != t[1] && t[1] != t[2] && t[2] != t[0] { // the others only lead to the next strip
				add(t[0], t[1], t[2])
			}
		}
	case modeTriangleFan:
		for k := 2; k < len(corners); k++ {
			add(corners[0], corners[k-1], corners[k])
		}
	default:
		codec.Fail("the mode is %d, but must be from %d to %d", mode, modePoints, modeTriangleFan)
	}
}

// paint returns the name of a primitive's material, and the colour of each of its vertices.
func (r *reader) paint(p primitive, count int) (name string, colorOf func(vertex int) gmap.Color) {
	var m material
	if p.Material != nil {
		m = item(r.Materials, "material", *p.Material)
	}
	given := m.PBRMetallicRoughness.BaseColorFactor
	if given == nil {
		given = m.Extensions.Glossy.DiffuseFactor
	}
	factor := [4]float64{1, 1, 1, 1}
	copy(factor[:], given)
	isOpaque := m.AlphaMode != "BLEND"
	index, hasColors := p.Attributes["COLOR_0"]
	if !hasColors {
		color := fromLinear(factor, isOpaque)
		if given == nil || r.Asset.Generator == "brin" && color == codec.Grey { // we write grey for none
			color = gmap.Color{}
		}
		return m.Name, func(int) gmap.Color { return color }
	}
	colors := r.array(index, "VEC3", "VEC4")
	if colors.count < count {
		codec.Fail("there are %d colours for %s", colors.count, codec.Count(count, "vertex"))
	}
	return m.Name, func(vertex int) gmap.Color {
		product := factor
		for k := range colors.width {
			product[k] *= colors.at(vertex, k)
		}
		return fromLinear(product, isOpaque)
	}
}

// fromLinear applies the curve of sRGB. What is not a number gives no colour.
func fromLinear(channels [4]float64, isOpaque bool) gmap.Color {
	for k, x := range channels[:3] {
		channels[k] = codec.SRGB(x)
	}
	if isOpaque {
		channels[3] = 1
	}
	return codec.Color(channels[:], 1)
}

// joinSeams makes one vertex of the equal points on borders. glTF repeats a vertex wherever its
// normal, colour, texture coordinates or material change. Closed surfaces that touch stay apart.
func joinSeams(part *assembly.Part) {
	faces := mesh.Mesh{Points: part.Points}
	for _, t := range part.Triangles {
		faces.AddFace(t.Corners[:]...)
	}
	isLoose := surface.Border(&faces)
	for _, line := range part.Lines {
		for _, point := range line {
			isLoose[point] = true
		}
	}
	part.Points = nil
	numbers, joined := make([]mesh.Index, len(faces.Points)), make(map[r3.Vec]mesh.Index)
	for k, p := range faces.Points {
		if number, ok := joined[p]; ok && isLoose[k] {
			numbers[k] = number
			continue
		}
		numbers[k], part.Points = mesh.Index(len(part.Points)), append(part.Points, p)
		if isLoose[k] {
			joined[p] = numbers[k]
		}
	}
	renumber := func(points []mesh.Index) {
		for k, point := range points {
			points[k] = numbers[point]
		}
	}
	for k := range part.Triangles {
		renumber(part.Triangles[k].Corners[:])
	}
	for _, line := range part.Lines {
		renumber(line)
	}
}
