// Package query selects cells by intent: the sharp edges, the holes of a face, the
// seam of a boolean. Each way of selecting is declared once, as a [Rule]. Its script
// function and its menu entry come from that declaration, and a step of the history
// keeps the [Query] that found its cells, to ask it again in a replay.
//
//	rules.go    the declarations
//	surface.go  the faces and edges that a user sees, and the angles between them
//	region.go   regions of faces, their outlines and their holes
//	place.go    cells by direction, position and size
//	measure.go  lengths, areas, volumes and centres of a selection
package query

import (
	"errors"
	"fmt"
	"slices"

	"brin/internal/tool"
	"brin/kernel/gmap"
)

// A Rule is the declaration of one way to select.
type Rule struct {
	// Tool has the name, the title and the help, and makes the calls that hold a rule's
	// values. It has no action.
	tool.Tool
	// ReadsHistory is true if the rule asks which step made a cell.
	ReadsHistory bool
	// Spreads is true if the rule goes on from its first cells, and mostly finds the same
	// from any other of those that it finds.
	Spreads bool

	declare func(p *tool.Params) finder
}

type finder func(Model) (tool.Selection, error)

// A Model is what a query reads.
type Model struct {
	*gmap.Map
	// History may be nil unless the rule reads it.
	History History
}

// A History knows which step made the cells of a map. Steps are given by their labels.
type History interface {
	MadeBy(step string, kind tool.Kind) ([]gmap.Dart, error)
	Seam(step string) ([]gmap.Dart, error)
	Half(cells tool.Selection, step, side string) ([]gmap.Dart, error)
	FacesOf(step, part string) ([]gmap.Dart, error)
}

// A Query is a rule with a value for each parameter. The Picked field of its cells says
// what their darts stand for, and is [tool.Dart] where that is not known.
type Query struct {
	Rule *Rule
	*tool.Call
	// Intents are the queries that found its own cells, if any did.
	Intents []*Query
}

// New returns a query with the default values, and the given cells for its parameters in
// their order. A name that no rule has is a mistake in the program, so it panics on one.
func New(name string, cells ...tool.Selection) *Query {
	rule := Find(name)
	if rule == nil {
		panic("query: there is no rule " + name)
	}
	q := &Query{Rule: rule, Call: rule.NewCall()}
	for k, given := range cells {
		q.Cells()[k].V, q.Cells()[k].Picked = given.Darts, given.Kind
	}
	return q
}

// Clone returns a query with the same values.
func (q *Query) Clone() *Query { return &Query{q.Rule, q.Call.Clone(), q.Intents} }

// WithQuantities returns a copy that has the sizes and directions of another query of its rule.
func (q *Query) WithQuantities(other *Query) *Query {
	q = q.Clone()
	for k, param := range q.Params {
		switch value := param.Value.(type) {
		case *tool.Number:
			value.V = other.Params[k].Value.(*tool.Number).V
		case *tool.Vector:
			value.V = other.Params[k].Value.(*tool.Vector).V
		}
	}
	return q
}

// The names of the parameters that mean the same in every rule that has them.
const (
	scopeParam = "of"
	stepParam  = "step"
	kindParam  = "i"
	partParam  = "part"
)

// IsScope reports whether a parameter only narrows the search, and so may have no cells.
func IsScope(param tool.Param) bool { return param.Name == scopeParam }

// IsQuantity reports whether a parameter is a size or a direction, which a user may vary.
func IsQuantity(param tool.Param) bool {
	switch param.Value.(type) {
	case *tool.Number, *tool.Vector:
		return true
	}
	return false
}

// HasQuantities reports whether any parameter of a query is a quantity.
func HasQuantities(q *Query) bool { return slices.ContainsFunc(q.Params, IsQuantity) }

func value[V tool.Value](q *Query, name string) (v V) {
	if k := slices.IndexFunc(q.Params, func(p tool.Param) bool { return p.Name == name }); k >= 0 {
		v, _ = q.Params[k].Value.(V)
	}
	return v
}

// Step returns the parameter that has the label of a step, or nil.
func (q *Query) Step() *tool.Text { return value[*tool.Text](q, stepParam) }

// Part returns the parameter that names a part of a primitive, or nil.
func (q *Query) Part() *tool.Text { return value[*tool.Text](q, partParam) }

// Dimension returns the parameter that says which kind of cell is wanted, or nil.
func (q *Query) Dimension() *tool.Integer { return value[*tool.Integer](q, kindParam) }

// Scope returns the parameter that narrows the search, or nil.
func (q *Query) Scope() *tool.Cells { return value[*tool.Cells](q, scopeParam) }

// Find returns the cells that the query selects, one dart for each.
func (q *Query) Find(m Model) (tool.Selection, error) {
	if err := q.check(m.Map); err != nil {
		return tool.Selection{}, err
	}
	var params tool.Params
	find := q.Rule.declare(&params)
	params.CopyFrom(q.Call)
	return find(m)
}

func (q *Query) check(m *gmap.Map) error {
	if q.Rule.Needs != tool.NeedsNothing && !m.Valid() {
		return errors.New("the map is not valid")
	}
	if q.Rule.Needs == tool.NeedsPoints && m.Len() > 0 && !m.Embedded() {
		return errors.New("the map has vertices without coordinates")
	}
	for _, cells := range q.Cells() {
		if k := slices.IndexFunc(cells.V, func(d gmap.Dart) bool { return !m.Has(d) }); k >= 0 {
			return fmt.Errorf("dart %s is no longer in the map", m.Label(cells.V[k]))
		}
	}
	return q.CheckValues()
}
