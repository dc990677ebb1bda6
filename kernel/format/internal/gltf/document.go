// Package gltf reads glTF 2.0, as JSON and as GLB. Package surface writes it.
package gltf

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"strings"

	"brin/kernel/format/internal/codec"
	"brin/kernel/internal/fileio"
)

// A document is the part of the JSON that shapes and colours depend on.
type document struct {
	Asset struct {
		Version   json.RawMessage // a number in some files of version 1
		Generator string
	}
	ExtensionsRequired []string
	Scene              int
	Scenes             []struct{ Nodes []int }
	Nodes              []node
	Meshes             []struct {
		Name       string
		Primitives []primitive
	}
	Materials   []material
	Accessors   []accessor
	BufferViews []struct{ Buffer, ByteOffset, ByteLength, ByteStride int }
	Buffers     []struct{ URI string }

	Textures, Animations, Skins []struct{}
}

type node struct {
	Name                                 string
	Mesh, Skin                           *int
	Children                             []int
	Matrix, Translation, Rotation, Scale []float64
	Extensions                           struct {
		Instancing struct{ Attributes map[string]int } `json:"EXT_mesh_gpu_instancing"`
	}
}

type primitive struct {
	Attributes              map[string]int
	Indices, Material, Mode *int
	Targets                 []struct{}
}

type material struct {
	Name, AlphaMode      string
	PBRMetallicRoughness struct{ BaseColorFactor []float64 }
	Extensions           struct {
		Glossy struct{ DiffuseFactor []float64 } `json:"KHR_materials_pbrSpecularGlossiness"`
	}
}

type accessor struct {
	BufferView                       *int
	ByteOffset, ComponentType, Count int
	Normalized                       bool
	Type                             string
	Sparse                           struct {
		Count           int
		Indices, Values struct{ BufferView, ByteOffset, ComponentType int }
	}
}

const signature = "glTF"

// Is recognises GLB by its signature, and JSON by the one member that it must have.
func Is(in *codec.Input) bool {
	return bytes.HasPrefix(in.Raw, []byte(signature)) ||
		bytes.HasPrefix(bytes.TrimSpace(in.Data), []byte("{")) && bytes.Contains(in.Data, []byte(`"asset"`))
}

// splitChunks returns the JSON of a file, and the buffer that a GLB has behind it.
func splitChunks(in *codec.Input) (text, buffer []byte) {
	if !bytes.HasPrefix(in.Raw, []byte(signature)) {
		return in.Data, nil
	}
	s := codec.Stream{Scanner: in.Scan(in.Raw, ""), Order: binary.LittleEndian}
	s.Take(len(signature))
	if version := s.Whole(codec.Uint32); version != 2 {
		codec.Fail("the file is GLB of version %d, and brin reads version 2", version)
	}
	padding := len(in.Raw) - s.Whole(codec.Uint32)
	for len(s.Rest()) > max(0, padding) {
		length, kind := s.Whole(codec.Uint32), string(s.Take(4))
		switch chunk := s.Take(length); {
		case kind == "JSON" && text == nil:
			text = bytes.TrimRight(chunk, "\x00")
		case kind == "BIN\x00" && buffer == nil:
			buffer = chunk
		}
	}
	return text, buffer
}

func parse(text []byte) (d document) {
	text = fileio.Text(text)
	err := json.Unmarshal(text, &d)
	version := strings.Trim(string(d.Asset.Version), `"`)
	if version != "" && !strings.HasPrefix(version, "2") {
		codec.Fail("the file is glTF of version %s, and brin reads version 2", codec.Quote(version))
	}
	lineAt := func(offset int64) int { return 1 + bytes.Count(text[:min(int(offset), len(text))], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		codec.FailAt(lineAt(syntax.Offset), "the JSON is broken or cut off: %v", syntax)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		codec.FailAt(lineAt(wrong.Offset), "glTF allows no %s as %s", wrong.Value, codec.Quote(strings.ToLower(wrong.Field)))
	}
	codec.Check(err)
	if version == "" {
		codec.Fail("the JSON has no asset with a version, so it is not glTF")
	}
	for _, extension := range d.ExtensionsRequired {
		checkExtension(extension)
	}
	return d
}

// checkExtension refuses a required extension that may change the shape.
func checkExtension(name string) {
	switch {
	case strings.HasSuffix(name, "_compression"):
		codec.Fail("the meshes are compressed with %s, which brin does not read: export the model without compression", codec.Quote(name))
	case name == "KHR_mesh_quantization", name == "EXT_mesh_gpu_instancing":
	case strings.Contains(name, "_material"), strings.Contains(name, "_texture"), strings.Contains(name, "_light"), strings.Contains(name, "_technique"):
	default:
		codec.Fail("the file needs the extension %s, which brin does not read", codec.Quote(name))
	}
}

// item returns what an index of the JSON refers to.
func item[T any](list []T, noun string, index int) T {
	if index < 0 || index >= len(list) {
		codec.Fail("there is no %s %d: the file has %d, counted from 0", noun, index, len(list))
	}
	return list[index]
}
