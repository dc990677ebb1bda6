package volume

import (
	"errors"
	"io/fs"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
	"brin/kernel/mesh"
)

// IsTetGen goes by the ending, since the files are bare tables of numbers.
func IsTetGen(in *codec.Input) bool {
	return slices.Contains([]string{".ele", ".node"}, strings.ToLower(path.Ext(in.Name)))
}

type tetgenReader struct {
	elements
	in        *codec.Input
	dimension int
	nodes     map[int]mesh.Index
}

// ReadTetGen reads NAME.node and NAME.ele, given either, and the boundary markers of
// NAME.face. It also reads the plane meshes of Triangle, whose files TetGen's extend.
func ReadTetGen(in *codec.Input) *gmap.Map {
	r := tetgenReader{in: in, nodes: map[int]mesh.Index{}}
	stem := strings.TrimSuffix(in.Name, path.Ext(in.Name))
	if !r.readFile(stem, ".node", r.readNodes) {
		codec.Fail("the points are in the file %s, which is not in the same folder", codec.Quote(stem+".node"))
	}
	if !r.readFile(stem, ".ele", r.readElements) {
		in.Warn(nil, "the elements are in the file %s, which is not in the same folder", codec.Quote(stem+".ele"))
	}
	if r.dimension == 3 {
		if err := codec.Catch(func() { r.readFile(stem, ".face", r.readFaces) }); err != nil {
			codec.Check(in.Context.Err())
			r.sheets, r.sheetMaterials = mesh.Mesh{}, nil
			in.Warn(nil, "left out the boundary markers: %v", err)
		}
	}
	return r.build(in)
}

// readFile reports whether there is a file with this ending.
func (r *tetgenReader) readFile(stem, ending string, read func(*codec.Scanner)) bool {
	scan := func(data []byte) {
		s := r.in.Scan(fileio.Text(data), "#")
		s.Seek()
		read(s)
		if s.RestOfLine(); s.Seek() {
			s.Unexpected(s.Word(), "the end of the file, after as many lines as it announces")
		}
	}
	if strings.EqualFold(stem+ending, r.in.Name) {
		scan(r.in.Data)
		return true
	}
	for _, name := range []string{stem + ending, stem + strings.ToUpper(ending)} {
		if data, err := r.in.Beside(name); !errors.Is(err, fs.ErrNotExist) {
			codec.Check(err)
			codec.Within(name, func() { scan(data) })
			return true
		}
	}
	return false
}

// optionalInt reads a number of a heading, which may end early.
func optionalInt(s *codec.Scanner, what string, otherwise, high int) int {
	if !s.More() {
		return otherwise
	}
	return s.IntIn(what, 0, high)
}

func nextRow(s *codec.Scanner) {
	s.RestOfLine()
	s.Seek()
}

func (r *tetgenReader) readNodes(s *codec.Scanner) {
	count := s.Count("point", 6)
	if r.dimension = 3; s.More() {
		r.dimension = s.IntIn("the dimension", 2, 3)
	}
	r.in.WarnOf(optionalInt(s, "the number of attributes", 0, math.MaxInt32), "attribute", "left out %s of the points")
	for range count {
		nextRow(s)
		id := s.Int()
		if _, twice := r.nodes[id]; twice {
			s.Fail("point %d is listed twice", id)
		}
		p := r3.Vec{X: s.Float(), Y: s.Float()}
		if r.dimension == 3 {
			p.Z = s.Float()
		}
		r.nodes[id], r.points = mesh.Index(len(r.points)), append(r.points, p)
	}
}

// readRow reads the number of an element, which is of no use, and its nodes.
func (r *tetgenReader) readRow(s *codec.Scanner, nodes []mesh.Index) {
	nextRow(s)
	s.Int()
	for k := range nodes {
		id := s.Int()
		node, ok := r.nodes[id]
		if !ok {
			s.Fail("there is no point %d", id)
		}
		nodes[k] = node
	}
}

func (r *tetgenReader) readElements(s *codec.Scanner) {
	simplex := tetrahedron
	if r.dimension == 2 {
		simplex = triangle
	}
	count := s.Count("element", 2*simplex.nodes)
	listed := optionalInt(s, "the number of nodes", simplex.nodes, math.MaxInt32)
	if quadratic := simplex.nodes * (simplex.nodes + 1) / 2; listed == quadratic {
		r.higherOrder = count
	} else if listed != simplex.nodes {
		s.Fail("an element has %s, but in dimension %d must have %d or %d", codec.Count(listed, "node"), r.dimension, simplex.nodes, quadratic)
	}
	attributes, nodes := optionalInt(s, "the number of attributes", 0, math.MaxInt32), make([]mesh.Index, listed)
	names := regions{}
	for range count {
		r.readRow(s, nodes)
		var region float64 // the meshers put it last
		for k := 0; k < attributes && s.More(); k++ {
			region = s.Float()
		}
		if region == math.Trunc(region) && math.Abs(region) <= math.MaxInt32 {
			r.add(simplex, nodes[:simplex.nodes], names.name(int(region)))
		} else {
			r.add(simplex, nodes[:simplex.nodes], "region "+strconv.FormatFloat(region, 'g', -1, 64))
		}
	}
}

func (r *tetgenReader) readFaces(s *codec.Scanner) {
	count := s.Count("face", 2*triangle.nodes)
	hasMarkers, names := optionalInt(s, "the number of boundary markers", 0, 1) == 1, regions{}
	nodes := make([]mesh.Index, triangle.nodes)
	if r.higherOrder > 0 {
		nodes = make([]mesh.Index, 2*triangle.nodes)
	}
	for range count {
		r.readRow(s, nodes)
		marker := 0
		if hasMarkers {
			marker = s.Int()
		}
		r.add(triangle, nodes[:triangle.nodes], names.name(marker))
	}
}
