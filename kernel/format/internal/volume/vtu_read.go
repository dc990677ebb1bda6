package volume

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// vtuSniffSize leaves room for a declaration and some comments before the first element.
const vtuSniffSize = 1024

// IsVTU recognises the outermost element of all of VTK's XML.
func IsVTU(in *codec.Input) bool {
	start := bytes.TrimSpace(in.Data[:min(len(in.Data), vtuSniffSize)])
	return bytes.HasPrefix(start, []byte("<")) && bytes.Contains(start, []byte("<VTKFile"))
}

// A vtuPiece is a mesh with points of its own. Its arrays are listed under the element that holds them.
type vtuPiece struct {
	codec.Element
	line   int
	arrays map[string][]*vtuArray
}

type vtuReader struct {
	vtuDecoder
	grid   vtkReader // the cells mean the same as in a legacy file
	unused []string
}

// ReadVTU reads an unstructured grid or polygonal data in VTK's XML: as text, in base64 or
// raw, and packed with zlib, LZ4 or LZMA.
func ReadVTU(in *codec.Input) *gmap.Map {
	r := vtuReader{vtuDecoder: vtuDecoder{in: in}, grid: vtkReader{regions: regions{}}}
	r.allowance.Earn(in.Raw)
	x := in.ScanXML(r.cutAppended(in.Data))
	kind := r.readEncoding(x)
	var pieces []*vtuPiece
	var fields []*vtuArray
	x.Each(kind, func(codec.Element) {
		for e := range x.Children {
			switch e.Name.Local {
			case "Piece":
				piece := &vtuPiece{e, x.Line(), map[string][]*vtuArray{}}
				for holder := range x.Children {
					piece.arrays[holder.Name.Local] = readArrays(x)
				}
				pieces = append(pieces, piece)
			case "FieldData":
				fields = readArrays(x)
			default:
				x.Skip()
			}
		}
	})
	if len(pieces) == 0 {
		codec.Fail("the file has no <Piece> in a <%s>", kind)
	}
	r.readOptional(fields, r.readRegionName)
	for _, piece := range pieces {
		r.readPiece(piece)
	}
	if slices.Sort(r.unused); len(r.unused) > 0 {
		in.Warn(nil, "left out the data %s", strings.Join(slices.Compact(r.unused), ", "))
	}
	return r.grid.build(in)
}

var rawEncoding = regexp.MustCompile(`encoding\s*=\s*["']raw`)

// cutAppended takes the appended data off the file, since it need not be XML.
func (r *vtuReader) cutAppended(file []byte) (document []byte) {
	document, rest, found := bytes.Cut(file, []byte("<AppendedData"))
	if !found {
		return file
	}
	tag, data, _ := bytes.Cut(rest, []byte("_"))
	r.appended, r.isRaw = data, rawEncoding.Match(tag)
	return slices.Concat(document, []byte("</VTKFile>"))
}

// readEncoding reads the outermost element, and returns the kind of data set.
func (r *vtuReader) readEncoding(x *codec.XML) (kind string) {
	root := x.Root("VTKFile")
	if kind = root.Attribute("type"); kind != "UnstructuredGrid" && kind != "PolyData" {
		x.Fail("the file is VTK's %s, which brin does not read: apply ParaView's filter Merge Blocks or Append Datasets, and save a .vtu", codec.Quote(kind))
	}
	if r.order = binary.LittleEndian; root.Attribute("byte_order") == "BigEndian" {
		r.order = binary.BigEndian
	}
	header := cmp.Or(root.Attribute("header_type"), "UInt32")
	if r.headerType = vtuScalars[header]; header != "UInt32" && header != "UInt64" {
		x.Fail("the header type is %s, but must be UInt32 or UInt64", codec.Quote(header))
	}
	compressor := root.Attribute("compressor")
	if r.unpack = vtuUnpackers[compressor]; r.unpack == nil && compressor != "" {
		x.Fail("brin knows no compressor %s: save the file with ZLib, LZ4 or LZMA", codec.Quote(compressor))
	}
	return kind
}

func readArrays(x *codec.XML) (arrays []*vtuArray) {
	for e := range x.Children {
		line := x.Line()
		arrays = append(arrays, &vtuArray{e, line, x.Content()})
	}
	return arrays
}

func (p *vtuPiece) count(attribute string) int {
	text := strings.TrimSpace(p.Attribute(attribute))
	count, ok := codec.ParseInt([]byte(cmp.Or(text, "0")))
	if !ok || count < 0 || count > gmap.MaxDarts {
		codec.FailAt(p.line, "%s is %s, but must be from 0 to %d", attribute, codec.Quote(text), gmap.MaxDarts)
	}
	return count
}

// find returns nil if there is no such array. With no name, any will do.
func (p *vtuPiece) find(holder, name string) *vtuArray {
	for _, a := range p.arrays[holder] {
		if name == "" || a.name() == name {
			return a
		}
	}
	return nil
}

func (p *vtuPiece) need(holder, name string) *vtuArray {
	a := p.find(holder, name)
	if a == nil {
		codec.FailAt(p.line, "the piece has no array %s in <%s>", codec.Quote(cmp.Or(name, holder)), holder)
	}
	return a
}

// exactly returns the numbers of an array that must have so many.
func (r *vtuReader) exactly(a *vtuArray, count int) []float64 {
	numbers := r.numbers(a)
	if len(numbers) != count {
		a.fail("expected %s, found %d", codec.Count(count, "number"), len(numbers))
	}
	return numbers
}

// wholes checks that some numbers of an array are whole, and from low to high.
func (a *vtuArray) wholes(numbers []float64, low, high int) []mesh.Index {
	wholes := make([]mesh.Index, len(numbers))
	for k, x := range numbers {
		if x != math.Trunc(x) || x < float64(low) || x > float64(high) {
			a.fail("found %g, where a whole number from %d to %d must be", x, low, high)
		}
		wholes[k] = mesh.Index(x)
	}
	return wholes
}

// lists cuts one array at the ends that another gives. An end of -1 gives an empty list.
func (r *vtuReader) lists(values, offsets *vtuArray, highest int) (lists mesh.Mesh) {
	all, start := values.wholes(r.numbers(values), 0, highest), mesh.Index(0)
	for _, end := range offsets.wholes(r.numbers(offsets), -1, len(all)) {
		if end < 0 {
			end = start
		} else if end < start {
			offsets.fail("the offset %d comes after the higher %d", end, start)
		}
		lists.AddFace(all[start:end]...)
		start = end
	}
	return lists
}

func (r *vtuReader) readPiece(p *vtuPiece) {
	firstPoint, firstCell := mesh.Index(len(r.grid.points)), len(r.grid.ends)
	if count := p.count("NumberOfPoints"); count > 0 {
		a := p.need("Points", "")
		for xyz := range slices.Chunk(r.exactly(a, 3*count), 3) {
			point := r3.Vec{X: xyz[0], Y: xyz[1], Z: xyz[2]}
			if !geom.IsFinite(point) {
				a.fail("expected a finite point, found (%g, %g, %g)", point.X, point.Y, point.Z)
			}
			r.grid.points = append(r.grid.points, point)
		}
	}
	for _, list := range [...]struct {
		holder string
		kind   mesh.Index // 0 if an array gives one for each cell
	}{{"Cells", 0}, {"Verts", vtkPolyVertex}, {"Lines", vtkPolyLine}, {"Polys", vtkPolygon}, {"Strips", vtkStrip}} {
		if count := p.count("NumberOf" + list.holder); count > 0 {
			r.readCells(p, list.holder, count, list.kind, firstPoint)
		}
	}
	r.grid.growObjects()
	r.readOptional(p.arrays["PointData"], func(*vtuArray) bool { return false })
	r.readOptional(p.arrays["CellData"], func(a *vtuArray) bool { return r.readCellData(a, firstCell) })
}

func (r *vtuReader) readCells(p *vtuPiece, holder string, count int, kind, firstPoint mesh.Index) {
	points, offsets := len(r.grid.points)-int(firstPoint), p.need(holder, "offsets")
	cells := r.lists(p.need(holder, "connectivity"), offsets, points-1)
	if cells.FaceCount() != count {
		offsets.fail("expected %s, found %d", codec.Count(count, "number"), cells.FaceCount())
	}
	kinds := slices.Repeat([]mesh.Index{kind}, count)
	if kind == 0 {
		types := p.need(holder, "types")
		kinds = types.wholes(r.exactly(types, count), 0, math.MaxUint8)
	}
	var polyhedra mesh.Mesh
	if slices.Contains(kinds, vtkPolyhedron) {
		polyhedra = r.polyhedra(p, count)
	}
	r.grid.cells = mesh.Mesh{}
	for cell, kind := range kinds {
		nodes := cells.Face(cell)
		if kind == vtkPolyhedron {
			nodes = polyhedra.Face(cell)
		}
		shiftNodes(nodes, kind == vtkPolyhedron, firstPoint)
		r.grid.cells.AddFace(nodes...)
	}
	codec.Within("line "+strconv.Itoa(p.line), func() {
		for cell, kind := range kinds {
			r.grid.addCell(cell, int(kind))
			codec.CheckDarts(2 * triangle.nodes * (r.grid.faces.FaceCount() + r.grid.sheets.FaceCount()))
		}
	})
}

// shiftNodes counts the points of a cell from those of all pieces. A polyhedron has counts among them.
func shiftNodes(numbers []mesh.Index, isPolyhedron bool, firstPoint mesh.Index) {
	nextCount := 1
	for k, number := range numbers {
		switch {
		case !isPolyhedron || k != 0 && k != nextCount:
			numbers[k] = min(number, math.MaxInt32-firstPoint) + firstPoint
		case k > 0:
			nextCount += 1 + int(number)
		}
	}
}

// polyhedra returns for each cell the number of its faces, and then the length and points of
// each. Files have that very list up to VTK 9.3, and after it a table of faces that cells refer to.
func (r *vtuReader) polyhedra(p *vtuPiece, count int) (polyhedra mesh.Mesh) {
	var offsets *vtuArray
	if stream := p.find("Cells", "faces"); stream != nil {
		offsets = p.need("Cells", "faceoffsets")
		polyhedra = r.lists(stream, offsets, math.MaxInt32)
	} else {
		offsets = p.need("Cells", "polyhedron_offsets")
		faces := r.lists(p.need("Cells", "face_connectivity"), p.need("Cells", "face_offsets"), math.MaxInt32)
		cells := r.lists(p.need("Cells", "polyhedron_to_faces"), offsets, faces.FaceCount()-1)
		for cell := range cells.FaceCount() {
			numbers := []mesh.Index{mesh.Index(len(cells.Face(cell)))}
			for _, face := range cells.Face(cell) {
				corners := faces.Face(int(face))
				r.allowance.Spend(len(corners), codec.Float64.Size())
				numbers = append(append(numbers, mesh.Index(len(corners))), corners...)
			}
			polyhedra.AddFace(numbers...)
		}
	}
	if polyhedra.FaceCount() != count {
		offsets.fail("expected %s, found %d", codec.Count(count, "number"), polyhedra.FaceCount())
	}
	return polyhedra
}

// readOptional notes the arrays that read does not take. A fault in one is only a warning,
// so that the mesh is still read.
func (r *vtuReader) readOptional(arrays []*vtuArray, read func(*vtuArray) bool) {
	for _, a := range arrays {
		err := codec.Catch(func() {
			if vtuScalars[a.Attribute("type")] == 0 || !read(a) {
				r.unused = append(r.unused, codec.Quote(a.name()))
			}
		})
		if codec.Check(r.in.Context.Err()); err != nil {
			r.in.Warn(nil, "left out the data %s: %v", codec.Quote(a.name()), err)
		}
	}
}

func (r *vtuReader) readRegionName(a *vtuArray) bool {
	word, isName := strings.CutPrefix(a.name(), regionArrayPrefix)
	if isName {
		r.grid.regions[int(a.wholes(r.exactly(a, 1), 0, math.MaxInt32)[0])] = unescapeName(word)
	}
	return isName
}

// readCellData takes the regions, objects and colours of the cells from one on.
func (r *vtuReader) readCellData(a *vtuArray, firstCell int) bool {
	grid, width := &r.grid, a.width()
	count, cell := len(grid.ends)-firstCell, -1
	// The grid goes through the cells of all pieces, and this one has the last.
	nextIsOwn := func() bool {
		cell++
		return cell >= firstCell
	}
	paint := func(change func(m *gmap.Material, cell int)) {
		r.allowance.Spend(firstCell, 1)
		grid.paint(func(m *gmap.Material) {
			if nextIsOwn() {
				change(m, cell-firstCell)
			}
		})
	}
	word, isObject := strings.CutPrefix(a.name(), objectArrayPrefix)
	switch {
	case width == 1 && isRegionArray(a.name()):
		numbers := a.wholes(r.exactly(a, count), math.MinInt32, math.MaxInt32)
		paint(func(m *gmap.Material, cell int) { m.Name = grid.regions.name(max(0, int(numbers[cell]))) })
	case width == 1 && isObject:
		marks := r.exactly(a, count)
		grid.readNames(word, func() bool { return nextIsOwn() && marks[cell-firstCell] != 0 })
	case (width == 3 || width == 4) && a.Attribute("type") == "UInt8" && slices.Contains(colorArrays, strings.ToLower(a.name())):
		channels := r.exactly(a, width*count)
		paint(func(m *gmap.Material, cell int) { m.Color = codec.Color(channels[width*cell:][:width], math.MaxUint8) })
	default:
		return false
	}
	return true
}

// growObjects makes room for the names of the objects of the elements that are new.
func (e *elements) growObjects() {
	e.sheetObjects = append(e.sheetObjects, make([]string, e.sheets.FaceCount()-len(e.sheetObjects))...)
	e.lineObjects = append(e.lineObjects, make([]string, len(e.lines)-len(e.lineObjects))...)
}
