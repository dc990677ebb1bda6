package tool

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A Value is the typed content of a parameter: a pointer to one of the types in
// this file. Panels and scripts switch on that type.
type Value interface {
	// Literal writes the value as a script does.
	Literal(m *gmap.Map) string
	check(m *gmap.Map) error
	copyFrom(other Value)
}

// A Unit says what a [Number] measures, and so how the window drags it.
type Unit int

// The units.
const (
	Ratio Unit = iota
	Length
	Degrees
)

// A Number is a real number from Min to Max.
type Number struct {
	V, Min, Max float64
	Unit        Unit
	// Minor marks a tiny number that is seldom set. Dragging and typing in the viewport pass it over.
	Minor bool
}

// Between sets the range.
func (n *Number) Between(low, high float64) *Number {
	n.Min, n.Max = low, high
	return n
}

// AtLeast sets the lower end of the range.
func (n *Number) AtLeast(low float64) *Number { return n.Between(low, n.Max) }

// Literal implements [Value].
func (n *Number) Literal(*gmap.Map) string { return numberLiteral(n.V) }
func (n *Number) copyFrom(other Value)     { n.V = other.(*Number).V }

// largestNumber leaves room for the fourth powers that an area is computed from.
const largestNumber = 1e50

func (n *Number) check(*gmap.Map) error {
	switch {
	case math.IsNaN(n.V) || math.IsInf(n.V, 0):
		return fmt.Errorf("is %g, which is not a finite number", n.V)
	case math.Abs(n.V) > largestNumber:
		return fmt.Errorf("is %g, but no number can be beyond ±%g", n.V, largestNumber)
	case n.V < n.Min:
		return fmt.Errorf("is %g, but must be at least %g", n.V, n.Min)
	case n.V > n.Max:
		return fmt.Errorf("is %g, but must be at most %g", n.V, n.Max)
	}
	return nil
}

func numberLiteral(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }

// An Integer is a whole number from Min to Max.
type Integer struct{ V, Min, Max int }

// Literal implements [Value].
func (n *Integer) Literal(*gmap.Map) string { return strconv.Itoa(n.V) }
func (n *Integer) copyFrom(other Value)     { n.V = other.(*Integer).V }

func (n *Integer) check(*gmap.Map) error {
	if n.V < n.Min || n.V > n.Max {
		return fmt.Errorf("is %d, but must be from %d to %d", n.V, n.Min, n.Max)
	}
	return nil
}

// A Flag is on or off.
type Flag struct{ V bool }

// Literal implements [Value].
func (f *Flag) Literal(*gmap.Map) string {
	if f.V {
		return "True"
	}
	return "False"
}
func (f *Flag) copyFrom(other Value)  { f.V = other.(*Flag).V }
func (f *Flag) check(*gmap.Map) error { return nil }

// A Text is a string: one of Choices, if there are any.
type Text struct {
	V       string
	Choices []string
}

// Literal implements [Value].
func (t *Text) Literal(*gmap.Map) string { return strconv.Quote(t.V) }
func (t *Text) copyFrom(other Value)     { t.V = other.(*Text).V }

func (t *Text) check(*gmap.Map) error {
	if len(t.Choices) > 0 && !slices.Contains(t.Choices, t.V) {
		return fmt.Errorf("is %q, but must be one of: %s", t.V, strings.Join(t.Choices, ", "))
	}
	return nil
}

// A Role says what a [Vector] stands for.
type Role int

// The roles.
const (
	Position  Role = iota
	Offset         // a displacement, which may be zero
	Direction      // which may not
	Factors        // one for each axis; a script may give one number for all
)

// A Vector is three coordinates.
type Vector struct {
	V    r3.Vec
	Role Role
	// Anchor is where the window draws an offset from.
	Anchor Anchor
}

// An Anchor is the place that an offset starts from.
type Anchor int

// The anchors. The ends are those of the edge of the call's first dart.
const (
	SelectionCenter Anchor = iota
	NearEnd
	FarEnd
)

// Literal implements [Value].
func (v *Vector) Literal(*gmap.Map) string { return vectorLiteral(v.V) }
func (v *Vector) copyFrom(other Value)     { v.V = other.(*Vector).V }

func (v *Vector) check(*gmap.Map) error {
	if v.Role == Direction && geom.LargestCoordinate(v.V) < 1/largestNumber {
		return fmt.Errorf("is %s, which has no direction", vectorLiteral(v.V))
	}
	return checkFinite(v.V)
}

func checkFinite(p r3.Vec) error {
	if !geom.IsFinite(p) {
		return fmt.Errorf("has the point %s, which is not finite", vectorLiteral(p))
	}
	if geom.LargestCoordinate(p) > largestNumber {
		return fmt.Errorf("has the point %s, but no number can be beyond ±%g", vectorLiteral(p), largestNumber)
	}
	return nil
}

func vectorLiteral(v r3.Vec) string {
	return "(" + numberLiteral(v.X) + ", " + numberLiteral(v.Y) + ", " + numberLiteral(v.Z) + ")"
}

func listLiteral[T any](items []T, literal func(T) string) string {
	texts := make([]string, len(items))
	for k, item := range items {
		texts[k] = literal(item)
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

// Points is a list of positions, which the window takes from clicks on the grid.
type Points struct{ V []r3.Vec }

// Literal implements [Value].
func (p *Points) Literal(*gmap.Map) string { return listLiteral(p.V, vectorLiteral) }
func (p *Points) copyFrom(other Value)     { p.V = slices.Clone(other.(*Points).V) }

func (p *Points) check(*gmap.Map) error {
	for _, point := range p.V {
		if err := checkFinite(point); err != nil {
			return err
		}
	}
	return nil
}

// A Color is a colour. A script writes it "#rrggbb" or (r, g, b) from 0 to 1.
type Color struct{ V gmap.Color }

// Literal implements [Value].
func (c *Color) Literal(*gmap.Map) string {
	if c.V.A == math.MaxUint8 {
		return fmt.Sprintf(`"#%02x%02x%02x"`, c.V.R, c.V.G, c.V.B)
	}
	return fmt.Sprintf(`"#%02x%02x%02x%02x"`, c.V.R, c.V.G, c.V.B, c.V.A)
}
func (c *Color) copyFrom(other Value)  { c.V = other.(*Color).V }
func (c *Color) check(*gmap.Map) error { return nil }

// Cells is what the tool takes from the selection: a dart for each cell.
type Cells struct {
	V    []gmap.Dart
	Kind Kind
	// Single is true if the parameter takes one cell only.
	Single bool
	// OneObject is true if the parameter takes one object, which may be several components.
	OneObject bool
	// StandsForObjects is true if the tool itself finds the whole object of each dart.
	StandsForObjects bool
	// Dimension, if it is set, is the parameter that says what kind of cell is
	// meant. The window fills it from the selection mode.
	Dimension *Integer
	// AnyKind is true if the tool acts on whatever is selected: the window then
	// passes a dart for every cell of Kind that the selection meets.
	AnyKind bool
	// Variadic is true if a script may give the darts one by one, as in union(a, b, c).
	// The parameters after this one can then only be given by name.
	Variadic bool
	// Optional is true if the tool does without these cells. The window then gives it the
	// selection itself, if that is of the right kind. Omitted is true while it has none.
	Optional, Omitted bool
	// Picked is the kind of the selection that filled V, for a tool that takes
	// darts and suggests its other values by what they stood for.
	Picked Kind
}

// Dart returns the dart of a single cell.
func (c *Cells) Dart() gmap.Dart { return c.V[0] }

// Of makes the cells those of the dimension that i holds.
func (c *Cells) Of(i *Integer) *Cells {
	c.Dimension = i
	return c
}

// OrNone sets [Cells.Optional]. Such a parameter comes after those that are needed.
func (c *Cells) OrNone() *Cells {
	c.Optional, c.Omitted = true, true
	return c
}

// Set gives the parameter its darts.
func (c *Cells) Set(darts []gmap.Dart) { c.V, c.Omitted = darts, c.Optional && len(darts) == 0 }

// FromAnyKind sets [Cells.AnyKind].
func (c *Cells) FromAnyKind() *Cells {
	c.AnyKind = true
	return c
}

// Literal implements [Value].
func (c *Cells) Literal(m *gmap.Map) string {
	literal := func(d gmap.Dart) string {
		label := m.Label(d)
		if n, err := strconv.Atoi(label); err == nil && strconv.Itoa(n) == label {
			return label
		}
		return strconv.Quote(label)
	}
	if len(c.V) == 1 {
		return literal(c.V[0])
	}
	return listLiteral(c.V, literal)
}

func (c *Cells) copyFrom(other Value) {
	cells := other.(*Cells)
	c.V, c.Picked, c.Omitted = slices.Clone(cells.V), cells.Picked, cells.Omitted
}

func (c *Cells) check(m *gmap.Map) error {
	switch {
	case len(c.V) == 0 && !c.Optional:
		return errors.New("has no dart")
	case c.Single && len(c.V) > 1:
		return fmt.Errorf("takes one dart, not %d", len(c.V))
	}
	for _, d := range c.V {
		if !m.Has(d) {
			return fmt.Errorf("names dart %s, which is no longer in the map", m.Label(d))
		}
	}
	return nil
}
