package render

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"brin/internal/scene"
)

// Options say how a map is drawn. Start from [DefaultOptions]. Where a pointer is
// nil, the value is chosen to suit the map.
type Options struct {
	// Width and Height are in pixels, from 16 to 8000.
	Width, Height int
	// Scale is the size of lines and numbers, from 0.25 to 16. If it is nil, a
	// diagram gets the largest that fits.
	Scale *float64

	// View is where to look from, such as "top", "front" or "corner". If it is
	// empty, a flat map is seen from the top and any other from a corner.
	View string
	// Yaw turns that view about z, and Pitch raises it. Both are in degrees.
	Yaw, Pitch float64

	// Shading is "shaded", "see-through" or "wire".
	Shading string
	// Theme is "light" or "dark".
	Theme string
	// Transparent leaves the background out.
	Transparent bool
	// Crop leaves the empty margins out, so that the figure may be smaller than asked for.
	Crop bool

	// Darts shows the darts and their links. If it is nil, only a diagram has them.
	Darts *bool
	// Numbers labels the darts that are shown.
	Numbers bool
	// Overlays are drawn over the map. "brin render --help" lists their names.
	Overlays []string

	// Dart is the label of a dart to highlight, unless it is empty. Orbit lists the
	// indices of the involutions whose orbit of that dart is highlighted too.
	Dart  string
	Orbit []int

	// Diagram lays the faces flat, whatever their coordinates. A map without
	// coordinates is always drawn so.
	Diagram bool
	// Fold bends the diagram into its surface, from 0 to 1.
	Fold float64

	// ExplodeEdges, ExplodeFaces and ExplodeVolumes move those cells apart, from 0
	// to 1. If the last is nil, sewn volumes part enough to show their α3 links
	// whenever darts are shown.
	ExplodeEdges, ExplodeFaces float64
	ExplodeVolumes             *float64
}

// DefaultOptions returns the options of "brin render" without flags.
func DefaultOptions() Options {
	return Options{Width: 1200, Height: 900, Shading: scene.Shaded.String(), Theme: scene.Light.Name, Numbers: true}
}

// Check refuses values that are out of range. The error begins with the name of
// the option, spelt as the flag of "brin render" is.
func (o Options) Check() error {
	const fewestPixels, mostPixels = 16, 8000
	for _, name := range o.Overlays {
		if err := checkChoice("overlay", name, scene.OverlayNames()); err != nil {
			return err
		}
	}
	if len(o.Orbit) > 0 && o.Dart == "" {
		return errors.New("orbit needs a dart to start from")
	}
	return cmp.Or(
		checkRange("width", float64(o.Width), fewestPixels, mostPixels),
		checkRange("height", float64(o.Height), fewestPixels, mostPixels),
		checkRange("scale", valueOr(o.Scale, scene.FigureScale), 0.25, 16),
		checkRange("yaw", o.Yaw, -360, 360),
		checkRange("pitch", o.Pitch, -180, 180),
		checkRange("explode-edges", o.ExplodeEdges, 0, 1),
		checkRange("explode-faces", o.ExplodeFaces, 0, 1),
		checkRange("fold", o.Fold, 0, 1),
		checkRange("explode-volumes", valueOr(o.ExplodeVolumes, 0), 0, 1),
		checkChoice("view", cmp.Or(o.View, scene.Corner.Name), scene.ViewpointNames()),
		checkChoice("shading", o.Shading, scene.ShadingNames()),
		checkChoice("theme", o.Theme, []string{scene.Light.Name, scene.Dark.Name}),
	)
}

func checkRange(name string, value, low, high float64) error {
	if low <= value && value <= high {
		return nil
	}
	return fmt.Errorf("%s is %g, but must be from %g to %g", name, value, low, high)
}

func checkChoice(name, value string, choices []string) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return fmt.Errorf("%s is %q, but must be one of: %s", name, value, strings.Join(choices, ", "))
}

func valueOr[T any](given *T, otherwise T) T {
	if given == nil {
		return otherwise
	}
	return *given
}
