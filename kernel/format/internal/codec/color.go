package codec

import (
	"math"
	"slices"

	"brin/kernel/gmap"
)

// Color makes a colour of three or four numbers, which run from 0 to full.
func Color(channels []float64, full float64) gmap.Color {
	bytes := [4]uint8{3: math.MaxUint8}
	for k, x := range channels[:min(4, len(channels))] {
		bytes[k] = uint8(math.Round(math.MaxUint8 * min(1, max(0, x/full))))
	}
	return gmap.Color{R: bytes[0], G: bytes[1], B: bytes[2], A: bytes[3]}
}

// Fractions returns red, green, blue and opacity from 0 to 1.
func Fractions(c gmap.Color) [4]float64 {
	// Six decimals keep files short, and are far finer than the step of 1/255.
	const scale = 1e6
	var channels [4]float64
	for k, x := range [...]uint8{c.R, c.G, c.B, c.A} {
		channels[k] = math.Round(float64(x)/math.MaxUint8*scale) / scale
	}
	return channels
}

// Grey stands in for no colour, where a format wants one on every cell or on none.
var Grey = gmap.Color{R: 204, G: 204, B: 204, A: 255}

// OrGrey returns c, or [Grey] if it is no colour.
func OrGrey(c gmap.Color) gmap.Color {
	if c == (gmap.Color{}) {
		return Grey
	}
	return c
}

// AnyColor reports whether the i-cell of one of the darts has a colour.
func AnyColor(m *gmap.Map, i int, darts []gmap.Dart) bool {
	return slices.ContainsFunc(darts, func(d gmap.Dart) bool { return m.Material(i, d).Color != gmap.Color{} })
}
