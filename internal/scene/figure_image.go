package scene

import (
	"image"
	"image/color"
	"math"
	"slices"

	"golang.org/x/image/draw"
	"golang.org/x/image/font"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// StrokeLift is how far a stroke is moved towards the eye, in points beyond its
// own reach, so that the face that it lies on does not cut into it.
const StrokeLift = 2

const imageSamples = 2

// Image draws the figure as the window does, but without a graphics card and on
// a plain background.
func (f Figure) Image() (*image.RGBA, error) {
	frame := f.frame()
	picture := image.NewRGBA(image.Rect(int(frame.Min.X), int(frame.Min.Y), int(frame.Max.X), int(frame.Max.Y)))
	draw.Draw(picture, picture.Rect, image.NewUniform(color.NRGBA(f.Background)), image.Point{}, draw.Src)
	if f.Scene != nil {
		painted := f.paintScene()
		draw.BiLinear.Scale(picture, image.Rect(0, 0, int(f.View.Size.X), int(f.View.Size.Y)), painted, painted.Rect, draw.Src, nil)
	}
	f.drawFlat(pixelCanvas{picture, make(map[float64]font.Face)})
	picture.Rect = picture.Rect.Sub(picture.Rect.Min)
	return picture, nil
}

// paintScene draws the faces and the strokes, with several samples to a pixel.
func (f Figure) paintScene() *image.RGBA {
	s, view, style := f.Scene, f.View, f.Style
	p := painter{raster: newRaster(view, style, imageSamples), placer: s.placer(style), nibs: s.Nibs(style)}
	p.canvas = image.NewRGBA(image.Rect(0, 0, p.width, p.height))
	draw.Draw(p.canvas, p.canvas.Rect, image.NewUniform(color.NRGBA(f.Background)), image.Point{}, draw.Src)
	faces, strokes := s.Batches(view, style)
	for _, batch := range faces {
		for corners := range slices.Chunk(batch.Vertices, 3) {
			p.face(s, corners)
		}
	}
	p.strokes(strokes...)
	for _, h := range f.Highlights {
		p.nibs = h.Nibs(style)
		p.tint(h)
		p.strokes(&h.Batch)
	}
	return p.canvas
}

type painter struct {
	*raster
	placer placer
	nibs   [PenCount]Nib
	canvas *image.RGBA
}

func (p *painter) blend(index int, c gmap.Color, opacity float64) {
	pixel := p.canvas.Pix[4*index:][:4]
	for k, level := range [4]uint8{c.R, c.G, c.B, math.MaxUint8} {
		pixel[k] = uint8(float64(pixel[k]) + opacity*(float64(level)-float64(pixel[k])) + 0.5)
	}
}

// shade returns the lit colour of a corner, as the face shader does.
func (s *Scene) shade(v *Vertex, view *View, style *Style, front bool) gmap.Color {
	base, n := v.Color, v.Normal.toR3()
	if base == (gmap.Color{}) {
		base = style.Theme.Face
		if !front {
			base = style.Theme.FaceBack
		}
	}
	n = r3.Vec{X: r3.Dot(n, view.Right), Y: r3.Dot(n, view.Up), Z: -r3.Dot(n, view.Forward)}
	if n.Z < 0 {
		n = r3.Scale(-1, n)
	}
	light := min(1, brightness(n))
	if style.Darts {
		base, light = mix(base, style.Theme.DartGround, DartGroundShare), (light+1)/2
	}
	if !front {
		light *= s.BackLight()
	}
	return mix(rgb(0), base, light)
}

func (p *painter) face(s *Scene, corners []Vertex) {
	at := p.placer.triangle(corners)
	front := p.view.seesFront(at)
	var colors [3]gmap.Color
	for k := range colors {
		colors[k] = s.shade(&corners[k], &p.view, p.style, front)
	}
	p.triangle(at[0], at[1], at[2], func(index int, depth float32, w r3.Vec) {
		const leastWeight = 1e-9 // avoids 0/0 at the third corner, where the first two count for nothing
		c := mix(mix(colors[0], colors[1], w.Y/max(w.X+w.Y, leastWeight)), colors[2], w.Z)
		if p.style.Shading == SeeThrough {
			p.blend(index, c, SeeThroughOpacity)
		} else if depth < p.depths[index] {
			p.blend(index, c, 1)
		}
		p.depths[index] = min(p.depths[index], depth)
	})
}

func (p *painter) tint(h *Highlight) {
	color := h.FaceColor(p.style)
	for corners := range slices.Chunk(h.Vertices, 3) {
		at := p.placer.triangle(corners)
		p.triangle(at[0], at[1], at[2], func(index int, depth float32, _ r3.Vec) {
			if depth-float32(StrokeLift*p.view.PixelSize(float64(depth))) <= p.depths[index] {
				p.blend(index, color, float64(color.A)/math.MaxUint8)
			}
		})
	}
}

func (p *painter) strokes(batches ...*Batch) {
	for _, batch := range batches {
		for k := range batch.Strokes {
			p.stroke(&batch.Strokes[k])
		}
	}
}

func (p *painter) stroke(s *Stroke) {
	nib := p.nibs[s.Pen]
	nib.scale(imageSamples)
	from, to, ok := p.shownSegment(p.placer.place(&s.From), p.placer.place(&s.To))
	if !ok {
		return
	}
	a, depthA := p.view.Project(from)
	b, depthB := p.view.Project(to)
	pixels := float64(s.Size) / p.view.PixelSize((depthA+depthB)/2)
	opacity := float64(nib.Color.A) / math.MaxUint8 * nib.opacity(pixels)
	nib.thin(pixels)
	if opacity == 0 {
		return
	}
	reach, length, along := nib.Reach(), r2.Norm(r2.Sub(b, a)), r2.Vec{X: 1}
	if length > 0 {
		along = r2.Unit(r2.Sub(b, a))
	}
	sizeA, sizeB := p.view.PixelSize(depthA), p.view.PixelSize(depthB)
	top, bottom := p.span(min(a.Y, b.Y)-reach, max(a.Y, b.Y)+reach, p.height)
	for y := top; y < bottom; y++ {
		low, high := rowOfStroke(a, b, float64(y)+0.5, reach)
		left, right := p.span(low, high, p.width)
		for x := left; x < right; x++ {
			offset := r2.Sub(r2.Vec{X: float64(x) + 0.5, Y: float64(y) + 0.5}, a)
			local := r2.Vec{X: r2.Dot(offset, along), Y: r2.Cross(along, offset)}
			ink := opacity * min(1, 0.5-nib.distance(local, length))
			if ink <= 0 {
				continue
			}
			t := min(1, max(0, local.X/max(length, 1)))
			t = t * sizeA / (t*sizeA + (1-t)*sizeB)
			depth := depthA + t*(depthB-depthA)
			if depth-(reach+StrokeLift*imageSamples*p.style.Scale)*p.view.PixelSize(depth) <= float64(p.depths[y*p.width+x]) {
				p.blend(y*p.width+x, nib.Color, ink)
			} else if p.style.Shading == SeeThrough {
				p.blend(y*p.width+x, nib.Color, ink*HiddenOpacity)
			}
		}
	}
}

// rowOfStroke bounds the samples of a row that lie within reach of a segment.
func rowOfStroke(a, b r2.Vec, y, reach float64) (low, high float64) {
	x0, x1 := a.X, b.X
	if a.Y != b.Y {
		at := func(y float64) float64 { return a.X + (b.X-a.X)*min(1, max(0, (y-a.Y)/(b.Y-a.Y))) }
		x0, x1 = at(y-reach), at(y+reach)
	}
	return min(x0, x1) - reach, max(x0, x1) + reach
}

// thin narrows a nib for a stroke that is small on screen, before it fades.
func (n *Nib) thin(pixels float64) {
	if n.Readable > 0 {
		n.scale(min(1, max(0.4, pixels/(3.5*n.Readable))))
	}
}

// distance returns how far outside the ink a point is, given along and across a
// stroke of some length. The stroke shader has the same formula.
func (n *Nib) distance(p r2.Vec, length float64) float64 {
	fromStart := r2.Norm(p)
	distance := math.Hypot(p.X-min(max(p.X, n.Ring), max(length, n.Ring)), p.Y) - n.Width/2
	if n.Dot > 0 {
		distance = min(distance, fromStart-n.Dot)
	}
	if n.Ring > 0 {
		distance = min(distance, math.Abs(fromStart-n.Ring)-n.Width/2)
	}
	for tick := range n.Ticks {
		x := length + (float64(tick)-float64(n.Ticks-1)/2)*TickGap*n.Width
		distance = min(distance, max(math.Abs(p.X-x)-n.Width/2, math.Abs(p.Y)-TickReach*n.Width))
	}
	return distance
}
