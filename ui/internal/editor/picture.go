package editor

import (
	"context"
	"image"
	"io"
	"path/filepath"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/assets"
	"brin/internal/fileio"
	"brin/internal/render"
	"brin/internal/tools"
)

// SavePicture writes what the viewport shows, at twice its size on screen.
func (e *Editor) SavePicture(path string) { e.Do(func() { e.savePicture(path) }) }

func (e *Editor) savePicture(path string) {
	const enlargement = 2
	view, style := e.Camera.View(r2.Scale(enlargement/e.Style.Scale, e.View().Size)), e.Style
	style.Scale = enlargement
	highlights, scene := e.overlayHighlights(), e.ShownScene()
	e.Dismiss()
	e.Run("Exporting", func(context.Context, *tools.Document) func() {
		kind, err := render.FindFigureFormat(filepath.Ext(path))
		if err == nil {
			figure := render.Figure{Scene: scene, View: &view, Style: &style, Highlights: highlights, Background: style.Theme.Sky}
			err = fileio.Replace(path, func(to io.Writer) error { return kind.Write(to, figure) })
		}
		if err != nil {
			return func() { e.Fail(err) }
		}
		return func() { e.Tell(Notice{Text: "Exported " + filepath.Base(path) + "."}) }
	})
}

// Thumbnail draws an example at a size in points. If it fails the picture is
// blank, and opening the example will say why.
func Thumbnail(example assets.Example, style render.Style, width, height float64) *image.RGBA {
	blank := image.NewRGBA(image.Rect(0, 0, 1, 1))
	document, err := LoadExample(context.Background(), example)
	if err != nil {
		return blank
	}
	scene, size := render.NewScene(document.Map(), false), r2.Scale(style.Scale, r2.Vec{X: width, Y: height})
	scene.ShowDarts(&style, example.ShowsDarts)
	style.Scale, style.Numbers = 0.55*style.Scale, false
	camera := scene.SuitedCamera()
	camera.Frame(scene.Bounds(), size)
	view := camera.View(size)
	picture, err := render.Figure{Scene: scene, View: &view, Style: &style, Background: style.Theme.Ground}.Image()
	if err != nil {
		return blank
	}
	return picture
}
