//go:build cgo

package opengl

import (
	"image"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"brin/render"
)

// A buffer is the copy on the graphics card of one side of a batch.
type buffer struct {
	array, data uint32
	mode        uint32
	count       int32
}

type bufferKey struct {
	batch   *render.Batch
	strokes bool
}

// buffers uploads each batch once, and keeps it until the scene drops it.
type buffers map[bufferKey]buffer

func (all buffers) draw(key bufferKey) {
	b, ok := all[key]
	if !ok {
		if key.strokes {
			b = uploadStrokes(key.batch.Strokes)
		} else {
			b = uploadVertices(key.batch.Vertices)
		}
		all[key] = b
	}
	if b.count > 0 {
		gl.BindVertexArray(b.array)
		gl.DrawArrays(b.mode, 0, b.count)
	}
}

func (all buffers) sweep() {
	for key, b := range all {
		if key.batch.Dropped() {
			array, data := b.array, b.data
			gl.DeleteVertexArrays(1, &array)
			gl.DeleteBuffers(1, &data)
			delete(all, key)
		}
	}
}

func upload[T any](items []T, mode uint32) (b buffer, stride int32) {
	b, stride = buffer{mode: mode, count: int32(len(items))}, int32(unsafe.Sizeof(items[0]))
	gl.GenVertexArrays(1, &b.array)
	gl.GenBuffers(1, &b.data)
	gl.BindVertexArray(b.array)
	gl.BindBuffer(gl.ARRAY_BUFFER, b.data)
	gl.BufferData(gl.ARRAY_BUFFER, len(items)*int(stride), unsafe.Pointer(&items[0]), gl.STATIC_DRAW)
	return b, stride
}

func attribute(location uint32, size int32, kind uint32, stride int32, offset uintptr) {
	gl.EnableVertexAttribArray(location)
	if kind == gl.UNSIGNED_INT {
		gl.VertexAttribIPointerWithOffset(location, size, kind, stride, offset)
	} else {
		gl.VertexAttribPointerWithOffset(location, size, kind, kind == gl.UNSIGNED_BYTE, stride, offset)
	}
}

func uploadVertices(vertices []render.Vertex) buffer {
	if len(vertices) == 0 {
		return buffer{}
	}
	b, stride := upload(vertices, gl.TRIANGLES)
	var v render.Vertex
	for location, offset := range [...]uintptr{unsafe.Offsetof(v.At), unsafe.Offsetof(v.Inward), unsafe.Offsetof(v.Hub), unsafe.Offsetof(v.Normal)} {
		attribute(uint32(location), 3, gl.FLOAT, stride, offset)
	}
	attribute(4, 4, gl.UNSIGNED_BYTE, stride, unsafe.Offsetof(v.Color))
	return b
}

func uploadStrokes(strokes []render.Stroke) buffer {
	if len(strokes) == 0 {
		return buffer{}
	}
	b, stride := upload(strokes, gl.POINTS)
	var s render.Stroke
	const vectors = 8 // of the two anchors, which come first
	for location := range uint32(vectors) {
		attribute(location, 3, gl.FLOAT, stride, uintptr(location)*unsafe.Sizeof(s.From.At))
	}
	attribute(vectors, 1, gl.FLOAT, stride, unsafe.Offsetof(s.Size))
	attribute(vectors+1, 1, gl.UNSIGNED_INT, stride, unsafe.Offsetof(s.Pen))
	return b
}

// A target is a picture with depth to draw into.
type target struct {
	frame, color, depth uint32
	samples             int32 // 0 makes color a texture
}

func newTarget(samples int32) target {
	t := target{samples: samples}
	gl.GenFramebuffers(1, &t.frame)
	gl.GenRenderbuffers(1, &t.depth)
	if samples > 0 {
		gl.GenRenderbuffers(1, &t.color)
	} else {
		gl.GenTextures(1, &t.color)
	}
	return t
}

func (t target) resize(width, height int32) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, t.frame)
	gl.BindRenderbuffer(gl.RENDERBUFFER, t.depth)
	gl.RenderbufferStorageMultisample(gl.RENDERBUFFER, t.samples, gl.DEPTH_COMPONENT24, width, height)
	gl.FramebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, t.depth)
	if t.samples > 0 {
		gl.BindRenderbuffer(gl.RENDERBUFFER, t.color)
		gl.RenderbufferStorageMultisample(gl.RENDERBUFFER, t.samples, gl.RGBA8, width, height)
		gl.FramebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, t.color)
		return
	}
	gl.BindTexture(gl.TEXTURE_2D, t.color)
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
	gl.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, t.color, 0)
}

// copyTo also leaves the destination bound for drawing.
func (t target) copyTo(destination target, width, height int32) {
	gl.BindFramebuffer(gl.READ_FRAMEBUFFER, t.frame)
	gl.BindFramebuffer(gl.DRAW_FRAMEBUFFER, destination.frame)
	gl.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT|gl.DEPTH_BUFFER_BIT, gl.NEAREST)
}

// NewTexture uploads a picture.
func NewTexture(picture *image.RGBA) (texture uint32) {
	gl.GenTextures(1, &texture)
	gl.BindTexture(gl.TEXTURE_2D, texture)
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, int32(picture.Rect.Dx()), int32(picture.Rect.Dy()), 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(picture.Pix))
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR)
	return texture
}
