package format_test

import (
	"encoding/binary"
	"encoding/json"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

type gltfDocument struct {
	Nodes []struct {
		Name string
		Mesh int
	}
	Meshes []struct {
		Primitives []struct {
			Attributes              map[string]int
			Indices, Material, Mode int
		}
	}
	Materials []struct {
		Name, AlphaMode      string
		PbrMetallicRoughness struct{ BaseColorFactor [4]float32 }
	}
	Accessors   []struct{ BufferView, Count int }
	BufferViews []struct{ ByteOffset, ByteLength int }
}

func parseGLB(t *testing.T, file string) (document gltfDocument, buffer []byte) {
	t.Helper()
	number := func(at int) int { return int(binary.LittleEndian.Uint32([]byte(file[at:]))) }
	end := 20 + number(12)
	if !strings.HasPrefix(file, "glTF") || number(4) != 2 || number(8) != len(file) || file[16:20] != "JSON" ||
		end%4 != 0 || file[end+4:end+8] != "BIN\x00" || end+8+number(end) != len(file) {
		t.Fatalf("the chunks are amiss: %q", file[:20])
	}
	must(t, json.Unmarshal([]byte(file[20:end]), &document))
	return document, []byte(file[end+8:])
}

func accessed[T any](t *testing.T, document gltfDocument, buffer []byte, accessor int) []T {
	t.Helper()
	values, view := make([]T, document.Accessors[accessor].Count), document.BufferViews[document.Accessors[accessor].BufferView]
	if size, err := binary.Decode(buffer[view.ByteOffset:], binary.LittleEndian, values); err != nil || size != view.ByteLength {
		t.Fatalf("accessor %d takes %d bytes of %d: %v", accessor, size, view.ByteLength, err)
	}
	return values
}

func TestGLBHoldsTheSolidAndItsColours(t *testing.T) {
	m := edited(t, box(t), func(tx *gmap.Tx) { tx.SetMaterial(2, 0, gmap.Material{Color: gmap.Color{R: 255, G: 188, A: 51}}) })
	document, buffer := parseGLB(t, written(t, ".glb", m, "cut 6 faces"))
	volume := 0.0
	for _, p := range document.Meshes[0].Primitives {
		points, indices := accessed[[3]float32](t, document, buffer, p.Attributes["POSITION"]), accessed[uint32](t, document, buffer, p.Indices)
		at := func(k int) r3.Vec {
			p := points[indices[k]]
			return r3.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])}
		}
		for k := 0; k < len(indices); k += 3 {
			volume += r3.Dot(at(k), r3.Cross(at(k+1), at(k+2))) / 6
		}
	}
	maptest.Near(t, "volume", volume, 6)
	// 188 in sRGB is half the light.
	material := document.Materials[0]
	if c := material.PbrMetallicRoughness.BaseColorFactor; len(document.Materials) != 2 || material.AlphaMode != "BLEND" ||
		c[0] != 1 || c[1] < 0.5 || c[1] > 0.51 || c[2] != 0 || c[3] != 0.2 {
		t.Errorf("materials = %+v", document.Materials)
	}
}

func TestGLBHoldsVertexColoursAndLines(t *testing.T) {
	m := read(t, "a.obj", "v 0 0 0 1 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nl 1 4\n")
	document, buffer := parseGLB(t, written(t, ".glb", m))
	primitives := document.Meshes[0].Primitives
	if len(primitives) != 2 || primitives[0].Mode != 4 || primitives[1].Mode != 1 {
		t.Fatalf("primitives = %+v", primitives)
	}
	points := accessed[[3]float32](t, document, buffer, primitives[0].Attributes["POSITION"])
	for k, c := range accessed[[4]float32](t, document, buffer, primitives[0].Attributes["COLOR_0"]) {
		if (c == [4]float32{1, 0, 0, 1}) != (points[k] == [3]float32{}) {
			t.Errorf("the vertex at %v has the colour %v", points[k], c)
		}
	}
}
