//go:build cgo && !nowindow

package ui

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"sync/atomic"
	"testing"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"
	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/panel"
	"brin/ui/internal/status"
	"brin/ui/internal/widget"
)

// childVariable holds the options with which the test program becomes the window.
const childVariable = "BRIN_TEST_WINDOW"

func TestMain(m *testing.M) {
	if options := os.Getenv(childVariable); options != "" {
		if err := runChild(options); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
		return
	}
	m.Run()
}

// A sight is what the window shows once it has come to rest.
type sight struct {
	// Controls has the place of each named control and each text, in drawing order.
	Controls []control
	Title    string
	Status   status.Status
	Surfaces string
	Selected tool.Selection
	Current  gmap.Dart
	Tool     string // in hand
	Steps    []string
	Labels   []scene.Label
	Camera   scene.Camera
	Size     r2.Vec
}

type control struct {
	Name string
	Box  r2.Box
}

// wantPixels is the question that has the window painted before it answers.
const wantPixels = "pixels"

// runChild is the real window. For each line on its input, it prints a sight.
func runChild(encoded string) error {
	var options Options
	if err := json.Unmarshal([]byte(encoded), &options); err != nil {
		return err
	}
	var r reporter
	widget.Observe = r.observe
	return run(options, &r)
}

// A reporter watches the window for a driver. Painting in software takes most of
// a frame's time, so it is left out until the driver asks for pixels.
type reporter struct {
	controls         []control
	frame            int32 // in which the controls were drawn
	listening, heard bool
	asked, painting  atomic.Bool
}

func (r *reporter) observe(name string, low, high imgui.Vec2) {
	if r.frame != imgui.FrameCount() {
		r.frame, r.controls = imgui.FrameCount(), nil
	}
	box := r2.Box{Min: r2.Vec{X: float64(low.X), Y: float64(low.Y)}, Max: r2.Vec{X: float64(high.X), Y: float64(high.Y)}}
	r.controls = append(r.controls, control{name, box})
}

func (r *reporter) seesPixels() bool { return r.painting.Load() }

func (r *reporter) rest(w *panel.Window) {
	if !r.listening {
		r.listening = true
		imgui.CurrentIO().SetMouseDoubleClickTime(1.5) // frames are slow on a loaded machine
		go r.listen()
	}
	// Input that was sent before the question has been drawn by the second rest after it.
	if r.heard && !w.Status().Stale {
		r.heard = false
		r.painting.Store(false)
		// Clicks with a look between them are no double click, however fast the machine.
		const longAgo = -math.MaxFloat32
		imgui.CurrentIO().SetMouseClickedTime(&[5]float64{longAgo, longAgo, longAgo, longAgo, longAgo})
		_ = json.NewEncoder(os.Stdout).Encode(look(w, r.controls))
	} else if r.heard = r.heard || r.asked.Swap(false); r.heard {
		glfw.PostEmptyEvent()
	}
}

func (r *reporter) listen() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		r.painting.Store(lines.Text() == wantPixels)
		r.asked.Store(true)
		glfw.PostEmptyEvent()
	}
	os.Exit(0) // the test is gone
}

func look(w *panel.Window, controls []control) sight {
	s := sight{
		Controls: controls, Title: w.Title(), Status: w.Status(), Surfaces: w.Status().SurfaceNames(),
		Selected: w.Selection(), Current: w.Current(), Labels: w.Labels(), Camera: w.Camera, Size: w.Size,
	}
	if session := w.Session(); session != nil {
		s.Tool = session.Call.Tool.Name
	}
	for _, step := range w.History().Steps[:w.History().Done] {
		s.Steps = append(s.Steps, step.Title)
	}
	return s
}
