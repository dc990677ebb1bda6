package volume

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/binary"
	"encoding/xml"
	"fmt"
	"slices"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

// vtuBlockSize is how much is packed at once. VTK's own is 32 KiB, and it reads any.
const vtuBlockSize = 1 << 20

// WriteVTU writes the cells of [WriteVTK] in VTK's XML, packed with zlib unless text is asked for.
func WriteVTU(out *codec.Output, m *gmap.Map) {
	w := newVTKGrid(m, &out.Report)
	w.orderWedges(out)
	out.Print(xml.Header + `<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64"`)
	if !out.Text {
		out.Print(` compressor="vtkZLibDataCompressor"`)
	}
	out.Print(">\n<UnstructuredGrid>\n")
	regions, worded := numberRegions(w.materials)
	if len(worded) > 0 {
		out.Print("<FieldData>\n")
		for _, name := range worded {
			writeArray(out, regionArrayPrefix+escapeName(name), 1, []int32{int32(regions[name])})
		}
		out.Print("</FieldData>\n")
	}
	out.Printf("<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n<Points>\n", len(w.Vertices.Firsts), len(w.cells))
	var coordinates []float64
	for _, d := range w.Vertices.Firsts {
		p := w.m.Point(d)
		coordinates = append(coordinates, p.X, p.Y, p.Z)
	}
	writeArray(out, "Points", 3, coordinates)
	out.Print("</Points>\n<Cells>\n")
	w.writeCellArrays(out)
	out.Print("</Cells>\n<CellData>\n")
	w.writeCellData(out, regions)
	out.Print("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n")
}

// writeCellArrays writes the faces of polyhedra in the older way, which every version of VTK reads.
func (w *vtkWriter) writeCellArrays(out *codec.Output) {
	var connectivity, offsets, faces, faceOffsets []int64
	var types []uint8
	for k, nodes := range w.cells {
		faceEnd := -1
		if w.types[k] == vtkPolyhedron {
			faces = appendWide(faces, nodes)
			faceEnd, nodes = len(faces), polyhedronNodes(nodes)
		}
		connectivity = appendWide(connectivity, nodes)
		offsets, faceOffsets, types = append(offsets, int64(len(connectivity))), append(faceOffsets, int64(faceEnd)), append(types, uint8(w.types[k]))
	}
	writeArray(out, "connectivity", 1, connectivity)
	writeArray(out, "offsets", 1, offsets)
	writeArray(out, "types", 1, types)
	if len(faces) > 0 {
		writeArray(out, "faces", 1, faces)
		writeArray(out, "faceoffsets", 1, faceOffsets)
	}
}

func appendWide(list []int64, numbers []int) []int64 {
	for _, n := range numbers {
		list = append(list, int64(n))
	}
	return list
}

// polyhedronFaces takes the number of faces, and then the length and the points of each.
func polyhedronFaces(numbers []int) (faces [][]int) {
	for rest := numbers[1:]; len(rest) > 0; rest = rest[1+rest[0]:] {
		faces = append(faces, rest[1:1+rest[0]])
	}
	return faces
}

func polyhedronNodes(numbers []int) []int {
	nodes := slices.Concat(polyhedronFaces(numbers)...)
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

func (w *vtkWriter) writeCellData(out *codec.Output, regions map[string]int) {
	var channels []uint8
	var numbers []int32
	for _, material := range w.materials {
		c := codec.OrGrey(material.Color)
		channels, numbers = append(channels, c.R, c.G, c.B, c.A), append(numbers, int32(regions[material.Name]))
	}
	if slices.ContainsFunc(w.materials, func(material gmap.Material) bool { return material.Color != gmap.Color{} }) {
		writeArray(out, "color", 4, channels)
	}
	if len(regions) > 1 {
		writeArray(out, "material", 1, numbers)
	}
	for index := 1; index < len(w.names.All); index++ {
		marks := make([]uint8, len(w.objects))
		for cell, own := range w.objects {
			if own == index {
				marks[cell] = 1
			}
		}
		writeArray(out, objectArrayPrefix+escapeName(w.names.All[index]), 1, marks)
	}
}

func writeArray[T uint8 | int32 | int64 | float64](out *codec.Output, name string, width int, numbers []T) {
	kind := map[string]string{"uint8": "UInt8", "int32": "Int32", "int64": "Int64", "float64": "Float64"}[fmt.Sprintf("%T", T(0))]
	out.Printf(`<DataArray type="%s" Name="%s" NumberOfTuples="%d"`, kind, codec.EscapeXML(name), len(numbers)/width)
	if width > 1 {
		out.Printf(` NumberOfComponents="%d"`, width)
	}
	if out.Text {
		out.Print(` format="ascii">`)
		const perLine = 12 // a multiple of every width
		for line := range slices.Chunk(numbers, perLine) {
			out.Print("\n")
			for _, x := range line {
				out.Printf(" %v", x)
			}
		}
	} else {
		data, err := binary.Append(nil, binary.LittleEndian, numbers)
		codec.Check(err)
		out.Print(" format=\"binary\">\n")
		writePacked(out, data)
	}
	out.Print("\n</DataArray>\n")
}

// writePacked writes the sizes of the blocks and then the blocks, each part in base64 of its own.
func writePacked(out *codec.Output, data []byte) {
	sizes := []uint64{uint64((len(data) + vtuBlockSize - 1) / vtuBlockSize), vtuBlockSize, uint64(len(data) % vtuBlockSize)}
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	for block := range slices.Chunk(data, vtuBlockSize) {
		start := packed.Len()
		packer.Reset(&packed)
		_, err := packer.Write(block)
		codec.Check(err)
		codec.Check(packer.Close())
		sizes = append(sizes, uint64(packed.Len()-start))
	}
	header, err := binary.Append(nil, binary.LittleEndian, sizes)
	codec.Check(err)
	out.Print(base64.StdEncoding.EncodeToString(header) + base64.StdEncoding.EncodeToString(packed.Bytes()))
}
