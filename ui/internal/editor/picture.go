package editor

import (
	"context"
	"io"
	"path/filepath"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/kernel/fileio"
	"brin/ui/internal/model"
)

// SavePicture writes what the viewport shows, at twice its size on screen.
func (e *Editor) SavePicture(path string) {
	e.WhenFree(func(lent *model.Model) { e.savePicture(lent, path) })
}

func (e *Editor) savePicture(lent *model.Model, path string) {
	const enlargement = 2
	view, style := e.Camera.View(r2.Scale(enlargement/e.Style.Scale, e.View().Size)), e.Style
	style.Scale = enlargement
	highlights, drawn := e.Sketched(e.shown(lent)), e.ShownScene(lent)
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
		return func() { e.Inform("Exported " + filepath.Base(path) + ".") }
	})
}
