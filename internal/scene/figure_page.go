package scene

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/gmap"
)

// White is the background of a figure for print.
var White = rgb(0xffffff)

// cropMargin is what a cropped figure keeps around its ink, in points.
const cropMargin = 8

func (f Figure) frame() r2.Box {
	if f.Frame.Empty() {
		return r2.Box{Max: f.View.Size}
	}
	return f.Frame
}

// Cropped returns the figure without its empty margins.
func (f Figure) Cropped() (Figure, error) {
	f.Frame = r2.Box{}
	picture, err := f.Image()
	if err != nil {
		return f, err
	}
	box := inkedPart(picture, f.Background, f.Style.Scale)
	f.Frame = r2.NewBox(float64(box.Min.X), float64(box.Min.Y), float64(box.Max.X), float64(box.Max.Y))
	return f, nil
}

// inkedPart returns the box around all that is not background, with a margin. It is
// the whole of a blank picture.
func inkedPart(picture *image.RGBA, background gmap.Color, scale float64) (box image.Rectangle) {
	blank := color.RGBAModel.Convert(color.NRGBA(background)).(color.RGBA)
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			if picture.RGBAAt(x, y) != blank {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	if box.Empty() {
		return picture.Rect
	}
	return box.Inset(-int(math.Ceil(cropMargin * scale))).Intersect(picture.Rect)
}

// OnWhite returns the figure in the light theme, on white. The highlights and the marks
// exchange each colour of the old theme for its counterpart.
func (f Figure) OnWhite() Figure {
	old, style := f.Style.Theme, *f.Style
	style.Theme = Light
	f.Style, f.Background = &style, White
	f.Highlights, f.Marks = slices.Clone(f.Highlights), slices.Clone(f.Marks)
	for k, h := range f.Highlights {
		recoloured := *h
		recoloured.Color = Light.Counterpart(h.Color, old)
		f.Highlights[k] = &recoloured
	}
	for k, mark := range f.Marks {
		f.Marks[k].Color = Light.Counterpart(mark.Color, old)
	}
	return f
}

// Counterpart returns the colour that has the role in t that c has in another theme, with
// the opacity of c. A colour that has no role there stays as it is.
func (t *Theme) Counterpart(c gmap.Color, other *Theme) gmap.Color {
	// α0 is left out: it is plain white or black, which also stand for themselves.
	roles := func(t *Theme) []gmap.Color {
		return slices.Concat(t.Alpha[1:], t.Axis[:], []gmap.Color{
			t.Sky, t.Ground, t.Grid, t.Edge, t.Border, t.Dart, t.Text, t.Selected, t.Hovered, t.Current, t.Orbit, t.Fault,
		})
	}
	if k := slices.Index(roles(other), gmap.Color{R: c.R, G: c.G, B: c.B, A: math.MaxUint8}); k >= 0 {
		counterpart := roles(t)[k]
		counterpart.A = c.A
		return counterpart
	}
	return c
}
