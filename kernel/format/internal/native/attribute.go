package native

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/internal/lensattr"
)

// orbitWords are the orbit types that the heading of an attribute calls by a word.
var orbitWords = map[string]gmap.OrbitType{
	"dart": gmap.Alphas(), "vertex": gmap.Vertex, "edge": gmap.Edge, "face": gmap.Face,
	"volume": gmap.Volume, "component": gmap.Component,
}

// orbitText returns a word such as "edge", or else the involutions, as in "0,1".
func orbitText(o gmap.OrbitType) string {
	for word, named := range orbitWords {
		if named == o {
			return word
		}
	}
	var indices []string
	for i := range o.Indices() {
		indices = append(indices, strconv.Itoa(i))
	}
	return strings.Join(indices, ",")
}

func parseOrbit(text string) (o gmap.OrbitType, ok bool) {
	if named, isWord := orbitWords[text]; isWord {
		return named, true
	}
	for index := range strings.SplitSeq(text, ",") {
		i, err := strconv.Atoi(index)
		if err != nil || i < 0 || i > gmap.MaxDimension {
			return 0, false
		}
		o = o.With(i)
	}
	return o, true
}

func (w valueWriter) attributes() {
	for _, a := range w.m.Attributes() {
		w.section(fmt.Sprintf("attribute %s %q", orbitText(a.Orbit), a.Name), a.Orbit,
			func(d gmap.Dart) bool { return w.m.Attribute(a, d) != "" },
			func(d gmap.Dart) { w.out.Printf(" %q", w.m.Attribute(a, d)) })
	}
}

// mostAttributes bounds what a small file can make a reader allocate, since each
// attribute takes room for every dart.
const mostAttributes = 256

// readAttribute reads an [attribute ORBIT "NAME"] section.
func (r *reader) readAttribute() {
	word := r.Word()
	orbit, ok := parseOrbit(string(word))
	if !ok {
		r.Unexpected(word, "an orbit type such as edge or 0,1")
	}
	rest := string(r.Phrase())
	quoted, isClosed := strings.CutSuffix(rest, "]")
	name, err := strconv.Unquote(quoted)
	if err != nil || !isClosed || name == "" {
		r.Fail("expected the attribute's name in quotes and ], found %s", codec.Quote(rest))
	}
	a := gmap.Attribute{Name: name, Orbit: orbit}
	if known := r.tx.Attributes(); len(known) >= mostAttributes && !slices.Contains(known, a) {
		r.Fail("the file has more than %d attributes", mostAttributes)
	}
	r.eachLine(func() {
		d := r.dart()
		r.tx.SetAttribute(a, d, r.quoted())
	})
}

// plainMaterials is the heading of an empty section. Without it, a material with a name
// such as "inactive" stands for an attribute, as it did before there were attributes.
const plainMaterials = "[plain-materials]"

func hasMisleadingMaterial(m *gmap.Map) bool {
	for i := range gmap.MaxMaterialDimension + 1 {
		var last gmap.Material
		for d := range m.Darts() {
			if material := m.Material(i, d); material != last {
				if last = material; lensattr.HoldsAttributes(i, material) {
					return true
				}
			}
		}
	}
	return false
}
