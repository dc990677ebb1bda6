//go:build cgo && !nowindow

package ui

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"os"
)

// firstSize is that of a new window, in points.
var firstSize = image.Pt(1440, 900)

// sizeOnScreen returns the size to ask a system for. The chosen scale is 0 unless the user gave one.
func sizeOnScreen(system string, chosenScale, screenScale float64, room image.Point) image.Point {
	if system == "darwin" {
		screenScale = 1 // macOS measures windows in points, on a Retina screen too
	}
	scale := cmp.Or(chosenScale, screenScale)
	return image.Pt(min(room.X, int(scale*float64(firstSize.X))), min(room.Y, int(scale*float64(firstSize.Y))))
}

func noDisplay(system string) error {
	if system == "windows" || system == "darwin" {
		return errors.New("cannot open a window because this session has no display; the commands in 'brin --help' work without one")
	}
	return fmt.Errorf("cannot open a window because there is no display (DISPLAY is %q); the commands in 'brin --help' work without one", os.Getenv("DISPLAY"))
}

func noOpenGL(system string) error {
	switch system {
	case "windows":
		return errors.New("cannot open a window because the graphics driver does not offer OpenGL 3.3; install the driver from the maker of the graphics card")
	case "darwin":
		return errors.New("cannot open a window because the graphics driver does not offer OpenGL 3.3")
	}
	return errors.New("cannot open a window because the graphics driver does not offer OpenGL 3.3; on Linux, Mesa's drivers (libgl1-mesa-dri) do")
}
