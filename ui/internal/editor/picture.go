package editor

import (
	"context"
	"image"
	"io"
	"path/filepath"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/assets"
	"brin/internal/document"
	"brin/internal/fileio"
	"brin/internal/rulestore"
	"brin/internal/scene"
)

// SavePicture writes what the viewport shows, at twice its size on screen.
func (e *Editor) SavePicture(path string) { e.Do(func() { e.savePicture(path) }) }

func (e *Editor) savePicture(path string) {
	const enlargement = 2
	view, style := e.Camera.View(r2.Scale(enlargement/e.Style.Scale, e.View().Size)), e.Style
	style.Scale = enlargement
	highlights, drawn := e.overlayHighlights(), e.ShownScene()
	e.Dismiss()
	e.Run("Exporting", func(context.Context, *document.Document) func() {
		kind, err := scene.FindFigureFormat(filepath.Ext(path))
		if err == nil {
			figure := scene.Figure{Scene: drawn, View: &view, Style: &style, Highlights: highlights, Background: style.Theme.Sky}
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
func Thumbnail(rules *rulestore.Store, example assets.Example, style scene.Style, width, height float64) *image.RGBA {
	blank := image.NewRGBA(image.Rect(0, 0, 1, 1))
	document, err := LoadExample(context.Background(), example, rules)
	if err != nil {
		return blank
	}
	drawn, size := scene.NewScene(document.Map(), false), r2.Scale(style.Scale, r2.Vec{X: width, Y: height})
	drawn.ShowDarts(&style, example.ShowsDarts)
	style.Scale, style.Numbers = 0.55*style.Scale, false
	camera := drawn.SuitedCamera()
	camera.Frame(drawn.Bounds(), size)
	view := camera.View(size)
	picture, err := scene.Figure{Scene: drawn, View: &view, Style: &style, Background: style.Theme.Ground}.Image()
	if err != nil {
		return blank
	}
	return picture
}
