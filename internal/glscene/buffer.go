//go:build cgo && !nowindow

package glscene

import (
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"brin/internal/scene"
	"brin/kernel/gmap"
)

// A buffer is the copy on the graphics card of one side of a batch.
type buffer struct {
	// The second array also feeds the directions in which faces explode.
	arrays [2]uint32
	data   [3]uint32
	count  int32
}

type bufferKey struct {
	batch   *scene.Batch
	strokes bool
}

// buffers uploads each batch once, and keeps it until the scene drops it.
type buffers map[bufferKey]*buffer

func (all buffers) drawFaces(batch *scene.Batch, exploded bool) {
	if len(batch.Vertices) == 0 {
		return
	}
	key := bufferKey{batch, false}
	if all[key] == nil {
		all[key] = uploadFaces(batch.Vertices)
	}
	if b := all[key]; exploded {
		gl.BindVertexArray(b.arrays[1])
	} else {
		gl.BindVertexArray(b.arrays[0])
	}
	gl.DrawElementsWithOffset(gl.TRIANGLES, all[key].count, gl.UNSIGNED_INT, 0)
}

func (all buffers) drawStrokes(batch *scene.Batch) {
	if len(batch.Strokes) == 0 {
		return
	}
	key := bufferKey{batch, true}
	if all[key] == nil {
		all[key] = uploadStrokes(batch.Strokes)
	}
	gl.BindVertexArray(all[key].arrays[0])
	gl.DrawArrays(gl.POINTS, 0, all[key].count)
}

func (all buffers) sweep() {
	for key, b := range all {
		if key.batch.Dropped() {
			gl.DeleteVertexArrays(int32(len(b.arrays)), &b.arrays[0])
			gl.DeleteBuffers(int32(len(b.data)), &b.data[0])
			delete(all, key)
		}
	}
}

func upload[T any](items []T) (data uint32) {
	gl.GenBuffers(1, &data)
	gl.BindBuffer(gl.ARRAY_BUFFER, data)
	gl.BufferData(gl.ARRAY_BUFFER, len(items)*int(unsafe.Sizeof(items[0])), unsafe.Pointer(&items[0]), gl.STATIC_DRAW)
	return data
}

func attribute(location uint32, size int32, kind uint32, stride, offset uintptr) {
	gl.EnableVertexAttribArray(location)
	if kind == gl.UNSIGNED_INT {
		gl.VertexAttribIPointerWithOffset(location, size, kind, int32(stride), offset)
	} else {
		gl.VertexAttribPointerWithOffset(location, size, kind, kind == gl.UNSIGNED_BYTE, int32(stride), offset)
	}
}

// A corner is what every frame reads of a vertex, and explosionOffsets are what only exploding does.
type (
	corner struct {
		at, normal scene.Vec
		color      gmap.Color
	}
	explosionOffsets struct{ inward, hub scene.Vec }
)

// uploadFaces sends a corner once where neighbouring triangles share it.
func uploadFaces(vertices []scene.Vertex) *buffer {
	const lookBack = 6
	corners, offsets, indices := make([]corner, 0, len(vertices)), make([]explosionOffsets, 0, len(vertices)), make([]uint32, len(vertices))
	for k, v := range vertices {
		c, d, found := corner{v.At, v.Normal, v.Color}, explosionOffsets{v.Inward, v.Hub}, len(corners)
		for n := max(0, len(corners)-lookBack); n < len(corners); n++ {
			if corners[n] == c && offsets[n] == d {
				found = n
			}
		}
		indices[k] = uint32(found)
		if found == len(corners) {
			corners = append(corners, c)
			offsets = append(offsets, d)
		}
	}
	b := &buffer{data: [3]uint32{upload(corners), upload(offsets), upload(indices)}, count: int32(len(indices))}
	gl.GenVertexArrays(int32(len(b.arrays)), &b.arrays[0])
	var c corner
	var d explosionOffsets
	for _, array := range b.arrays {
		gl.BindVertexArray(array)
		gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, b.data[2])
		gl.BindBuffer(gl.ARRAY_BUFFER, b.data[0])
		attribute(0, 3, gl.FLOAT, unsafe.Sizeof(c), unsafe.Offsetof(c.at))
		attribute(3, 3, gl.FLOAT, unsafe.Sizeof(c), unsafe.Offsetof(c.normal))
		attribute(4, 4, gl.UNSIGNED_BYTE, unsafe.Sizeof(c), unsafe.Offsetof(c.color))
	}
	gl.BindBuffer(gl.ARRAY_BUFFER, b.data[1])
	attribute(1, 3, gl.FLOAT, unsafe.Sizeof(d), unsafe.Offsetof(d.inward))
	attribute(2, 3, gl.FLOAT, unsafe.Sizeof(d), unsafe.Offsetof(d.hub))
	return b
}

func uploadStrokes(strokes []scene.Stroke) *buffer {
	b := &buffer{data: [3]uint32{upload(strokes)}, count: int32(len(strokes))}
	gl.GenVertexArrays(1, &b.arrays[0])
	gl.BindVertexArray(b.arrays[0])
	var s scene.Stroke
	const vectors = 8 // of the two anchors, which come first
	for location := range uint32(vectors) {
		attribute(location, 3, gl.FLOAT, unsafe.Sizeof(s), uintptr(location)*unsafe.Sizeof(s.From.At))
	}
	attribute(vectors, 1, gl.FLOAT, unsafe.Sizeof(s), unsafe.Offsetof(s.Size))
	attribute(vectors+1, 1, gl.UNSIGNED_INT, unsafe.Sizeof(s), unsafe.Offsetof(s.Pen))
	return b
}
