package surface

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
)

const (
	stlTitleSize    = 80
	stlHeaderSize   = stlTitleSize + 4
	stlTriangleSize = 50
	// stlSniffSize is how much of a file is looked at to tell text from binary.
	stlSniffSize = 1024
	// unnamedSolid stands where text STL needs a name, for what has none.
	unnamedSolid = "brin"
	// stlTitle begins the title of a binary file. The name of its one object may follow.
	stlTitle, beforeName = "Written by brin", ": "
)

// IsSTL recognises binary STL by its size, whatever its title says, and text by its words.
func IsSTL(in *codec.Input) bool { return isWholeBinarySTL(in.Raw) || isTextSTL(in.Data) }

func isWholeBinarySTL(data []byte) bool {
	return len(data) >= stlHeaderSize && int64(len(data)-stlHeaderSize) == stlTriangleSize*announcedTriangles(data)
}

func announcedTriangles(data []byte) int64 {
	return int64(binary.LittleEndian.Uint32(data[stlTitleSize:]))
}

func isTextSTL(data []byte) bool {
	start := bytes.ToLower(bytes.TrimSpace(data[:min(len(data), stlSniffSize)]))
	has := func(word string) bool { return bytes.Contains(start, []byte(word)) }
	// Zeros in the title tell a binary file, unless they only pad a name.
	isPlain := bytes.IndexByte(start[:min(len(start), stlHeaderSize)], 0) < 0
	return bytes.HasPrefix(start, []byte("solid")) && (has("endloop") || isPlain && (has("facet") || has("endsolid")))
}

// ReadSTL reads text or binary STL, and welds its triangles.
func ReadSTL(in *codec.Input) *gmap.Map {
	var w welder
	solids := 0
	if start := in.Data[:min(len(in.Data), stlSniffSize)]; isWholeBinarySTL(in.Raw) || !isTextSTL(start) && bytes.IndexByte(start, 0) >= 0 {
		readBinarySTL(in, &w)
	} else {
		solids = readTextSTL(in, &w)
	}
	m := w.weld(in.WeldTolerance, &in.Report).Build(in)
	// Most programs write a whole scene as one solid. Its parts stay apart, as in a binary file.
	if solids == 1 && len(w.names) > 0 {
		separateParts(in, m)
	}
	return m
}

func readBinarySTL(in *codec.Input, w *welder) {
	s := codec.Stream{Scanner: in.Scan(in.Raw, ""), Order: binary.LittleEndian}
	title := s.Take(stlHeaderSize)[:stlTitleSize]
	count, room := announcedTriangles(in.Raw), int64(len(s.Rest())/stlTriangleSize)
	switch {
	case count > room:
		codec.Fail("the file announces %s but holds %d: it may be cut off", codec.Count(int(count), "triangle"), room)
	case count == 0 && room > 0 && len(s.Rest())%stlTriangleSize == 0:
		in.Warn(nil, "the file announces no triangles but holds %d, which are read", room)
		count = room
	case !isWholeBinarySTL(in.Raw):
		in.Warn(nil, "left out the %s after the last triangle", codec.Count(len(s.Rest())-int(count)*stlTriangleSize, "byte"))
	}
	if name, isNamed := bytes.CutPrefix(title, []byte(stlTitle+beforeName)); isNamed {
		w.names.Begin(0, string(bytes.TrimSpace(name)))
		title = nil // the name may look like a colour
	}
	isMagics := bytes.Contains(title, []byte("COLOR="))
	for range count {
		s.Skip(codec.Float32, 3) // the normal, which is less reliable than the order of the corners
		w.add(s.Vector(codec.Float32), s.Vector(codec.Float32), s.Vector(codec.Float32))
		w.colors = append(w.colors, stlColor(s.Whole(codec.Uint16), isMagics))
	}
}

// stlColor reads 5 bits for each channel. VisCAM and Materialise Magics differ
// in their order, and in whether the top bit is set for a colour or for none.
func stlColor(bits int, isMagics bool) gmap.Color {
	if isMagics == (bits>>15 == 1) || bits == 0 {
		return gmap.Color{}
	}
	channels := [...]float64{float64(bits >> 10 & 31), float64(bits >> 5 & 31), float64(bits & 31)}
	if isMagics {
		slices.Reverse(channels[:])
	}
	return codec.Color(channels[:], 31)
}

func readTextSTL(in *codec.Input, w *welder) (solids int) {
	s := in.Scan(plainSpaces(fileio.Text(in.Data)), "")
	s.Flowing = true
	var corners []r3.Vec
	for s.Seek() {
		s.Expect("solid")
		solids++
		var words []string
		for s.More() && !startsWith(s, "facet normal") {
			words = append(words, string(s.Word()))
		}
		name := strings.Join(words, " ")
		if name == unnamedSolid {
			name = ""
		}
		w.names.Begin(w.mesh.FaceCount(), name)
		for s.Accept("facet") {
			if s.Accept("normal") {
				for !startsWith(s, "outer") && s.More() { // may be blank, or not finite
					s.Word()
				}
			}
			s.Expect("outer", "loop")
			for corners = corners[:0]; s.Accept("vertex"); {
				corners = append(corners, s.Point())
			}
			s.Expect("endloop", "endfacet")
			w.add(corners...)
		}
		if !s.Seek() {
			in.Warn(nil, "the file has no endsolid: it may be cut off")
			break
		}
		if !s.Accept("end") && !startsWith(s, "endsolid") {
			s.Unexpected(s.Word(), `"facet" or "endsolid"`)
		}
		s.RestOfLine()
	}
	return solids
}

func startsWith(s *codec.Scanner, words string) bool {
	return s.More() && len(s.Rest()) >= len(words) && bytes.EqualFold(s.Rest()[:len(words)], []byte(words))
}

// WriteSTL writes the outer faces as triangles, binary unless text is asked for.
func WriteSTL(out *codec.Output, m *gmap.Map) {
	o := NewOutline(m, shellVertex, &out.Report)
	out.WarnOf(len(o.Lines), "open face", "left out %s (polylines or lone vertices)", o.Lines...)
	faces := outerFaces(m, o.Faces, &out.Report)
	o.reportPolygons(&out.Report, faces)
	cut, names := newCutter(o, faces), codec.NamesOf(m)
	trianglesOf := func(faces []gmap.Dart) (triangles [][3]r3.Vec) {
		for _, d := range faces {
			cut.triangles(d, func(a, b, c int) {
				triangles = append(triangles, [3]r3.Vec{cut.point(a), cut.point(b), cut.point(c)})
			})
		}
		return triangles
	}
	if !out.Text {
		writeBinarySTL(out, binaryTitle(out, names, faces), withoutSlivers(trianglesOf(faces), &out.Report))
		return
	}
	for k, own := range names.Sort(faces) {
		if len(own) > 0 || k == 0 && len(faces) == 0 {
			writeTextSTL(out, cmp.Or(names.All[k], unnamedSolid), trianglesOf(own))
		}
	}
}

// binaryTitle has room for one short name, which then stands for all the faces.
func binaryTitle(out *codec.Output, names codec.Names, faces []gmap.Dart) string {
	if len(names.All) == 2 && len(names.Sort(faces)[0]) == 0 {
		if title := stlTitle + beforeName + names.All[1]; len(title) <= stlTitleSize {
			return title
		}
	}
	out.WarnOf(len(names.All)-1, "object", "left out the names of %s; text STL keeps them")
	return stlTitle
}

// outerFaces leaves out the faces between two volumes, unless there are no others.
func outerFaces(m *gmap.Map, faces []gmap.Dart, report *codec.Report) []gmap.Dart {
	isInner := func(d gmap.Dart) bool { return !m.IsFree(3, d) }
	outer := slices.DeleteFunc(slices.Clone(faces), isInner)
	if len(outer) == 0 {
		return m.Distinct(faces, gmap.Face)
	}
	inner := m.Distinct(slices.DeleteFunc(slices.Clone(faces), func(d gmap.Dart) bool { return !isInner(d) }), gmap.Face)
	report.WarnOf(len(inner), "face", "left out %s between volumes", inner...)
	return outer
}

func writeTextSTL(out *codec.Output, name string, triangles [][3]r3.Vec) {
	out.Printf("solid %s\n", name)
	for _, t := range triangles {
		out.Point("facet normal ", geom.Unit(geom.VectorArea(t[:])))
		out.Print("\n outer loop")
		for _, p := range t {
			out.Point("\n  vertex ", p)
		}
		out.Print("\n endloop\nendfacet\n")
	}
	out.Printf("endsolid %s\n", name)
}

func writeBinarySTL(out *codec.Output, title string, triangles [][3]r3.Vec) {
	out.Print(title + strings.Repeat(" ", stlTitleSize-len(title)))
	out.Bytes(binary.LittleEndian.AppendUint32(nil, uint32(len(triangles))))
	flattened := 0
	for _, t := range triangles {
		a, b, c := single(t[0]), single(t[1]), single(t[2])
		if a == b || b == c || c == a {
			flattened++
		}
		record := out.Buffer.AvailableBuffer()
		for _, p := range [...][3]float32{single(geom.Unit(geom.VectorArea(t[:]))), a, b, c} {
			record = appendFloats(record, p[:]...)
		}
		out.Bytes(append(record, 0, 0))
	}
	out.WarnOf(flattened, "triangle", "two corners of %s are one point in single precision; text STL keeps all digits")
}
