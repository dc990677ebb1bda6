package surface

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// IsPLY recognises the first line.
func IsPLY(in *codec.Input) bool {
	s := codec.NewScanner(in.Data, "")
	return s.Seek() && s.Accept("ply") && !s.More()
}

var plyScalars = map[string]codec.Scalar{
	"char": codec.Int8, "int8": codec.Int8, "uchar": codec.Uint8, "uint8": codec.Uint8,
	"short": codec.Int16, "int16": codec.Int16, "ushort": codec.Uint16, "uint16": codec.Uint16,
	"int": codec.Int32, "int32": codec.Int32, "uint": codec.Uint32, "uint32": codec.Uint32,
	"int64": codec.Int64, "uint64": codec.Int64,
	"float": codec.Float32, "float32": codec.Float32, "double": codec.Float64, "float64": codec.Float64,
}

// A role is what a property means.
type role int

const (
	unusedRole role = iota
	xRole
	yRole
	zRole
	redRole
	greenRole
	blueRole
	alphaRole
	cornerRole
	shadingRole // a normal or a texture coordinate of a vertex
)

var (
	colorRoles = map[string]role{
		"red": redRole, "green": greenRole, "blue": blueRole, "alpha": alphaRole, "r": redRole, "g": greenRole, "b": blueRole, "a": alphaRole,
		"diffuse_red": redRole, "diffuse_green": greenRole, "diffuse_blue": blueRole,
	}
	shadingNames = strings.Fields("nx ny nz normal_x normal_y normal_z s t u v texture_s texture_t texture_u texture_v")
	plyRoles     = map[string]role{
		"vertex x": xRole, "vertex y": yRole, "vertex z": zRole,
		"face vertex_indices": cornerRole, "face vertex_index": cornerRole, "tristrips vertex_indices": cornerRole,
		"edge vertex1": cornerRole, "edge vertex2": cornerRole,
	}
)

type plyProperty struct {
	role           role
	length, scalar codec.Scalar // length is none unless it is a list
}

type plyElement struct {
	name       string
	count      int
	properties []plyProperty
}

func (e plyElement) has(wanted role) bool {
	return slices.ContainsFunc(e.properties, func(p plyProperty) bool { return p.role == wanted })
}

type plyReader struct {
	codec.Stream
	soup     Soup
	elements []plyElement
	points   int
	unused   []string

	values  [cornerRole]float64
	corners []mesh.Index
}

// ReadPLY reads the Stanford polygon format, as text or in either byte order.
func ReadPLY(in *codec.Input) *gmap.Map {
	r := plyReader{Stream: codec.Stream{Scanner: in.Scan(in.Data, "")}}
	r.readHeader()
	r.Flowing = true
	if r.Order == nil {
		r.soup.scanner = r.Scanner
	}
	for _, element := range r.elements {
		r.readElement(element)
	}
	if r.Seek() {
		in.Warn(nil, "left out the %s after the elements that the header announces", codec.Count(len(r.Rest()), "byte"))
	}
	if len(r.unused) > 0 {
		in.Warn(nil, "left out the properties %s", strings.Join(r.unused, ", "))
	}
	r.ReportChannels(&in.Report)
	r.soup.DropRepeatedLines()
	return r.soup.Build(in)
}

func (r *plyReader) readHeader() {
	r.Seek()
	r.Expect("ply")
	for r.Seek(); !r.Accept("end_header"); r.Seek() {
		switch keyword := r.Word(); string(keyword) {
		case "format":
			r.readFormat()
		case "element":
			element := plyElement{name: string(r.Word()), count: r.Count("element", 1)}
			r.elements = append(r.elements, element)
			if element.name == "vertex" {
				r.points += element.count
			}
		case "property":
			r.readProperty()
		default:
			if _, isNumber := codec.ParseFloat(keyword); isNumber || len(keyword) == 0 {
				r.Unexpected(keyword, "end_header")
			}
		}
		r.RestOfLine()
	}
	r.RestOfLine()
}

func (r *plyReader) readFormat() {
	switch {
	case r.Accept("binary_little_endian"):
		r.Order = binary.LittleEndian
	case r.Accept("binary_big_endian"):
		r.Order = binary.BigEndian
	default:
		r.Expect("ascii")
	}
}

func (r *plyReader) readProperty() {
	if len(r.elements) == 0 {
		r.Scanner.Fail("a property comes before any element")
	}
	scalar := func() codec.Scalar {
		word := r.Word()
		t, ok := plyScalars[string(word)]
		if !ok {
			r.Unexpected(word, "a type such as float or int")
		}
		return t
	}
	var p plyProperty
	if r.Accept("list") {
		p.length = scalar()
	}
	p.scalar = scalar()
	element, name := &r.elements[len(r.elements)-1], string(bytes.ToLower(r.Word()))
	p.role = plyRoles[element.name+" "+name]
	if p.role == unusedRole && (element.name == "vertex" || element.name == "face") {
		p.role = colorRoles[name]
	}
	if isNormal := name == "nx" || name == "ny" || name == "nz"; p.role == unusedRole && !isNormal && element.count > 0 {
		r.unused = append(r.unused, codec.Quote(element.name+" "+name))
	}
	if element.name == "vertex" && slices.Contains(shadingNames, name) {
		p.role = shadingRole
	}
	element.properties = append(element.properties, p)
}

func (r *plyReader) readElement(e plyElement) {
	switch {
	case e.count == 0:
	case e.name == "vertex" && !(e.has(xRole) && e.has(yRole)):
		codec.Fail("the vertices have no properties x and y")
	case e.name == "face" && !e.has(cornerRole):
		codec.Fail("the faces have no property vertex_indices")
	case len(e.properties) == 0:
		return
	}
	colored := e.has(redRole)
	for range e.count {
		r.values, r.corners = [cornerRole]float64{alphaRole: 1}, r.corners[:0]
		for _, p := range e.properties {
			r.readValue(p, e.name == "tristrips")
		}
		var c gmap.Color
		if colored {
			c = codec.Color(r.values[redRole:], 1)
		}
		switch e.name {
		case "vertex":
			r.soup.AddPoint(r3.Vec{X: r.values[xRole], Y: r.values[yRole], Z: r.values[zRole]})
			if colored {
				r.soup.colorPoint(c)
			}
		case "face":
			r.soup.AddPolygon(r.corners, gmap.Material{Color: c})
		case "tristrips":
			for triangle := range Strip(r.corners) {
				r.soup.AddPolygon(triangle, gmap.Material{})
			}
		case "edge":
			if len(r.corners) == 2 {
				r.soup.AddLine(r.corners...)
			}
		}
	}
}

func (r *plyReader) readValue(p plyProperty, isStrip bool) {
	count := 1
	if p.length != 0 {
		count = r.Length(p.length, "number")
	}
	if p.role == unusedRole || p.role == shadingRole {
		rest := r.Rest()
		if r.Skip(p.scalar, count); p.role == shadingRole {
			r.soup.MarkSplit(mesh.Index(len(r.soup.Points)), rest[:len(rest)-len(r.Rest())])
		}
		return
	}
	for range count {
		switch {
		case p.role < redRole:
			r.values[p.role] = r.Number(p.scalar)
			continue
		case p.role < cornerRole:
			r.values[p.role] = r.Channel(p.scalar) / p.unit()
			continue
		}
		k := r.Whole(p.scalar)
		if (k < 0 || k >= r.points) && !(isStrip && k == -1) {
			r.Fail("there is no vertex %d: the file has %s, counted from 0", k, codec.Count(r.points, "vertex"))
		}
		r.corners = append(r.corners, mesh.Index(k))
	}
}

// unit returns the number that stands for 1 in a colour.
func (p plyProperty) unit() float64 {
	switch {
	case p.scalar >= codec.Float32:
		return 1
	case p.scalar == codec.Uint16:
		return math.MaxUint16
	}
	return math.MaxUint8
}
