package editor

import (
	"context"
	"image"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/assets"
	"brin/internal/crash"
	"brin/internal/rulestore"
	"brin/internal/scene"
)

// Thumbnail draws an example at a size in points. If it fails the picture is
// blank, and opening the example will say why.
func Thumbnail(rules *rulestore.Store, example assets.Example, style scene.Style, width, height float64) *image.RGBA {
	document, err := LoadExample(context.Background(), example, rules)
	if err != nil {
		return blankPicture()
	}
	drawn, size := scene.NewScene(document.Map(), false), r2.Scale(style.Scale, r2.Vec{X: width, Y: height})
	drawn.ShowDarts(&style, example.ShowsDarts)
	style.Scale, style.Numbers = 0.55*style.Scale, false
	camera := drawn.SuitedCamera()
	camera.Frame(drawn.Bounds(), size)
	view := camera.View(size)
	picture, err := scene.Figure{Scene: drawn, View: &view, Style: &style, Background: style.Theme.Ground}.Image()
	if err != nil {
		return blankPicture()
	}
	return picture
}

func blankPicture() *image.RGBA { return image.NewRGBA(image.Rect(0, 0, 1, 1)) }

// A Painting is a picture that was drawn beside the window. It is blank if Err is set.
type Painting struct {
	Picture *image.RGBA
	Err     error
}

// Paint calls draw beside the window, and wake once the painting can be received.
func Paint(draw func() *image.RGBA, wake func()) <-chan Painting {
	done, picture := make(chan Painting, 1), blankPicture()
	crash.Go(func() { picture = draw() }, func(err error) {
		done <- Painting{picture, err}
		wake()
	})
	return done
}
