package surface

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
	"brin/kernel/mesh"
)

// offKeyword has Geomview's prefixes: texture coordinates, colours, normals, a
// fourth coordinate, and any dimension.
var offKeyword = regexp.MustCompile(`^(ST)?(C?)(N?)(4?)(n?)(?:OFF|off)(\d*)$`)

// IsOFF recognises the keyword, which is optional.
func IsOFF(in *codec.Input) bool {
	s := codec.NewScanner(in.Data, "#")
	return s.Seek() && offKeyword.Match(s.Word())
}

type offReader struct {
	*codec.Scanner
	soup                      Soup
	dimension                 int
	homogeneous, normals, uvs bool
	unreadColors              int
	numbers                   []float64
}

// ReadOFF reads the text form of Geomview's Object File Format.
func ReadOFF(in *codec.Input) *gmap.Map {
	r := offReader{Scanner: in.Scan(plainSpaces(fileio.Text(in.Data)), "#"), dimension: 3}
	r.soup.scanner = r.Scanner
	points, faces := r.readHeader()
	r.soup.Points = make([]r3.Vec, 0, points)
	r.soup.Grow(faces, 3*faces)
	for range points {
		r.readPoint()
	}
	var corners []mesh.Index
	for range faces {
		corners = corners[:0]
		for range r.Count("corner", 2) {
			corners = append(corners, mesh.Index(r.IntIn("the vertex number", 0, points-1)))
		}
		r.soup.AddPolygon(corners, gmap.Material{Color: r.readColor(0)})
	}
	if r.Seek() {
		r.Word()
		in.Warn(nil, "line %d: left out what follows the %s that the header announces", r.Line(r.Place()), codec.Count(faces, "face"))
	}
	in.WarnOf(r.unreadColors, "colour", "left out %s given by a number in a palette")
	if r.uvs {
		in.Warn(nil, "left out the texture coordinates")
	}
	r.ReportChannels(&in.Report)
	return r.soup.Build(in)
}

func (r *offReader) readHeader() (points, faces int) {
	r.Flowing = true
	first := r.Word()
	if keyword := offKeyword.FindSubmatch(first); keyword != nil {
		r.uvs, r.normals, r.homogeneous = len(keyword[1]) > 0, len(keyword[3]) > 0, len(keyword[4]) > 0
		if r.Accept("BINARY") {
			r.Fail("binary OFF is not supported: save the mesh as text OFF or as PLY")
		}
		if len(keyword[5]) > 0 {
			r.dimension = r.IntIn("the dimension", 2, 3)
		}
		first = keyword[6]
		if len(first) == 0 { // some writers leave no space: OFF8 6 12
			first = r.Word()
		}
	}
	points, ok := codec.ParseInt(first)
	if !ok {
		r.Unexpected(first, "OFF and the number of vertices")
	}
	points, faces = r.Fitting(points, "vertex", 4), r.Count("face", 2)
	if r.More() {
		r.Int() // the number of edges means nothing
	}
	return points, faces
}

func (r *offReader) readPoint() {
	p := r3.Vec{X: r.Float(), Y: r.Float()}
	if r.dimension == 3 {
		p.Z = r.Float()
	}
	if r.homogeneous {
		p = r3.Scale(1/r.Float(), p)
	}
	point := r.soup.AddPoint(p)
	for k := 0; r.normals && k < r.dimension; k++ {
		r.soup.MarkSplit(point, r.Word())
	}
	trailing := 0
	if r.uvs {
		trailing = 2
	}
	if c := r.readColor(trailing); c != (gmap.Color{}) {
		r.soup.colorPoint(c)
	}
	if r.uvs {
		r.soup.MarkSplit(point, fmt.Append(nil, r.numbers[max(0, len(r.numbers)-trailing):]))
	}
}

// readColor reads a colour from the rest of the line, ignoring some trailing
// numbers.
func (r *offReader) readColor(trailing int) gmap.Color {
	r.numbers = r.Channels(r.numbers[:0])
	channels := r.numbers[:max(0, len(r.numbers)-trailing)]
	switch {
	case len(channels) == 0:
		return gmap.Color{}
	case len(channels) == 1:
		r.unreadColors++
		return gmap.Color{}
	case len(channels) != 3 && len(channels) != 4:
		r.Fail("the line has %s to spare, but a colour has 3 or 4", codec.Count(len(channels), "number"))
	}
	return guessColor(channels)
}

// guessColor takes the channels as fractions of 1 if all are below 2, and
// otherwise as running to 255. Files use both, and do not say which.
func guessColor(channels []float64) gmap.Color {
	if slices.Max(channels) < 2 {
		return codec.Color(channels, 1)
	}
	return codec.Color(channels, 255)
}

// plainSpaces replaces the no-break spaces of text that was copied from a page.
func plainSpaces(text []byte) []byte {
	if noBreak := []byte("\u00a0"); bytes.Contains(text, noBreak) {
		return bytes.ReplaceAll(text, noBreak, []byte(" "))
	}
	return text
}

// WriteOFF writes OFF, or COFF if a vertex has a colour.
func WriteOFF(out *codec.Output, m *gmap.Map) {
	m = asSurfaces(out, m)
	o := NewOutline(m, shellVertex, &out.Report)
	o.reportLines(&out.Report, false)
	o.ReportAmbiguousEdges(&out.Report)
	writeColor := func(c gmap.Color) {
		if channels := codec.Fractions(c); max(c.R, c.G, c.B, c.A) < 2 { // as whole numbers, they would pass for fractions
			out.Printf(" %f %f %f %f", channels[0], channels[1], channels[2], channels[3])
		} else {
			out.Printf(" %d %d %d %d", c.R, c.G, c.B, c.A)
		}
	}
	colored := codec.AnyColor(m, 0, o.Vertices.Firsts)
	if colored {
		out.Print("C")
	}
	out.Printf("OFF\n%d %d 0\n", len(o.Vertices.Firsts), o.CountPolygons(&out.Report, o.Faces))
	for _, d := range o.Vertices.Firsts {
		out.Point("", m.Point(d))
		if colored {
			writeColor(codec.OrGrey(m.Material(0, d).Color))
		}
		out.Print("\n")
	}
	for _, d := range o.Faces {
		for _, corners := range o.Polygons(d) {
			WriteList(out, corners)
			if c := faceMaterial(m, d).Color; c != (gmap.Color{}) {
				writeColor(c)
			}
			out.Print("\n")
		}
	}
}

// WriteList writes the length of a list and then its numbers.
func WriteList(out *codec.Output, numbers []int) {
	out.Int("", len(numbers))
	for _, n := range numbers {
		out.Int(" ", n)
	}
}
