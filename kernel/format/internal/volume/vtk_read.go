package volume

import (
	"bytes"
	"encoding/binary"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/format/internal/surface"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// vtkHeaderSize is enough for the lines before the data, of which the title has at most 256 bytes.
const vtkHeaderSize = 512

// vtkText replaces the no-break spaces of a file that was copied from a page, unless it is binary.
func vtkText(data []byte) []byte {
	noBreak := []byte("\u00a0")
	if header := data[:min(len(data), vtkHeaderSize)]; bytes.Contains(bytes.ToUpper(header), []byte("BINARY")) || !bytes.Contains(data, noBreak) {
		return data
	}
	return bytes.ReplaceAll(data, noBreak, []byte(" "))
}

// IsVTK recognises the first line of a legacy file.
func IsVTK(in *codec.Input) bool {
	data := bytes.TrimSpace(in.Data)
	s := codec.NewScanner(vtkText(data[:min(len(data), vtkHeaderSize)]), "")
	return s.Seek() && s.Accept("#") && s.Accept("vtk") && s.Accept("DataFile")
}

// The types of cell that need more than their shape.
const (
	vtkPolyVertex       = 2
	vtkPolyLine         = 4
	vtkStrip            = 6
	vtkPolygon          = 7
	vtkPixel            = 8
	vtkVoxel            = 11
	vtkQuadraticPolygon = 36
	vtkPolyhedron       = 42
)

// The fixed shapes that brin also writes.
const (
	vtkTriangle    = 5
	vtkQuad        = 9
	vtkTetrahedron = 10
	vtkHexahedron  = 12
	vtkWedge       = 13
	vtkPyramid     = 14
)

var (
	vtkShapes = map[int]*shape{
		1: point, 3: segment, vtkPolyLine: polyline, vtkTriangle: triangle, vtkPolygon: polygon, vtkPixel: quad, vtkQuad: quad,
		vtkTetrahedron: tetrahedron, vtkVoxel: hexahedron, vtkHexahedron: hexahedron, vtkWedge: wedge, vtkPyramid: pyramid,
		15: prism(5), 16: prism(6),
	}
	vtkPolyData = map[string]int{"VERTICES": vtkPolyVertex, "LINES": vtkPolyLine, "POLYGONS": vtkPolygon, "TRIANGLE_STRIPS": vtkStrip}
	vtkScalars  = map[string]codec.Scalar{
		"char": codec.Int8, "signed_char": codec.Int8, "unsigned_char": codec.Uint8, "short": codec.Int16, "unsigned_short": codec.Uint16,
		"int": codec.Int32, "unsigned_int": codec.Uint32, "vtkidtype": codec.Int32, "vtktypeint32": codec.Int32,
		"long": codec.Int64, "unsigned_long": codec.Int64, "vtktypeint64": codec.Int64, "vtktypeuint64": codec.Int64,
		"vtktypeint8": codec.Int8, "vtktypeuint8": codec.Uint8, "vtktypeint16": codec.Int16, "vtktypeuint16": codec.Uint16, "vtktypeuint32": codec.Uint32,
		"long_long": codec.Int64, "unsigned_long_long": codec.Int64, "vtktypefloat32": codec.Float32, "vtktypefloat64": codec.Float64,
		"float": codec.Float32, "double": codec.Float64,
	}
)

type vtkReader struct {
	codec.Stream
	elements
	cells   mesh.Mesh // their lists of numbers, until the types say what those mean
	untyped bool
	ends    []cellEnd
	regions regions
	width   int // the components of the last array
}

// ReadVTK reads the unstructured grids and polygonal data of legacy VTK, as
// text or binary, up to version 5.1.
func ReadVTK(in *codec.Input) *gmap.Map {
	r := vtkReader{Stream: codec.Stream{Scanner: in.Scan(vtkText(in.Data), "")}, regions: regions{}}
	r.readHeader()
	hasPoints := false
	for r.Seek() {
		word := r.Word()
		switch keyword := strings.ToUpper(string(word)); keyword {
		case "POINTS":
			count, t := r.Count("point", 3), r.scalar()
			for range count {
				r.points = append(r.points, r.Vector(t))
			}
			hasPoints, r.width = true, 3
		case "CELLS":
			r.readCells()
			r.untyped = true
		case "CELL_TYPES":
			r.readTypes()
		case "VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS":
			r.readCells()
			for k := range r.cells.FaceCount() {
				r.addCell(k, vtkPolyData[keyword])
			}
		case "METADATA":
			r.skipMetadata()
		case "FIELD":
			if unused := r.readField(r.readRegionName); len(unused) > 0 {
				in.Warn(nil, "left out the field data %s", strings.Join(unused, ", "))
			}
		case "POINT_DATA", "CELL_DATA":
			r.readData(in, keyword)
		default:
			r.Unexpected(word, "a section such as POINTS or CELLS")
		}
	}
	if !hasPoints {
		codec.Fail("the file has no POINTS: it may be cut off")
	}
	if r.untyped {
		codec.Fail("the file has CELLS but no CELL_TYPES: it may be cut off")
	}
	return r.build(in)
}

func (r *vtkReader) readHeader() {
	r.Seek()
	r.Expect("#", "vtk", "DataFile")
	r.RestOfLine()
	r.RestOfLine() // the title, which may be blank
	r.Flowing = true
	isBinary := r.Accept("BINARY")
	if !isBinary {
		r.Expect("ASCII")
	}
	r.Expect("DATASET")
	if !r.Accept("UNSTRUCTURED_GRID") && !r.Accept("POLYDATA") {
		r.Unexpected(r.Word(), "UNSTRUCTURED_GRID or POLYDATA (ParaView's filter Append Datasets makes the first of any other)")
	}
	if isBinary {
		r.Order = binary.BigEndian
	}
}

// scalar reads the type that ends the line before an array.
func (r *vtkReader) scalar() codec.Scalar {
	t := r.scalarType()
	r.startArray()
	return t
}

func (r *vtkReader) scalarType() codec.Scalar {
	word := r.Word()
	t, ok := vtkScalars[string(bytes.ToLower(word))]
	if !ok {
		r.Unexpected(word, "a type such as float or int")
	}
	return t
}

func (r *vtkReader) startArray() {
	if r.Order != nil {
		r.RestOfLine()
	}
}

func (r *vtkReader) readCells() {
	r.cells, r.width = mesh.Mesh{}, 1
	count, size := r.Count("cell", 1), r.Count("number", 1)
	r.startArray()
	var numbers []mesh.Index
	readCell := func(t codec.Scalar, length int) {
		numbers = numbers[:0]
		for range length {
			n := r.Whole(t)
			if n < 0 || n != int(mesh.Index(n)) {
				r.Fail("there is no point %d", n)
			}
			numbers = append(numbers, mesh.Index(n))
		}
		r.cells.AddFace(numbers...)
	}
	if !r.Accept("OFFSETS") {
		for range count {
			readCell(codec.Int32, r.Length(codec.Int32, "number"))
		}
		return
	}
	var offsets []int
	for t := r.scalar(); len(offsets) < count; {
		offsets = append(offsets, r.Whole(t))
	}
	r.Expect("CONNECTIVITY")
	for t, k := r.scalar(), 1; k < count; k++ {
		if offsets[k] < offsets[k-1] || offsets[k] > size {
			r.Fail("the offset %d is not between %d and %d", offsets[k], offsets[k-1], size)
		}
		readCell(t, offsets[k]-offsets[k-1])
	}
}

func (r *vtkReader) readTypes() {
	if count := r.Int(); count != r.cells.FaceCount() || !r.untyped {
		r.Scanner.Fail("there are %d CELL_TYPES for %d CELLS", count, r.cells.FaceCount())
	}
	r.startArray()
	for k := range r.cells.FaceCount() {
		r.addCell(k, r.Whole(codec.Int32))
	}
	r.untyped = false
}

func (r *vtkReader) addCell(cell, kind int) {
	r.addElements(cell, kind)
	r.ends = append(r.ends, cellEnd{int32(len(r.solids)), int32(r.sheets.FaceCount()), int32(len(r.lines))})
}

func (r *vtkReader) addElements(cell, kind int) {
	nodes := r.cells.Face(cell)
	if kind == vtkPolyhedron {
		r.addPolyhedron(cell, nodes)
		return
	}
	r.checkNodes(cell, nodes)
	switch s := vtkShapes[kind]; {
	case kind == 0: // an empty cell
	case kind == vtkPolyVertex:
		for k := range nodes {
			r.add(point, nodes[k:k+1], "")
		}
	case kind == vtkStrip:
		for corners := range surface.Strip(nodes) {
			r.add(triangle, corners, "")
		}
	case kind == vtkQuadraticPolygon:
		r.higherOrder++
		r.add(polygon, nodes[:len(nodes)/2], "")
	case vtkHigherShapes[kind] != nil:
		if s = vtkHigherShapes[kind]; len(nodes) < s.nodes {
			codec.Fail("cell %d has %s, but type %d has at least %d", cell, codec.Count(len(nodes), "point"), kind, s.nodes)
		}
		r.add(s, nodes, "")
	case s == nil:
		r.failCell("brin knows no cell type %d", kind)
	case s.nodes != 0 && s.nodes != len(nodes):
		r.failCell("cell %d has %s, but type %d has %d", cell, codec.Count(len(nodes), "point"), kind, s.nodes)
	default:
		// Pixels and voxels list their points row by row.
		for k := 2; k < len(nodes) && (kind == vtkPixel || kind == vtkVoxel); k += 4 {
			nodes[k], nodes[k+1] = nodes[k+1], nodes[k]
		}
		r.add(s, nodes, "")
	}
}

// failCell blames the type that was read last, unless the cells come from XML.
func (r *vtkReader) failCell(format string, args ...any) {
	if r.Scanner == nil {
		codec.Fail(format, args...)
	}
	r.Fail(format, args...)
}

func (r *vtkReader) checkNodes(cell int, nodes []mesh.Index) {
	for _, node := range nodes {
		if int(node) >= len(r.points) {
			codec.Fail("cell %d has the point %d, but the file has %s, counted from 0", cell, node, codec.Count(len(r.points), "point"))
		}
	}
}

// addPolyhedron reads the number of faces, and then for each its length and its points.
func (r *vtkReader) addPolyhedron(cell int, numbers []mesh.Index) {
	faces := mesh.Index(0)
	rest := numbers[min(1, len(numbers)):]
	for ; len(rest) > 0 && int(rest[0]) < len(rest); faces++ {
		corners := rest[1 : 1+rest[0]]
		rest = rest[1+len(corners):]
		r.checkNodes(cell, corners)
		r.addFace(corners)
	}
	if len(numbers) == 0 || len(rest) > 0 || faces != numbers[0] {
		codec.Fail("cell %d is a polyhedron, but its numbers are not a list of faces", cell)
	}
	before := len(r.solids)
	if r.endSolid(""); len(r.solids) > before {
		r.solids[before].isPolyhedron = true
	}
}
