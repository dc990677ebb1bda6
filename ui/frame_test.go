//go:build cgo && !nowindow

package ui

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/go-gl/gl/v3.3-core/gl"
	"github.com/go-gl/glfw/v3.3/glfw"
	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/document"
	"brin/internal/glscene"
	"brin/internal/scene"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
)

// bareDraw returns a function that draws triangles from one buffer into the window,
// with depth and nothing else: no light, antialiasing, edges or grid.
func bareDraw(batches []*scene.Batch, scene *scene.Scene, view scene.View) func() {
	program := gl.CreateProgram()
	for kind, source := range map[uint32]string{
		gl.VERTEX_SHADER:   "layout(location = 0) in vec3 at; void main() { gl_Position = vec4(at, 1.0); }",
		gl.FRAGMENT_SHADER: "out vec4 color; void main() { color = vec4(0.5); }",
	} {
		shader := gl.CreateShader(kind)
		texts, free := gl.Strs("#version 330 core\n" + source + "\x00")
		gl.ShaderSource(shader, 1, texts, nil)
		gl.CompileShader(shader)
		gl.AttachShader(program, shader)
		free()
	}
	gl.LinkProgram(program)
	var corners []float32
	for _, batch := range batches {
		for _, v := range batch.Vertices {
			p := scene.Origin()
			p.X, p.Y, p.Z = p.X+float64(v.At[0]), p.Y+float64(v.At[1]), p.Z+float64(v.At[2])
			pixel, depth := view.Project(p)
			corners = append(corners, float32(2*pixel.X/view.Size.X-1), float32(1-2*pixel.Y/view.Size.Y), float32(depth/view.Distance-1))
		}
	}
	var array, buffer uint32
	gl.GenVertexArrays(1, &array)
	gl.GenBuffers(1, &buffer)
	gl.BindVertexArray(array)
	gl.BindBuffer(gl.ARRAY_BUFFER, buffer)
	gl.BufferData(gl.ARRAY_BUFFER, 4*len(corners), gl.Ptr(corners), gl.STATIC_DRAW)
	gl.EnableVertexAttribArray(0)
	gl.VertexAttribPointerWithOffset(0, 3, gl.FLOAT, false, 0, 0)
	return func() {
		gl.UseProgram(program)
		gl.BindVertexArray(array)
		gl.Enable(gl.DEPTH_TEST)
		gl.Disable(gl.BLEND)
		gl.DepthMask(true)
		gl.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
		gl.DrawArrays(gl.TRIANGLES, 0, int32(len(corners)/3))
	}
}

// cpu returns the time that all threads have worked, which is where software draws.
func cpu() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only for another first argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkFrame sets a frame of orbiting around a million darts, and the finer
// one that follows at rest, against a bare draw of the same triangles.
func BenchmarkFrame(b *testing.B) {
	runtime.LockOSThread()
	b.Setenv("DISPLAY", newScreen(b, "1280x720").display)
	if _, err := openWindow(1); err != nil {
		b.Fatal(err)
	}
	defer glfw.Terminate()
	in := script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3))}
	renderer, err := glscene.New()
	if err != nil || in.Run(b.Context(), "torus", "torus(sides=600, tube_sides=210)") != nil {
		b.Fatal(err)
	}
	scene, style, camera, size := scene.NewScene(in.Document.Map(), false), scene.NewStyle(scene.Dark), scene.NewCamera(), r2.Vec{X: 720, Y: 620}
	camera.Frame(scene.Bounds(), size)
	view := camera.View(size)
	faces, _ := scene.Batches(&view, &style)
	shaded := func(moving bool) func() {
		return func() {
			camera.Orbit(0.01, 0)
			view := camera.View(size)
			renderer.Draw(scene, &view, &style, nil, moving)
		}
	}
	draws := []func(){shaded(true), shaded(false), bareDraw(faces, scene, view)}
	var times [3]time.Duration
	round := func() {
		for k, draw := range draws {
			start := cpu()
			draw()
			gl.Finish()
			times[k] += cpu() - start
		}
	}
	round() // uploads the buffers and compiles the shaders
	for clear(times[:]); b.Loop(); {
		round()
	}
	b.ReportMetric(times[0].Seconds()/times[2].Seconds(), "moving/bare")
	b.ReportMetric(times[1].Seconds()/times[2].Seconds(), "resting/bare")
	b.ReportMetric(1000*times[2].Seconds()/float64(b.N), "bare-ms")
}

func BenchmarkIdleWindow(b *testing.B) {
	d := launch(b, writeFile(b, "block.off", block))
	d.clickAt(d.at(1, 1, 1))
	seconds := func() float64 {
		var user, system float64
		stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", d.process.Process.Pid))
		if _, err := fmt.Sscan(strings.Join(strings.Fields(string(stat))[13:15], " "), &user, &system); err != nil {
			b.Fatal(err)
		}
		return (user + system) / 100
	}
	time.Sleep(time.Second) // for the tooltip's frames
	start := seconds()
	for b.Loop() {
		time.Sleep(5 * time.Second)
	}
	b.ReportMetric(100*(seconds()-start)/b.Elapsed().Seconds(), "%core")
}
