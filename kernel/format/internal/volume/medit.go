package volume

import (
	"bytes"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
	"brin/kernel/mesh"
)

// IsMedit recognises the first keyword.
func IsMedit(in *codec.Input) bool {
	s := codec.NewScanner(in.Data, "#")
	return s.Seek() && s.Accept("MeshVersionFormatted")
}

var (
	meditShapes = map[string]*shape{
		"edges": segment, "triangles": triangle, "quadrilaterals": quad,
		"tetrahedra": tetrahedron, "pyramids": pyramid, "prisms": wedge, "pentahedra": wedge, "hexahedra": hexahedron, "hexaedra": hexahedron,
	}
)

// regions names the numbers that a mesher gives to regions. 0 is none.
type regions map[int]string

func (r regions) name(number int) string {
	name, known := r[number]
	if !known && number != 0 {
		name = "region " + strconv.Itoa(number)
		r[number] = name
	}
	return name
}

// ReadMedit reads the text form of Medit's .mesh.
func ReadMedit(in *codec.Input) *gmap.Map {
	s := in.Scan(fileio.Text(in.Data), "#")
	s.Flowing = true
	s.Expect("MeshVersionFormatted")
	s.Int()
	s.Expect("Dimension")
	dimension := s.IntIn("the dimension", 2, 3)
	var e elements
	for !s.Accept("End") {
		word := s.Word()
		keyword := strings.ToLower(string(word))
		switch elementKind, isElement := meditKind(keyword); {
		case keyword == "":
			in.Warn(nil, "the file has no End: it may be cut off")
			return e.build(in)
		case keyword == "vertices":
			for range s.Count("vertex", 6) {
				p := r3.Vec{X: s.Float(), Y: s.Float()}
				if dimension == 3 {
					p.Z = s.Float()
				}
				e.points = append(e.points, p)
				s.Int()
			}
		case isElement:
			readMeditElements(s, elementKind, &e)
		case !isLetter(keyword[0]):
			s.Unexpected(word, "a keyword such as Tetrahedra")
		default:
			in.Warn(nil, "left out the section %s", codec.Quote(word))
			for s.Seek() && !isLetter(s.Rest()[0]) {
				s.Word()
			}
		}
	}
	return e.build(in)
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

// secondOrder has the nodes of each shape at order 2.
var secondOrder = map[*shape]int{segment: 3, triangle: 6, quad: 9, tetrahedron: 10, pyramid: 14, wedge: 18, hexahedron: 27}

func readMeditElements(s *codec.Scanner, of kind, e *elements) {
	count := s.Count("element", 2*of.listed)
	// Gmsh writes elements of order 2 under the plain keyword, so only their lines tell.
	if ahead := *s; count > 0 && ahead.Seek() {
		line, _, _ := bytes.Cut(ahead.RestOfLine(), []byte("#"))
		if listed := len(bytes.Fields(line)) - 1; listed == secondOrder[of.shape] {
			of.listed = listed
		}
	}
	nodes, names := make([]mesh.Index, of.listed), regions{}
	for range count {
		for k := range nodes {
			nodes[k] = mesh.Index(s.IntIn("the vertex number", 1, len(e.points)) - 1)
		}
		e.add(of.shape, nodes, names.name(s.Int()))
	}
}
