package tool

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A Param is one named argument of a tool. All but [Cells] have a default.
type Param struct {
	Name, Help string
	Value      Value
}

// Params collects the parameters of one call, in the manner of a flag.FlagSet.
type Params struct {
	List []Param

	suggest func(m *gmap.Map)
	guide   func(m *gmap.Map) Guide
	trace   func(Stroke)
}

// A Guide is what the window draws to explain a tool before it is confirmed.
// Its darts and points are those of the map before the tool acts.
type Guide struct {
	Pairs [][2]gmap.Dart // which dart will meet which
	// Axis is drawn as a line through Point; Normal, as a plane through it.
	Point, Axis, Normal r3.Vec
	// Drag is the direction from Point in which the mouse sets the tool's first
	// [Number]. Without it, the mouse sets that number by moving sideways.
	Drag r3.Vec
	// Canvas is the plane that the mouse draws in, if it has a normal. Without it,
	// [Points] are clicked on the grid.
	Canvas geom.Plane
}

func add[V Value](p *Params, name, help string, value V) V {
	p.List = append(p.List, Param{Name: name, Help: help, Value: value})
	return value
}

// Cell declares one selected cell. Several are filled in the order of picking.
func (p *Params) Cell(name string, kind Kind, help string) *Cells {
	return add(p, name, help, &Cells{Kind: kind, Picked: kind, Single: true})
}

// Cells declares one selected cell or more. Declared after [Params.Cell], it
// gets the rest of the selection.
func (p *Params) Cells(name string, kind Kind, help string) *Cells {
	return add(p, name, help, &Cells{Kind: kind, Picked: kind})
}

// Number declares a real number, at first of any size.
func (p *Params) Number(name string, value float64, unit Unit, help string) *Number {
	return add(p, name, help, &Number{V: value, Min: math.Inf(-1), Max: math.Inf(1), Unit: unit})
}

// Integer declares a whole number from low to high.
func (p *Params) Integer(name string, value, low, high int, help string) *Integer {
	return add(p, name, help, &Integer{V: value, Min: low, Max: high})
}

// Flag declares a check box.
func (p *Params) Flag(name string, value bool, help string) *Flag {
	return add(p, name, help, &Flag{V: value})
}

// Text declares a string.
func (p *Params) Text(name, value, help string) *Text {
	return add(p, name, help, &Text{V: value})
}

// Choice declares one of some words. The first is the default.
func (p *Params) Choice(name string, choices []string, help string) *Text {
	return add(p, name, help, &Text{V: choices[0], Choices: choices})
}

// Vector declares three coordinates.
func (p *Params) Vector(name string, value r3.Vec, role Role, help string) *Vector {
	return add(p, name, help, &Vector{V: value, Role: role})
}

// Points declares a list of positions.
func (p *Params) Points(name, help string) *Points { return add(p, name, help, &Points{}) }

// Color declares a colour.
func (p *Params) Color(name string, value gmap.Color, help string) *Color {
	return add(p, name, help, &Color{V: value})
}

// Suggest sets the function that fits the parameters to the selected cells when
// the window opens the tool, so that the first preview is a good one whatever
// the size of the model. Scripts keep the declared defaults.
func (p *Params) Suggest(suggest func(m *gmap.Map)) { p.suggest = suggest }

// Explain sets the function that returns the tool's [Guide].
func (p *Params) Explain(guide func(m *gmap.Map) Guide) { p.guide = guide }
