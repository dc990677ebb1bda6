package format_test

import (
	"io"
	"strings"
	"testing"

	"brin/kernel/format"
	"brin/kernel/gmap"
)

func TestAttributesComeBackFromTheNativeFormat(t *testing.T) {
	m := edited(t, box(t), func(tx *gmap.Tx) {
		for k, orbit := range []gmap.OrbitType{0, gmap.Vertex, gmap.Edge, gmap.Component, gmap.Loop, gmap.CellOrbit(5)} {
			tx.SetAttribute(gmap.Attribute{Name: awkwardName + " # ]", Orbit: orbit}, gmap.Dart(5*k), "a\n\"\xff é # [end]")
		}
		tx.SetAttribute(gmap.Attribute{Name: "crease", Orbit: gmap.Edge}, 0, "1")
	})
	text := written(t, ".brin", m)
	if !read(t, "a.brin", text).Equal(m) || !strings.Contains(text, "[attribute edge \"crease\"]\n1 \"1\"\n") {
		t.Errorf("wrote\n%s", text)
	}
	wantRefusals(t, []refusal{
		{"a.brin", strings.Replace(text, "edge \"crease\"", "rim \"crease\"", 1), "an orbit type such as edge"},
		{"a.brin", strings.Replace(text, "\"crease\"]", "crease]", 1), "name in quotes"},
	})
}

func TestOtherFormatsReportTheAttributesThatTheyLose(t *testing.T) {
	crease := gmap.Attribute{Name: "crease", Orbit: gmap.Edge}
	m := edited(t, box(t), func(tx *gmap.Tx) { tx.SetAttribute(crease, 0, "1") })
	warnings, err := format.WriteOptions{}.Write(io.Discard, ".off", m)
	must(t, err)
	wantWarnings(t, warnings, `left out the attribute "crease"`)

	edited(t, m, func(tx *gmap.Tx) { tx.SetAttribute(crease, 0, "") })
	if written(t, ".brin", m) != written(t, ".brin", box(t)) {
		t.Error("an attribute that has been cleared is still written")
	}
}
