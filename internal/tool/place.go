package tool

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

const (
	// A shape on a face is about this share of the face's size.
	shareOfFace = 0.5
	// A shape beside the model is resized only if one is this many times the other.
	sizeMismatch = 4
	// The gap beside the model, as a share of the shape's size.
	shareOfGap = 0.25
)

// IsShape reports whether the call makes something from nothing.
func (c *Call) IsShape() bool { return c.Tool.Group == GroupCreate && len(c.Cells()) == 0 }

// Place sizes a new shape and stands it on the last selected face, or else beside the
// model, where it cannot be hidden. It works from the roles of the parameters: lengths
// are scaled, positions are moved, and an axis follows the face's normal.
func (c *Call) Place(m *gmap.Map, selection Selection) {
	if !c.IsShape() || len(c.vectors(Position)) == 0 || m.Len() == 0 || !m.Valid() {
		return
	}
	if selection.Kind == Face && len(selection.Darts) > 0 {
		face := selection.Darts[len(selection.Darts)-1]
		if m.HasPoint(face) && measure.Area(m, face) > 0 {
			c.placeOn(measure.Polygon(nil, m, m.Forward(face)))
			return
		}
	}
	var model geom.Box
	placed := false
	for d := range m.Darts() {
		if m.HasPoint(d) {
			model.Include(m.Point(d))
			placed = true
		}
	}
	if placed {
		c.placeBeside(model)
	}
}

func (c *Call) placeOn(face []r3.Vec) {
	area := geom.VectorArea(face)
	normal, size := geom.Unit(area), math.Sqrt(geom.Length(area))
	for _, axis := range c.vectors(Direction) {
		axis.V = AsTypedVector(normal, 1)
	}
	_, shape := c.corners()
	c.resize(shareOfFace*size, sideOf(shape))
	corners, shape := c.corners()
	lowest := math.Inf(1)
	for _, p := range corners {
		lowest = min(lowest, r3.Dot(r3.Sub(p, c.middle(shape)), normal))
	}
	if len(corners) > 0 {
		c.moveBy(r3.Sub(r3.Sub(geom.Centroid(face), r3.Scale(lowest, normal)), c.middle(shape)), size)
	}
}

func (c *Call) placeBeside(model geom.Box) {
	_, shape := c.corners()
	if ratio := sideOf(model) / sideOf(shape); ratio > sizeMismatch || ratio < 1.0/sizeMismatch {
		c.resize(shareOfFace*sideOf(model), sideOf(shape))
		_, shape = c.corners()
	}
	size := max(sideOf(shape), sideOf(model)/sizeMismatch)
	if size == 0 {
		size = 1 // a dart beside a dart
	}
	step := roundNumber(shareOfGap * size)
	c.moveBy(r3.Vec{
		X: step * math.Ceil((model.Max.X+step-shape.Min.X)/step),
		Y: step * math.Round((model.Center().Y-shape.Center().Y)/step),
		Z: model.Min.Z - shape.Min.Z,
	}, size)
}

// middle is the shape's own centre if it has one: a pyramid of three sides has its axis
// away from the middle of its box.
func (c *Call) middle(shape geom.Box) r3.Vec {
	if positions := c.vectors(Position); len(c.vectors(Direction)) > 0 {
		return positions[0].V
	}
	return shape.Center()
}

func sideOf(box geom.Box) float64 { return geom.LargestCoordinate(r3.Sub(box.Max, box.Min)) }

// roundNumber returns 1, 2 or 5 times a power of ten, and no more than x but for rounding.
func roundNumber(x float64) float64 {
	x = AsTyped(x)
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, digit := range [...]float64{5, 2} {
		if AsTyped(digit*power) <= x {
			return digit * power
		}
	}
	return power
}

func (c *Call) vectors(role Role) (vectors []*Vector) {
	for _, param := range c.Params {
		if vector, ok := param.Value.(*Vector); ok && vector.Role == role {
			vectors = append(vectors, vector)
		}
	}
	return vectors
}

// corners makes the shape in a map of its own, and returns its points and their box.
func (c *Call) corners() (points []r3.Vec, box geom.Box) {
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		_, err := c.Run(tx)
		return err
	})
	if err != nil {
		return nil, box
	}
	for d := range m.Cells(0) {
		points = append(points, m.Point(d))
	}
	return points, measure.Bounds(m, slices.Collect(m.Darts()))
}

func (c *Call) resize(wanted, present float64) {
	if wanted == 0 || present == 0 {
		return
	}
	factor := roundNumber(wanted / present)
	for _, param := range c.Params {
		if length, ok := param.Value.(*Number); ok && length.Unit == Length {
			length.V = AsTyped(factor * length.V)
		}
	}
	for _, position := range c.vectors(Position) {
		position.V = r3.Scale(factor, position.V)
	}
}

func (c *Call) moveBy(offset r3.Vec, size float64) {
	for _, position := range c.vectors(Position) {
		position.V = AsTypedVector(r3.Add(position.V, offset), size)
	}
}
