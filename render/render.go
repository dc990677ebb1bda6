// Package render draws a map as a figure: PNG, SVG or TikZ. It is pure Go and needs
// no display. For a live view in an OpenGL context, see brin/render/opengl.
package render

import (
	"context"
	"fmt"
	"image"
	"io"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
	"brin/kernel/gmap"
)

// A Figure is one view of a map. It reads the map, which must not change while the
// figure is in use.
type Figure struct{ figure scene.Figure }

// NewFigure lays a map out and frames it. It refuses options that fail
// [Options.Check], a dart or an involution that the map lacks, a fold of a map that
// is no surface, and overlays on a map that
// is invalid or very large.
func NewFigure(ctx context.Context, m *gmap.Map, options Options) (*Figure, error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	drawn := scene.NewScene(m, options.Diagram || options.Fold > 0)
	if err := drawn.Fold(ctx, options.Fold); err != nil {
		return nil, err
	}
	if len(options.Overlays) > 0 && (!m.Valid() || m.Len() > scene.MaxOverlayDarts) {
		return nil, fmt.Errorf("overlays need a valid map of up to %d darts", scene.MaxOverlayDarts)
	}
	style := scene.NewStyle(scene.Light)
	drawn.Update(&style)
	options.applyTo(&style, drawn)
	view := options.view(drawn)
	if options.Scale == nil && drawn.IsDiagram() && !drawn.Bounds().IsEmpty() {
		style.Scale = drawn.SuitedScale(&view, style)
	}
	figure := scene.Figure{Scene: drawn, View: &view, Style: &style, Background: options.background()}
	for _, overlay := range scene.Overlays() {
		if slices.Contains(options.Overlays, overlay.Name) {
			figure.Highlights = append(figure.Highlights, overlay.Draw(drawn, style.Theme)...)
		}
	}
	highlights, err := options.highlights(m, drawn, style.Theme)
	figure.Highlights = append(figure.Highlights, highlights...)
	if err == nil && options.Crop {
		figure, err = figure.Cropped()
	}
	if err != nil {
		return nil, err
	}
	return &Figure{figure}, nil
}

// highlights returns the orbit and its first dart, in the colours that the window gives them.
func (o Options) highlights(m *gmap.Map, drawn *scene.Scene, theme *scene.Theme) ([]*scene.Highlight, error) {
	if o.Dart == "" {
		return nil, nil
	}
	d, found := m.Find(o.Dart)
	if !found {
		return nil, fmt.Errorf("the map has no dart %q", o.Dart)
	}
	for _, i := range o.Orbit {
		if i < 0 || i > m.Dimension() {
			return nil, fmt.Errorf("a %d-G-map has no α%d", m.Dimension(), i)
		}
	}
	return []*scene.Highlight{
		drawn.Highlight(m.AppendOrbit(nil, d, gmap.Alphas(o.Orbit...)), scene.DartPart, theme.Orbit, 1),
		drawn.Highlight([]gmap.Dart{d}, scene.DartPart, theme.Current, 1.2),
	}, nil
}

// Write writes the figure in the format of a file's ending: ".png", ".svg", or
// ".tex" for TikZ. With ".gif" it writes the map's net folding into its surface.
func (f *Figure) Write(to io.Writer, ending string) error {
	format, err := scene.FindFigureFormat(ending)
	if err != nil {
		return err
	}
	return format.Write(to, f.figure)
}

// Image returns the figure's pixels.
func (f *Figure) Image() (*image.RGBA, error) { return f.figure.Image() }

func (o Options) applyTo(style *scene.Style, drawn *scene.Scene) {
	if o.Theme == scene.Dark.Name {
		style.Theme = scene.Dark
	}
	style.Scale = valueOr(o.Scale, scene.FigureScale)
	style.Numbers = o.Numbers
	style.Shading = scene.Shading(slices.Index(scene.ShadingNames(), o.Shading))
	drawn.ShowDarts(style, valueOr(o.Darts, drawn.IsDiagram() || o.Dart != ""))
	style.Explode = scene.Explosion{
		Edges:   o.ExplodeEdges,
		Faces:   o.ExplodeFaces,
		Volumes: valueOr(o.ExplodeVolumes, style.Explode.Volumes),
	}
}

func (o Options) view(drawn *scene.Scene) scene.View {
	camera := drawn.SuitedCamera()
	if k := slices.Index(scene.ViewpointNames(), o.View); k >= 0 {
		camera.LookFrom(scene.Viewpoints()[k])
	}
	camera.Orbit(o.Yaw, o.Pitch)
	size := r2.Vec{X: float64(o.Width), Y: float64(o.Height)}
	drawn.Frame(&camera, size)
	return camera.View(size)
}

func (o Options) background() gmap.Color {
	switch {
	case o.Transparent:
		return gmap.Color{}
	case o.Theme == scene.Dark.Name:
		return scene.Dark.Ground
	}
	return scene.White
}
