//go:build cgo && !nowindow

// Package glscene draws a scene into a texture with OpenGL 3.3.
package glscene

import (
	"errors"
	"slices"
	"strings"

	"github.com/go-gl/gl/v3.3-core/gl"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A Renderer keeps two pictures: the scene, and the scene with highlights. Moving
// the pointer over a large model redraws only the second.
type Renderer struct {
	faces, strokes, backdrop *program
	buffers                  buffers
	noVertices               uint32
	inSoftware               bool

	sampled, plain, highlighted target
	width, height               int32

	drawn      picture
	highlights []*scene.Highlight
}

// A picture is all that the scene's image depends on.
type picture struct {
	scene   *scene.Scene
	version int
	view    scene.View
	style   scene.Style
	rough   bool
}

// New needs a current context for which gl.Init has been called.
func New() (*Renderer, error) {
	r := &Renderer{buffers: buffers{}}
	var errs [3]error
	r.faces, errs[0] = newProgram("face", "vert", "frag")
	r.strokes, errs[1] = newProgram("stroke", "vert", "geom", "frag")
	r.backdrop, errs[2] = newProgram("backdrop", "vert", "frag")
	gl.GenVertexArrays(1, &r.noVertices)
	r.inSoftware = strings.Contains(gl.GoStr(gl.GetString(gl.RENDERER)), "llvmpipe")
	var samples int32
	gl.GetIntegerv(gl.MAX_SAMPLES, &samples)
	r.sampled, r.plain, r.highlighted = newTarget(min(4, samples)), newTarget(0), newTarget(0)
	return r, errors.Join(errs[:]...)
}

// Texture returns the last picture, whose first row is its bottom.
func (r *Renderer) Texture() uint32 {
	if len(r.highlights) == 0 {
		return r.plain.color
	}
	return r.highlighted.color
}

// Draw brings the texture up to date, and does nothing if it is. Where there is no
// graphics card, a picture that is moving goes without antialiased faces and
// without the backs of closed surfaces.
func (r *Renderer) Draw(scene *scene.Scene, view *scene.View, style *scene.Style, highlights []*scene.Highlight, moving bool) {
	wanted := picture{scene, scene.Version(), *view, *style, r.drawn.rough}
	wanted.rough = moving && r.inSoftware && (wanted != r.drawn || wanted.rough)
	if wanted == r.drawn && slices.Equal(highlights, r.highlights) {
		return
	}
	r.buffers.sweep()
	if width, height := int32(view.Size.X), int32(view.Size.Y); width != r.width || height != r.height {
		r.width, r.height = width, height
		for _, t := range []target{r.sampled, r.plain, r.highlighted} {
			t.resize(width, height)
		}
	}
	gl.Viewport(0, 0, r.width, r.height)
	gl.BlendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE)
	gl.DepthFunc(gl.LEQUAL)
	if wanted != r.drawn {
		r.drawn = wanted
		for _, p := range []*program{r.faces, r.strokes, r.backdrop} {
			r.setView(p)
		}
		r.drawScene()
	}
	if len(highlights) > 0 {
		r.plain.copyTo(r.highlighted, r.width, r.height)
	}
	for _, h := range highlights {
		r.drawHighlight(h)
	}
	r.highlights = slices.Clone(highlights)
	gl.Disable(gl.DEPTH_TEST)
	gl.BindFramebuffer(gl.FRAMEBUFFER, 0)
}

func (r *Renderer) setView(p *program) {
	scene, view, style := r.drawn.scene, &r.drawn.view, &r.drawn.style
	gl.UseProgram(p.id)
	p.setVector("target", r3.Sub(view.Target, scene.Origin()))
	var rows []float32
	for _, axis := range []r3.Vec{view.Right, view.Up, view.Forward} {
		rows = append(rows, float32(axis.X), float32(axis.Y), float32(axis.Z))
	}
	gl.UniformMatrix3fv(p.place("toView"), 1, true, &rows[0])
	p.set("distanceToTarget", view.Distance)
	p.set("viewport", view.Size.X, view.Size.Y)
	p.set("pixelSize", view.PixelSize(0), view.PixelSize(1)-view.PixelSize(0))
	bounds := scene.Bounds()
	far := 2 * (view.Distance + geom.Distance(view.Target, bounds.Center()) + bounds.Diagonal())
	p.set("depthRange", max(view.Near(), -far), far)
	slide, face, volume := style.Weights()
	p.set("explosion", slide, face, volume)
	normal := geom.Unit(style.Clip.Normal)
	p.set("clipPlane", -normal.X, -normal.Y, -normal.Z, r3.Dot(normal, r3.Sub(style.Clip.Point, scene.Origin())))
}

func (r *Renderer) drawScene() {
	drawn, style := r.drawn.scene, &r.drawn.style
	faces, strokes := drawn.Batches(&r.drawn.view, style)
	nibs := drawn.Nibs(style)
	first := r.sampled
	if r.drawn.rough {
		first = r.plain
	}
	gl.BindFramebuffer(gl.FRAMEBUFFER, first.frame)
	gl.DepthMask(true)
	gl.Clear(gl.DEPTH_BUFFER_BIT)
	if style.Shading == scene.SeeThrough {
		r.drawBackdrop()
		r.drawFaces(faces, facePass{opacity: scene.SeeThroughOpacity})
		r.drawFaces(faces, facePass{writeDepth: true, testDepth: true})
	} else {
		enable(gl.CULL_FACE, r.drawn.rough && drawn.HidesItsBacks(&r.drawn.view, style))
		r.drawFaces(faces, facePass{opacity: 1, writeDepth: true, testDepth: true})
		gl.Disable(gl.CULL_FACE)
		r.drawBackdrop() // only where the faces have left room
	}
	// Strokes smooth their own edges, so they can skip the cost of samples.
	if first != r.plain {
		first.copyTo(r.plain, r.width, r.height)
	}
	if style.Shading == scene.SeeThrough {
		r.drawStrokes(strokes, &nibs, scene.HiddenOpacity, false)
	}
	r.drawStrokes(strokes, &nibs, 1, true)
}

func (r *Renderer) drawHighlight(h *scene.Highlight) {
	style, batch := &r.drawn.style, []*scene.Batch{&h.Batch}
	nibs, color := h.Nibs(style), h.FaceColor(style)
	opacity := float64(channels(color)[3])
	// What is hidden shows faintly, so that no selection is ever out of sight.
	r.drawFaces(batch, facePass{opacity: 0.2 * opacity, tint: h.Color})
	r.drawStrokes(batch, &nibs, 0.22, false)
	r.drawFaces(batch, facePass{opacity: opacity, tint: h.Color, testDepth: true})
	r.drawStrokes(batch, &nibs, 1, true)
}

func enable(feature uint32, on bool) {
	if on {
		gl.Enable(feature)
	} else {
		gl.Disable(feature)
	}
}

func (r *Renderer) drawBackdrop() {
	view, style, p := &r.drawn.view, &r.drawn.style, r.backdrop
	gl.UseProgram(p.id)
	gl.Enable(gl.DEPTH_TEST)
	gl.DepthMask(false)
	gl.Disable(gl.BLEND)
	p.setColor("sky", style.Theme.Sky)
	p.setColor("ground", style.Theme.Ground)
	p.set("gridStep", 0)
	if style.Grid && !r.drawn.scene.IsDiagram() {
		grid := view.Grid()
		normal := r3.Cross(grid.U, grid.V)
		for name, axis := range map[string]r3.Vec{"gridU": grid.U, "gridV": grid.V, "gridNormal": normal} {
			p.set(name, r3.Dot(axis, view.Right), r3.Dot(axis, view.Up), r3.Dot(axis, view.Forward))
		}
		target := r3.Scale(1/grid.Step, view.Target)
		p.set("gridTarget", r3.Dot(target, grid.U), r3.Dot(target, grid.V), r3.Dot(target, normal))
		p.set("gridStep", grid.Step)
		p.set("lineWidth", 0.5+0.5*style.Scale)
		axisColor := func(axis r3.Vec) gmap.Color { return style.Theme.Axis[int(axis.Y+2*axis.Z)] }
		p.setColor("gridColor", style.Theme.Grid)
		p.setColor("uColor", axisColor(grid.U))
		p.setColor("vColor", axisColor(grid.V))
	}
	gl.BindVertexArray(r.noVertices)
	gl.DrawArrays(gl.TRIANGLES, 0, 3)
}

type facePass struct {
	opacity               float64
	tint                  gmap.Color
	testDepth, writeDepth bool
}

func (r *Renderer) drawFaces(batches []*scene.Batch, pass facePass) {
	style, p := &r.drawn.style, r.faces
	gl.UseProgram(p.id)
	enable(gl.DEPTH_TEST, pass.testDepth)
	enable(gl.BLEND, pass.opacity < 1)
	enable(gl.CLIP_DISTANCE0, style.Clip.Normal != r3.Vec{})
	gl.DepthMask(pass.writeDepth)
	p.setColor("frontColor", style.Theme.Face)
	p.setColor("backColor", style.Theme.FaceBack)
	p.set("backLight", r.drawn.scene.BackLight())
	p.setColor("ground", gmap.Color{})
	if style.Darts {
		p.setColor("ground", scene.Faded(style.Theme.DartGround, scene.DartGroundShare))
	}
	p.set("opacity", pass.opacity)
	p.setColor("tint", pass.tint)
	p.set("lift", 0)
	if pass.tint != (gmap.Color{}) {
		p.set("lift", scene.StrokeLift*style.Scale)
	}
	_, face, volume := style.Weights()
	for _, batch := range batches {
		r.buffers.drawFaces(batch, face > 0 || volume > 0)
	}
	gl.Disable(gl.CLIP_DISTANCE0)
}

func (r *Renderer) drawStrokes(batches []*scene.Batch, nibs *[scene.PenCount]scene.Nib, opacity float64, testDepth bool) {
	p := r.strokes
	gl.UseProgram(p.id)
	enable(gl.DEPTH_TEST, testDepth)
	gl.Enable(gl.BLEND)
	gl.DepthMask(false)
	var table [][4]float32
	for _, nib := range nibs {
		table = append(table, channels(nib.Color),
			[4]float32{float32(nib.Width), float32(nib.Dot), float32(nib.Ring), float32(nib.Ticks)},
			[4]float32{float32(nib.Readable), float32(nib.Reach())})
	}
	gl.Uniform4fv(p.place("nibs"), int32(len(table)), &table[0][0])
	p.set("opacity", opacity)
	p.set("lift", scene.StrokeLift*r.drawn.style.Scale)
	p.set("tick", scene.TickGap, scene.TickReach)
	for _, batch := range batches {
		r.buffers.drawStrokes(batch)
	}
}
