package scene

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// Shading is how faces are drawn.
type Shading int

// The shadings.
const (
	Shaded Shading = iota
	SeeThrough
	Wire
)

func (s Shading) String() string { return [...]string{"shaded", "see-through", "wire"}[s] }

// SeeThroughOpacity is that of a face in [SeeThrough], and HiddenOpacity that
// of a stroke behind it.
const (
	SeeThroughOpacity = 0.3
	HiddenOpacity     = 0.4
)

// Explosion pulls the cells apart. Each amount runs from 0 to 1.
type Explosion struct{ Edges, Faces, Volumes float64 }

// A Style is all that changes the picture without changing the scene.
type Style struct {
	Theme   *Theme
	Shading Shading
	Explode Explosion
	// What is drawn besides the faces.
	Edges, Vertices, Darts, Links, Numbers, Grid bool
	// Smooth blends the shades of faces that meet at a small angle. CreasesOnly leaves out
	// the edges between them, but for those on the outline. The dart view ignores both.
	Smooth, CreasesOnly bool
	// Clip cuts away what lies on the side of its normal, unless that is zero.
	Clip geom.Plane
	// Scale is the number of pixels to a point: 2 on a HiDPI screen.
	Scale float64
	// LargeNumbers is for a picture that is read from the back of a room.
	LargeNumbers bool
}

// LabelZoom returns how many times [LabelSize] the numbers of darts are.
func (s *Style) LabelZoom() float64 {
	if s.LargeNumbers {
		return 1.7
	}
	return 1
}

// NewStyle returns the plain shaded style.
func NewStyle(theme *Theme) Style {
	return Style{Theme: theme, Edges: true, Links: true, Numbers: true, Grid: true, Scale: 1}
}

// Weights returns how far an [Anchor] moves along its edge, into its face and
// towards its volume's centre.
func (s *Style) Weights() (slide, face, volume float64) {
	face, volume = 0.6*s.Explode.Faces, 0.7*s.Explode.Volumes
	if s.Clip.Normal != (r3.Vec{}) {
		// A cut shows the two sides of inner faces, which must not coincide.
		volume = max(volume, 0.002)
	}
	return s.Explode.Edges * (1 - face), face, volume
}

func (s *Style) clips(p r3.Vec) bool { return r3.Dot(r3.Sub(p, s.Clip.Point), s.Clip.Normal) > 0 }
