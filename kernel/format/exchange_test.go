package format_test

import (
	"encoding/binary"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/primitive"
)

func binaryMoka(m *gmap.Map, order binary.ByteOrder, padding int) string {
	file := "Moka file [binary]\n\x00\x00\x00\x00\x00\x00\x00\x00"
	for d := range m.Darts() {
		for i := range 4 {
			file += packed(order, int32(m.Alpha(i, d)), make([]byte, padding))
		}
		hasPoint := m.Lowest(d, gmap.Vertex) == d
		if file += packed(order, int32(0), hasPoint); hasPoint {
			file += packed(binary.LittleEndian, m.Point(d))
		}
	}
	return file
}

func TestBinaryMokaOfEveryBuild(t *testing.T) {
	want := cubes(t, 2, 1, 1)
	for _, order := range []binary.ByteOrder{binary.BigEndian, binary.LittleEndian} {
		for _, padding := range []int{0, 4} {
			file := binaryMoka(want, order, padding)
			if !read(t, "a.moka", file).Equal(want) {
				t.Errorf("%v with padding %d: another map", order, padding)
			}
			wantRefusals(t, []refusal{{"a.moka", file[:len(file)-3], "fit none of Moka's binary layouts"}})
		}
	}
}

func TestMokaIsWrittenAsMokaNeedsIt(t *testing.T) {
	text := written(t, ".moka", box(t))
	if !strings.HasPrefix(text, "Moka file [ascii]\n") || !strings.HasSuffix(text, "\n") || strings.Count(text, "\t0\t0\t0\t0\t1\t") != 8 {
		t.Errorf("wrote\n%s", text)
	}
	read(t, "a.moka", changed(t, "triangle.moka", "0\t0\t128", "0\t0\t129"), "the marks, such as Moka's selection, of 1 dart")
}

func TestAnyValidMapGoesThroughTheOtherPrograms(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		m := edited(t, maptest.RandomSurface(random, 1+random.IntN(4), 5), func(tx *gmap.Tx) { tx.Raise(3) })
		for _, ending := range []string{".moka", ".gmap", ".jba", ".3map"} {
			if ending == ".3map" && !invariant.Summarize(m).Orientable {
				_, err := format.Write(io.Discard, ending, m)
				wantError(t, err, "the map is not orientable", "write it as .gmap")
			} else if text := written(t, ending, m, "without a point"); !invariant.Isomorphic(m, read(t, "a"+ending, text)) {
				t.Fatalf("another map came back from\n%s", text)
			}
		}
	}
}

func TestHigherDimensions(t *testing.T) {
	m := made(t, 4, func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.Hypercube(tx, 5) })
	for _, name := range []string{"a.gmap", "a.cmap", "a.jba"} {
		if !invariant.Isomorphic(m, throughFile(t, name, m, format.WriteOptions{})) {
			t.Errorf("%s: another map came back", name)
		}
	}
	warnings, err := format.Write(io.Discard, ".moka", m)
	if must(t, err); len(warnings) == 0 || !strings.Contains(warnings[0].Text, "left out the α4 links") {
		t.Errorf("warnings = %v", warnings)
	}
}

func TestCombinatorialMaps(t *testing.T) {
	if text := written(t, ".3map", box(t)); strings.Count(text, "<d><b ") != 24 || strings.Contains(text, `<b i="0"`) {
		t.Errorf("wrote\n%s", text)
	}
	_, err := format.Write(io.Discard, ".3map", maptest.Table("1", "1"))
	wantError(t, err, "0-free dart 1")
	wantMaterials(t, readFile(t, samplePath("triangle.3map")), 3, map[gmap.Material]int{{Color: gmap.Color{R: 10, G: 20, B: 30, A: 255}}: 1})
}

func TestJerboaKeepsTheColoursOfFaces(t *testing.T) {
	wantMaterials(t, readFile(t, samplePath("triangle.jba")), 2, map[gmap.Material]int{{Color: gmap.Color{R: 255, B: 51, A: 255}}: 1})
	m := edited(t, cubes(t, 2, 1, 1), func(tx *gmap.Tx) { tx.SetMaterial(2, 0, gmap.Material{Color: blue}) })
	if !read(t, "a.jba", written(t, ".jba", m)).Equal(m) {
		t.Error("another map came back")
	}
	read(t, "a.jba", changed(t, "triangle.jba", "orient 0", "orient 1\n0 \ntrue"), `left out the embedding "orient"`)
}

func TestAnInvalidMapOfAnotherProgramOpens(t *testing.T) {
	for name, text := range map[string]string{
		"a.moka": changed(t, "triangle.moka", "1\t5\t0\t0", "1\t5\t3\t0"),
		"a.gmap": changed(t, "triangle.gmap", `<a i="0">2</a>`, ""),
		"a.jba":  changed(t, "triangle.jba", "0 1 9 0 0", "0 1 9 0 9"),
	} {
		if m := read(t, name, text); m.Valid() || m.Len() != 6 {
			t.Errorf("%s: %d darts, valid %v", name, m.Len(), m.Valid())
		}
	}
}

func TestBrokenFilesOfOtherPrograms(t *testing.T) {
	wantRefusals(t, []refusal{
		{"a.moka", changed(t, "triangle.moka", "3\t1\t2", "6\t1\t2"), "line 5: there is no dart 6"},
		{"a.moka", changed(t, "triangle.moka", "1.5", "x"), `line 7: expected a finite number, found "x"`},
		{"a.gmap", changed(t, "triangle.gmap", ">4</a>", ">7</a>"), "line 5: there is no dart 7: the file has 6 darts"},
		{"a.gmap", changed(t, "triangle.gmap", `i="0">4`, `i="x">4`), `line 5: the i of an α link is "x"`},
		{"a.gmap", changed(t, "triangle.gmap", `<a i="1">6</a>`, `<b i="1">6</b>`), "both α links (a) and β links (b)"},
		{"a.gmap", changed(t, "triangle.gmap", "1.5", "nan"), `line 12: expected a finite number, found "nan"`},
		{"a.gmap", changed(t, "triangle.gmap", "</darts>", "</dart>"), "line 9"},
		{"a.jba", changed(t, "triangle.jba", "2 3 1 2 2", "2 4 1 2 2"), "line 12: there is no dart 4"},
		{"a.jba", changed(t, "triangle.jba", "2 3 1 2 2", "1 3 1 2 2"), "line 12: dart 1 is listed twice"},
		{"a.jba", changed(t, "triangle.jba", "version 1", "version 2"), "version 2"},
		{"a.jba", `[{"rule": "extrude"}]`, "the file is JSON"},
	})
}
