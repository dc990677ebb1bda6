package surface

import (
	"bytes"
	"math"
	"slices"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
	"brin/kernel/mesh"
)

// IsOBJ recognises a vertex that only other statements of OBJ come before.
func IsOBJ(in *codec.Input) bool {
	for s := codec.NewScanner(in.Data, "#"); s.Seek(); s.RestOfLine() {
		switch string(s.Word()) {
		case "v":
			return codec.Catch(func() { s.Point() }) == nil
		case "mtllib", "usemtl", "o", "g", "s", "vn", "vt":
		default:
			return false
		}
	}
	return false
}

type objReader struct {
	*codec.Scanner
	in       *codec.Input
	soup     Soup
	library  library
	material gmap.Material
	corners  []mesh.Index
	numbers  []float64
	// A face may name a vertex that comes later, so the highest is checked at the end.
	highest      int
	highestPlace codec.Place
	skipped      []string
}

// ReadOBJ reads Wavefront OBJ, with the colours of its material libraries.
func ReadOBJ(in *codec.Input) *gmap.Map {
	r := objReader{Scanner: in.Scan(plainSpaces(fileio.Text(in.Data)), "#"), in: in, library: library{}}
	r.soup.scanner = r.Scanner
	for r.Seek() {
		r.readStatement(r.Word())
	}
	if r.highest > len(r.soup.Points) {
		codec.FailAt(r.Line(r.highestPlace), "there is no vertex %d: the file has %s", r.highest, codec.Count(len(r.soup.Points), "vertex"))
	}
	if len(r.soup.Points) == 0 && len(r.skipped) > 0 {
		codec.Fail("this is not an OBJ file: it has no vertex, and has words such as %s", codec.Quote(r.skipped[0]))
	}
	for k, run := range r.soup.materialRuns {
		r.soup.materialRuns[k].material = r.library.material(run.material.Name)
	}
	r.ReportChannels(&in.Report)
	return r.soup.Build(in)
}

func (r *objReader) readStatement(keyword []byte) {
	switch string(keyword) {
	case "v":
		r.soup.AddPoint(r.Point())
		// A single further number is a weight, which only curves use.
		r.numbers = r.Channels(r.numbers[:0])
		if len(r.numbers) >= 3 {
			r.soup.colorPoint(guessColor(r.numbers))
		}
	case "f", "fo":
		r.soup.AddPolygon(r.readCorners(), r.material)
	case "l":
		r.soup.AddLine(r.readCorners()...)
	case "p":
		for _, point := range r.readCorners() {
			r.soup.AddLine(point)
		}
	case "usemtl":
		r.material.Name = string(r.RestOfLine())
	case "mtllib":
		r.library.load(r.in, string(r.RestOfLine()))
	case "o":
		r.soup.BeginObject(string(r.RestOfLine()))
	case "g":
		name := string(r.RestOfLine())
		if name == "default" {
			name = ""
		}
		r.soup.groups.Begin(r.soup.FaceCount(), name)
	case "vn", "s": // normals follow from the faces
		r.RestOfLine()
	default:
		r.skip(keyword)
	}
}

func (r *objReader) skip(keyword []byte) {
	const mostReported = 5
	if len(r.skipped) < mostReported && !slices.Contains(r.skipped, string(keyword)) {
		r.skipped = append(r.skipped, string(keyword))
		if string(keyword) == "vt" {
			r.in.Warn(nil, "left out the texture coordinates")
		} else {
			r.in.Warn(nil, "line %d: left out the statements %s", r.Line(r.Place()), codec.Quote(keyword))
		}
	}
	for bytes.HasSuffix(r.RestOfLine(), []byte(`\`)) {
		continue
	}
}

// readCorners reads words such as 7, -1 or 7/2/5, over continued lines.
func (r *objReader) readCorners() []mesh.Index {
	for r.corners = r.corners[:0]; r.More(); {
		word, continued := bytes.CutSuffix(r.Word(), []byte(`\`))
		if len(word) > 0 {
			r.corners = append(r.corners, r.index(word))
		}
		if continued {
			r.RestOfLine()
		}
	}
	return r.corners
}

func (r *objReader) index(word []byte) mesh.Index {
	number, _, _ := bytes.Cut(word, []byte("/"))
	n, ok := codec.ParseInt(number)
	switch known := len(r.soup.Points); {
	case !ok || n > math.MaxInt32:
		r.Unexpected(word, "the number of a vertex")
	case n == 0:
		r.Fail("there is no vertex 0: OBJ counts from 1")
	case n < -known:
		r.Fail("there is no vertex %d: the file has %s so far", n, codec.Count(known, "vertex"))
	case n < 0:
		n += known + 1
	case n > r.highest:
		r.highest, r.highestPlace = n, r.Place()
	}
	return mesh.Index(n - 1)
}

// WriteOBJ writes OBJ, and beside it a material library if a face has a material.
func WriteOBJ(out *codec.Output, m *gmap.Map) {
	m = asSurfaces(out, m)
	o := NewOutline(m, shellVertex, &out.Report)
	o.CountPolygons(&out.Report, o.Faces)
	o.ReportAmbiguousEdges(&out.Report)
	out.Print(signature)
	names := writeLibrary(out, m, o.Faces)
	writeOBJVertices(out, m, o.Vertices.Firsts)
	writeElement := func(keyword string, corners []int) {
		out.Print(keyword)
		for _, k := range corners {
			out.Int(" ", k+1)
		}
		out.Print("\n")
	}
	objects := codec.NamesOf(m)
	lines, faces := objects.Sort(o.Lines), objects.Sort(o.Faces)
	var current gmap.Material
	for k, name := range objects.All {
		if name != "" {
			out.Printf("o %s\n", name)
		}
		for _, d := range lines[k] {
			if corners := o.Corners(d); len(corners) == 1 {
				writeElement("p", corners)
			} else {
				writeElement("l", corners)
			}
		}
		for _, d := range faces[k] {
			if material := faceMaterial(m, d); material != current {
				current = material
				out.Printf("usemtl %s\n", names[material])
			}
			for _, corners := range o.Polygons(d) {
				writeElement("f", corners)
			}
		}
	}
}

// writeOBJVertices gives all vertices a colour or none, since readers take every line to be alike.
func writeOBJVertices(out *codec.Output, m *gmap.Map, vertices []gmap.Dart) {
	isColored := codec.AnyColor(m, 0, vertices)
	var translucent []gmap.Dart
	for _, d := range vertices {
		out.Point("v ", m.Point(d))
		if isColored {
			channels := codec.Fractions(codec.OrGrey(m.Material(0, d).Color))
			out.Printf(" %g %g %g", channels[0], channels[1], channels[2])
			if channels[3] < 1 {
				translucent = append(translucent, d)
			}
		}
		out.Print("\n")
	}
	out.WarnOf(len(translucent), "vertex", "left out the opacity of %s", translucent...)
}
