package scene

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/layout"
)

// Fold bends the diagram into the surface itself, from the net at 0 to the whole
// way at 1, at the next [Scene.Update]. It refuses what [layout.Fold] does.
func (s *Scene) Fold(ctx context.Context, amount float64) error {
	if amount > 0 {
		if err := s.fold.find(ctx, s.m); err != nil {
			return err
		}
	}
	s.outdated = s.outdated || amount != s.fold.amount
	s.fold.amount = amount
	return nil
}

// Folded returns how far the diagram is drawn folded.
func (s *Scene) Folded() float64 {
	shape, _ := s.shape.(foldShape)
	return shape.amount
}

// BackLight returns the share of light that the backs of faces get. The inside of a folded
// surface darkens as it closes, so that a hole reads as one.
func (s *Scene) BackLight() float64 {
	const darkest = 0.42
	if shape, ok := s.shape.(foldShape); ok && shape.HasInside() {
		return 1 - (1-darkest)*math.Pow(shape.amount, 4)
	}
	return 1
}

// A fold is the folding of one revision of the map, and how far it is taken.
type fold struct {
	*layout.Folding
	revision gmap.Revision
	amount   float64
	tints    []gmap.Color // of each dart
}

func (f *fold) find(ctx context.Context, m *gmap.Map) (err error) {
	if f.Folding == nil || f.revision != m.Revision() {
		f.revision = m.Revision()
		if f.Folding, err = layout.Fold(ctx, m); err == nil {
			f.tints = tintFaces(m)
		}
	}
	return err
}

// foldShape draws a map on its way from the net to its smooth surface.
type foldShape struct {
	fold
	m *gmap.Map
}

type foldFace struct {
	foldShape
	darts []gmap.Dart
}

func (s foldShape) place(d gmap.Dart) r3.Vec   { return s.At(d, 0, 0, s.amount) }
func (s foldShape) face(loop []gmap.Dart) face { return foldFace{s, slices.Clone(loop)} }

func (s foldShape) isCut(i int, d gmap.Dart) bool { return s.amount < 1 && s.Net().IsCut(i, d) }

func (f foldFace) steps(gmap.Dart) int { return f.Steps() }
func (f foldFace) isBent() bool        { return true }

func (f foldFace) at(d gmap.Dart, t, inset float64) (p, inward r3.Vec) {
	return f.sample(d, t, squeezed(inset, f.amount))
}

// squeeze keeps darts near their edges as the faces stretch over the surface.
const squeeze = 0.5

func squeezed(inset, amount float64) float64 { return inset * (1 - squeeze*amount*(1-inset)) }

// unsqueezed is the inverse of squeezed.
func unsqueezed(inset, amount float64) float64 {
	a := squeeze * amount
	return 2 * inset / (1 - a + math.Sqrt((1-a)*(1-a)+4*a*inset))
}

// tints tell the faces of a folded surface apart, where no gap or corner does. A face
// has the same one in the net.
var tints = [...]gmap.Color{rgb(0x9cc2fa), rgb(0xfacb92), rgb(0xa2dfb0), rgb(0xf3b3d2), rgb(0xcab9f8), rgb(0xe9e294), rgb(0x98dede)}

// tint returns the colour of a face without a material, or zero for the theme's.
func (s *Scene) tint(d gmap.Dart) gmap.Color {
	switch shape := s.shape.(type) {
	case foldShape:
		return shape.tints[d]
	case netShape:
		if int(d) < len(shape.tints) {
			return shape.tints[d]
		}
	}
	return gmap.Color{}
}

// tintFaces goes through the tints in turn, past those that a neighbour has.
func tintFaces(m *gmap.Map) []gmap.Color {
	colors, next := make([]gmap.Color, m.End()), 0
	for loop := range m.Orbits(gmap.Loop) {
		isTaken := func(d gmap.Dart) bool { return colors[m.Alpha(2, d)] == tints[next%len(tints)] }
		for tries := 0; tries < len(tints) && slices.ContainsFunc(loop, isTaken); tries++ {
			next++
		}
		for _, d := range loop {
			colors[d] = tints[next%len(tints)]
		}
		next++
	}
	return colors
}

func (f foldFace) sample(d gmap.Dart, t, inset float64) (p, inward r3.Vec) {
	// The chord to the centre may run through the solid, so explode along the tangent.
	const step = 0.1
	point := func(v float64) r3.Vec { return f.At(d, t*(1-v), v, f.amount) }
	low := min(inset, 1-step)
	return point(inset), r3.Scale(1/step, r3.Sub(point(low+step), point(low)))
}

func (f foldFace) fill(emit func(d gmap.Dart, p, inward, normal r3.Vec)) {
	if cycle(f.m, f.darts) == nil {
		return
	}
	for _, d := range f.darts {
		for cell := range f.Cells(d, f.amount) {
			for _, corner := range cell {
				along := 0.0
				if corner.U > 0 {
					along = corner.U / max(corner.U, 1-corner.V)
				}
				_, inward := f.sample(d, along, corner.V)
				emit(d, corner.At, r3.Scale(1-corner.V, inward), corner.Normal)
			}
		}
	}
}
