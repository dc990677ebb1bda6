//go:build cgo && !nowindow

package glscene

import (
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"
)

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
