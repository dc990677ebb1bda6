package volume

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
	"brin/kernel/mesh"
)

// IsGmsh recognises the first section.
func IsGmsh(in *codec.Input) bool {
	s := codec.NewScanner(in.Data, "")
	return s.Seek() && (s.Accept("$MeshFormat") || s.Accept("$Comments") || s.Accept("$NOD"))
}

var gmshShapes = map[int]*shape{1: segment, 2: triangle, 3: quad, 4: tetrahedron, 5: hexahedron, 6: wedge, 7: pyramid, 15: point}

type gmshReader struct {
	codec.Stream
	elements
	in       *codec.Input
	version  string
	size     codec.Scalar // of the counts and tags of version 4.1
	nodes    map[int]mesh.Index
	names    [4]regions     // of the physical groups of each dimension
	physical [4]map[int]int // the first group of each entity
	// seams are the entities that only mark where partitions meet.
	seams    [4]map[int]bool
	corners  []mesh.Index
	previous []mesh.Index
	regroups int // elements or entities that are in further groups
}

// ReadGmsh reads versions 2.2 and 4.1, as text or binary.
func ReadGmsh(in *codec.Input) *gmap.Map {
	r := gmshReader{Stream: codec.Stream{Scanner: in.Scan(in.Data, "")}, in: in, nodes: map[int]mesh.Index{}}
	r.Flowing = true
	for k := range r.names {
		r.names[k], r.physical[k], r.seams[k] = regions{}, map[int]int{}, map[int]bool{}
	}
	hasElements := false
	for r.Seek() {
		word := r.Word()
		section, ok := strings.CutPrefix(string(word), "$")
		if !ok || r.version == "" && section != "MeshFormat" && section != "Comments" {
			r.Unexpected(word, "a section of Gmsh 2.2 or 4.1, of which $MeshFormat is the first")
		}
		r.RestOfLine()
		r.readSection(section)
		r.Expect("$End" + section)
		hasElements = hasElements || section == "Elements"
	}
	if !hasElements {
		codec.Fail("the file has no section $Elements: it may be cut off")
	}
	if r.regroups > 0 {
		in.Warn(nil, "some elements are in several physical groups, and keep only the first")
	}
	if r.faces.FaceCount()+r.sheets.FaceCount() > 0 {
		// These are the points of the geometry, among them the centres of circles.
		given := len(r.lines)
		r.lines = slices.DeleteFunc(r.lines, func(nodes []mesh.Index) bool { return len(nodes) == 1 })
		in.WarnOf(given-len(r.lines), "point element", "left out %s")
	}
	return r.build(in)
}

func (r *gmshReader) readSection(section string) {
	switch isOld := strings.HasPrefix(r.version, "2"); {
	case section == "MeshFormat":
		r.readFormat()
	case section == "PhysicalNames":
		for range r.Count("name", 6) {
			dimension, group := r.IntIn("the dimension", 0, 3), unsigned(r.Int())
			r.names[dimension][group] = string(fileio.Text(bytes.Trim(r.RestOfLine(), `"`)))
		}
	case section == "Entities":
		r.readEntities(false)
	case section == "PartitionedEntities":
		r.Skip(r.size, 1)
		r.Skip(codec.Int32, 2*r.Length(r.size, "ghost entity"))
		r.readEntities(true)
	case (section == "Nodes" || section == "ParametricNodes") && isOld:
		for range r.textCount("node") {
			r.addNode(r.Whole(codec.Int32))
			r.points = append(r.points, r.Vector(codec.Float64))
			if section != "Nodes" {
				r.skipParameters()
			}
		}
	case section == "Nodes":
		r.readBlocks(r.readNodeBlock)
	case section == "Elements" && isOld:
		r.readOldElements()
	case section == "Elements":
		r.readBlocks(r.readElementBlock)
	default:
		if section != "Comments" && section != "GhostElements" {
			r.skipped(section)
		}
		end := bytes.Index(r.Rest(), []byte("$End"+section))
		if end < 0 {
			r.Scanner.Fail("the section %s has no end: the file may be cut off", codec.Quote(section))
		}
		r.Take(end)
	}
}

func (r *gmshReader) skipped(section string) {
	text := "left out the section " + codec.Quote("$"+section)
	if !slices.ContainsFunc(r.in.Warnings, func(w codec.Warning) bool { return w.Text == text }) {
		r.in.Warn(nil, "%s", text)
	}
}

func (r *gmshReader) readFormat() {
	r.version = string(r.Word())
	if !slices.Contains([]string{"2", "2.0", "2.1", "2.2", "4.1"}, r.version) {
		r.Scanner.Fail("the file is of version %s, and brin reads 2.2 and 4.1: save it with gmsh -format msh41", codec.Quote(r.version))
	}
	isBinary := r.IntIn("the file type", 0, 1) == 1
	r.size = codec.Int64
	if r.Int() == 4 {
		r.size = codec.Uint32
	}
	r.RestOfLine()
	if isBinary {
		r.Order = binary.BigEndian
		if r.Take(4)[0] == 1 {
			r.Order = binary.LittleEndian
		}
	}
}

// skipParameters passes over where a node lies on its curve or surface.
func (r *gmshReader) skipParameters() {
	dimension := r.Whole(codec.Int32)
	r.Skip(codec.Int32, 1)
	if dimension == 1 || dimension == 2 {
		r.Skip(codec.Float64, dimension)
	}
}

// textCount reads a line that is text even in a binary file.
func (r *gmshReader) textCount(noun string) int {
	count := r.Count(noun, 4)
	r.RestOfLine()
	return count
}

// unsigned returns a physical group's number without its sign, which only tells the direction
// in which an entity was added to the group.
func unsigned(group int) int { return max(group, -group) }

// readEntities reads the entities of the model, or those that partitioning has cut them into.
func (r *gmshReader) readEntities(partitioned bool) {
	var counts [4]int
	for dimension := range counts {
		counts[dimension] = r.Length(r.size, "entity")
	}
	for dimension, count := range counts {
		for range count {
			entity := r.Whole(codec.Int32)
			inherited := 0
			if partitioned {
				parentDimension, parent := r.Whole(codec.Int32), r.Whole(codec.Int32)
				r.Skip(codec.Int32, r.Length(r.size, "partition"))
				inherited, r.seams[dimension][entity] = r.physical[dimension][parent], parentDimension > dimension
			}
			r.Skip(codec.Float64, 3*min(dimension+1, 2)) // its point, or its box
			if groups := r.Length(r.size, "group"); groups > 0 {
				r.physical[dimension][entity] = unsigned(r.Whole(codec.Int32))
				r.Skip(codec.Int32, groups-1)
				r.regroups += groups - 1
			}
			if inherited != 0 {
				r.physical[dimension][entity] = inherited
			}
			if dimension > 0 {
				r.Skip(codec.Int32, r.Length(r.size, "bounding entity"))
			}
		}
	}
}

// readBlocks reads the sections of version 4.1, which have a block for each entity.
func (r *gmshReader) readBlocks(read func(dimension, entity, kind, count int)) {
	blocks := r.Length(r.size, "block")
	r.Skip(r.size, 3)
	for range blocks {
		dimension := r.Whole(codec.Int32)
		if dimension < 0 || dimension > 3 {
			r.Fail("the dimension is %d, but must be from 0 to 3", dimension)
		}
		read(dimension, r.Whole(codec.Int32), r.Whole(codec.Int32), r.Length(r.size, "entry"))
	}
}

func (r *gmshReader) readNodeBlock(dimension, _, parametric, count int) {
	for range count {
		r.addNode(r.Whole(r.size))
	}
	for range count {
		r.points = append(r.points, r.Vector(codec.Float64))
		if parametric != 0 {
			r.Skip(codec.Float64, dimension)
		}
	}
}

func (r *gmshReader) addNode(tag int) {
	if _, twice := r.nodes[tag]; twice {
		r.Fail("node %d is listed twice", tag)
	}
	r.nodes[tag] = mesh.Index(len(r.nodes))
}

func (r *gmshReader) readElementBlock(dimension, entity, elementType, count int) {
	s, name := r.kind(elementType), r.names[dimension].name(r.physical[dimension][entity])
	for range count {
		r.Skip(r.size, 1)
		if nodes := r.readNodes(s, r.size); !r.seams[dimension][entity] {
			r.add(s.shape, nodes, name)
		}
	}
}

func (r *gmshReader) readOldElements() {
	for left := r.textCount("element"); left > 0; {
		if r.Order == nil {
			r.Int()
			r.readOldElement(r.kind(r.Int()), r.Count("tag", 2))
			left--
			continue
		}
		s, count, tags := r.kind(r.Whole(codec.Int32)), r.Length(codec.Int32, "element"), r.Length(codec.Int32, "tag")
		for range count {
			r.Skip(codec.Int32, 1)
			r.readOldElement(s, tags)
		}
		left -= count
	}
}

// readOldElement passes over the copy that version 2.2 makes of an element for
// each further group that it is in.
func (r *gmshReader) readOldElement(s kind, tags int) {
	group := 0
	if tags > 0 {
		group = unsigned(r.Whole(codec.Int32))
		r.Skip(codec.Int32, tags-1)
	}
	nodes := r.readNodes(s, codec.Int32)
	if slices.Equal(nodes, r.previous) {
		r.regroups++
		return
	}
	r.previous = append(r.previous[:0], nodes...)
	r.add(s.shape, nodes, r.names[s.dimension].name(group))
}

func (r *gmshReader) kind(elementType int) kind {
	s, ok := gmshKind(elementType)
	if !ok {
		r.Fail("brin knows no element of type %d", elementType)
	}
	return s
}

func (r *gmshReader) readNodes(s kind, t codec.Scalar) []mesh.Index {
	r.corners = r.corners[:0]
	for range s.listed {
		tag := r.Whole(t)
		node, ok := r.nodes[tag]
		if !ok {
			r.Fail("there is no node %d", tag)
		}
		r.corners = append(r.corners, node)
	}
	return r.corners
}
