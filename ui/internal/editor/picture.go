package editor

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/kernel/fileio"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
)

// PictureScale is the number of pixels to a point in an exported picture.
const PictureScale = 2

// PictureOptions say how a picture is exported. The zero value is cropped and on white.
type PictureOptions struct {
	KeepTheme, KeepMargins bool
	Caption                []scene.CaptionLine
}

// SavePicture writes what the viewport shows, at twice its size on screen.
func (e *Editor) SavePicture(path string, options PictureOptions) {
	e.WhenFree(func(lent *model.Model) { e.SaveFigure(path, e.figure(lent), options) })
}

// figure returns the viewport with its highlights and marks, but without the tools' handles.
func (e *Editor) figure(lent *model.Model) scene.Figure {
	factor := PictureScale / e.Style.Scale
	view, style := e.Camera.View(r2.Scale(factor, e.View().Size)), e.Style
	style.Scale = PictureScale
	figure := scene.Figure{Scene: e.ShownScene(lent), View: &view, Style: &style, Background: style.Theme.Sky}
	for _, h := range e.Highlights(lent) {
		own := *h // the viewport may drop its own while the worker draws
		figure.Highlights = append(figure.Highlights, &own)
	}
	k := overlay.NewMarker(e.View(), e.Style.Scale)
	e.DrawMarks(k)
	e.markRuler(lent, k)
	for _, mark := range k.Marks() {
		points := make([]r2.Vec, len(mark.Points))
		for n, p := range mark.Points {
			points[n] = r2.Scale(factor, p)
		}
		mark.Points, mark.Width = points, factor*mark.Width
		figure.Marks = append(figure.Marks, mark)
	}
	return figure
}

// SaveFigure writes a figure in the format of the path's ending.
func (e *Editor) SaveFigure(path string, figure scene.Figure, options PictureOptions) {
	e.Dismiss()
	e.Run("Exporting", func(ctx context.Context, _ *document.Document) func() {
		if err := options.write(ctx, path, figure); err != nil {
			return func() { e.Fail(err) }
		}
		return func() { e.Inform(fmt.Sprintf("Exported %s.", filepath.Base(path))) }
	})
}

func (o PictureOptions) write(ctx context.Context, path string, figure scene.Figure) error {
	kind, err := scene.FindFigureFormat(filepath.Ext(path))
	if err != nil {
		return err
	}
	theme := figure.Style.Theme
	if !o.KeepTheme {
		figure = figure.OnWhite()
	}
	if kind.Ending == scene.FoldingFormat.Ending {
		return fileio.Replace(path, func(to io.Writer) error { return figure.WriteFolding(ctx, to) })
	}
	if !o.KeepMargins {
		if figure, err = figure.Cropped(); err != nil {
			return err
		}
	}
	var caption []scene.CaptionLine
	for _, line := range o.Caption {
		line.Swatch = figure.Style.Theme.Counterpart(line.Swatch, theme)
		caption = append(caption, line)
	}
	return fileio.Replace(path, func(to io.Writer) error { return kind.Write(to, figure.WithCaption(caption)) })
}
