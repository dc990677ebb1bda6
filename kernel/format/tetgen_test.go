package format_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

const (
	tetgenNodes    = "# two spikes\n5 3 0 1\n0 0 0 0 1\n1 1 0 0 1\n2 0 2 0 1\n3 0 0 3 1\n4 0 0 -6 1 # below\n"
	tetgenElements = "2 4 1\n0 0 1 2 3 10\n1 0 2 1 4 -20.0\n# the end\n"
	tetgenFaces    = "2 1\n0 0 1 3 5\n1 0 1 2 0\n"
)

// openAmong writes files, given by name and content, and opens the first.
func openAmong(t *testing.T, files ...string) (*gmap.Map, []format.Warning, error) {
	folder := t.TempDir()
	for file := range slices.Chunk(files, 2) {
		must(t, os.WriteFile(filepath.Join(folder, file[0]), []byte(file[1]), 0o600))
	}
	return format.ReadFile(filepath.Join(folder, files[0]), format.Options{})
}

func TestTetGenOpensFromEitherFile(t *testing.T) {
	for _, files := range [][]string{
		{"a.1.ele", tetgenElements, "a.1.node", tetgenNodes, "a.1.face", tetgenFaces},
		{"A.NODE", strings.ReplaceAll(tetgenNodes, "\n", "\r\n"), "A.ELE", "\ufeff" + tetgenElements, "A.FACE", tetgenFaces},
	} {
		m, warnings, err := openAmong(t, files...)
		must(t, err)
		wantWarnings(t, warnings)
		maptest.Cells(t, m, 5, 9, 7, 2)
		maptest.Volume(t, m, 3)
		wantCellMaterials(t, m, 3, map[gmap.Material]int{{Name: "region 10"}: 1, {Name: "region -20"}: 1})
		wantCellMaterials(t, m, 2, map[gmap.Material]int{{Name: "region 5"}: 1, {}: 6})
	}
}

func TestAPlaneMeshOfSecondOrderOpensByItsCorners(t *testing.T) {
	m, warnings, err := openAmong(t, "a.ele", "1 6 0\n1 1 2 3 4 5 6\n", "a.node", "6 2 0 0\n1 0 0\n2 2 0\n3 0 2\n4 1 1\n5 0 1\n6 1 0\n")
	must(t, err)
	maptest.Area(t, m, 2)
	if len(warnings) == 0 || !strings.Contains(warnings[0].Text, "1 element of higher order") {
		t.Errorf("warnings = %v", warnings)
	}
}

func TestBrokenTetGen(t *testing.T) {
	for says, files := range map[string][]string{
		`"a.node", which is not in the same folder`:             {"a.ele", tetgenElements},
		"line 2: there is no point 5":                           {"a.ele", "1 4 0\n1 1 2 3 5\n", "a.node", tetgenNodes},
		`a.node: line 7: expected a finite number, found "low"`: {"a.ele", tetgenElements, "a.node", strings.Replace(tetgenNodes, "-6", "low", 1)},
		"cannot hold":                          {"a.node", "2000000000 3 0 0\n"},
		"line 3: expected the end of the file": {"a.ele", "1" + tetgenElements[1:], "a.node", tetgenNodes},
	} {
		_, _, err := openAmong(t, files...)
		wantError(t, err, says)
	}
}

func FuzzTetGen(f *testing.F) {
	f.Add(tetgenElements, tetgenNodes, tetgenFaces)
	f.Fuzz(func(t *testing.T, elements, nodes, faces string) {
		m, _, err := openAmong(t, "a.ele", elements, "a.node", nodes, "a.face", faces)
		if wantNoFault(t, err); err == nil && m.Valid() {
			maptest.Sound(t, m)
		}
	})
}
