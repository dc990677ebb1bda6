package scene

import (
	"cmp"
	"context"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"io"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// FoldingFormat is the animation that [Figure.WriteFolding] writes.
var FoldingFormat = FigureFormat{"GIF animation of the fold", ".gif", func(f Figure, to io.Writer) error {
	return f.WriteFolding(context.Background(), to)
}}

const (
	foldingSteps = 30
	// The delays between two frames and at either end, in hundredths of a second.
	frameDelay, endDelay = 10, 150
	// maxFoldingPixels is the longer side of a slide. All frames are in memory at once.
	maxFoldingPixels = 1280
)

// WriteFolding writes a GIF in which the net of the figure's map folds into its surface.
// It takes the figure's size, style and background; the camera follows the fold.
func (f Figure) WriteFolding(ctx context.Context, to io.Writer) error {
	if f.Scene == nil {
		return errors.New("only a map can be written as an animation of its fold")
	}
	drawn, style := NewScene(f.Scene.m, true), *f.Style
	// A map that cannot be folded is refused before any frame is drawn.
	if err := drawn.Fold(ctx, 1); err != nil {
		return err
	}
	shrink := min(1, maxFoldingPixels/max(f.View.Size.X, f.View.Size.Y))
	size, background := r2.Scale(shrink, f.View.Size), f.Background
	style.Scale *= shrink
	if background.A < math.MaxUint8 { // GIF has no soft edges on a clear ground
		background = White
	}
	var animation gif.GIF
	for step := range foldingSteps + 1 {
		amount := float64(step) / foldingSteps
		if err := cmp.Or(ctx.Err(), drawn.Fold(ctx, amount)); err != nil {
			return err
		}
		drawn.Update(&style)
		camera := drawn.SuitedCamera()
		drawn.Frame(&camera, size)
		view := camera.View(size)
		picture, err := Figure{Scene: drawn, View: &view, Style: &style, Background: background}.Image()
		if err != nil {
			return err
		}
		animation.Image, animation.Delay = append(animation.Image, paletted(picture)), append(animation.Delay, frameDelay)
	}
	animation.Delay[0], animation.Delay[foldingSteps] = endDelay, endDelay
	return gif.EncodeAll(to, &animation)
}

// paletted keeps the most frequent colours of a picture. Colours that differ only in
// their two lowest bits count as one, the first that is met.
func paletted(picture *image.RGBA) *image.Paletted {
	const paletteSize, highBits = 256, 0xfc
	binOf := func(pixel []uint8) uint32 {
		return uint32(pixel[0]&highBits)<<16 | uint32(pixel[1]&highBits)<<8 | uint32(pixel[2]&highBits)
	}
	counts, colors := make(map[uint32]int), make(map[uint32]color.Color)
	for pixel := range slices.Chunk(picture.Pix, 4) {
		bin := binOf(pixel)
		if counts[bin]++; counts[bin] == 1 {
			colors[bin] = color.RGBA{pixel[0], pixel[1], pixel[2], math.MaxUint8}
		}
	}
	bins := slices.SortedFunc(maps.Keys(counts), func(a, b uint32) int { return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b)) })
	result, indices := image.NewPaletted(picture.Rect, nil), make(map[uint32]uint8)
	for _, bin := range bins {
		if len(result.Palette) < paletteSize {
			result.Palette = append(result.Palette, colors[bin])
		}
		indices[bin] = uint8(result.Palette.Index(colors[bin]))
	}
	for k := range result.Pix {
		result.Pix[k] = indices[binOf(picture.Pix[4*k:])]
	}
	return result
}
