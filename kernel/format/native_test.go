package format_test

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

func readSections(t *testing.T, text string, warned ...string) (m *gmap.Map, sections []format.Section) {
	t.Helper()
	m, warnings, err := format.Read("a.brin", []byte(text), format.Options{OnSection: func(s format.Section) error {
		sections = append(sections, s)
		return nil
	}})
	must(t, err)
	wantWarnings(t, warnings, warned...)
	return m, sections
}

// The sample is frozen: whatever later versions write, it must read as this map.
func TestVersion1(t *testing.T) {
	want := edited(t, gmap.New(3), func(tx *gmap.Tx) {
		tx.NewDarts(4)
		tx.Skip(2)
		tx.NewDarts(2)
		for _, link := range [][3]gmap.Dart{{0, 0, 1}, {0, 2, 3}, {0, 6, 7}, {1, 1, 2}, {1, 3, 6}, {1, 7, 0}} {
			tx.Link(int(link[0]), link[1], link[2])
		}
		tx.SetForward(0, true)
		tx.SetLabels(2, awkwardName)
		tx.SetPoint(0, r3.Vec{})
		tx.SetPoint(1, r3.Vec{X: 2})
		tx.SetPoint(3, r3.Vec{Y: 1.5})
		tx.SetHandle(0, gmap.Handle{Offset: r3.Vec{X: 0.5, Y: -0.25}, Weight: 0.75})
		tx.SetHandle(1, gmap.Handle{Offset: r3.Vec{X: -0.5, Y: -0.25}, Weight: 0.75})
		tx.SetMaterial(0, 0, gmap.Material{Color: gmap.Color{R: 1, G: 2, B: 3, A: 255}})
		tx.SetMaterial(1, 2, gmap.Material{Name: "seam", Color: gmap.Color{R: 4, G: 5, B: 6, A: 255}})
		tx.SetMaterial(2, 0, gmap.Material{Name: `red "glass"`, Color: gmap.Color{R: 255, A: 128}})
		tx.SetMaterial(3, 0, gmap.Material{Name: "air"})
	})
	got, sections := readSections(t, sample(t, "version-1.brin"))
	if !got.Equal(want) {
		t.Errorf("read as\n%s", written(t, ".brin", got))
	}
	if diff := cmp.Diff([]format.Section{{Name: "notes", Lines: []string{`a "triangle" # with a curved edge`, "", "[end]\r"}}}, sections); diff != "" {
		t.Error(diff)
	}
}

func TestTheVersionThatIsWrittenHasItsFrozenSample(t *testing.T) {
	first, _, _ := strings.Cut(written(t, ".brin", gmap.New(0)), "\n")
	wantRewritten(t, sample(t, "version-"+strings.TrimPrefix(first, "brin ")+".brin"))
}

func wantRewritten(t *testing.T, text string) {
	t.Helper()
	m, sections := readSections(t, text)
	var again strings.Builder
	_, err := format.WriteOptions{Sections: sections}.Write(&again, ".brin", m)
	must(t, err)
	if diff := cmp.Diff(text, again.String()); diff != "" {
		t.Error(diff)
	}
}

func TestAnyMapComesBackExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 1))
	for round := range 400 {
		m := maptest.RandomSurface(random, 1+random.IntN(5), 5)
		if round%2 == 0 {
			m = maptest.Scrambled(random, random.IntN(6), 2+random.IntN(12))
		}
		edited(t, m, func(tx *gmap.Tx) {
			some := func() gmap.Dart { return gmap.Dart(random.IntN(tx.Len())) }
			for range 4 {
				tx.SetPoint(some(), r3.Vec{X: random.NormFloat64(), Y: 1e-310, Z: -1e300})
				tx.SetHandle(some(), gmap.Handle{Offset: r3.Vec{Y: random.Float64()}, Weight: 1.0 / 3})
				tx.SetMaterial(random.IntN(4), some(), gmap.Material{Name: "a\n\"\xff é # [end]", Color: blue})
				tx.SetForward(some(), random.IntN(2) == 0)
			}
			tx.SetLabels(some(), " [x] ")
			if round%3 == 0 {
				tx.Delete(some())
				tx.Skip(2500)
			}
		})
		text := written(t, ".brin", m)
		if back := read(t, "a.brin", text); !back.Equal(m) || back.End() != m.End() || back.Valid() != m.Valid() {
			t.Fatalf("round %d: wrote\n%sand read\n%s", round, text, written(t, ".brin", back))
		}
	}
}

func TestSections(t *testing.T) {
	sections := []format.Section{
		{Name: "history", Lines: []string{"[end]", "# no comment", "  `a` \\", "", "two\nlines\r\n", "\xff\x00\ufeff\x1a", awkwardName}},
		{Name: "points"},
	}
	var file bytes.Buffer
	_, err := format.WriteOptions{Sections: sections}.Write(&file, ".brin", box(t))
	must(t, err)
	m, got := readSections(t, strings.ReplaceAll(file.String(), "\n", "\r\n"))
	if diff := cmp.Diff(sections, got); diff != "" || !m.Equal(box(t)) {
		t.Errorf("another map, or %s", diff)
	}

	read(t, "a.brin", file.String(), `left out the section "history"`, `left out the section "points"`)
	_, warnings, err := format.Read("a.brin", file.Bytes(), format.Options{OnSection: func(format.Section) error { return errors.New("too new") }})
	must(t, err)
	wantWarnings(t, warnings, `"history": too new`, `"points": too new`)

	warnings, err = format.WriteOptions{Sections: sections[:1]}.Write(io.Discard, ".off", m)
	must(t, err)
	wantWarnings(t, warnings, `left out the section "history", which only .brin holds`)
	_, err = format.WriteOptions{Sections: []format.Section{{Name: "a]\nb"}}}.Write(io.Discard, ".brin", m)
	wantError(t, err, "small letters")
}

func TestAMapOpensWithoutASectionThatIsBrokenOrUnknown(t *testing.T) {
	m, sections := readSections(t, changed(t, "version-1.brin", "``", "bare"), `left out the section "notes": line 32: expected text in quotes, found "bare"`)
	if m.Len() != 6 || len(sections) != 0 {
		t.Errorf("read %d darts and the sections %v", m.Len(), sections)
	}
	m, _ = readSections(t, changed(t, "version-1.brin", "[points]", "[uv map]\n1 0.5 0.5\n[points]"), "does not know")
	maptest.Area(t, m, 1.5)
}

func TestBrokenNativeFiles(t *testing.T) {
	with := func(old, replacement string) string { return changed(t, "version-1.brin", old, replacement) }
	wantRefusals(t, []refusal{
		{"a.brin", with("brin 1", "brin 2"), "the file is of version 2, from a newer brin; this one reads up to version 1"},
		{"renamed.txt", "brin 7\n\x00\x01 whatever version 7 holds", "from a newer brin"},
		{"a.brin", with("dimension 3", "dimension 12"), "line 3: the dimension is 12"},
		{"a.brin", with("7 + 8 4 7 7", "7 + 8 5 7 7"), "line 11: α1(7) is 5, but there is no such dart"},
		{"a.brin", with("3 + 4", "5 + 4"), "line 8: expected dart 3, found 5"},
		{"a.brin", with("3 + 4", "3 4"), `line 8: expected + or -, found "4"`},
		{"a.brin", with("2 2 0 0", "2 NaN 0 0"), `line 17: expected a finite number, found "NaN"`},
		{"a.brin", with("2 2 0 0", "6 2 0 0"), "line 17: there is no dart 6"},
		{"a.brin", with("[points]", "4 \""+awkwardName+"\"\n[points]"), "two darts have the label"},
		{"a.brin", with("\n[end]\n", "\n"), "may be cut off"},
	})
}

func TestTheManualsExampleIsWhatIsWritten(t *testing.T) {
	_, example, _ := strings.Cut(content(t, "../../docs/formats.md"), "one curved edge:\n\n```\n")
	example, _, _ = strings.Cut(example, "```")
	wantRewritten(t, example)
}
