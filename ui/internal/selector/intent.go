package selector

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/query"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Intents returns the queries that found the selected cells, or some of them. The next
// step keeps those in the place of the cells.
func (s *Selector) Intents() []*query.Query { return s.intents }

// SetIntents says which queries found what has just been selected.
func (s *Selector) SetIntents(intents ...*query.Query) { s.intents = intents }

// Ask returns a query of a rule that starts from the selection, if the rule takes cells.
func (s *Selector) Ask(rule string) *query.Query {
	q := query.New(rule)
	if cells := q.Cells(); len(cells) > 0 && cells[0] != q.Scope() {
		s.give(q, cells[0])
	}
	return q
}

func (s *Selector) give(q *query.Query, cells *tool.Cells) {
	cells.V, q.Intents = s.selection.Darts, s.intents
	if cells.AnyKind {
		cells.Picked = s.selection.Kind
	}
}

// Suggest is [Selector.Ask] with values that suit the mode and the selection. Sharp edges
// are looked for in the selected faces or objects; a direction, a plane or a box is that of
// the selected cells.
func (s *Selector) Suggest(m *gmap.Map, rule string) *query.Query {
	q, picked := s.Ask(rule), s.selection
	if i := q.Dimension(); i != nil {
		i.V = int(min(picked.Kind, tool.Volume))
	}
	isPicked := len(picked.Darts) > 0
	if scope := q.Scope(); isPicked && scope != nil && scope == q.Cells()[0] && picked.Kind != tool.Dart &&
		(picked.Kind >= tool.Volume && q.Dimension() == nil || picked.Kind == tool.Face && q.Params[0].Value == tool.Value(scope)) {
		s.give(q, scope)
	}
	if !isPicked {
		picked = tool.Selection{Kind: tool.Component, Darts: slices.Collect(m.Representatives(gmap.Component))}
	}
	if !m.Valid() || len(picked.Darts) == 0 {
		return q
	}
	box := query.Bounds(m, picked)
	values := map[string]r3.Vec{"low": box.Min, "high": box.Max, "point": box.Max}
	if last := picked.Darts[len(picked.Darts)-1]; isPicked && picked.Kind < tool.Volume {
		values["point"] = m.Point(last)
		if normal := measure.Normal(m, last); picked.Kind == tool.Face && normal != (r3.Vec{}) {
			values["normal"], values["direction"] = normal, normal
		}
	}
	for _, param := range q.Params {
		if value, ok := values[param.Name]; ok {
			param.Value.(*tool.Vector).V = value
		}
	}
	return q
}

// IntentsAs returns the intents that the selection has once it is turned into its cells of
// another kind, as faces are into their edges.
func (s *Selector) IntentsAs(kind tool.Kind) []*query.Query {
	switch from := s.selection.Kind; {
	case kind == from:
		return s.intents
	case kind >= tool.Volume || from == tool.Dart || len(s.selection.Darts) == 0:
		return nil
	}
	q := s.Ask("cells_of")
	q.Dimension().V = int(kind)
	return []*query.Query{q}
}

// IntentsAfter returns the intents that the selection has once it is changed by hand into
// another: the same if cells are added, and less the cells that are taken out.
func (s *Selector) IntentsAfter(m *gmap.Map, changed tool.Selection) []*query.Query {
	if len(s.intents) == 0 || changed.Kind != s.selection.Kind || len(changed.Darts) == 0 {
		return nil
	}
	removed := outside(m, s.selection.Darts, changed)
	switch {
	case len(removed) == 0:
		return s.intents
	case len(removed) == len(s.selection.Darts):
		return nil
	}
	q := s.Ask("without")
	if last := s.intents[0]; len(s.intents) == 1 && last.Rule == q.Rule {
		q = last.Clone()
	}
	others := q.Cells()[1]
	others.V, others.Picked = append(others.V, removed...), changed.Kind
	return []*query.Query{q}
}

// Everything returns the query for all cells of the present mode, or nil if there is none.
func (s *Selector) Everything() *query.Query {
	q := query.New("cells")
	switch kind := s.selection.Kind; kind {
	case tool.Dart:
		return nil
	case tool.Component:
		return query.New("objects")
	case tool.Edge: // but for the bridges, which are not drawn
		return query.New("all_but", tool.Selection{Kind: kind})
	default:
		q.Dimension().V = int(kind)
	}
	return q
}
