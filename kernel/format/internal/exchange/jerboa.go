package exchange

import (
	"bytes"
	"math/bits"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
)

// IsJerboa recognises the first line.
func IsJerboa(in *codec.Input) bool {
	s := codec.NewScanner(in.Data, "")
	return s.Seek() && s.Accept("Jerboa") && s.Accept("JBA")
}

// An embedding is a kind of value that an application of Jerboa has declared.
type embedding struct {
	name  string
	orbit gmap.OrbitType
}

type jerboaReader struct {
	*codec.Scanner
	listing
	darts map[int]gmap.Dart
}

// ReadJerboa reads a .jba file, with its points and colours.
func ReadJerboa(in *codec.Input) *gmap.Map {
	r := jerboaReader{Scanner: in.Scan(fileio.Text(in.Data), ""), darts: map[int]gmap.Dart{}}
	r.Seek()
	if bytes.HasPrefix(r.Rest(), []byte("[")) || bytes.HasPrefix(r.Rest(), []byte("{")) {
		codec.Fail("the file is JSON, as Jerboa's histories of operations are, and not a map")
	}
	embeddings := r.readHeader()
	r.readDarts()
	position := slices.IndexFunc(embeddings, func(e embedding) bool {
		return slices.Contains([]string{"point", "pos", "position", "foldpoint"}, strings.ToLower(e.name)) && !e.orbit.Has(0)
	})
	for k, e := range embeddings {
		r.line(e.name)
		count, cell := r.Count("value", 3), e.coloredCell(r.dimension)
		for range count {
			switch d := r.readOrbit(); {
			case k == position:
				r.points = append(r.points, dartPoint{d, r.Point()})
			case cell >= 0:
				r.colors = append(r.colors, dartColor{d, cell, r.readColor()})
			}
			r.RestOfLine()
		}
		if k != position && cell < 0 && count > 0 {
			in.Warn(nil, "left out the embedding %s", codec.Quote(e.name))
		}
	}
	if r.Seek() {
		in.Warn(nil, "left out the %s after the last embedding", codec.Count(len(r.Rest()), "byte"))
	}
	return r.build(in, codec.FaceOutward)
}

// coloredCell returns the dimension of the cells that e is the colour of, or -1.
func (e embedding) coloredCell(dimension int) int {
	if name := strings.ToLower(e.name); name != "color" && name != "colour" && name != "couleur" {
		return -1
	}
	if e.orbit == gmap.Loop {
		return 2
	}
	for i := range gmap.MaxMaterialDimension + 1 {
		if e.orbit == gmap.CellOrbit(i).UpTo(dimension) {
			return i
		}
	}
	return -1
}

func (r *jerboaReader) line(keywords ...string) {
	r.Seek()
	r.Expect(keywords...)
}

var (
	jerboaOrbit      = regexp.MustCompile(`^<([^>]*)>`)
	jerboaInvolution = regexp.MustCompile(`\d+`)
)

func (r *jerboaReader) readHeader() []embedding {
	r.line("Jerboa", "JBA", "Generic", "Format")
	r.line("version")
	if version := r.Int(); version != 1 {
		r.Fail("the file is of version %d, and brin reads version 1", version)
	}
	r.line("name")
	r.RestOfLine()
	r.line("dimension")
	r.dimension = r.IntIn("the dimension", 0, gmap.MaxDimension)
	r.line("nbebd")
	embeddings := make([]embedding, r.Count("embedding", 12))
	for k := range embeddings {
		r.line("ebdid")
		r.Int()
		embeddings[k].name = string(r.Word())
		rest := r.RestOfLine()
		orbit := jerboaOrbit.Find(rest)
		if orbit == nil {
			r.Fail("expected an orbit such as <a0, a1>, found %s", codec.Quote(rest))
		}
		for _, index := range jerboaInvolution.FindAll(orbit, -1) {
			i, _ := codec.ParseInt(index)
			embeddings[k].orbit = embeddings[k].orbit.With(min(i, gmap.MaxDimension+1))
		}
	}
	return embeddings
}

// readDarts allows gaps in the numbers, and any order.
func (r *jerboaReader) readDarts() {
	r.Seek()
	count := r.Count("dart", 2*(r.dimension+2))
	r.RestOfLine() // the capacity of Jerboa's array
	images, places := make([]int, 0, count*(r.dimension+1)), make([]codec.Place, count)
	for d := range count {
		r.Seek()
		number := r.Int()
		if _, twice := r.darts[number]; twice {
			r.Fail("dart %d is listed twice", number)
		}
		r.darts[number], places[d] = gmap.Dart(d), r.Place()
		for range r.dimension + 1 {
			images = append(images, r.Int())
		}
		r.EndLine()
	}
	for k, number := range images {
		r.links = append(r.links, r.dart(number, places[k/(r.dimension+1)]))
	}
}

func (r *jerboaReader) dart(number int, place codec.Place) gmap.Dart {
	d, ok := r.darts[number]
	if !ok {
		codec.FailAt(r.Line(place), "there is no dart %d", number)
	}
	return d
}

// readOrbit reads the line that lists an orbit, and returns its first dart.
func (r *jerboaReader) readOrbit() gmap.Dart {
	r.Seek()
	number := r.Int()
	r.RestOfLine()
	return r.dart(number, r.Place())
}

func (r *jerboaReader) readColor() gmap.Color {
	channels := r.Floats(nil)
	if len(channels) < 3 {
		r.Unexpected(nil, "red, green and blue")
	}
	return codec.Color(channels, 1)
}

// WriteJerboa writes points and the colours of faces, declared as Jerboa's demo
// declares them. Its applications take no dimension below 3.
func WriteJerboa(out *codec.Output, m *gmap.Map) {
	reportBareVertices(out, m, "Jerboa")
	dimension, darts := max(3, m.Dimension()), numberDarts(m)
	var vertex []string
	for i := 1; i <= dimension; i++ {
		vertex = append(vertex, "a"+strconv.Itoa(i))
	}
	out.Printf("Jerboa JBA Generic Format\nversion 1\nname brin\ndimension %d\nnbebd 2\n", dimension)
	out.Printf("ebdid 0 point <%s> up.xlim.ig.jerboa.demo.ebds.Point3\n", strings.Join(vertex, ", "))
	out.Print("ebdid 1 color <a0, a1> up.xlim.ig.jerboa.demo.ebds.Color3\n")
	out.Printf("%d %d", m.Len(), max(127, 1<<bits.Len(uint(m.Len()))-1))
	for d := range m.Darts() {
		out.Int("\n", darts.Of(d))
		for i := range dimension + 1 {
			out.Int(" ", darts.Of(m.Alpha(i, d)))
		}
	}
	writeEmbedding := func(name string, o gmap.OrbitType, has func(gmap.Dart) bool, write func(gmap.Dart)) {
		firsts := slices.DeleteFunc(codec.Number(m, o).Firsts, func(d gmap.Dart) bool { return !has(d) })
		out.Printf("\n%s %d", name, len(firsts))
		for _, first := range firsts {
			out.Print("\n")
			for d := range m.Orbit(first, o) {
				out.Int("", darts.Of(d))
				out.Print(" ")
			}
			write(first)
		}
	}
	writeEmbedding("point", gmap.Vertex, m.HasPoint, func(d gmap.Dart) { out.Point("\n", m.Point(d)) })
	writeEmbedding("color", gmap.Loop, func(d gmap.Dart) bool { return m.Material(2, d).Color != gmap.Color{} }, func(d gmap.Dart) {
		c := codec.Fractions(m.Material(2, d).Color)
		out.Printf("\n%g %g %g %g", c[0], c[1], c[2], c[3])
	})
	out.Print("\n")
}
