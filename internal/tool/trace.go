package tool

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A Stroke is a drag of the mouse across the [Guide.Canvas]. A click is one whose ends are the same.
type Stroke struct {
	From, To r3.Vec
	Canvas   geom.Plane
	// Round gives a length the digits that the view can tell apart.
	Round func(length float64) float64
}

// Trace sets the function that takes the parameters from a stroke.
func (p *Params) Trace(trace func(Stroke)) { p.trace = trace }

// TakesStrokes reports whether the tool's shape is drawn by dragging.
func (c *Call) TakesStrokes() bool { return c.declared.trace != nil }

// Trace sets the values from a stroke. The call must take strokes.
func (c *Call) Trace(stroke Stroke) { c.declared.trace(stroke) }

// typedDigits is few enough to drop the rounding of some arithmetic from a float64.
const typedDigits = 13

// AsTyped returns the number that a person would have typed: 0.3 for 0.30000000000000004.
func AsTyped(x float64) float64 {
	typed, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', typedDigits, 64), 64)
	if typed == 0 {
		return 0 // and not -0
	}
	return typed
}

// AsTypedVector is [AsTyped] for a point of something of the given size. A coordinate
// that is mere rounding beside that size becomes 0.
func AsTypedVector(p r3.Vec, size float64) r3.Vec {
	typed := func(x float64) float64 {
		if math.Abs(x) < size*math.Pow10(-typedDigits) {
			return 0
		}
		return AsTyped(x)
	}
	return r3.Vec{X: typed(p.X), Y: typed(p.Y), Z: typed(p.Z)}
}
