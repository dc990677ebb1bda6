package lens

import (
	"cmp"
	"fmt"
	"slices"

	"brin/kernel/gmap"
)

// A ComplexCell is a cell of a selective geometric complex (Rossignac and
// O'Connor, "SGC: a dimension-independent model for pointsets with internal
// structures and incomplete boundaries", 1990). A bridge is no cell of it, nor
// is the edge of a lone vertex, the face of a polyline or the volume of a sheet.
type ComplexCell struct {
	Dimension int
	// Dart is the cell's lowest.
	Dart gmap.Dart
	m    *gmap.Map
}

// ComplexCellOf returns the i-cell of d, if the complex has one.
func ComplexCellOf(m *gmap.Map, i int, d gmap.Dart) (cell ComplexCell, ok bool) {
	darts := m.AppendOrbit(nil, d, gmap.CellOrbit(i))
	return ComplexCell{i, slices.Min(darts), m}, isComplexCell(m, i, darts)
}

func isComplexCell(m *gmap.Map, i int, darts []gmap.Dart) bool {
	if i > m.Dimension() || i == 1 && IsBridge(m, darts[0]) && len(m.Distinct(darts, gmap.Face)) == 1 {
		return false
	}
	for _, d := range darts {
		for j := range i {
			if m.IsFree(j, d) {
				return false
			}
		}
	}
	return true
}

// Boundary returns the cells of all lower dimensions that bound c, the highest first.
func (c ComplexCell) Boundary() (cells []ComplexCell) {
	for j := c.Dimension - 1; j >= 0; j-- {
		cells = append(cells, c.incident(j)...)
	}
	return cells
}

// Star returns the cells of all higher dimensions that c bounds, the lowest first.
func (c ComplexCell) Star() (cells []ComplexCell) {
	for j := c.Dimension + 1; j <= c.m.Dimension(); j++ {
		cells = append(cells, c.incident(j)...)
	}
	return cells
}

func (c ComplexCell) incident(j int) (cells []ComplexCell) {
	for _, d := range c.m.Incident(c.Dimension, c.Dart, j) {
		if cell, ok := ComplexCellOf(c.m, j, d); ok {
			cells = append(cells, cell)
		}
	}
	slices.SortFunc(cells, func(a, b ComplexCell) int { return cmp.Compare(a.Dart, b.Dart) })
	return cells
}

// A Neighbourhood says on which side of a cell a cell of its star lies.
type Neighbourhood int

// Left is where the orientations of the two cells agree: the start of an edge,
// an edge that runs anticlockwise around a face, a face with its front out of a
// volume. Full is both sides, as at a crack.
const (
	Left Neighbourhood = 1 << iota
	Right
	Full = Left | Right
)

func (n Neighbourhood) String() string { return [...]string{"none", "left", "right", "full"}[n] }

// Neighbourhood returns the side on which a cell of one more dimension lies.
// Every cell is oriented as its lowest dart is, and a face by its front there.
func (c ComplexCell) Neighbourhood(upper ComplexCell) (sides Neighbourhood) {
	var own, induced gmap.Orientation
	c.orient(&own)
	for _, d := range upper.orient(&induced) {
		if own.Coloured.Has(d) && own.Positive.Has(d) == induced.Positive.Has(d) {
			sides |= Left
		} else if own.Coloured.Has(d) {
			sides |= Right
		}
	}
	return sides
}

// orient colours the darts of the cell. The colour changes across the
// involutions within the cell, and not across those around it.
func (c ComplexCell) orient(colours *gmap.Orientation) (darts []gmap.Dart) {
	first := c.Dart
	if c.Dimension >= 2 {
		first = c.m.Forward(first)
	}
	colours.Coloured.Add(first)
	colours.Positive.Add(first)
	darts = append(darts, first)
	for next := 0; next < len(darts); next++ {
		for j := range gmap.CellOrbit(c.Dimension).UpTo(c.m.Dimension()).Indices() {
			if to := c.m.Alpha(j, darts[next]); colours.Coloured.Add(to) {
				darts = append(darts, to)
				if colours.Positive.Has(darts[next]) == (j > c.Dimension) {
					colours.Positive.Add(to)
				}
			}
		}
	}
	return darts
}

func complexSteps(t Tuple) (steps []Step) {
	for i := range t.Dimension() + 1 {
		name := gmap.CellName(i)
		step := Step{Name: "other " + name, Help: fmt.Sprintf("The other %s between the dart's cells of one dimension less and one more.", name)}
		if !t.m.IsFree(i, t.Dart) {
			step.Word = letter(i)
		}
		steps = append(steps, step)
	}
	return steps
}

func openComplex(m *gmap.Map) (int, error) {
	return m.Dimension(), need(m, "coordinates, and the vertex of dart %s has none", func(d gmap.Dart) bool { return !m.HasPoint(d) })
}
