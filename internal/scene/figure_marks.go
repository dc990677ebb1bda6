package scene

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"strings"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/gmap"
)

// A Mark is drawn flat over a picture: a line of some width, a filled convex
// polygon if the width is 0, or a text with its top left corner at the first point.
type Mark struct {
	Points []r2.Vec
	Color  gmap.Color
	Width  float64
	Text   string
	// Bare leaves out the plate behind a text, in a figure.
	Bare bool
}

// MarkTextSize is the height of a line of a mark's text in a figure, in points.
const MarkTextSize = 15

// An alignment says which point of a line of text is given, at half its height.
type alignment int

const (
	centred alignment = iota
	fromLeft
)

var typeface = sync.OnceValue(func() *opentype.Font {
	parsed, _ := opentype.Parse(dejavusans.TTF) // the font is built in, and every test of a picture reads it
	return parsed
})

// fontFace takes the size of an em, in pixels.
func fontFace(size float64) font.Face {
	face, _ := opentype.NewFace(typeface(), &opentype.FaceOptions{Size: size, DPI: 72}) // it never fails
	return face
}

// TextSize measures one line of text of some height.
func TextSize(text string, height float64) r2.Vec {
	return r2.Vec{X: float64(font.MeasureString(fontFace(height/lineHeight), text)) / 64, Y: height}
}

// BoxMark returns a filled rectangle.
func BoxMark(box r2.Box, color gmap.Color) Mark { return Mark{Points: box.Vertices(), Color: color} }

func grown(box r2.Box, by r2.Vec) r2.Box {
	return r2.Box{Min: r2.Sub(box.Min, by), Max: r2.Add(box.Max, by)}
}

// flatCanvas is the part of a [canvas] that marks need.
type flatCanvas interface {
	// fill covers what the outlines wind around.
	fill(outlines [][]r2.Vec, color gmap.Color)
	line(points []r2.Vec, color gmap.Color, width float64)
	text(at r2.Vec, align alignment, text string, color gmap.Color, size float64)
}

// drawFlat draws what has no depth: the numbers of the darts, and then the marks.
func (f Figure) drawFlat(on flatCanvas) {
	if f.Scene != nil {
		for _, label := range f.Scene.Labels(f.View, f.Style) {
			on.text(label.Center, centred, label.Text, label.Color, LabelSize*f.Style.Scale*label.Zoom/lineHeight)
		}
	}
	height := MarkTextSize * f.Style.Scale
	for _, mark := range f.Marks {
		switch {
		case mark.Text != "":
			corner := mark.Points[0]
			if !mark.Bare {
				plate := grown(r2.Box{Min: corner, Max: r2.Add(corner, TextSize(mark.Text, height))}, r2.Scale(f.Style.Scale, r2.Vec{X: 5, Y: 2}))
				on.fill([][]r2.Vec{plate.Vertices()}, Faded(f.Style.Theme.Sky, 0.85))
			}
			on.text(r2.Add(corner, r2.Vec{Y: height / 2}), fromLeft, mark.Text, mark.Color, height/lineHeight)
		case len(mark.Points) < 2:
		case mark.Width > 0:
			on.line(mark.Points, mark.Color, mark.Width)
		default:
			on.fill([][]r2.Vec{mark.Points}, mark.Color)
		}
	}
}

// A pixelCanvas draws smooth shapes and text on a picture.
type pixelCanvas struct {
	picture *image.RGBA
	faces   map[float64]font.Face
}

func (c pixelCanvas) fill(outlines [][]r2.Vec, ink gmap.Color) {
	// A point that is projected from beside the eye lies too far away to rasterize.
	const far = 1e5
	var box image.Rectangle
	for _, outline := range outlines {
		for _, p := range outline {
			if !(r2.Norm(p) < far) {
				return
			}
			box = box.Union(image.Rect(int(p.X)-1, int(p.Y)-1, int(p.X)+2, int(p.Y)+2))
		}
	}
	if box = box.Intersect(c.picture.Rect); box.Empty() {
		return
	}
	shape := vector.NewRasterizer(box.Dx(), box.Dy())
	for _, outline := range outlines {
		to := shape.MoveTo
		for _, p := range outline {
			to(float32(p.X)-float32(box.Min.X), float32(p.Y)-float32(box.Min.Y))
			to = shape.LineTo
		}
		shape.ClosePath()
	}
	shape.DrawOp = draw.Over
	shape.Draw(c.picture, box, image.NewUniform(color.NRGBA(ink)), image.Point{})
}

// line fills a band with round ends for each segment.
func (c pixelCanvas) line(points []r2.Vec, ink gmap.Color, width float64) {
	const capSteps = 4
	var bands [][]r2.Vec
	for k, to := range points[1:] {
		from := points[k]
		var band []r2.Vec
		for end, center := range [2]r2.Vec{to, from} {
			for step := range capSteps + 1 {
				sin, cos := math.Sincos(math.Atan2(to.Y-from.Y, to.X-from.X) + math.Pi*(float64(end)+float64(step)/capSteps-0.5))
				band = append(band, r2.Add(center, r2.Scale(width/2, r2.Vec{X: cos, Y: sin})))
			}
		}
		bands = append(bands, band)
	}
	c.fill(bands, ink)
}

func (c pixelCanvas) text(at r2.Vec, align alignment, text string, ink gmap.Color, size float64) {
	if c.faces[size] == nil {
		c.faces[size] = fontFace(size)
	}
	pen := font.Drawer{Dst: c.picture, Face: c.faces[size], Src: image.NewUniform(color.NRGBA(ink))}
	pen.Dot = fixed.Point26_6{X: fixed.Int26_6(64 * at.X), Y: fixed.I(int(at.Y + baselineDrop*size + 0.5))}
	if align == centred {
		pen.Dot.X -= pen.MeasureString(text) / 2
	}
	pen.DrawString(text)
}

// A CaptionLine is one line of text under a figure. Leading spaces indent it.
type CaptionLine struct {
	Text string
	// Swatch is the colour of a square before the text, unless it is zero.
	Swatch      gmap.Color
	Highlighted bool
}

// WithCaption returns the figure with its frame extended downwards by some lines.
func (f Figure) WithCaption(lines []CaptionLine) Figure {
	if len(lines) == 0 {
		return f
	}
	frame, height, theme := f.frame(), MarkTextSize*f.Style.Scale, f.Style.Theme
	top, row := frame.Max.Y, 1.3*height
	var marks []Mark
	for k, line := range lines {
		text := strings.TrimLeft(line.Text, " ")
		corner := r2.Vec{X: frame.Min.X + height*(1+float64(len(line.Text)-len(text))/2), Y: top + row*float64(k)}
		if line.Swatch.A > 0 {
			square := r2.Box{Min: corner, Max: r2.Add(corner, r2.Vec{X: height, Y: height})}
			marks = append(marks, BoxMark(square, theme.Grid), BoxMark(grown(square, r2.Scale(-f.Style.Scale, r2.Vec{X: 1, Y: 1})), line.Swatch))
			corner.X += 1.5 * height
		}
		box := r2.Box{Min: corner, Max: r2.Add(corner, TextSize(text, height))}
		if line.Highlighted {
			marks = append(marks, BoxMark(grown(box, r2.Vec{X: height / 4, Y: height / 8}), Faded(theme.Hovered, 0.35)))
		}
		marks = append(marks, Mark{Points: []r2.Vec{corner}, Text: text, Color: theme.Text, Bare: true})
		frame.Max = r2.Vec{X: math.Ceil(max(frame.Max.X, box.Max.X+height)), Y: math.Ceil(box.Max.Y + height)}
	}
	// The ground hides whatever of the scene runs on under the caption.
	ground := BoxMark(r2.Box{Min: r2.Vec{X: frame.Min.X, Y: top}, Max: frame.Max}, f.Background)
	f.Frame, f.Marks = frame, append(append(slices.Clip(f.Marks), ground), marks...)
	return f
}
