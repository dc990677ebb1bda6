package format_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/primitive"
)

// corner has the points of a tetrahedron of volume 1/6, and cornerFaces its faces.
const (
	corner      = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n"
	cornerFaces = "f 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n"
)

func wantMaterials(t *testing.T, m *gmap.Map, i int, want map[gmap.Material]int) {
	t.Helper()
	if diff := cmp.Diff(want, materials(m, i)); diff != "" {
		t.Errorf("materials of %d-cells: %s", i, diff)
	}
}

// packed joins text and numbers of fixed size into a binary file.
func packed(order binary.ByteOrder, parts ...any) string {
	var data []byte
	for _, part := range parts {
		if text, ok := part.(string); ok {
			part = []byte(text)
		}
		var err error
		if data, err = binary.Append(data, order, part); err != nil {
			panic(err)
		}
	}
	return string(data)
}

func TestMeshesAreMendedAndSaySo(t *testing.T) {
	for name, c := range map[string]struct {
		text   string
		warned []string
	}{
		"mixed winding":   {corner + "f 1 2 3\nf 1 2 4\nf 2 3 4\nf 3 1 4\n", []string{"turned 1 face over"}},
		"inside out":      {corner + "f 2 3 1\nf 4 2 1\nf 4 3 2\nf 4 1 3\n", []string{"turned 1 closed surface right side out"}},
		"both":            {corner + "f 1 3 2\nf 4 2 1\nf 4 3 2\nf 4 1 3\n", []string{"turned 1 face over", "right side out"}},
		"repeated corner": {corner + "f 1 3 3 2 1\nf 1 2 4\nf 2 3 4\nf 3 1 4\n", []string{"dropped a repeated corner from 1 face"}},
		"sliver":          {corner + "f 1 2 2\n" + cornerFaces, []string{"left out 1 face with fewer than three distinct corners, the first in line 5"}},
		"spare vertex":    {corner + "v 5 5 5\n" + cornerFaces, []string{"left out 1 vertex that no face uses"}},
		"textures":        {corner + "vt 0 0\nvt 1 0\n" + strings.ReplaceAll(cornerFaces, "4", "4/2"), []string{"texture coordinates"}},
		"curves":          {corner + "curv 0 1 \\\n1 2\n" + cornerFaces, []string{`line 5: left out the statements "curv"`}},
		"faces first":     {cornerFaces + corner, nil},
		"decimal commas":  {strings.ReplaceAll(corner, "1", "1,0") + cornerFaces, nil},
		"no-break spaces": {strings.ReplaceAll(corner+cornerFaces, " ", "\u00a0"), nil},
	} {
		t.Run(name, func(t *testing.T) {
			m := read(t, "a.obj", c.text, c.warned...)
			maptest.Cells(t, m, 4, 6, 4)
			maptest.Outward(t, m)
			maptest.Volume(t, m, 1.0/6)
		})
	}
}

func TestOnlyTheInwardOneOfInterleavedShellsIsTurned(t *testing.T) {
	const second = "v 5 0 0\nv 6 0 0\nv 5 1 0\nv 5 0 1\n"
	m := read(t, "a.obj", corner+second+"f 1 3 2\nf 6 7 5\nf 8 6 5\nf 1 2 4\nf 8 7 6\nf 2 3 4\nf 3 1 4\nf 8 5 7\n", "turned 1 closed surface")
	maptest.Outward(t, m)
}

func TestTheTopologyOfAMeshIsKept(t *testing.T) {
	const ring = "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 0 3 0\nv 1 1 0\nv 1 2 0\nv 2 2 0\nv 2 1 0\n"
	bridged := read(t, "a.obj", ring+"f 1 2 3 4 1 5 6 7 8 5\n")
	maptest.Area(t, bridged, 8)
	for want, m := range map[string]*gmap.Map{
		"annulus":      bridged,
		"disc":         read(t, "a.obj", corner+"f 1 3 2\nf 1 2 4\nf 2 3 4\n"),
		"Möbius strip": read(t, "a.obj", corner+"v 1 1 1\nf 1 2 3\nf 2 3 4\nf 3 4 5\nf 4 5 1\nf 5 1 2\n"),
	} {
		if maptest.Sound(t, m); invariant.Classify(m, 0).Name() != want {
			t.Errorf("read a %s as a %s", want, invariant.Classify(m, 0).Name())
		}
	}
}

func TestPolylinesAndLonePoints(t *testing.T) {
	m := read(t, "a.obj", corner+"l 1 2 3\np 4\n")
	maptest.Cells(t, m, 4, 3, 2) // the lone dart is an edge and a face too
	maptest.Cells(t, read(t, "a.obj", written(t, ".obj", m)), 4, 3, 2)
	maptest.Cells(t, read(t, "a.vtk", written(t, ".vtk", m)), 4, 3, 2)
	maptest.Cells(t, read(t, "a.ply", written(t, ".ply", m, "1 lone vertex"), "left out 1 vertex"), 3, 2)
	written(t, ".off", m, "1 lone vertex", "left out 1 polyline")
	maptest.Cells(t, read(t, "a.obj", corner, "only 4 points"), 4)
}

func TestEdgesThatAMeshCannotTellApartAreReported(t *testing.T) {
	tube := edited(t, maptest.Quilt(2, 1, maptest.Straight, maptest.Unsewn), func(tx *gmap.Tx) {
		for d := range tx.Cells(0) {
			tx.SetPoint(d, r3.Vec{X: float64(d)})
		}
	})
	written(t, ".off", tube, "the sewing of 2 edges (loops or double edges) is lost")
}

func TestColoursOfSamples(t *testing.T) {
	wantMaterials(t, readFile(t, samplePath("house.obj")), 2, map[gmap.Material]int{
		{Name: "lime wash", Color: gmap.Color{R: 255, G: 255, B: 204, A: 255}}: 5,
		{Name: "glass", Color: gmap.Color{G: 102, B: 255, A: 51}}:              4,
	})
	wantMaterials(t, readFile(t, samplePath("house.off")), 2, map[gmap.Material]int{{}: 5, {Color: red}: 4})
	wantMaterials(t, readFile(t, samplePath("house.ply")), 2, map[gmap.Material]int{{Color: gmap.Color{R: 9, G: 9, B: 9, A: 255}}: 5, {Color: red}: 4})
	wantMaterials(t, read(t, "a.obj", sample(t, "house.obj"), `library "house.mtl": file does not exist`), 2,
		map[gmap.Material]int{{Name: "lime wash"}: 5, {Name: "glass"}: 4})
}

func TestColoursComeBack(t *testing.T) {
	m := edited(t, box(t), func(tx *gmap.Tx) {
		for _, i := range []int{0, 2} {
			for d := range tx.Cells(i) {
				tx.SetMaterial(i, d, gmap.Material{Color: gmap.Color{R: uint8(5 * d), G: 1, B: 254, A: uint8(255 - d)}})
			}
		}
		tx.SetMaterial(2, 0, gmap.Material{Color: gmap.Color{R: 1, A: 1}}) // which looks like fractions
	})
	for _, name := range []string{"a.obj", "a.off", "a.ply"} {
		for _, text := range []bool{false, true} {
			back := throughFile(t, name, m, format.WriteOptions{Text: text})
			vertices := map[gmap.Material]int{}
			for material, count := range materials(m, 0) {
				if name == "a.obj" { // its vertices have no opacity
					material.Color.A = 255
				}
				vertices[material] += count
			}
			wantMaterials(t, back, 0, vertices)
			wantMaterials(t, back, 2, materials(m, 2))
		}
	}
}

func TestAFaceWithoutAMaterialTakesThatOfItsVolume(t *testing.T) {
	m := edited(t, cubes(t, 1, 1, 1), func(tx *gmap.Tx) {
		tx.SetMaterial(3, 0, gmap.Material{Name: "glass", Color: blue})
		tx.SetMaterial(2, 0, gmap.Material{Color: red})
	})
	wantMaterials(t, throughFile(t, "a.obj", m, format.WriteOptions{}), 2, map[gmap.Material]int{{Color: red}: 1, {Name: "glass", Color: blue}: 5})
	for _, ending := range []string{".off", ".ply"} {
		text := written(t, ending, m, "moved the materials of 1 volume to the faces", "left out the material names of 1 volume")
		wantMaterials(t, read(t, "a"+ending, text), 2, map[gmap.Material]int{{Color: red}: 1, {Color: blue}: 5})
	}
}

func TestMaterialsGoThroughTheLibrary(t *testing.T) {
	paint := func(list ...gmap.Material) *gmap.Map {
		return edited(t, box(t), func(tx *gmap.Tx) {
			for k, material := range list {
				tx.SetMaterial(2, tx.Incident(3, 0, 2)[k], material)
			}
		})
	}
	m := paint(gmap.Material{Name: "chêne clair", Color: blue}, gmap.Material{}, gmap.Material{Name: "no colour"}, gmap.Material{Color: red})
	wantMaterials(t, throughFile(t, `my "house".obj`, m, format.WriteOptions{}), 2, materials(m, 2))

	path := filepath.Join(t.TempDir(), "a.obj")
	warnings, err := format.WriteFile(path, paint(gmap.Material{Name: "a", Color: red}, gmap.Material{Name: "a", Color: blue}, gmap.Material{Name: "b\nv 1", Color: red}))
	must(t, err)
	wantWarnings(t, warnings, "renamed 2 materials")
	wantMaterials(t, readFile(t, path), 2, map[gmap.Material]int{{}: 3, {Name: "a", Color: red}: 1, {Name: "a_2", Color: blue}: 1, {Name: "b_v 1", Color: red}: 1})

	alone := written(t, ".obj", paint(gmap.Material{Color: blue}), "which OBJ keeps in a second file")
	wantMaterials(t, read(t, "a.obj", alone), 2, map[gmap.Material]int{{}: 5, {Color: blue}: 1})
}

func TestAnotherProgramsLibraryIsNotOverwritten(t *testing.T) {
	folder := t.TempDir()
	const theirs = "newmtl wood\nmap_Kd wood.png\n"
	must(t, os.WriteFile(filepath.Join(folder, "a.mtl"), []byte(theirs), 0o600))
	m := edited(t, box(t), func(tx *gmap.Tx) { tx.SetMaterial(2, 0, gmap.Material{Name: "wood", Color: red}) })
	_, err := format.WriteFile(filepath.Join(folder, "a.obj"), m)
	must(t, err)
	wantMaterials(t, readFile(t, filepath.Join(folder, "a.obj")), 2, materials(m, 2))
	if got := content(t, filepath.Join(folder, "a.mtl")); got != theirs {
		t.Errorf("a.mtl holds %q", got)
	}
}

func TestALibraryIsLookedForOnlyBesideItsFile(t *testing.T) {
	inner := filepath.Join(t.TempDir(), "inner")
	must(t, os.Mkdir(inner, 0o700))
	must(t, os.WriteFile(filepath.Join(inner, "..", "a.mtl"), []byte("newmtl a\nKd 0 1 0\n"), 0o600))
	must(t, os.WriteFile(filepath.Join(inner, "a.mtl"), []byte("newmtl a\nKd 1 0 0\n"), 0o600))
	for _, library := range []string{"../a.mtl", `C:\models\a.mtl`, "./a.mtl", "a.mtl a.mtl"} {
		must(t, os.WriteFile(filepath.Join(inner, "a.obj"), []byte("mtllib "+library+"\nusemtl a\n"+corner+cornerFaces), 0o600))
		wantMaterials(t, readFile(t, filepath.Join(inner, "a.obj")), 2, map[gmap.Material]int{{Name: "a", Color: red}: 4})
	}
}

func TestDialectsOfOFF(t *testing.T) {
	for _, text := range []string{
		"3 1 0\n0 0 0\n2 0 0\n0 1 0\n3 0 1 2\n",
		"OFF3 1 0\n0 0 0\n2 0 0\n0 1 0\n3 0 1 2\n",
		"NOFF\n3 1\n0 0 0 0 0 1\n2 0 0 0 0 1\n0 1 0 0 0 1\n3 0 1 2\n",
		"4OFF\n3 1 0\n0 0 0 1\n4 0 0 2\n0 3 0 3\n3 0 1 2\n",
		"nOFF 2\n3 1 0\n0 0\n.2e1 -0\n+0 1.\n3\n0 1 2\n",
	} {
		maptest.Area(t, read(t, "a.off", text), 1)
	}
}

func binaryPLY(order binary.ByteOrder, name string) string {
	return packed(order, "ply\r\nformat binary_"+name+"_endian 1.0\r\nelement vertex 4\r\nproperty float x\r\nproperty double y\r\nproperty short z\r\n"+
		"property float quality\r\nelement tristrips 1\r\nproperty list ushort int vertex_indices\r\nend_header\r\n",
		float32(0), 0.0, int16(-1), float32(math.NaN()), float32(1), 0.0, int16(-1), float32(0),
		float32(0), 1.0, int16(-1), float32(0), float32(0), 0.0, int16(5), float32(0),
		uint16(9), []int32{0, 2, 1, 3, -1, 1, 3, 0, 2})
}

func TestBinaryPLY(t *testing.T) {
	for name, order := range map[string]binary.ByteOrder{"little": binary.LittleEndian, "big": binary.BigEndian} {
		m := read(t, "a.ply", binaryPLY(order, name), `left out the properties "vertex quality"`)
		maptest.Cells(t, m, 4, 6, 4)
		maptest.Volume(t, m, 1)
	}
}

func binarySTL(title string, color uint16) string {
	return packed(binary.LittleEndian, fmt.Sprintf("%-80s", title), uint32(1), []float32{0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 1, 0}, color)
}

func TestBinarySTL(t *testing.T) {
	maptest.Area(t, read(t, "a.stl", binarySTL("solid, it says, with a facet", 0)), 1)
	wantMaterials(t, read(t, "a.stl", binarySTL("", 1<<15|31<<10)), 2, map[gmap.Material]int{{Color: red}: 1})
	wantMaterials(t, read(t, "a.stl", binarySTL("COLOR=", 31)), 2, map[gmap.Material]int{{Color: red}: 1})
	maptest.Area(t, read(t, "a.stl", binarySTL("", 0)+"\r\n", "left out the 2 bytes"), 1)
}

func TestTextSTLWithZerosAfterItsName(t *testing.T) {
	maptest.Volume(t, read(t, "a.stl", changed(t, "corner.stl", "box\n", "box\x00\x00\n")), 0.25)
}

func TestWelding(t *testing.T) {
	cracked := func(by string) []byte { return []byte(changed(t, "corner.stl", "vertex 1 0 0", "vertex 1 0 "+by)) }
	for _, c := range []struct {
		crack     string
		tolerance float64
		closed    bool
	}{{"1e-7", 0, true}, {"1e-7", -1, false}, {"1e-3", 0, false}, {"1e-3", 0.002, true}, {"1e-3", 0.0009, false}} {
		m, warnings, err := format.Read("a.stl", cracked(c.crack), format.Options{WeldTolerance: c.tolerance})
		must(t, err)
		if closed := invariant.Classify(m, 0).Name() == "sphere"; closed != c.closed || closed != (len(warnings) == 1 && warnings[0].SewBy == 0) {
			t.Errorf("a crack of %s at the tolerance %g: closed %v, warnings %v", c.crack, c.tolerance, closed, warnings)
		}
	}
	_, _, err := format.Read("a.stl", cracked("0"), format.Options{WeldTolerance: math.NaN()})
	wantError(t, err, "weld tolerance")

	// Detail far below the default tolerance is kept where the mesh is sound.
	foil := made(t, 2, func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.Box(tx, r3.Vec{}, r3.Vec{X: 1, Y: 1, Z: 1e-9}) })
	maptest.Cells(t, throughFile(t, "a.stl", foil, format.WriteOptions{}), 8, 18, 12)
}

func TestSTLHoldsTheOutsideOfSewnVolumes(t *testing.T) {
	m := read(t, "a.stl", written(t, ".stl", cubes(t, 2, 1, 1), "1 face between volumes", "cut 10 faces", "α3"))
	maptest.Cells(t, m, 12, 30, 20)
	maptest.Volume(t, m, 2)
}

func TestAConcaveFaceIsCutWithinItself(t *testing.T) {
	ell := read(t, "a.obj", "v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6\n")
	maptest.Area(t, read(t, "a.stl", written(t, ".stl", ell, "cut 1 face")), 3)
}

func TestBrokenMeshes(t *testing.T) {
	wantRefusals(t, []refusal{
		{"a.obj", corner + "f 1 2 9\nf 1 2 3\n", "line 5: there is no vertex 9: the file has 4 vertices"},
		{"a.obj", corner + "f 0 1 2\n", "line 5: there is no vertex 0"},
		{"a.obj", corner + "f -5 1 2\n", "line 5: there is no vertex -5"},
		{"a.obj", corner + "f 1 2 x/1\n", `line 5: expected the number of a vertex, found "x/1"`},
		{"a.obj", corner + "v 1 inf 0\n", `line 5: expected a finite number, found "inf"`},
		{"a.obj", corner + "v 1 1e999 0\n", `found "1e999"`},
		{"a.obj", corner + "v 1 2\nv 1 2 3\n", "line 5: expected a finite number, but the line ends"},
		{"a.off", changed(t, "house.off", "4 3 0 4 7", "4 3 0 4 9"), "line 17: the vertex number is 9, but must be from 0 to 8"},
		{"a.off", changed(t, "house.off", "4 3 0 4 7", "4 3 0 4 7 1 2"), "line 17: the line has 2 numbers to spare"},
		{"a.off", "OFF BINARY\n\x00", "binary OFF"},
		{"a.ply", changed(t, "house.ply", "4 3 2 1 0", "4 3 2 1 -1"), "line 23: there is no vertex -1"},
		{"a.ply", changed(t, "house.ply", "float y", "real y"), `line 6: expected a type such as float or int, found "real"`},
		{"a.ply", changed(t, "house.ply", "end_header\n", ""), "line 13: expected end_header"},
		{"a.ply", strings.TrimSuffix(binaryPLY(binary.BigEndian, "big"), "\x02"), "cut off"},
		{"a.stl", changed(t, "corner.stl", "vertex 1 0 0", "vertex 1 0"), `expected a finite number, found "endloop"`},
		{"a.stl", binarySTL("", 0)[:120], "announces 1 triangle but holds 0"},
	})
}
