// Package gocad reads and writes GOCAD's triangulated surfaces, in which geologists keep
// horizons and faults.
package gocad

import (
	"bytes"
	"encoding/hex"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/assembly"
	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
	"brin/kernel/mesh"
	"brin/kernel/transform"
)

// Is recognises the first word.
func Is(in *codec.Input) bool {
	s := codec.NewScanner(in.Data, "#")
	return s.Seek() && s.Accept("GOCAD")
}

// A member is one of the objects that a file lists, from GOCAD to END.
type member struct {
	assembly.Part
	kind     string
	material gmap.Material
	vertices map[int]mesh.Index
	isDepth  bool // z grows downwards
	inHeader bool
	inSystem bool
}

func (m *member) isRead() bool { return m.kind == "TSurf" || m.kind == "PLine" }

// isContainer reports whether the member's content follows it as members of their own.
func (m *member) isContainer() bool { return m.kind == "Model3d" || strings.HasSuffix(m.kind, "Group") }

type reader struct {
	*codec.Scanner
	in      *codec.Input
	members []*member
	warned  map[string]bool
}

// Read reads every TSurf and PLine of a file as an object. Its faces get its name and colour.
func Read(in *codec.Input) *gmap.Map {
	r := reader{Scanner: in.Scan(fileio.Text(in.Data), "#"), in: in, warned: map[string]bool{}}
	isOpen := false
	for ; r.Seek(); r.RestOfLine() {
		line := r.Rest()
		switch word := r.Word(); {
		case bytes.EqualFold(word, []byte("GOCAD")):
			r.members, isOpen = append(r.members, &member{kind: r.kind(), vertices: map[int]mesh.Index{}}), true
		case r.members == nil:
			r.Unexpected(word, `"GOCAD TSurf"`)
		case string(word) == "END":
			// Within the coordinate system, this is what is left of its last line in a file that was cut off.
			isOpen = r.members[len(r.members)-1].inSystem
		default:
			line, _, _ = bytes.Cut(line, []byte("\n"))
			r.readLine(r.members[len(r.members)-1], string(word), line)
		}
	}
	if isOpen {
		in.Warn(nil, "the file has no END: it may be cut off")
	}
	return assembly.Build(in, assembly.Placement{Node: r.assemble(), At: assembly.Identity})
}

func (r *reader) kind() string {
	word := r.Word()
	for _, kind := range [...]string{"TSurf", "PLine", "Model3d"} {
		if strings.EqualFold(string(word), kind) {
			return kind
		}
	}
	if len(word) == 0 {
		r.Unexpected(word, `"TSurf"`)
	}
	return string(word)
}

func (r *reader) warnOnce(format, value string) {
	if !r.warned[format] {
		r.warned[format] = true
		r.in.Warn(nil, format, value)
	}
}

func (r *reader) readLine(m *member, keyword string, line []byte) {
	if !m.isRead() {
		return
	}
	switch keyword {
	case "VRTX", "PVRTX":
		m.vertices[r.newID(m)] = mesh.Index(len(m.Points))
		m.Points = append(m.Points, r.Point())
	case "ATOM", "PATOM": // a vertex that another part of the surface has too
		id := r.newID(m)
		m.vertices[id] = r.vertex(m)
	case "TRGL":
		m.Triangles = append(m.Triangles, assembly.Triangle{Corners: [3]mesh.Index{r.vertex(m), r.vertex(m), r.vertex(m)}})
	case "SEG":
		m.Lines = append(m.Lines, []mesh.Index{r.vertex(m), r.vertex(m)})
	case "TFACE", "ILINE", "BSTONE", "BORDER", "END_MEMBERS": // these follow from the triangles
	case "GOCAD_ORIGINAL_COORDINATE_SYSTEM", "END_ORIGINAL_COORDINATE_SYSTEM":
		m.inSystem = !strings.HasPrefix(keyword, "END")
	case "ZPOSITIVE":
		m.isDepth = r.Accept("Depth")
	case "AXIS_UNIT":
		if units := strings.Fields(strings.ReplaceAll(string(line), `"`, ""))[1:]; len(slices.Compact(slices.Clone(units))) > 1 {
			r.warnOnce("the axes have different units, %s, and the numbers were kept as they are", codec.Quote(strings.Join(units, " ")))
		}
	case "PROPERTIES", "TRGL_PROPERTIES":
		r.warnOnce("left out the properties, such as %s", codec.Quote(bytes.TrimSpace(bytes.TrimPrefix(line, []byte(keyword)))))
	case "HDR":
		m.readSetting(strings.TrimPrefix(string(line), keyword))
	default:
		if rest, opens := strings.CutPrefix(string(line), "HEADER"); opens || m.inHeader {
			setting, _, closes := strings.Cut(strings.TrimLeft(rest, " \t{"), "}")
			m.inHeader = !closes
			m.readSetting(setting)
		} else if len(m.Points) > 0 {
			r.warnOnce("left out lines that brin does not know, such as %s", codec.Quote(line))
		}
	}
}

func (r *reader) newID(m *member) int {
	id := r.Int()
	if _, twice := m.vertices[id]; twice {
		r.Fail("vertex %d is listed twice", id)
	}
	m.inHeader, m.inSystem = false, false // some files never close them
	return id
}

func (r *reader) vertex(m *member) mesh.Index {
	id := r.Int()
	point, ok := m.vertices[id]
	if !ok {
		r.Fail("there is no vertex %d", id)
	}
	return point
}

func (m *member) readSetting(setting string) {
	key, value, _ := strings.Cut(setting, ":")
	switch value = strings.TrimSpace(value); strings.TrimSpace(key) {
	case "name":
		if m.material.Name == "" {
			m.material.Name = value
		}
	case "*solid*color":
		m.material.Color = parseColor(value)
	}
}

// parseColor takes three or four fractions, or #rrggbb. Anything else, such as a word, is no colour.
func parseColor(text string) gmap.Color {
	if channels, err := hex.DecodeString(strings.TrimPrefix(text, "#")); err == nil && len(channels) == 3 {
		return gmap.Color{R: channels[0], G: channels[1], B: channels[2], A: math.MaxUint8}
	}
	var channels []float64
	for word := range strings.FieldsSeq(text) {
		if x, ok := codec.ParseFloat([]byte(word)); ok {
			channels = append(channels, x)
		}
	}
	if len(channels) < 3 {
		return gmap.Color{}
	}
	return codec.Color(channels, 1)
}

func (r *reader) assemble() *assembly.Node {
	root, depths := new(assembly.Node), 0
	var others []string
	for _, m := range r.members {
		if !m.isRead() {
			if !m.isContainer() {
				others = append(others, codec.Quote(m.kind))
			}
			continue
		}
		for k := range m.Triangles {
			m.Triangles[k].Material, m.Triangles[k].Colors = m.material.Name, [3]gmap.Color{m.material.Color, m.material.Color, m.material.Color}
		}
		at := assembly.Identity
		if m.isDepth {
			at, depths = transform.Scaling(r3.Vec{X: 1, Y: 1, Z: -1}, r3.Vec{}), depths+1
		}
		root.Children = append(root.Children, assembly.Placement{Node: &assembly.Node{Name: m.material.Name, Part: &m.Part}, At: at})
	}
	slices.Sort(others)
	switch kinds := strings.Join(slices.Compact(others), ", "); {
	case len(root.Children) == 0 && kinds == "":
		codec.Fail("the file has no TSurf: it may be cut off")
	case len(root.Children) == 0:
		codec.Fail("the file has only GOCAD's %s, and brin reads TSurf and PLine", kinds)
	case kinds != "":
		r.in.Warn(nil, "left out GOCAD's %s", kinds)
	}
	r.in.WarnOf(depths, "object", "changed the sign of z in %s from depth to elevation, so that z points up")
	return root
}
