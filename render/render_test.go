package render_test

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"strings"
	"testing"

	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/render"
)

func square(t *testing.T) *gmap.Map {
	t.Helper()
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		tx.NewLoop(4)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func count(picture *image.RGBA, c gmap.Color) (count int) {
	for k := 0; k < len(picture.Pix); k += 4 {
		if (color.RGBA{picture.Pix[k], picture.Pix[k+1], picture.Pix[k+2], picture.Pix[k+3]}) == color.RGBA(c) {
			count++
		}
	}
	return count
}

func TestAnOrbitIsHighlightedAndCroppingLosesNoInk(t *testing.T) {
	m, options := square(t), render.DefaultOptions()
	options.Width, options.Height, options.Dart = 900, 400, m.Label(0)
	draw := func(crop bool, orbit ...int) *image.RGBA {
		options.Crop, options.Orbit = crop, orbit
		figure, err := render.NewFigure(t.Context(), m, options)
		if err != nil {
			t.Fatal(err)
		}
		picture, err := figure.Image()
		if err != nil {
			t.Fatal(err)
		}
		return picture
	}
	edge, face, cropped := draw(false, 0), draw(false, 0, 1), draw(true, 0, 1)
	// Beside the first dart, an edge has one more and the face seven.
	if one, seven := count(edge, scene.Light.Orbit), count(face, scene.Light.Orbit); one == 0 || seven < 6*one || seven > 8*one {
		t.Errorf("the edge has %d pixels and the face %d", one, seven)
	}
	ink := func(picture *image.RGBA) int { return len(picture.Pix)/4 - count(picture, scene.White) }
	if cropped.Rect.Dx() > 400 || ink(cropped) != ink(face) {
		t.Errorf("cropped to %v, with %d of %d inked pixels", cropped.Rect, ink(cropped), ink(face))
	}
}

func TestAnOrbitNeedsItsDartAndInvolutions(t *testing.T) {
	m := square(t)
	for want, dart := range map[string]string{"needs a dart": "", `no dart "99"`: "99", "no α3": m.Label(0)} {
		options := render.DefaultOptions()
		options.Dart, options.Orbit = dart, []int{3}
		if _, err := render.NewFigure(t.Context(), m, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheFoldIsAnAnimation(t *testing.T) {
	options := render.DefaultOptions()
	options.Width, options.Height = 80, 60
	figure, err := render.NewFigure(t.Context(), square(t), options)
	var file bytes.Buffer
	if err != nil || figure.Write(&file, ".gif") != nil {
		t.Fatalf("cannot write: %v", err)
	}
	animation, err := gif.DecodeAll(&file)
	if err != nil {
		t.Fatal(err)
	}
	if frames := animation.Image; len(frames) != 31 || bytes.Equal(frames[0].Pix, frames[30].Pix) {
		t.Errorf("%d frames, or the last is the first", len(frames))
	}
}
