package exchange

import (
	"bytes"
	"encoding/binary"
	"slices"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

const mokaDimension = 3

// IsMoka recognises the first line.
func IsMoka(in *codec.Input) bool {
	s := codec.NewScanner(in.Data, "")
	return s.Seek() && s.Accept("Moka") && s.Accept("file")
}

// mokaMarks are the second line: for each byte of marks, a mask and the bits in use.
type mokaMarks [8]byte

func (header mokaMarks) anySet(bits [4]byte) bool {
	for k, b := range bits {
		if (b^header[2*k])&header[2*k+1] != 0 {
			return true
		}
	}
	return false
}

type mokaFile struct {
	listing
	marked int
}

// ReadMoka reads Moka's text files, and the binary files of all its builds.
func ReadMoka(in *codec.Input) *gmap.Map {
	s := in.Scan(in.Data, "")
	s.Seek()
	s.Expect("Moka", "file")
	var file *mokaFile
	if s.Accept("[binary]") {
		s.RestOfLine()
		file = readBinaryMoka(mokaMarks(s.Take(len(mokaMarks{}))), s.Rest())
	} else {
		s.Expect("[ascii]")
		file = readTextMoka(s)
	}
	in.WarnOf(file.marked, "dart", "left out the marks, such as Moka's selection, of %s")
	return file.build(in, codec.FaceOutward)
}

func readTextMoka(s *codec.Scanner) *mokaFile {
	file := &mokaFile{listing: listing{dimension: mokaDimension}}
	readBytes := func(into []byte) {
		for k := range into {
			into[k] = byte(s.IntIn("the byte of marks", -128, 255))
		}
	}
	var header mokaMarks
	s.Seek()
	readBytes(header[:])
	highest, place := -1, s.Place()
	for s.EndLine(); s.Seek(); s.EndLine() {
		d := gmap.Dart(file.count())
		for range mokaDimension + 1 {
			image := s.IntIn("the dart", 0, gmap.MaxDarts)
			file.links = append(file.links, gmap.Dart(image))
			if image > highest {
				highest, place = image, s.Place()
			}
		}
		var bits [4]byte
		readBytes(bits[:])
		if header.anySet(bits) {
			file.marked++
		}
		if s.IntIn("the flag for a point", 0, 1) == 1 {
			file.points = append(file.points, dartPoint{d, s.Point()})
		}
	}
	if highest >= file.count() {
		codec.FailAt(s.Line(place), "there is no dart %d: the file has %s, counted from 0, and may be cut off", highest, codec.Count(file.count(), "dart"))
	}
	return file
}

// A mokaIndex is how one build of Moka writes a dart: four bytes, perhaps with
// four zeros after them. The file does not say which build wrote it.
type mokaIndex struct {
	order   binary.ByteOrder
	padding int
}

var mokaIndices = []mokaIndex{{binary.BigEndian, 4}, {binary.BigEndian, 0}, {binary.LittleEndian, 4}, {binary.LittleEndian, 0}}

// readBinaryMoka tries each layout. Of those that fit the data it takes the first
// whose links are involutions or, failing that, the first of all.
func readBinaryMoka(header mokaMarks, data []byte) *mokaFile {
	var fitting []*mokaFile
	for _, index := range mokaIndices {
		// An error only says that it was another build.
		_ = codec.Catch(func() { fitting = append(fitting, index.read(header, data)) })
	}
	if len(fitting) == 0 {
		codec.Fail("the %s of darts fit none of Moka's binary layouts: the file may be cut off", codec.Count(len(data), "byte"))
	}
	return fitting[max(0, slices.IndexFunc(fitting, (*mokaFile).hasInvolutions))]
}

func (index mokaIndex) read(header mokaMarks, data []byte) *mokaFile {
	file := &mokaFile{listing: listing{dimension: mokaDimension}}
	s := codec.Stream{Scanner: codec.NewScanner(data, ""), Order: binary.LittleEndian}
	for len(s.Rest()) > 0 {
		d := gmap.Dart(file.count())
		for range mokaDimension + 1 {
			file.links = append(file.links, gmap.Dart(min(index.order.Uint32(s.Take(4)), gmap.MaxDarts)))
			if len(bytes.Trim(s.Take(index.padding), "\x00")) > 0 {
				codec.Fail("the padding is not zero")
			}
		}
		if header.anySet([4]byte(s.Take(4))) {
			file.marked++
		}
		if flag := s.Take(1)[0]; flag > 1 {
			codec.Fail("the flag is neither 0 nor 1")
		} else if flag == 1 {
			file.points = append(file.points, dartPoint{d, s.Vector(codec.Float64)})
		}
	}
	if len(data) > 0 && int(slices.Max(file.links)) >= file.count() {
		codec.Fail("a link is out of range")
	}
	return file
}

func (file *mokaFile) hasInvolutions() bool {
	const width = mokaDimension + 1
	for k, image := range file.links {
		if int(file.links[int(image)*width+k%width]) != k/width {
			return false
		}
	}
	return true
}

// WriteMoka writes text, since no binary layout loads in every Moka.
func WriteMoka(out *codec.Output, m *gmap.Map) {
	reportBareVertices(out, m, "Moka")
	darts, vertices := numberDarts(m), codec.Number(m, gmap.Vertex.UpTo(mokaDimension))
	out.Print("Moka file [ascii]\n0 0 0 0 0 0 0 0 \n")
	for d := range m.Darts() {
		for i := range mokaDimension + 1 {
			out.Int("", darts.Of(m.Alpha(i, d)))
			out.Print("\t")
		}
		out.Print("0\t0\t0\t0\t")
		if vertices.Firsts[vertices.Of(d)] == d && m.HasPoint(d) {
			p := m.Point(d)
			out.Printf("1\t%g\t%g\t%g\n", p.X, p.Y, p.Z)
		} else {
			out.Print("0\n")
		}
	}
}
