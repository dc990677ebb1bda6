package format_test

import (
	"bytes"
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

// fuzz checks that a reader either refuses a file or gives a map that is sound,
// that .brin keeps exactly, and that no writer trips over.
func fuzz(f *testing.F, ending string, seeds ...string) {
	for _, s := range samples {
		if filepath.Ext(s.name) == ending {
			seeds = append(seeds, sample(f, s.name))
		}
	}
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, warnings, err := format.Read("a"+ending, data, format.Options{})
		if wantNoFault(t, err); err != nil || m.End() > 10_000 {
			return
		}
		for _, w := range warnings {
			for _, d := range w.Darts {
				if !m.Has(d) {
					t.Fatalf("%q names the dart %d, which is not there", w.Text, d)
				}
			}
		}
		if m.Valid() {
			maptest.Sound(t, m)
		}
		if text := written(t, ".brin", m); !read(t, "a.brin", text).Equal(m) {
			t.Fatalf("another map came back from\n%s", text)
		}
		// One writer for each input keeps the fuzzer fast.
		endings := writable()
		writeAndRead(t, endings[len(data)%len(endings)], m)
	})
}

func wantNoFault(t *testing.T, err error) {
	t.Helper()
	if err != nil && strings.Contains(err.Error(), "internal error") {
		t.Fatal(err)
	}
}

func writeAndRead(t *testing.T, ending string, m *gmap.Map) {
	var file bytes.Buffer
	_, err := format.Write(&file, ending, m)
	if wantNoFault(t, err); err != nil || isOneOf(ending, tableEndings) {
		return
	}
	if _, _, err := format.Read("a"+ending, file.Bytes(), format.Options{}); err != nil {
		t.Fatalf("%v, reading back\n%s", err, file.Bytes())
	}
}

func FuzzNative(f *testing.F) {
	fuzz(f, ".brin", written(f, ".brin", maptest.Table("2 3 1", "1 3 3")), written(f, ".brin", box(f)))
}

func FuzzOBJ(f *testing.F) { fuzz(f, ".obj", corner+"v 1 1 1 1 0 0\nl 1 2 5\np 3\n"+cornerFaces) }

func FuzzOFF(f *testing.F) { fuzz(f, ".off", "STCN4OFF\n1 0 0\n1 2 3 4 0 0 1 9 9 9 9 0 0\n") }

func FuzzPLY(f *testing.F) {
	fuzz(f, ".ply", binaryPLY(binary.LittleEndian, "little"), written(f, ".ply", box(f)))
}

func FuzzSTL(f *testing.F) { fuzz(f, ".stl", binarySTL("COLOR=", 31)) }

func FuzzMoka(f *testing.F) {
	fuzz(f, ".moka", binaryMoka(readFile(f, samplePath("triangle.moka")), binary.BigEndian, 4))
}

func FuzzCGAL(f *testing.F) { fuzz(f, ".gmap", sample(f, "triangle.3map")) }

func FuzzJerboa(f *testing.F) { fuzz(f, ".jba") }

func FuzzVTK(f *testing.F) {
	fuzz(f, ".vtk", binaryVTK()+"CELL_DATA 2\nCOLOR_SCALARS c 3\n\xff\x00\x00\xff\x00\x00\n",
		vtkGrid("FIELD f 1\na 1 1 int\n1\nCELLS 3 12\n4 0 1 2 3\n3 3 4 5\n2 0 1\nCELL_TYPES 3\n10 5 3\nCELL_DATA 3\nSCALARS material int\nLOOKUP_TABLE default\n1 2 3\n"))
}

func FuzzGmsh(f *testing.F) {
	fuzz(f, ".msh", binaryGmsh2(binary.LittleEndian), binaryGmsh4(binary.LittleEndian))
}

func FuzzMedit(f *testing.F) { fuzz(f, ".mesh") }

func FuzzTable(f *testing.F) {
	seeds := []string{sample(f, "triangle_darts.csv"), "2 1 4 3\n4 3 2 1\n2 1 3 4\n"}
	for _, table := range tables {
		seeds = append(seeds, table.text)
	}
	fuzz(f, ".txt", seeds...)
}

// FuzzCompanions tries a material library and a file of vertices. Whatever they
// hold, the map beside them opens.
func FuzzCompanions(f *testing.F) {
	f.Add([]byte(sample(f, "house.mtl")))
	f.Add([]byte(sample(f, "triangle_vertices.csv")))
	folder := f.TempDir()
	pairs := map[string]string{"house.obj": "house.mtl", "triangle_darts.csv": "triangle_vertices.csv"}
	for name := range pairs {
		must(f, os.WriteFile(filepath.Join(folder, name), []byte(sample(f, name)), 0o600))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for name, companion := range pairs {
			must(t, os.WriteFile(filepath.Join(folder, companion), data, 0o600))
			m, _, err := format.ReadFile(filepath.Join(folder, name), format.Options{})
			must(t, err)
			maptest.Sound(t, m)
		}
	})
}
