//go:build cgo && !nowindow

package opengl

import (
	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/glscene"
	"brin/internal/scene"
	"brin/kernel/gmap"
)

// A Viewport draws a map into a texture. It belongs to the thread of its OpenGL
// context, and its resources last as long as that context does.
type Viewport struct {
	renderer *glscene.Renderer
	scene    *scene.Scene
	style    scene.Style
	camera   scene.Camera
	framed   bool // framing needs the size, which only Draw knows
}

// NewViewport returns a viewport on an empty map. It needs a current context, for
// which Init of github.com/go-gl/gl/v3.3-core/gl has been called.
func NewViewport() (*Viewport, error) {
	renderer, err := glscene.New()
	if err != nil {
		return nil, err
	}
	v := &Viewport{renderer: renderer}
	v.Show(gmap.New(3), false)
	return v, nil
}

// Show frames a map, with or without its darts. Call it again after the map has changed.
func (v *Viewport) Show(m *gmap.Map, darts bool) {
	if v.scene != nil {
		v.scene.Close()
	}
	v.scene = scene.NewScene(m, false)
	v.style = scene.NewStyle(scene.Light)
	v.scene.Update(&v.style)
	v.scene.ShowDarts(&v.style, darts)
	v.camera = v.scene.SuitedCamera()
	v.framed = false
}

// Orbit turns the view about z and raises it, by some degrees each.
func (v *Viewport) Orbit(yaw, pitch float64) { v.camera.Orbit(yaw, pitch) }

// Zoom multiplies the distance from which the map is seen, once it has been drawn.
func (v *Viewport) Zoom(factor float64) { v.camera.Zoom(factor, v.camera.Target) }

// Draw returns a 2D texture of the given size in pixels, whose first row is the
// picture's bottom. It has no dart numbers, which are text for the caller to draw.
// Draw changes the context's state, and leaves the default framebuffer bound.
func (v *Viewport) Draw(width, height int) (texture uint32) {
	// A minimized window has no size, and OpenGL refuses a framebuffer without pixels.
	size := r2.Vec{X: float64(max(width, 1)), Y: float64(max(height, 1))}
	v.scene.Update(&v.style)
	if !v.framed {
		v.scene.Frame(&v.camera, size)
		v.framed = true
	}
	view := v.camera.View(size)
	v.renderer.Draw(v.scene, &view, &v.style, nil, false)
	return v.renderer.Texture()
}
