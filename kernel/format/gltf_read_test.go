package format_test

import (
	"encoding/base64"
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

// gltfBuffer has the four corners of a tetrahedron of volume 1, 16 bytes apart. Then come the
// indices of its triangles, and those of a strip over it.
func gltfBuffer() []byte {
	data, _ := binary.Append(nil, binary.LittleEndian, []float32{0, 0, 0, 9, 1, 0, 0, 9, 0, 2, 0, 9, 0, 0, 3, 9})
	return append(data, 0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3, 0, 2, 1, 3, 0, 2)
}

var gltfData = "data:application/octet-stream;base64," + base64.StdEncoding.EncodeToString(gltfBuffer())

// gltfFile takes pairs of a text and its replacement.
func gltfFile(changes ...string) string {
	return strings.NewReplacer(changes...).Replace(`{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
"nodes": [{"mesh": 0}],
"meshes": [{"name": "Peg", "primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "material": 0}, {"attributes": {"POSITION": 0}, "indices": 2}]}],
"materials": [{"name": "paint", "pbrMetallicRoughness": {"baseColorFactor": [1, 0.2159, 0, 1]}}],
"accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
{"bufferView": 1, "componentType": 5121, "count": 3, "type": "SCALAR"},
{"bufferView": 1, "byteOffset": 3, "componentType": 5121, "count": 9, "type": "SCALAR"}],
"bufferViews": [{"buffer": 0, "byteLength": 64, "byteStride": 16}, {"buffer": 0, "byteOffset": 64, "byteLength": 18}],
"buffers": [{"uri": "` + gltfData + `"}]}`)
}

func TestGLTFJoinsThePrimitivesOfAMeshAndStandsItUpright(t *testing.T) {
	m := read(t, "a.gltf", gltfFile())
	maptest.Cells(t, m, 4, 6, 4)
	maptest.Volume(t, m, 1)
	wantBounds(t, m, r3.Vec{Y: -3}, r3.Vec{X: 1, Z: 2})
	wantCellMaterials(t, m, 2, map[gmap.Material]int{{Name: "paint", Color: gmap.Color{R: 255, G: 128, A: 255}}: 1, {}: 3})
	m, _, err := format.Read("a.gltf", []byte(gltfFile()), format.Options{Up: format.ZUp})
	must(t, err)
	wantBounds(t, m, r3.Vec{}, r3.Vec{X: 1, Y: 2, Z: 3})
}

var nestedGLTF = gltfFile(`[{"mesh": 0}]`, `[{"children": [1, 2], "matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 10,0,0,1]}, {"mesh": 0},
{"mesh": 0, "scale": [-2, 1, 1], "rotation": [0, 0, 0.70711, 0.70711], "translation": [0, -5, 0]}]`)

func TestGLTFScalesTurnsAndMovesEachNodeWithinItsParent(t *testing.T) {
	m := read(t, "a.gltf", nestedGLTF)
	maptest.Outward(t, m)
	maptest.Volume(t, m, 3)
	wantBounds(t, m, r3.Vec{X: 8, Y: -3, Z: -7}, r3.Vec{X: 11, Z: 2})
	wantNames(t, m, "Peg", "Peg 2")
}

var sparseGLTF = gltfFile(`"type": "VEC3"`, `"type": "VEC3", "sparse": {"count": 1,
"indices": {"bufferView": 1, "byteOffset": 5, "componentType": 5121}, "values": {"bufferView": 0, "byteOffset": 4}}`)

func TestGLTFStripsSparseAccessorsAndInstances(t *testing.T) {
	strip := gltfFile(`{"attributes": {"POSITION": 0}, "indices": 1, "material": 0}, `, "", `"indices": 2`, `"indices": 2, "mode": 5`,
		`"byteOffset": 3`, `"byteOffset": 12`, `"count": 9`, `"count": 6`)
	maptest.Volume(t, read(t, "a.gltf", strip), 1)
	maptest.Volume(t, read(t, "a.gltf", sparseGLTF), 3) // the apex is at (0, 0, 9)
	m := read(t, "a.gltf", gltfFile(`"mesh": 0`, `"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}`))
	maptest.Volume(t, m, 4)
	wantBounds(t, m, r3.Vec{Y: -6}, r3.Vec{X: 2, Z: 4})
}

func TestGLTFReadsBuffersOnlyFromItsOwnFolder(t *testing.T) {
	outer := t.TempDir()
	folder := filepath.Join(outer, "model")
	must(t, os.Mkdir(folder, 0o700))
	must(t, os.WriteFile(filepath.Join(outer, "outside.bin"), gltfBuffer(), 0o600))
	must(t, os.WriteFile(filepath.Join(folder, "my peg.bin"), gltfBuffer(), 0o600))
	open := func(uri string) (*gmap.Map, error) {
		path := filepath.Join(folder, "a.gltf")
		must(t, os.WriteFile(path, []byte(gltfFile(gltfData, uri)), 0o600))
		m, _, err := format.ReadFile(path, format.Options{})
		return m, err
	}
	m, err := open("my%20peg.bin")
	must(t, err)
	maptest.Volume(t, m, 1)
	for _, uri := range []string{"../outside.bin", "%2e%2e/outside.bin", filepath.ToSlash(filepath.Join(outer, "outside.bin"))} {
		_, err = open(uri)
		wantError(t, err, "not in the model's folder")
	}
}

func TestBrokenGLTF(t *testing.T) {
	glb := written(t, ".glb", box(t), "into triangles")
	wantRefusals(t, []refusal{
		{"count.gltf", gltfFile(`"count": 4`, `"count": 2000000000`), "accessor 0: it announces 2000000000 elements"},
		{"zeros.gltf", gltfFile(`"bufferView": 1, "componentType": 5121, "count": 3`, `"componentType": 5121, "count": 30000000`), "unpacks to more than"},
		{"index.gltf", gltfFile(`"count": 4`, `"count": 3`), "mesh 0, primitive 1: index 2 is 3, but there are 3 vertices"},
		{"view.gltf", gltfFile(`"byteLength": 18`, `"byteLength": 19`), "cannot hold"},
		{"mesh.gltf", gltfFile(`"mesh": 0`, `"mesh": 7`), "there is no mesh 7"},
		{"type.gltf", gltfFile(`"mesh": 0`, `"mesh": "x"`), `line 2: glTF allows no string as`},
		{"cycle.gltf", gltfFile(`"mesh": 0`, `"children": [0]`), "lies within itself"},
		{"draco.gltf", gltfFile(`"scenes"`, `"extensionsRequired": ["KHR_draco_mesh_compression"], "scenes"`), "without compression"},
		{"old.gltf", `{"asset": {"version": "1.0"}, "nodes": {}}`, `version "1.0"`},
		{"cut.gltf", gltfFile()[:100], "line 3: the JSON is broken or cut off"},
		{"cut.glb", glb[:len(glb)-10], "cut off"},
	})
}

func FuzzGLTF(f *testing.F) {
	fuzz(f, ".glb", nestedGLTF, sparseGLTF, written(f, ".glb", box(f), "into triangles"))
}
