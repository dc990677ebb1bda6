//go:build cgo && !nowindow

package ui

import (
	"cmp"
	"image"
	"io"
	"log"
	"sync"

	"github.com/AllenDang/cimgui-go/imgui"
	implglfw "github.com/AllenDang/cimgui-go/impl/glfw"
	implgl "github.com/AllenDang/cimgui-go/impl/opengl3"
	"github.com/go-gl/gl/v3.3-core/gl"
	"github.com/go-gl/glfw/v3.3/glfw"

	"brin/internal/glscene"
	"brin/internal/scene"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

// host is the window system and the graphics card, as the panels see them.
type host struct {
	window            *glfw.Window
	renderer          *glscene.Renderer
	keyboard          keyboard
	scale, fixedScale float32
	title             string
	moving            bool // input has come since the window last rested
	painting          bool // this frame goes on to OpenGL
	// lagging is true while Dear ImGui holds events back, which characters must not overtake.
	lagging bool

	mutex  sync.Mutex // workers may wake the loop while it closes
	closed bool
}

func (h *host) DrawScene(scene *scene.Scene, view *scene.View, style *scene.Style, highlights []*scene.Highlight) {
	if h.painting {
		h.renderer.Draw(scene, view, style, highlights, h.moving)
	}
}

func (h *host) SceneTexture() imgui.TextureID { return imgui.TextureID(h.renderer.Texture()) }

func (h *host) NewTexture(picture *image.RGBA) imgui.TextureID {
	return imgui.TextureID(glscene.NewTexture(picture))
}

func (h *host) Typed() []rune {
	typed := h.keyboard.typed
	h.keyboard.typed = nil
	return typed
}

func (h *host) Close() { h.window.SetShouldClose(true) }

func (h *host) wake() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if !h.closed {
		glfw.PostEmptyEvent()
	}
}

func (h *host) close() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.closed = true
	implgl.Shutdown()
	implglfw.Shutdown()
	imgui.DestroyContext()
	glfw.Terminate()
}

func silenceLog() (restore func()) {
	was := log.Writer()
	log.SetOutput(io.Discard)
	return func() { log.SetOutput(was) }
}

// A watcher is whoever is in front of the window: a person, or a test.
type watcher interface {
	// rest is called each time that the window has nothing left to draw.
	rest(w *panel.Window)
	// seesPixels tells whether the next frame is to be painted. It is laid out and
	// takes its input either way.
	seesPixels() bool
}

type person struct{}

func (person) rest(*panel.Window) {}
func (person) seesPixels() bool   { return true }

// loop draws only while something changes, and sleeps otherwise.
func (h *host) loop(w *panel.Window, watcher watcher) {
	const (
		// Dear ImGui sizes and places some things a frame or two late.
		settlingFrames = 3
		restDelay      = 0.5 // seconds until tooltips and the finer picture
		progressStep   = 0.1
	)
	for quiet := 0; !h.window.ShouldClose(); quiet++ {
		switch {
		case len(h.keyboard.queue) > 0:
			glfw.PollEvents()
			quiet = 0
		case w.Busy():
			glfw.WaitEventsTimeout(progressStep)
			quiet = 0
		case quiet == settlingFrames:
			watcher.rest(w)
			glfw.WaitEventsTimeout(restDelay)
		case quiet == 2*settlingFrames:
			watcher.rest(w)
			glfw.WaitEvents()
			quiet = 0
		default:
			glfw.PollEvents()
		}
		if imgui.CurrentContext().InputEventsQueue().Size > 0 || len(h.keyboard.queue) > 0 {
			quiet = 0
			if !h.lagging {
				h.keyboard.feed(imgui.CurrentIO())
			}
		}
		h.moving, h.painting = quiet < settlingFrames, watcher.seesPixels()
		h.drawFrame(w)
		h.lagging = imgui.CurrentContext().InputEventsQueue().Size > 0
	}
}

func (h *host) drawFrame(w *panel.Window) {
	// Where the system scales windows itself, as macOS does, the units stay points.
	width, height := h.window.GetFramebufferSize()
	units, _ := h.window.GetSize()
	screenScale, _ := h.window.GetContentScale()
	if scale := cmp.Or(h.fixedScale, screenScale*float32(max(1, units))/float32(max(1, width))); scale != h.scale {
		h.scale = scale
		widget.SetScale(scale)
	}
	implgl.NewFrame()
	implglfw.NewFrame()
	imgui.NewFrame()
	w.Draw()
	imgui.Render()
	if h.painting {
		h.paint(width, height)
	}
	if title := w.Title(); title != h.title {
		h.title = title
		h.window.SetTitle(title)
	}
}

func (h *host) paint(width, height int) {
	gl.Viewport(0, 0, int32(width), int32(height))
	background := widget.Vec4(widget.Colors.Bar)
	gl.ClearColor(background.X, background.Y, background.Z, 1)
	gl.Clear(gl.COLOR_BUFFER_BIT)
	implgl.RenderDrawData(imgui.CurrentDrawData())
	h.window.SwapBuffers()
}
