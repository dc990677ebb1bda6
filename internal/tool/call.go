package tool

import (
	"fmt"
	"slices"
	"strings"

	"brin/kernel/gmap"
	"brin/kernel/object"
)

// A Call is a tool with a value for each of its parameters.
type Call struct {
	Tool   *Tool
	Params []Param

	declared Params
	action   Action
}

// NewCall returns a call with the default values and no cells.
func (t *Tool) NewCall() *Call {
	c := &Call{Tool: t}
	c.action = t.Declare(&c.declared)
	c.Params = c.declared.List
	return c
}

// Clone returns a call with the same values.
func (c *Call) Clone() *Call {
	clone := c.Tool.NewCall()
	for k, param := range clone.Params {
		param.Value.copyFrom(c.Params[k].Value)
	}
	return clone
}

// Cells returns the parameters that the selection fills, without those that are omitted.
func (c *Call) Cells() []*Cells {
	return c.cellsWhere(func(cells *Cells) bool { return !cells.Omitted })
}

// neededCells returns the parameters among which a selection is shared out.
func (c *Call) neededCells() []*Cells {
	return c.cellsWhere(func(cells *Cells) bool { return !cells.Optional })
}

func (c *Call) cellsWhere(wanted func(*Cells) bool) []*Cells {
	var all []*Cells
	for _, param := range c.Params {
		if cells, ok := param.Value.(*Cells); ok && wanted(cells) {
			all = append(all, cells)
		}
	}
	return all
}

// Wants describes the selection that the tool needs, such as "2 vertices". It is
// empty if the tool needs none.
func (c *Call) Wants() string {
	all := c.neededCells()
	if len(all) == 0 {
		return ""
	}
	first, last := all[0], all[len(all)-1]
	singular, plural := first.Kind.String(), first.Kind.Plural()
	if first.Dimension != nil || first.AnyKind {
		singular, plural = "cell", "cells"
	}
	switch {
	case !last.Single && len(all) == 1:
		return "one or more " + plural
	case !last.Single:
		return fmt.Sprintf("%d or more %s", len(all), plural)
	case len(all) == 1:
		return "one " + singular
	}
	return fmt.Sprintf("%d %s", len(all), plural)
}

// Takes reports whether the tool can act on selections of the given kind. A
// cell also stands for the volume and the component that it lies in.
func (c *Call) Takes(kind Kind) bool {
	all := c.Cells()
	if len(all) == 0 {
		return true
	}
	switch first := all[0]; {
	case first.Dimension != nil:
		i := int(min(kind, Volume))
		return kind != Dart && first.Dimension.Min <= i && i <= first.Dimension.Max
	case first.AnyKind || first.Kind == kind || first.Kind == Component:
		return true
	case first.Kind == Dart:
		return kind < Volume
	default:
		return first.Kind == Volume && kind != Dart
	}
}

// Select fills the cell parameters from a selection, and reports whether it fits.
func (c *Call) Select(m *gmap.Map, selection Selection) bool {
	all := c.neededCells()
	if len(all) == 0 {
		return true
	}
	if !c.Takes(selection.Kind) {
		return false
	}
	for _, cells := range c.cellsWhere(func(cells *Cells) bool { return cells.Optional }) {
		if cells.Set(nil); selection.Kind == cells.Kind {
			cells.Set(slices.Clone(selection.Darts))
		}
	}
	kind := all[0].Kind
	if i := all[0].Dimension; i != nil {
		kind = min(selection.Kind, Volume)
		i.V = int(kind)
	}
	darts := all[0].withShells(m, selection.As(m, kind), kind)
	for _, cells := range all {
		count := len(darts)
		switch {
		case count == 0:
			return false
		case cells.Single:
			count = 1
		case cells.OneObject:
			count = len(object.Whole(m, darts[:1]))
		}
		cells.V, darts = slices.Clone(darts[:count]), darts[count:]
		cells.Picked = selection.Kind
	}
	return len(darts) == 0
}

// Suggest fits the other parameters to the cells, if the tool knows how.
func (c *Call) Suggest(m *gmap.Map) {
	if c.declared.suggest != nil && c.Check(m) == nil {
		c.declared.suggest(m)
	}
}

// Guide returns what the window should draw to explain the call.
func (c *Call) Guide(m *gmap.Map) Guide {
	if c.declared.guide == nil || c.Check(m) != nil {
		return Guide{}
	}
	return c.declared.guide(m)
}

// Check refuses values that are out of range and maps that the tool cannot take.
func (c *Call) Check(m *gmap.Map) error {
	if c.Tool.Needs != NeedsNothing && !m.Valid() {
		for v := range m.Violations() {
			return gmap.Refuse(v.Path, "the map is not valid, so repair it first: %s", m.Describe(v))
		}
	}
	for _, param := range c.Params {
		if err := param.Value.check(m); err != nil {
			return gmap.Refuse(nil, "%s %v", param.Name, err)
		}
	}
	for _, cells := range c.Cells() {
		for _, d := range cells.V {
			if c.Tool.Needs == NeedsPoints && !m.HasPoint(d) {
				return gmap.Refuse([]gmap.Dart{d}, "this tool needs coordinates, and the vertex of dart %s has none", m.Label(d))
			}
		}
	}
	return nil
}

// Script returns the line of script that does the same. Arguments are given by
// position up to the last cells, and by name after that unless they are defaults.
func (c *Call) Script(m *gmap.Map) string {
	return c.ScriptWith(func(param Param, _ bool) string { return param.Value.Literal(m) })
}

// ScriptWith writes each argument as text has it, and leaves it out if that is its default.
func (c *Call) ScriptWith(text func(param Param, isDefault bool) string) string {
	positional := 0
	for k, param := range c.Params {
		if cells, ok := param.Value.(*Cells); ok && !cells.Optional {
			positional = k + 1
		}
	}
	defaults := c.Tool.NewCall().Params
	var arguments []string
	for k, param := range c.Params {
		if k < positional {
			arguments = append(arguments, text(param, false))
			continue
		}
		if cells, ok := param.Value.(*Cells); ok {
			if !cells.Omitted {
				arguments = append(arguments, param.Name+"="+text(param, false))
			}
			continue
		}
		usual := defaults[k].Value.Literal(nil) // only cells need a map
		if given := text(param, param.Value.Literal(nil) == usual); given != usual {
			arguments = append(arguments, param.Name+"="+given)
		}
	}
	return c.Tool.Name + "(" + strings.Join(arguments, ", ") + ")"
}

// CheckValues is the part of [Call.Check] that needs no map: all parameters but the cells.
func (c *Call) CheckValues() error {
	for _, param := range c.Params {
		if _, isCells := param.Value.(*Cells); isCells {
			continue
		}
		if err := param.Value.check(nil); err != nil {
			return gmap.Refuse(nil, "%s %v", param.Name, err)
		}
	}
	return nil
}

// Run does the work of the tool. The call must have passed [Call.Check].
func (c *Call) Run(tx *gmap.Tx) (Result, error) { return c.action(tx) }
