package codec

import (
	"math"
	"regexp"
	"slices"

	"brin/kernel/gmap"
)

// Color makes a colour of three or four numbers, which run from 0 to full. It is no colour if
// one of them is not a number.
func Color(channels []float64, full float64) gmap.Color {
	if slices.ContainsFunc(channels, math.IsNaN) {
		return gmap.Color{}
	}
	bytes := [4]uint8{3: math.MaxUint8}
	for k, x := range channels[:min(4, len(channels))] {
		bytes[k] = uint8(math.Round(math.MaxUint8 * min(1, max(0, x/full))))
	}
	return gmap.Color{R: bytes[0], G: bytes[1], B: bytes[2], A: bytes[3]}
}

// notFinite matches what C libraries print for a value that is no finite number.
var notFinite = regexp.MustCompile(`(?i)^[-+]?([qs]?nan(\(\w*\))?|inf(inity)?|1\.#[a-z]+\d*)$`)

// Channel reads a channel of a colour. It is NaN if the file has no finite number there, which
// should not cost the whole mesh.
func (s *Scanner) Channel() float64 {
	word := s.Word()
	if x, ok := ParseFloat(word); ok {
		return x
	}
	if !notFinite.Match(word) {
		s.Unexpected(word, "a finite number")
	}
	s.notFinite++
	return math.NaN()
}

// Channels appends the channels that are left on the line.
func (s *Scanner) Channels(channels []float64) []float64 {
	for s.More() {
		channels = append(channels, s.Channel())
	}
	return channels
}

// Channel is [Scanner.Channel] for text or binary data.
func (s Stream) Channel(t Scalar) float64 {
	if s.Order == nil {
		return s.Scanner.Channel()
	}
	if x := t.Decode(s.Take(t.Size()), s.Order); isFinite(x) {
		return x
	}
	s.notFinite++
	return math.NaN()
}

// ReportChannels warns of the channels that were no finite numbers.
func (s *Scanner) ReportChannels(report *Report) {
	report.WarnOf(s.notFinite, "value", "left out the colours that have no finite number, in %s")
}

// Linear undoes the curve of sRGB, on a channel from 0 to 1.
func Linear(x float64) float64 {
	if x <= 0.04045 {
		return x / 12.92
	}
	return math.Pow((x+0.055)/1.055, 2.4)
}

// SRGB is the inverse of [Linear].
func SRGB(x float64) float64 {
	if x <= 0.0031308 {
		return x * 12.92
	}
	return 1.055*math.Pow(x, 1/2.4) - 0.055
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
