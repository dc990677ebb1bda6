package scene

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// A Theme is the colours of the picture.
type Theme struct {
	Name                  string
	Sky, Ground           gmap.Color // the background, from top to bottom
	Grid                  gmap.Color
	Face, FaceBack        gmap.Color // of a face without a material
	Edge, Border          gmap.Color
	Dart, Text            gmap.Color
	Alpha                 [5]gmap.Color // α0 to α3, then all higher
	Axis                  [3]gmap.Color
	Selected, Hovered     gmap.Color
	Current, Orbit, Fault gmap.Color
	// DartGround is mixed into the faces while darts are shown, so that darts
	// and links read on any material.
	DartGround gmap.Color
}

func rgb(hex uint32) gmap.Color {
	return gmap.Color{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: math.MaxUint8}
}

// The themes.
var (
	Dark = &Theme{
		Name: "dark", Sky: rgb(0x2b303a), Ground: rgb(0x1b1e24), Grid: rgb(0x5c6575),
		Face: rgb(0xaeb8c8), FaceBack: rgb(0xc2ab98), Edge: rgb(0x1d222b), Border: rgb(0x5fd0c5),
		Dart: rgb(0xb3bdcd), Text: rgb(0xf2f4f8), DartGround: rgb(0x394252),
		Alpha:    [5]gmap.Color{rgb(0xffffff), rgb(0xff6b66), rgb(0x5aa9ff), rgb(0x4fd67a), rgb(0xd99bff)},
		Axis:     [3]gmap.Color{rgb(0xe8606a), rgb(0x7fc65a), rgb(0x5b9bf0)},
		Selected: rgb(0xff9d2e), Hovered: rgb(0xffe9a8), Current: rgb(0xffe03d), Orbit: rgb(0xe879f9), Fault: rgb(0xff3355),
	}
	Light = &Theme{
		Name: "light", Sky: rgb(0xfdfdfe), Ground: rgb(0xe9ecf1), Grid: rgb(0x9aa3b2),
		Face: rgb(0xd3dbe8), FaceBack: rgb(0xe8d5c0), Edge: rgb(0x2a303a), Border: rgb(0x0a8f86),
		Dart: rgb(0x525b6b), Text: rgb(0x14171c), DartGround: rgb(0xf4f6fa),
		Alpha:    [5]gmap.Color{rgb(0x000000), rgb(0xd92b2b), rgb(0x1763d6), rgb(0x12913f), rgb(0x8e3fd1)},
		Axis:     [3]gmap.Color{rgb(0xd23c48), rgb(0x4c9a2a), rgb(0x2f6fd0)},
		Selected: rgb(0xf27d00), Hovered: rgb(0xe0a800), Current: rgb(0xe05a00), Orbit: rgb(0xc026d3), Fault: rgb(0xe6002e),
	}
)

// AlphaColor returns the colour of αi.
func (t *Theme) AlphaColor(i int) gmap.Color { return t.Alpha[min(i, len(t.Alpha)-1)] }

// Faded returns a colour with its opacity multiplied.
func Faded(c gmap.Color, opacity float64) gmap.Color {
	c.A = uint8(float64(c.A) * opacity)
	return c
}

func mix(a, b gmap.Color, t float64) gmap.Color {
	channel := func(a, b uint8) uint8 { return uint8(float64(a) + t*(float64(b)-float64(a)) + 0.5) }
	return gmap.Color{R: channel(a.R, b.R), G: channel(a.G, b.G), B: channel(a.B, b.B), A: channel(a.A, b.A)}
}

// DartGroundShare is how much of [Theme.DartGround] a face takes.
const DartGroundShare = 0.78

// brightness lights a face from both sides, by a lamp above the viewer's left
// shoulder. The normal is in the view's frame, turned to the viewer; the face
// shader has the same formula.
func brightness(normal r3.Vec) float64 {
	key := max(0, r3.Dot(normal, r3.Vec{X: -0.36, Y: 0.58, Z: 0.73}))
	return 0.42 + 0.44*key + 0.2*math.Abs(normal.Z)
}
