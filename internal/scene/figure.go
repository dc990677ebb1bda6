package scene

import (
	"fmt"
	"image/png"
	"io"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// FigureScale is the usual [Style.Scale] of a figure. It is larger than the
// window's, since a figure is mostly shown at less than its size.
const FigureScale = 1.25

// A Figure is one view of a scene, to be written to a file.
type Figure struct {
	// Scene is nil in a figure that has only marks.
	Scene *Scene
	View  *View
	Style *Style
	// Highlights are drawn over the scene.
	Highlights []*Highlight
	// Marks are drawn over those.
	Marks []Mark
	// Frame is the part of the view that is written, in pixels. If it is empty, all is.
	Frame r2.Box
	// Background may be transparent.
	Background gmap.Color
}

// A FigureFormat is a kind of file that a figure can be written as.
type FigureFormat struct {
	Name, Ending string
	write        func(Figure, io.Writer) error
}

// FigureFormats lists those of still pictures.
func FigureFormats() []FigureFormat {
	return []FigureFormat{
		{"PNG picture", ".png", Figure.writePNG}, {"SVG drawing", ".svg", Figure.writeSVG}, {"TikZ drawing", ".tex", Figure.writeTikZ},
	}
}

// FindFigureFormat returns the format that has an ending, such as ".png".
func FindFigureFormat(ending string) (FigureFormat, error) {
	var endings []string
	for _, f := range append(FigureFormats(), FoldingFormat) {
		if strings.EqualFold(f.Ending, ending) {
			return f, nil
		}
		endings = append(endings, f.Ending)
	}
	return FigureFormat{}, fmt.Errorf("a figure's name ends in %s, not in %q", strings.Join(endings, " or "), ending)
}

// Write writes a figure in this format.
func (f FigureFormat) Write(to io.Writer, figure Figure) error { return f.write(figure, to) }

func (f Figure) writePNG(to io.Writer) error {
	picture, err := f.Image()
	if err != nil {
		return err
	}
	return png.Encode(to, picture)
}

// SuitedCamera returns the camera to begin with: from the top if the scene is
// flat, else from a corner. It still has to be framed.
func (s *Scene) SuitedCamera() Camera {
	camera := NewCamera()
	if s.isFlat() {
		camera.LookFrom(Top)
	} else if s.Folded() > 0 {
		camera.LookFrom(FoldingViewpoint(s.Folded()))
	}
	return camera
}

func (s *Scene) isFlat() bool {
	// As a share of the diagonal: above the rounding of a turn, and far below a pixel.
	const flatThickness = 1e-9
	bounds := s.Bounds()
	return !bounds.IsEmpty() && bounds.Max.Z-bounds.Min.Z <= flatThickness*bounds.Diagonal()
}

// Frame is [Camera.Frame] for all that is shown. A folded surface is round, and
// gets the room that the corners of its box would waste.
func (s *Scene) Frame(c *Camera, size r2.Vec) {
	const margin = 1.1
	box := s.Bounds()
	// A net has room for arrows before it has any, so that its first seam moves nothing.
	if s.IsDiagram() && s.m.Dimension() >= 2 && s.Folded() < 1 {
		arrows := r3.Vec{X: seamGap / 2, Y: seamGap / 2}
		box.Min, box.Max = r3.Sub(box.Min, arrows), r3.Add(box.Max, arrows)
	}
	room := size
	if s.IsDiagram() && s.Folded() == 0 {
		room.X *= 1.12 // its box has the arrows already, and its numbers need every pixel
	}
	c.Frame(box, room)
	for round := 0; round < 3 && s.Folded() > 0; round++ {
		view, seen := c.View(size), geom.Box{}
		for _, chunk := range s.chunks {
			for _, vertex := range chunk.faces.Vertices {
				pixel, _ := view.Project(r3.Add(s.origin, vertex.At.toR3()))
				seen.Include(r3.Vec{X: pixel.X, Y: pixel.Y})
			}
		}
		if seen.IsEmpty() {
			return
		}
		// While the seams are open, their arrows need room too.
		factor := (margin + 0.2*(1-s.Folded())) * max((seen.Max.X-seen.Min.X)/size.X, (seen.Max.Y-seen.Min.Y)/size.Y)
		c.Target = view.Unproject(r2.Vec{X: seen.Center().X, Y: seen.Center().Y}, c.Distance)
		c.Zoom(factor, c.Target)
	}
}

// SuitedScale returns the largest [Style.Scale] at which a diagram keeps its
// numbers, so that they read from the back of a hall. One that is not flat may
// lose a few, near its outline.
func (s *Scene) SuitedScale(view *View, style Style) float64 {
	const smallest, roomy = 0.6, 48 // the second in points to a dart
	readable := func(scale float64) float64 {
		style.Scale, style.Darts, style.Numbers = scale, true, true
		return float64(len(s.labels(s.newVisibility(view, &style))))
	}
	dart := 0.5 / view.PixelSize(view.Depth(s.Bounds().Center()))
	scale := min(dart/roomy, max(view.Size.X, view.Size.Y)/450)
	wanted := readable(smallest)
	if !s.isFlat() {
		wanted -= max(3, 0.12*wanted)
	}
	for scale > smallest && readable(scale) < wanted {
		scale *= 0.93
	}
	return max(scale, smallest)
}

// ShowDarts turns the dart view on or off. Sewn volumes move apart with it,
// since their α3 links lie between them.
func (s *Scene) ShowDarts(style *Style, on bool) {
	const gap = 0.35
	style.Darts = on
	switch {
	case on && style.Explode.Volumes == 0 && s.IsSewn(3) && !s.IsDiagram():
		style.Explode.Volumes = gap
	case !on && style.Explode.Volumes == gap:
		style.Explode.Volumes = 0
	}
}
