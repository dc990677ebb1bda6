package exercise

import (
	"bytes"
	"encoding/csv"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"brin/assets"
	"brin/internal/teach/language"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/testdata/maptest"
	"brin/kernel/word"
)

func part(t *testing.T, id string) *Part {
	t.Helper()
	e, err := Find(id)
	if err != nil {
		t.Fatal(err)
	}
	return e.Parts[0]
}

func ofWord(dimension int, text string) *gmap.Map {
	m, _ := gmap.Build(dimension, func(tx *gmap.Tx) error {
		_, err := word.Add(tx, text)
		return err
	})
	return m
}

func ofTable(t *testing.T, text string) *gmap.Map {
	t.Helper()
	m, _, err := format.Read("table", []byte(text), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func write(t *testing.T, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestBuiltInExercisesAreWhole(t *testing.T) {
	var ids []string
	random := rand.New(rand.NewPCG(1, 1))
	for _, e := range BuiltIn() {
		for _, p := range e.Parts {
			ids = append(ids, p.ID)
			for _, text := range append([]language.Text{e.Title, p.Question, p.Explanation}, p.Hints...) {
				if text[language.English] == "" || text[language.French] == "" || len(p.Hints) == 0 {
					t.Errorf("%s lacks a hint or a translation: %q", p.ID, text)
				}
			}
			if p.Orbit != nil {
				continue
			}
			if faults := p.Goal.Faults(maptest.Shuffled(random, p.Solution)); faults != nil {
				t.Errorf("%s refuses its solution renumbered: %v", p.ID, faults)
			}
			if !p.AsksName && p.Start != nil && p.Goal.Faults(p.Start) == nil {
				t.Errorf("%s is solved from the start", p.ID)
			}
		}
	}
	if want := strings.Fields("3.1 3.2 3.3 3.4 3.5a 3.5b 3.6 3.7a 3.7b 3.7c 3.7d 4.1a 4.1b 4.1c 4.2 5.1 5.2a 5.2b 5.2c 5.3"); !slices.Equal(ids, want) {
		t.Errorf("parts = %v", ids)
	}
}

func TestOtherRightAnswers(t *testing.T) {
	for id, answers := range map[string][]*gmap.Map{
		"3.1":  {ofWord(2, "a b c d e f g h, A i j k l m C n"), ofWord(3, "a b c A d e f g, B h i j k l m n")},
		"3.2":  {maptest.Quilt(2, 2, maptest.Twisted, maptest.Unsewn)},
		"3.3":  {maptest.Quilt(4, 1, maptest.Twisted, maptest.Straight), maptest.Quilt(4, 1, maptest.Straight, maptest.Twisted)},
		"3.4":  {maptest.Quilt(1, 4, maptest.Straight, maptest.Straight)},
		"3.5a": {ofWord(2, "a b c, A d e, C B f, E D F")},
	} {
		for k, m := range answers {
			if faults := part(t, id).Goal.Faults(m); faults != nil {
				t.Errorf("%s, answer %d: %v", id, k, faults)
			}
		}
	}
}

func TestWhatIsWrong(t *testing.T) {
	torus := maptest.Quilt(2, 2, maptest.Straight, maptest.Straight)
	for _, c := range []struct {
		id     string
		answer *gmap.Map
		want   string
	}{
		{"3.3", torus, "this is a torus; a Klein bottle is not orientable"},
		{"3.2", maptest.Moebius(), "this has 2 faces; it should have 4"},
		{"3.4", maptest.Quilt(2, 2, maptest.Straight, maptest.Unsewn), "this is an annulus; a torus has no boundary"},
		{"3.1", ofWord(2, "a b c d e f g h, A i j k l m n o"), "this is a disc; an annulus has 2 boundaries, not 1"},
		{"3.1", ofWord(2, "a b c d e f g h, A i C j"), "the face of dart 17 has degree 4; every face should have degree 8"},
		{"3.5b", maptest.Quilt(3, 2, maptest.Straight, maptest.Straight), "this is a torus; a sphere has χ = 2, not 0"},
		{"3.4", ofWord(2, "a b A B, c d C D, e f E F, g h G H"), "this is in 4 pieces; a torus is in one"},
		{"3.4", gmap.New(2), "the map has no darts"},
		{"3.4", maptest.Table("2 1", "2 1"), "this is a 1-G-map; a 2-G-map is asked for"},
		{"3.4", maptest.Table("2 1", "1 2", "1 2"), "α1(1) = 1, but only α2 may have fixed points"},
		{"3.4", maptest.Table("2 1", "2 1", "2 2"), "α2 is not an involution at dart 1"},
		{"3.6", maptest.Moebius(), "this is a 2-G-map; a 1-G-map is asked for"},
		{"3.6", maptest.Table("2 1 4 3 6 5 8 7", "4 3 2 1 8 7 6 5"), "this has 2 components; it should have 1"},
		// One cycle of four edges, but not through these darts in this order.
		{"3.6", ofTable(t, "d 1 2 5 6 9 10 13 14\nα0 2 1 6 5 10 9 14 13\nα1 14 5 2 9 6 13 10 1"), "α1(1) is not 14"},
		{"3.7c", maptest.Moebius(), "α2(3) is not 16"},
	} {
		faults := part(t, c.id).Goal.Faults(c.answer)
		if len(faults) == 0 || !strings.HasPrefix(faults[0].Text.In(language.English), c.want) || strings.Contains(faults[0].Text.In(language.French), "%") {
			t.Errorf("%s: got %v, want %q", c.id, faults, c.want)
		}
	}
	if got := part(t, "3.3").Goal.Faults(torus)[0].Text.In(language.French); got != "ceci est un tore ; une bouteille de Klein n'est pas orientable" {
		t.Errorf("in French: %s", got)
	}
}

func TestNames(t *testing.T) {
	p := part(t, "3.7b")
	for _, name := range []string{"Möbius strip", "It's a MOEBIUS band.\r\n", "c'est un ruban de Mo\u0308bius", "mobius", "projective plane with 1 hole"} {
		if faults := p.CheckName(name); faults != nil {
			t.Errorf("%q: %v", name, faults)
		}
	}
	for _, name := range []string{"", "annulus", "Klein bottle", "not a Möbius strip", "torus or Möbius strip"} {
		if p.CheckName(name) == nil {
			t.Errorf("%q is accepted", name)
		}
	}
	for k := range 32 {
		s := surfaceOf(k%2 == 0, k/2%4+k%2, k/8)
		for _, name := range surfaceName(s) {
			if got, ok := parseSurface(name); !ok || got != s {
				t.Errorf("%q is read as %+v, not %+v", name, got, s)
			}
		}
	}
}

const teachersFile = `# Week 4
title: Mixed faces
question: Build a closed surface.
closed: yes

part: a
question: Use a triangle and a pentagon.
degree: 5, 3
euler: 0
orientable: no

part: b
question: Give the dual of this.
given: file sphere.txt
solution: dual of given
answer: exact
`

func TestTeachersFileHoweverItWasSaved(t *testing.T) {
	folder := t.TempDir()
	write(t, folder, "sphere.txt", format.Table(ofWord(2, "a b c, C B A"), format.Tabs))
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(teachersFile, "\n", "\r\n"))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, content := range []string{teachersFile, "\ufeff" + teachersFile, string(wide)} {
		path := write(t, folder, "week4.exercise", content)
		a, b := part(t, path+":a"), part(t, path+":b")
		if got := a.Question.In(language.French); got != "Build a closed surface. Use a triangle and a pentagon." || b.ID != "week4b" {
			t.Errorf("question %q, then part %s", got, b.ID)
		}
		if faults := a.Goal.Faults(ofWord(2, "a a b, B c d d C")); faults != nil {
			t.Errorf("a Klein bottle is refused: %v", faults)
		}
		if faults := a.Goal.Faults(ofWord(2, "a b c d")); len(faults) != 4 {
			t.Errorf("a square breaks all four conditions, but got %v", faults)
		}
		if b.Solution.Count(gmap.Face) != 3 || b.Goal.Faults(b.Given) == nil {
			t.Errorf("the dual of two triangles should be three digons")
		}
	}
}

func TestTeachersMistakes(t *testing.T) {
	for content, want := range map[string]string{
		"question: q\nface: 4":                             `x:2: "face" is no key`,
		"question: q\nfaces: four":                         `x:2: faces is "four"`,
		"question: q\nsurface: doughnut":                   `x:2: "doughnut" is no surface`,
		"question: q\nsome more":                           `x:2: expected "key: value"`,
		"question.de: q":                                   `x:1: the language is "de"`,
		"question: q":                                      "would accept any map",
		"faces: 1":                                         "has no question",
		"question: q\nanswer: name":                        "x:2: to ask for a name",
		"question: q\nanswer: exact":                       "x:2: there is no solution",
		"question: q\nsolution: a a a":                     "x:2: solution: a is used more than twice",
		"question: q\nfaces: 1\npart: a\npart: a":          "x:4: each part needs a letter",
		"question: q\nsurface: torus\nsolution: a b a B":   "x:3: the solution would be marked wrong: this is a Klein bottle",
		"question: q\ngiven:\n  d 1 2\n  α0 2 1\n  α1 2 7": "5",
	} {
		if _, err := Parse("x", []byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}

func TestGradeAFolder(t *testing.T) {
	folder := t.TempDir()
	write(t, folder, "a/cube.csv", format.Table(part(t, "3.5b").Solution, format.CSV))
	write(t, folder, "b.txt", format.Table(ofWord(2, "a b c, C B A"), format.Tabs))
	write(t, folder, "=1+1;=2.txt", "\x00\x01 not a table")
	write(t, folder, ".DS_Store", "")
	output := write(t, folder, "marks.csv", "from an earlier run")
	e, _ := Find("3.5")
	marks, err := e.Grade(t.Context(), folder, output, false)
	var text bytes.Buffer
	if err != nil || e.WriteCSV(&text, marks, language.English, ',') != nil {
		t.Fatal(err)
	}
	rows, _ := csv.NewReader(&text).ReadAll()
	if len(rows) != 4 || !strings.Contains(rows[1][4], ";'=2.txt") {
		t.Fatalf("rows = %q", rows)
	}
	rows[1][4] = ""
	if diff := cmp.Diff([][]string{
		{"file", "exercise", "result", "mark", "comment"},
		{"'=1+1;'=2.txt", "3.5", "unreadable", "0", ""},
		{"a/cube.csv", "3.5b", "right", "1", ""},
		{"b.txt", "3.5a", "wrong", "0", "this has 2 faces; it should have 4"},
	}, rows); diff != "" {
		t.Error(diff)
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	for text, want := range map[string]string{
		"+1": "'+1", "-1": "'-1", "@A1": "'@A1", "\t=1": "' =1", " ＝1": "' ＝1", "a,\"=1": "a,'\"=1", "a\n=1": "a =1", "χ = -2": "χ = -2",
	} {
		if got := escapeFormulas(text); got != want {
			t.Errorf("escapeFormulas(%q) = %q, want %q", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, data := range assets.Exercises() {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if bytes.Contains(data, []byte("file")) {
			t.Skip("it would read other files")
		}
		e, err := Parse("fuzzed", data)
		if err != nil {
			return
		}
		for _, p := range e.Parts {
			if p.Goal.Faults(maptest.Moebius()); p.Solution != nil && p.Goal.Faults(p.Solution) != nil {
				t.Errorf("%s refuses its own solution", p.ID)
			}
		}
	})
}

func TestTheExerciseOfTheGuide(t *testing.T) {
	guide, err := os.ReadFile("../../../docs/exercises.md")
	if err != nil {
		t.Fatal(err)
	}
	_, example, _ := strings.Cut(string(guide), "```yaml")
	example, _, _ = strings.Cut(example, "```")
	if e, err := Parse("week4", []byte(example)); err != nil || len(e.Parts) != 2 {
		t.Errorf("got %v, %v", e, err)
	}
}
