package gltf

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"net/url"
	"path"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/internal/fileio"
)

// componentTypes has OpenGL's numbers for the types, and the value that stands for 1 in each.
var componentTypes = map[int]struct {
	scalar codec.Scalar
	full   float64
}{
	5120: {codec.Int8, math.MaxInt8}, 5121: {codec.Uint8, math.MaxUint8},
	5122: {codec.Int16, math.MaxInt16}, 5123: {codec.Uint16, math.MaxUint16},
	5124: {codec.Int32, math.MaxInt32}, 5125: {codec.Uint32, math.MaxUint32}, 5126: {codec.Float32, 1},
}

var widths = map[string]int{"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4}

// An array reads the elements of an accessor where they lie. Many primitives may each use a
// little of one large accessor.
type array struct {
	count, width, stride int
	scalar               codec.Scalar
	full                 float64        // 0 unless the numbers are fractions of it
	data                 []byte         // nil if all elements are 0
	replaced             map[int][]byte // the elements of a sparse accessor
}

// at returns one component of an element.
func (a *array) at(element, component int) float64 {
	data, isReplaced := a.replaced[element]
	if !isReplaced {
		if a.data == nil {
			return 0
		}
		data = a.data[element*a.stride:]
	}
	x := a.scalar.Decode(data[component*a.scalar.Size():], binary.LittleEndian)
	if a.full != 0 {
		return max(-1, x/a.full)
	}
	return x
}

func (a *array) vector(element int) r3.Vec {
	return r3.Vec{X: a.at(element, 0), Y: a.at(element, 1), Z: a.at(element, 2)}
}

// array returns an accessor, which must have one of some types.
func (r *reader) array(index int, types ...string) *array {
	given := item(r.Accessors, "accessor", index)
	if !slices.Contains(types, given.Type) {
		codec.Fail("accessor %d has the type %s, but must be %s", index, codec.Quote(given.Type), strings.Join(types, " or "))
	}
	if r.arrays[index] == nil {
		codec.Within(fmt.Sprintf("accessor %d", index), func() { r.arrays[index] = r.newArray(given) })
	}
	return r.arrays[index]
}

func (r *reader) newArray(given accessor) *array {
	a := newLayout(given.ComponentType, widths[given.Type], given.Count)
	if given.Normalized && a.scalar != codec.Float32 {
		a.full = componentTypes[given.ComponentType].full
	}
	if given.BufferView != nil {
		r.locate(a, *given.BufferView, given.ByteOffset)
	}
	sparse := given.Sparse
	if sparse.Count == 0 {
		return a
	}
	indices, values := newLayout(sparse.Indices.ComponentType, 1, sparse.Count), newLayout(given.ComponentType, a.width, sparse.Count)
	r.locate(indices, sparse.Indices.BufferView, sparse.Indices.ByteOffset)
	r.locate(values, sparse.Values.BufferView, sparse.Values.ByteOffset)
	r.allowance.Spend(sparse.Count, bytesPerCorner)
	a.replaced = make(map[int][]byte)
	for k := range sparse.Count {
		a.replaced[indices.index(k, a.count)] = values.data[k*values.stride:]
	}
	return a
}

// index returns an element that counts among so many others.
func (a *array) index(element, among int) int {
	x := a.at(element, 0)
	if !(x >= 0 && x < float64(among)) {
		codec.Fail("index %d is %g, but there are %s, counted from 0", element, x, codec.Count(among, "vertex"))
	}
	return int(x)
}

func newLayout(componentType, width, count int) *array {
	scalar := componentTypes[componentType].scalar
	if scalar == 0 {
		codec.Fail("glTF has no component type %d", componentType)
	}
	if count < 0 || count > math.MaxInt32 {
		codec.Fail("the count is %d, but must be from 0 to %d", count, math.MaxInt32)
	}
	return &array{count: count, width: width, stride: width * scalar.Size(), scalar: scalar}
}

// locate finds the data of an array, and checks that all its elements are there.
func (r *reader) locate(a *array, viewIndex, offset int) {
	view := item(r.BufferViews, "buffer view", viewIndex)
	buffer := r.buffer(view.Buffer)
	if view.ByteOffset < 0 || view.ByteLength < 0 || view.ByteLength > len(buffer)-view.ByteOffset {
		codec.Fail("buffer view %d has %d bytes from byte %d, which buffer %d with its %d cannot hold: it may be cut off",
			viewIndex, view.ByteLength, view.ByteOffset, view.Buffer, len(buffer))
	}
	size := a.stride
	a.stride = max(size, view.ByteStride)
	room := view.ByteLength - offset
	if offset < 0 || room < 0 || a.count > 0 && (room < size || a.count-1 > (room-size)/a.stride) {
		codec.Fail("it announces %s from byte %d, which the %d bytes of buffer view %d cannot hold", codec.Count(a.count, "element"), offset, view.ByteLength, viewIndex)
	}
	a.data = buffer[view.ByteOffset+offset:][:room]
}

func (r *reader) buffer(index int) []byte {
	uri := item(r.Buffers, "buffer", index).URI
	if r.buffers[index] != nil {
		return r.buffers[index]
	}
	switch header, content, _ := strings.Cut(uri, ","); {
	case uri == "" && index == 0 && r.chunk != nil:
		r.buffers[index] = r.chunk
	case uri == "":
		codec.Fail("buffer %d has no data: the file may be cut off", index)
	case strings.HasPrefix(header, "data:"):
		data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(content, "="))
		if err != nil {
			codec.Fail("buffer %d: %v", index, err)
		}
		r.buffers[index] = data
	default:
		r.buffers[index] = r.readBeside(uri)
	}
	return r.buffers[index]
}

func (r *reader) readBeside(uri string) []byte {
	name, err := url.PathUnescape(uri)
	if err != nil {
		name = uri
	}
	name = path.Clean(name)
	if data, ok := r.files[name]; ok {
		return data
	}
	data, err := r.in.Beside(name)
	if errors.Is(err, fs.ErrNotExist) {
		codec.Fail("the data is in the file %s, which is not in the model's folder", codec.Quote(name))
	}
	codec.Check(err)
	if r.bytesBeside += int64(len(data)); r.bytesBeside > fileio.MaxSize {
		codec.Fail("the files of the model have more than %s together", fileio.Size(fileio.MaxSize))
	}
	r.allowance.Earn(data)
	r.files[name] = data
	return data
}
