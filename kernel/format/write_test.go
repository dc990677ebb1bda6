package format_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/primitive"
)

func isOneOf(ending, endings string) bool { return slices.Contains(strings.Fields(endings), ending) }

const tableEndings = ".txt .csv .md .tex"

func TestASurfaceComesBackFromEveryFormat(t *testing.T) {
	m := made(t, 2, func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.RegularSolid(tx, 8, 0.1, r3.Vec{X: 1.0 / 3}) })
	for _, ending := range writable() {
		if ending == ".glb" {
			continue // it has single precision
		}
		t.Run(ending, func(t *testing.T) {
			back := throughFile(t, awkwardName+ending, m, format.WriteOptions{Text: true})
			if !invariant.Isomorphic(m, edited(t, back, func(tx *gmap.Tx) { tx.SetDimension(2) })) {
				t.Fatal("another map came back")
			}
			if !isOneOf(ending, tableEndings) {
				maptest.Outward(t, back)
				wantSamePoints(t, back, m)
			}
		})
	}
}

func wantSamePoints(t *testing.T, got, want *gmap.Map) {
	t.Helper()
	uses := map[r3.Vec]int{}
	for d := range want.Darts() {
		uses[want.Point(d)]++
	}
	for d := range got.Darts() {
		if uses[got.Point(d)]--; uses[got.Point(d)] < 0 {
			t.Fatalf("the point %v was not there", got.Point(d))
		}
	}
}

func TestSewnVolumesComeBack(t *testing.T) {
	m := cubes(t, 2, 2, 1)
	edited(t, m, func(tx *gmap.Tx) { tx.Delete(tx.AppendOrbit(nil, 0, gmap.Volume)...) }) // for gaps in the numbers
	for ending := range strings.FieldsSeq(".brin .moka .gmap .3map .jba .vtk .vtu .msh") {
		back := read(t, "a"+ending, written(t, ending, m))
		maptest.Outward(t, back)
		maptest.Volume(t, back, 3)
		if !invariant.Isomorphic(m, back) {
			t.Errorf("%s: another map came back", ending)
		}
	}
}

func TestBinaryMeshesComeBack(t *testing.T) {
	maptest.Volume(t, read(t, "a.ply", written(t, ".ply", box(t))), 6)
	m := read(t, "a.stl", written(t, ".stl", box(t), "cut 6 faces into triangles"))
	maptest.Cells(t, m, 8, 18, 12)
	maptest.Volume(t, m, 6)
}

func TestACavityStaysOneOrIsReported(t *testing.T) {
	m := edited(t, box(t), func(tx *gmap.Tx) {
		d, err := primitive.Box(tx, r3.Vec{X: 0.25, Y: 0.5, Z: 1}, r3.Vec{X: 0.75, Y: 1.5, Z: 2})
		must(t, err)
		for _, face := range tx.Incident(3, d, 2) {
			tx.SetForward(face, !tx.IsForward(face))
		}
	})
	for ending := range strings.FieldsSeq(".brin .obj .off .ply .stl .3map .3mf .glb .ts .vtu .msh") {
		maptest.Volume(t, throughFile(t, "a"+ending, m, format.WriteOptions{}), 5.5)
	}
	for ending := range strings.FieldsSeq(".moka .gmap .jba") {
		maptest.Volume(t, read(t, "a"+ending, written(t, ending, m, "1 cavity will read back as solid")), 6.5)
	}
}

func TestAnEmptyMapComesBack(t *testing.T) {
	for _, ending := range writable() {
		if text := written(t, ending, gmap.New(2)); read(t, "a"+ending, text).Len() != 0 {
			t.Errorf("%s: darts came back", ending)
		}
	}
}

// decorated has a little of everything that a format can lose.
func decorated(t *testing.T) *gmap.Map {
	return edited(t, cubes(t, 2, 1, 1), func(tx *gmap.Tx) {
		tx.SetLabels(0, "first")
		tx.SetHandle(0, gmap.Handle{Offset: r3.Vec{X: 0.3, Z: 0.1}, Weight: 1})
		for i := range 4 {
			tx.SetMaterial(i, 0, gmap.Material{Color: red})
		}
		tx.SetMaterial(2, 0, gmap.Material{Name: "brick", Color: red})
	})
}

func TestWhatIsLeftOutIsReported(t *testing.T) {
	const tables = "points curves vertex edge face name volume"
	lost := map[string]string{
		".brin": "",
		".obj":  "α3 labels curves edge",
		".off":  "α3 labels curves edge name",
		".ply":  "α3 labels curves edge name",
		".stl":  "α3 labels curves vertex edge face name volume",
		".glb":  "α3 labels curves edge",
		".moka": "labels curves vertex edge face name volume",
		".gmap": "labels curves vertex edge face name volume",
		".3map": "labels curves vertex edge face name volume",
		".jba":  "labels curves vertex edge name volume",
		".vtk":  "labels curves vertex edge",
		".vtu":  "labels curves vertex edge",
		".msh":  "labels curves vertex edge face volume",
		".3mf":  "α3 labels curves edge",
		".ts":   "α3 labels curves vertex edge name",
		".txt":  tables, ".csv": tables, ".md": tables, ".tex": tables,
	}
	phrases := map[string]string{
		"α3": "the α3 links of 1 face", "points": "the points of 12 vertices", "labels": "the labels of 1 dart", "curves": "the curves of 1 curved edge",
		"vertex": "the colours of 1 vertex", "edge": "the colours of 1 edge", "face": "the colours of 1 face", "volume": "the colours of 1 volume",
		"name": "the material names of 1 face",
	}
	for _, ending := range writable() {
		warnings, err := format.WriteFile(filepath.Join(t.TempDir(), "a"+ending), decorated(t))
		must(t, err)
		for key, phrase := range phrases {
			told := slices.ContainsFunc(warnings, func(w format.Warning) bool { return strings.HasSuffix(w.Text, "left out "+phrase) && len(w.Darts) > 0 })
			if told != isOneOf(key, lost[ending]) {
				t.Errorf("%s: told of %s: %v", ending, phrase, told)
			}
		}
	}
}

func TestWritingIsDeterministic(t *testing.T) {
	for _, ending := range writable() {
		var first, second bytes.Buffer
		_, _ = format.Write(&first, ending, decorated(t))
		_, _ = format.Write(&second, ending, decorated(t))
		if first.Len() == 0 || !bytes.Equal(first.Bytes(), second.Bytes()) {
			t.Errorf("%s differs from run to run", ending)
		}
	}
}

func TestAFormatRefusesWhatItCannotHoldAtAll(t *testing.T) {
	for _, ending := range writable() {
		_, err := format.Write(io.Discard, ending, maptest.Table("2 3 1", "1 2 3"))
		if isOneOf(ending, ".brin "+tableEndings) {
			must(t, err)
			continue
		}
		wantError(t, err, "cannot hold an invalid map", "α0 is not an involution at dart 1")
		if _, err = format.Write(io.Discard, ending, maptest.Quilt(2, 2, maptest.Unsewn, maptest.Unsewn)); isOneOf(ending, ".moka .gmap .3map .jba") {
			must(t, err)
		} else {
			wantError(t, err, "needs coordinates")
		}
	}
	_, err := format.Write(io.Discard, ".mesh", box(t))
	wantError(t, err, `no format with the ending ".mesh"`, ".vtk")
}

func TestARefusalLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.3map")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	_, err := format.WriteFile(path, maptest.Moebius())
	wantError(t, err, path, "not orientable")
	if refused, ok := errors.AsType[*gmap.Refusal](err); !ok || len(refused.Darts) == 0 {
		t.Errorf("the error names no darts: %#v", err)
	}
	wantFolder(t, filepath.Dir(path), map[string]string{"a.3map": "old"})
}

func wantFolder(t *testing.T, folder string, files map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	must(t, err)
	if len(entries) != len(files) {
		t.Fatalf("the folder holds %v", entries)
	}
	for name, want := range files {
		if got := content(t, filepath.Join(folder, name)); got != want {
			t.Fatalf("%s holds %q, want %q", name, got, want)
		}
	}
}

func TestAnAwkwardNameStaysThatText(t *testing.T) {
	material := gmap.Material{Name: awkwardName, Color: blue}
	m := edited(t, box(t), func(tx *gmap.Tx) {
		tx.SetLabels(3, awkwardName)
		tx.SetMaterial(2, 0, material)
	})
	for _, ending := range writable() {
		path := filepath.Join(t.TempDir(), awkwardName+ending)
		warnings, err := format.WriteFile(path, m)
		must(t, err)
		for _, w := range warnings {
			if !strings.HasPrefix(w.Text, path+": ") || strings.Contains(w.Text, "%!") {
				t.Errorf("warning: %s", w.Text)
			}
		}
		if ending == ".glb" {
			if document, _ := parseGLB(t, content(t, path)); document.Materials[0].Name != awkwardName {
				t.Errorf("glTF has the material %q", document.Materials[0].Name)
			}
			continue
		}
		back := readFile(t, path)
		if isOneOf(ending, ".brin "+tableEndings) && back.Label(3) != awkwardName {
			t.Errorf("%s has the dart %q", ending, back.Label(3))
		}
		if isOneOf(ending, ".brin .obj") && materials(back, 2)[material] != 1 {
			t.Errorf("%s has the materials %v", ending, materials(back, 2))
		}
	}
	region := read(t, "a.msh", changed(t, "house-4.1.msh", "attic", awkwardName))
	if materials(region, 3)[gmap.Material{Name: awkwardName}] != 1 {
		t.Errorf("Gmsh has the materials %v", materials(region, 3))
	}
	back := throughFile(t, awkwardName+"_darts.csv", m, format.WriteOptions{})
	if maptest.Volume(t, back, 6); back.Label(3) != awkwardName {
		t.Errorf("the coursework table has the dart %q", back.Label(3))
	}
}
