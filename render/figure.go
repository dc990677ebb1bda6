package render

import (
	"fmt"
	"image/png"
	"io"
	"strings"

	"brin/kernel/gmap"
)

// A Figure is one view of a scene, to be written to a file.
type Figure struct {
	Scene *Scene
	View  *View
	Style *Style
	// Highlights are drawn over the scene.
	Highlights []*Highlight
	// Background may be transparent.
	Background gmap.Color
}

// A FigureFormat is a kind of file that a figure can be written as.
type FigureFormat struct {
	Name, Ending string
	write        func(Figure, io.Writer) error
}

// FigureFormats lists them.
func FigureFormats() []FigureFormat {
	return []FigureFormat{
		{"PNG picture", ".png", Figure.writePNG}, {"SVG drawing", ".svg", Figure.writeSVG}, {"TikZ drawing", ".tex", Figure.writeTikZ},
	}
}

// FindFigureFormat returns the format that has an ending, such as ".png".
func FindFigureFormat(ending string) (FigureFormat, error) {
	var endings []string
	for _, f := range FigureFormats() {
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
	if bounds := s.Bounds(); !bounds.IsEmpty() && bounds.Max.Z-bounds.Min.Z <= 1e-9*bounds.Diagonal() {
		camera.LookFrom(Top)
	} else if s.Folded() > 0 {
		camera.LookFrom(FoldingViewpoint(s.Folded()))
	}
	return camera
}

// ShowDarts turns the dart view on or off. Sewn volumes move apart with it,
// since their α3 links lie between them.
func (s *Scene) ShowDarts(style *Style, on bool) {
	const gap = 0.35
	switch style.Darts = on; {
	case on && style.Explode.Volumes == 0 && s.IsSewn(3) && !s.IsDiagram():
		style.Explode.Volumes = gap
	case !on && style.Explode.Volumes == gap:
		style.Explode.Volumes = 0
	}
}
