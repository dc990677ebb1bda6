package surface

import (
	"encoding/binary"
	"math"
	"slices"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

// WritePLY writes PLY in double precision, binary unless text is asked for.
func WritePLY(out *codec.Output, m *gmap.Map) {
	m = asSurfaces(out, m)
	o := NewOutline(m, shellVertex, &out.Report)
	o.reportLines(&out.Report, true)
	o.ReportAmbiguousEdges(&out.Report)
	w := plyWriter{Output: out}
	length := plyLengthType(o)
	var edges [][2]int
	for _, d := range o.Lines {
		for corners := o.Corners(d); len(corners) > 1; corners = corners[1:] {
			edges = append(edges, [2]int(corners))
		}
	}
	vertexColors, faceColors := codec.AnyColor(m, 0, o.Vertices.Firsts), codec.AnyColor(m, 2, o.Faces) || codec.AnyColor(m, 3, o.Faces)

	encoding := "binary_little_endian"
	if out.Text {
		encoding = "ascii"
	}
	out.Printf("ply\nformat %s 1.0\ncomment Written by brin\n", encoding)
	out.Printf("element vertex %d\nproperty double x\nproperty double y\nproperty double z\n", len(o.Vertices.Firsts))
	w.declareColor(vertexColors)
	out.Printf("element face %d\nproperty list %s int vertex_indices\n", o.CountPolygons(&out.Report, o.Faces), length)
	w.declareColor(faceColors)
	if len(edges) > 0 {
		out.Printf("element edge %d\nproperty int vertex1\nproperty int vertex2\n", len(edges))
	}
	out.Print("end_header\n")

	for _, d := range o.Vertices.Firsts {
		w.point(m, d)
		w.endRecord(vertexColors, m.Material(0, d).Color)
	}
	for _, d := range o.Faces {
		for _, corners := range o.Polygons(d) {
			w.integers(plyScalars[length], len(corners))
			w.integers(codec.Int32, corners...)
			w.endRecord(faceColors, faceMaterial(m, d).Color)
		}
	}
	for _, edge := range edges {
		w.integers(codec.Int32, edge[:]...)
		w.endRecord(false, gmap.Color{})
	}
}

// plyLengthType prefers the one type that every reader takes.
func plyLengthType(o *Outline) string {
	for _, d := range o.Faces {
		if slices.ContainsFunc(o.Polygons(d), func(corners []int) bool { return len(corners) > math.MaxUint8 }) {
			return "int"
		}
	}
	return "uchar"
}

type plyWriter struct {
	*codec.Output
	space string // before the next number, as text
}

func (w *plyWriter) declareColor(colored bool) {
	if colored {
		w.Print("property uchar red\nproperty uchar green\nproperty uchar blue\nproperty uchar alpha\n")
	}
}

func (w *plyWriter) point(m *gmap.Map, d gmap.Dart) {
	p := m.Point(d)
	w.space = " "
	if w.Text {
		w.Point("", p)
		return
	}
	for _, x := range [...]float64{p.X, p.Y, p.Z} {
		w.Bytes(binary.LittleEndian.AppendUint64(w.Buffer.AvailableBuffer(), math.Float64bits(x)))
	}
}

func (w *plyWriter) integers(t codec.Scalar, numbers ...int) {
	for _, n := range numbers {
		if w.Text {
			w.Int(w.space, n)
		} else {
			w.Bytes(binary.LittleEndian.AppendUint32(w.Buffer.AvailableBuffer(), uint32(n))[:t.Size()])
		}
		w.space = " "
	}
}

func (w *plyWriter) endRecord(colored bool, c gmap.Color) {
	c = codec.OrGrey(c)
	if colored {
		w.integers(codec.Uint8, int(c.R), int(c.G), int(c.B), int(c.A))
	}
	w.space = ""
	if w.Text {
		w.Print("\n")
	}
}
