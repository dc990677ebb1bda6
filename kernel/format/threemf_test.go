package format_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/object"
)

// zipped takes the name and the content of each part.
func zipped(parts ...string) string {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for part := range slices.Chunk(parts, 2) {
		w, _ := archive.Create(part[0]) // a Buffer never fails
		_, _ = io.WriteString(w, part[1])
	}
	_ = archive.Close()
	return file.String()
}

// mesh3MF is a tetrahedron of volume 1. Its first triangle has further attributes.
func mesh3MF(attributes string) string {
	return `<mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="2" z="0"/><vertex x="0" y="0" z="3"/></vertices>
<triangles><triangle v1="0" v2="2" v3="1" ` + attributes + `/><triangle v1="0" v2="1" v3="3"/><triangle v1="1" v2="2" v3="3"/><triangle v1="2" v2="0" v3="3"/></triangles></mesh>`
}

var object3MF = `<object id="1" name="Peg">` + mesh3MF("") + `</object>`

const item3MF = `<item objectid="1"/>`

func model3MF(attributes, resources, build string) string {
	return "<model " + attributes + ">\n<resources>" + resources + "</resources>\n<build>" + build + "</build></model>"
}

func file3MF(resources, build string) string {
	return zipped("3D/3dmodel.model", model3MF("", resources, build))
}

func wantBounds(t *testing.T, m *gmap.Map, low, high r3.Vec) {
	t.Helper()
	var box geom.Box
	for d := range m.Darts() {
		box.Include(m.Point(d))
	}
	if geom.Distance(box.Min, low)+geom.Distance(box.Max, high) > 1e-12 {
		t.Errorf("the model reaches from %v to %v, want %v to %v", box.Min, box.Max, low, high)
	}
}

func wantNames(t *testing.T, m *gmap.Map, want ...string) {
	t.Helper()
	var got []string
	for _, o := range object.All(m) {
		got = append(got, o.Name)
	}
	if !slices.Equal(got, want) {
		t.Errorf("objects = %q, want %q", got, want)
	}
}

func wantCellMaterials(t *testing.T, m *gmap.Map, i int, want map[gmap.Material]int) {
	t.Helper()
	if got := materials(m, i); !maps.Equal(got, want) {
		t.Errorf("materials of the %d-cells = %v, want %v", i, got, want)
	}
}

func Test3MFAppliesAComponentsTransformBeforeItsItems(t *testing.T) {
	const mirrored = `<object id="2"><components><component objectid="1" transform="-2 0 0 0 1 0 0 0 1 -5 0 0"/></components></object>`
	m := read(t, "a.3mf", file3MF(object3MF+mirrored, item3MF+`<item objectid="2" transform="0 1 0 -1 0 0 0 0 1 0 0 10"/>`))
	maptest.Outward(t, m)
	maptest.Volume(t, m, 3)
	wantBounds(t, m, r3.Vec{X: -2, Y: -7}, r3.Vec{X: 1, Y: 2, Z: 13})
	wantNames(t, m, "Peg", "Peg 2")
}

func Test3MFIsReadInMillimetres(t *testing.T) {
	file := zipped("3D/3dmodel.model", model3MF(`unit="inch"`, object3MF, `<item objectid="1" transform="1 0 0 0 1 0 0 0 1 1 0 0"/>`))
	wantBounds(t, read(t, "a.3mf", file, "by 25.4"), r3.Vec{X: 25.4}, r3.Vec{X: 50.8, Y: 50.8, Z: 76.2})
}

func Test3MFOfASlicer(t *testing.T) {
	m := read(t, "no ending", zipped(
		"_rels/.rels", `<Relationships><Relationship Target="/3D/My%20Plate.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>`,
		"3D/my plate.model", model3MF("", `<object id="1"><components><component p:path="/3D/Objects/a.model" objectid="1"/></components></object>`, item3MF),
		"3D/Objects/a.model", model3MF("", `<object id="1">`+mesh3MF("")+`</object>`, ""),
		"Metadata/model_settings.config", `<config><object id="1"><metadata key="name" value="Hook"/><part id="1" subtype="negative_part"/></object></config>`,
	), "read 1 volume as solid")
	maptest.Volume(t, m, 1)
	wantNames(t, m, "Hook")
}

const properties3MF = `<basematerials id="5"><base name="PLA" displaycolor="#FF0000"/><base name="PETG" displaycolor="#0000FF"/></basematerials>
<m:colorgroup id="6"><m:color color="#0007C880"/><m:color color="#ff0000"/></m:colorgroup>
<m:compositematerials id="7" matid="5" matindices="0 1"><m:composite values="0.2 0.8"/></m:compositematerials>
<m:multiproperties id="8" pids="5 6"><m:multi pindices="1 0"/></m:multiproperties>`

func painted3MF(attributes string) string {
	return file3MF(properties3MF+`<object id="1" pid="5" pindex="0">`+mesh3MF(attributes)+`</object>`, item3MF)
}

func Test3MFColours(t *testing.T) {
	pla := gmap.Material{Name: "PLA", Color: red}
	for attributes, want := range map[string]gmap.Material{
		`p1="1"`:         {Name: "PETG", Color: gmap.Color{B: 255, A: 255}},
		`pid="6" p1="0"`: {Color: blue},
		`pid="7" p1="0"`: {Color: gmap.Color{R: 51, B: 204, A: 255}},
		`pid="8" p1="0"`: {Name: "PETG", Color: blue},
	} {
		wantCellMaterials(t, read(t, "a.3mf", painted3MF(attributes)), 2, map[gmap.Material]int{pla: 3, want: 1})
	}
	graded := read(t, "a.3mf", painted3MF(`pid="6" p1="0" p2="1" p3="1"`))
	wantCellMaterials(t, graded, 0, map[gmap.Material]int{{Color: blue}: 1, {Color: red}: 2, {}: 1})
}

func Test3MFWithABrokenColourStillOpens(t *testing.T) {
	m := read(t, "a.3mf", painted3MF(`pid="9" p1="0"`), `line 6: there is no group of properties "9"`)
	wantCellMaterials(t, m, 2, map[gmap.Material]int{{Name: "PLA", Color: red}: 3, {}: 1})
}

func Test3MFBeamsBecomePolylines(t *testing.T) {
	const lattice = `<object id="1"><mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="2" z="3"/></vertices>
<b:beamlattice radius="1"><b:beams><b:beam v1="0" v2="1"/></b:beams></b:beamlattice></mesh></object>`
	maptest.Cells(t, read(t, "a.3mf", file3MF(lattice, item3MF), "as polylines"), 2, 1, 1)
}

func TestMaterialsAndNamesComeBackFromTriangles(t *testing.T) {
	brick := gmap.Material{Name: awkwardName, Color: blue}
	m := edited(t, box(t), func(tx *gmap.Tx) {
		faces := slices.Collect(tx.Cells(2))
		tx.SetMaterial(2, faces[0], brick)
		tx.SetMaterial(2, faces[1], gmap.Material{Color: red})
		_, err := object.SetName(tx, 0, `"A" & é`)
		must(t, err)
	})
	for _, name := range []string{"a.3mf", "a.glb"} {
		back := throughFile(t, name, m, format.WriteOptions{})
		maptest.Cells(t, back, 8, 18, 12)
		wantBounds(t, back, r3.Vec{}, r3.Vec{X: 1, Y: 2, Z: 3})
		wantNames(t, back, `"A" & é`)
		wantCellMaterials(t, back, 2, map[gmap.Material]int{brick: 2, {Color: red}: 2, {}: 8})
	}
}

func Test3MFSaysThatAnOpenSurfaceCannotBePrinted(t *testing.T) {
	m := read(t, "a.obj", "v 0 0 0\nv 2 0 0\nv 0 1 0\nf 1 2 3\n")
	maptest.Area(t, read(t, "a.3mf", written(t, ".3mf", m, "cannot be printed")), 1)
}

func TestBroken3MF(t *testing.T) {
	with := func(old, replacement string) string {
		return file3MF(strings.Replace(object3MF, old, replacement, 1), item3MF)
	}
	copies := object3MF
	for id := 2; id <= 12; id++ {
		copies += fmt.Sprintf(`<object id="%d"><components>%s</components></object>`, id, strings.Repeat(fmt.Sprintf(`<component objectid="%d"/>`, id-1), 10))
	}
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "3D/3dmodel.model", Method: zip.Deflate, UncompressedSize64: 1 << 30})
	must(t, err)
	must(t, archive.Close())
	wantRefusals(t, []refusal{
		{"index.3mf", with(`v3="3"`, `v3="4"`), `3D/3dmodel.model: line 3: v3 is "4", but must be from 0 to 3`},
		{"number.3mf", with(`y="2"`, `y="nan"`), `line 2: expected a finite number, found "nan"`},
		{"missing.3mf", file3MF("", item3MF), "line 3: there is no object 1"},
		{"transform.3mf", file3MF(object3MF, `<item objectid="1" transform="1 0 0"/>`), "has 3 numbers, but must have 12"},
		{"cycle.3mf", file3MF(`<object id="1"><components><component objectid="1"/></components></object>`, item3MF), "lies within itself"},
		{"copies.3mf", file3MF(copies, `<item objectid="12"/>`), "would pass the limit"},
		{"bomb.3mf", bomb.String(), "unpacks to more than 128"},
		{"unit.3mf", zipped("3D/3dmodel.model", model3MF(`unit="mile"`, "", "")), `the unit is "mile"`},
		{"deep.3mf", file3MF(strings.Repeat("<a>", 2000), ""), "nested more than"},
		{"other.3mf", zipped("a.txt", ""), `no part "3D/3dmodel.model"`},
		{"cut.3mf", with("", "")[:100], "cut off"},
	})
}

func Fuzz3MF(f *testing.F) {
	fuzz(f, ".3mf", painted3MF(""), written(f, ".3mf", cubes(f, 1, 1, 1), "into triangles"))
}

// Fuzz3MFModel reaches the XML, which the checksums of an archive keep from a fuzzer.
func Fuzz3MFModel(f *testing.F) {
	f.Add(model3MF(`unit="inch"`, properties3MF+`<object id="1" pid="8">`+mesh3MF(`pid="6" p1="0" p2="1"`)+
		`</object><object id="2"><components><component objectid="1" transform="-2 0 0 0 1 0 0 0 1 -5 0 0"/></components></object>`, `<item objectid="2"/>`))
	f.Fuzz(func(t *testing.T, model string) {
		m, _, err := format.Read("a.3mf", []byte(zipped("3D/3dmodel.model", model)), format.Options{})
		if wantNoFault(t, err); err == nil {
			maptest.Sound(t, m)
		}
	})
}
