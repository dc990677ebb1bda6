package geom

import "math"

// SinCos returns the sine and cosine of an angle in degrees. They are exact at
// multiples of 90, so that what a quarter turn should bring together meets.
func SinCos(degrees float64) (sin, cos float64) {
	degrees = math.Mod(degrees, 360)
	quarters := math.Round(degrees / 90)
	sin, cos = math.Sincos((degrees - 90*quarters) * math.Pi / 180)
	for range int(quarters) & 3 {
		sin, cos = cos, 0-sin // -sin would be a negative zero
	}
	return sin, cos
}
