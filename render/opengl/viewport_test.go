//go:build cgo && !nowindow && linux

package opengl_test

import (
	"image"
	"os"
	"runtime"
	"testing"

	"github.com/go-gl/gl/v3.3-core/gl"
	"github.com/go-gl/glfw/v3.3/glfw"

	"brin/internal/tooltest"
	"brin/render/opengl"
)

func makeContext(t *testing.T) {
	t.Helper()
	if os.Getenv("DISPLAY") == "" {
		t.Skip("there is no display; run it under xvfb-run")
	}
	runtime.LockOSThread()
	if err := glfw.Init(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(glfw.Terminate)
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 3)
	glfw.WindowHint(glfw.ContextVersionMinor, 3)
	glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
	window, err := glfw.CreateWindow(1, 1, "", nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	window.MakeContextCurrent()
	if err := gl.Init(); err != nil {
		t.Fatal(err)
	}
}

func countGreenPixels(v *opengl.Viewport) (count int) {
	const size = 200
	picture := image.NewRGBA(image.Rect(0, 0, size, size))
	gl.BindTexture(gl.TEXTURE_2D, v.Draw(size, size))
	gl.GetTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(picture.Pix))
	for k := range size * size {
		if c := picture.RGBAAt(k%size, k/size); c.G > 80 && c.R < 30 && c.B < 30 {
			count++
		}
	}
	return count
}

func TestTwiceTheDistanceShowsAQuarterOfTheArea(t *testing.T) {
	makeContext(t)
	v, err := opengl.NewViewport()
	if err != nil {
		t.Fatal(err)
	}
	if empty := countGreenPixels(v); empty != 0 {
		t.Errorf("an empty map has %d green pixels", empty)
	}
	v.Show(tooltest.Modelled(t, `cube(); set_color(2, cells(2), "#00ff00")`), false)
	near := countGreenPixels(v)
	v.Zoom(2)
	far := countGreenPixels(v)
	if far < 500 || near < 3*far || near > 6*far {
		t.Errorf("the cube covers %d pixels, and %d from twice as far", near, far)
	}
}
