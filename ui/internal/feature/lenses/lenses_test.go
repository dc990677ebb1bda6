package lenses

import (
	"slices"
	"testing"

	"brin/assets"
	"brin/internal/document"
	"brin/internal/scene"
	"brin/internal/script"
	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/lens"
)

func modelled(t testing.TB, source string) *gmap.Map {
	t.Helper()
	in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3))}
	if err := in.Run(t.Context(), "test", source); err != nil {
		t.Fatal(err)
	}
	return in.Document.Map()
}

// Every record that a step leads to can be read and drawn, in the dual and outside too.
func TestEveryRecordIsReadAndDrawn(t *testing.T) {
	examples := assets.Examples()
	block := examples[slices.IndexFunc(examples, func(e assets.Example) bool { return e.File == "euler_block.star" })].Source
	held := make(map[lens.Structure]int)
	for _, source := range []string{
		block, "grid(2, 1, 1)", "tetrahedron()", "moebius_strip(sides=5)", "polygon([(0, 0), (1, 0), (0, 1)])", "polyline([(0, 0), (0, 0, 1), (1, 1)])",
		"mvfs()", "kemr(mev(mvfs()))", "kemr(mev(cube(), (0, 0, 0)))", "make_edge()", "make_facet_edge()", "d = mvfs(); mef(d, d)",
		`plane_model("a b a^-1 b^-1")`, `plane_model("a a")`, "simplex(4)", "new(1); polyline([(0, 0), (1, 0)])", "new(0); dart()",
		`sgc_select(sgc_subdivide([tetrahedron(), tetrahedron(center=(0.2, 0.1, 0))]))`,
	} {
		m := modelled(t, source)
		drawn, style := scene.NewScene(m, false), scene.NewStyle(scene.Dark)
		drawn.Update(&style)
		for k := range All {
			survey := All[k].Survey(m)
			if survey.Refusal != nil {
				continue
			}
			if held[All[k].Structure]++; survey.Formula != "" && !survey.Holds && m.Embedded() {
				t.Errorf("%s: %s is false", source, survey.Values)
			}
			for d := gmap.Dart(0); d < m.End(); d += 1 + m.End()/10 {
				if m.Has(d) {
					walk(t, survey, survey.View.At(d), tool.Kind(d)%(tool.Dart+1), drawn, &style)
				}
			}
		}
		if rows := Compare(m, func() bool { return false }); len(rows) != len(All)+2 {
			t.Errorf("%s: the table has %d rows", source, len(rows))
		}
		Hypergraph(m, drawn, scene.Dark)
	}
	for k := range All {
		if l := &All[k]; l.Structure != lens.Structure(k) || held[l.Structure] < 3 || slices.Contains(l.Edits(tooltest.Builtin()), nil) {
			t.Errorf("%s is out of place, lacks a tool, or held only %d models", l.Title, held[l.Structure])
		}
	}
}

func walk(t *testing.T, survey *Survey, at lens.Tuple, mode tool.Kind, scene *scene.Scene, style *scene.Style) {
	t.Helper()
	for _, move := range append(survey.Read(at, mode).Moves, Move{To: at}) {
		if len(survey.Read(move.To, mode).Fields) == 0 || len(survey.Glyph(move.To, mode, scene, style).strokes) == 0 {
			t.Errorf("%s shows nothing after %q from dart %d", survey.Lens.Title, move.Name, at.Dart)
		}
	}
}

func TestEveryLensToolHasAButton(t *testing.T) {
	for _, declared := range tooltest.All() {
		if declared.Group == tool.GroupLens && !slices.ContainsFunc(All[:], func(l Lens) bool { return slices.Contains(l.Edits(tooltest.Builtin()), declared) }) {
			t.Errorf("no lens offers %s", declared.Name)
		}
	}
}

func TestWordsAreSpelledInTheMapsOwnInvolutions(t *testing.T) {
	survey := All[lens.QuadEdges].Survey(modelled(t, "cube()"))
	spelled := func(at lens.Tuple) (words []string) {
		for _, move := range survey.Read(at, tool.Dart).Moves[:5] {
			words = append(words, move.Name+" = "+move.Spelled)
		}
		return words
	}
	edge := survey.View.At(0)
	if got, want := spelled(edge), []string{"Rot = α2 R", "InvRot = α0 R", "Sym = α0 α2", "Flip = α2", "Onext = α1 α2"}; !slices.Equal(got, want) {
		t.Errorf("from an edge: %q", got)
	}
	if got, want := spelled(edge.Reverse()), []string{"Rot = α0 R", "InvRot = α2 R", "Sym = α2 α0", "Flip = α0", "Onext = α1 α0"}; !slices.Equal(got, want) {
		t.Errorf("from its dual: %q", got)
	}
}

func BenchmarkLenses(b *testing.B) {
	m := modelled(b, "triangulate(orbit(torus(sides=100, tube_sides=80), [0, 1, 2]))")
	for k := range All {
		b.Run(All[k].Title+"/survey", func(b *testing.B) {
			for b.Loop() {
				All[k].Survey(m)
			}
		})
		survey := All[k].Survey(m)
		b.Run(All[k].Title+"/record", func(b *testing.B) {
			for b.Loop() {
				survey.Read(survey.View.At(0), tool.Face)
			}
		})
	}
}
