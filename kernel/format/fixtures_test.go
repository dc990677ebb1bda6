package format_test

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

// awkwardName is special to printf, to XML, to Dear ImGui and to comments.
const awkwardName = "100%s <b>##x"

var (
	red  = gmap.Color{R: 255, A: 255}
	blue = gmap.Color{G: 7, B: 200, A: 128}
)

func samplePath(name string) string { return filepath.Join("..", "..", "testdata", "formats", name) }

func sample(t testing.TB, name string) string {
	t.Helper()
	return content(t, samplePath(name))
}

func content(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// changed replaces one piece of a sample, which must be there.
func changed(t testing.TB, name, old, replacement string) string {
	t.Helper()
	text := sample(t, name)
	if !strings.Contains(text, old) {
		t.Fatalf("%s has no %q", name, old)
	}
	return strings.Replace(text, old, replacement, 1)
}

// read asserts that text is read with one warning for each of the given phrases.
func read(t testing.TB, name, text string, warned ...string) *gmap.Map {
	t.Helper()
	m, warnings, err := format.Read(name, []byte(text), format.Options{})
	must(t, err)
	wantWarnings(t, warnings, warned...)
	return m
}

func readFile(t testing.TB, path string, warned ...string) *gmap.Map {
	t.Helper()
	m, warnings, err := format.ReadFile(path, format.Options{})
	must(t, err)
	wantWarnings(t, warnings, warned...)
	return m
}

func wantWarnings(t testing.TB, warnings []format.Warning, phrases ...string) {
	t.Helper()
	matches := len(warnings) == len(phrases)
	for k := 0; matches && k < len(phrases); k++ {
		matches = strings.Contains(warnings[k].Text, phrases[k])
	}
	if !matches {
		t.Fatalf("warnings = %v, want %q", warnings, phrases)
	}
}

func wantError(t testing.TB, err error, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if err == nil || !strings.Contains(err.Error(), phrase) {
			t.Fatalf("error = %v, want %q in it", err, phrase)
		}
	}
}

// A refusal is a file with what its error must say.
type refusal struct{ name, text, says string }

func wantRefusals(t *testing.T, refusals []refusal) {
	t.Helper()
	for _, r := range refusals {
		m, _, err := format.Read(r.name, []byte(r.text), format.Options{})
		if m != nil || err == nil || !strings.HasPrefix(err.Error(), r.name+": ") || !strings.Contains(err.Error(), r.says) {
			t.Errorf("%s: error = %v, want %q in it", r.name, err, r.says)
		}
	}
}

// written asserts that m is written with one warning for each of the given phrases.
func written(t testing.TB, ending string, m *gmap.Map, warned ...string) string {
	t.Helper()
	var file bytes.Buffer
	warnings, err := format.Write(&file, ending, m)
	must(t, err)
	wantWarnings(t, warnings, warned...)
	return file.String()
}

// throughFile writes m and reads it back, whatever is lost.
func throughFile(t testing.TB, name string, m *gmap.Map, options format.WriteOptions) *gmap.Map {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	_, err := options.WriteFile(path, m)
	must(t, err)
	back, _, err := format.ReadFile(path, format.Options{})
	must(t, err)
	return back
}

func edited(t testing.TB, m *gmap.Map, edit func(tx *gmap.Tx)) *gmap.Map {
	t.Helper()
	_, err := m.Edit(context.Background(), func(tx *gmap.Tx) error {
		edit(tx)
		return nil
	})
	must(t, err)
	return m
}

func made(t testing.TB, dimension int, create func(tx *gmap.Tx) (gmap.Dart, error)) *gmap.Map {
	t.Helper()
	return edited(t, gmap.New(dimension), func(tx *gmap.Tx) {
		_, err := create(tx)
		must(t, err)
	})
}

// box has the volume 6.
func box(t testing.TB) *gmap.Map {
	return made(t, 2, func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.Box(tx, r3.Vec{}, r3.Vec{X: 1, Y: 2, Z: 3}) })
}

func cubes(t testing.TB, nx, ny, nz int) *gmap.Map {
	return made(t, 3, func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.Grid(tx, nx, ny, nz) })
}

// materials counts the i-cells of each material.
func materials(m *gmap.Map, i int) map[gmap.Material]int {
	counts := map[gmap.Material]int{}
	for d := range m.Cells(i) {
		counts[m.Material(i, d)]++
	}
	return counts
}

func writable() (endings []string) {
	for _, f := range format.All() {
		if f.CanWrite {
			endings = append(endings, f.Endings[0])
		}
	}
	return endings
}
