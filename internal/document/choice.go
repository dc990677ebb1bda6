package document

import (
	"context"
	"fmt"
	"slices"

	"brin/internal/naming"
	"brin/internal/query"
	"brin/internal/tool"
	"brin/kernel/gmap"
)

// A choice is the cells of one parameter of a step, in a form that outlives a change of
// the steps before it. It is never changed, so the copies of a step share it.
type choice struct {
	meant terms
	// exact is set if meant gives the cells in another order, or by other darts, than the
	// step was given. It counts while both give the same cells, so that an unchanged history
	// replays dart for dart.
	exact terms
}

// terms stand for the cells of each, one after another.
type terms []term

// A term is cells by their names, or a query.
type term struct {
	names  naming.Choice
	query  *query.Query // with no darts; nil for names
	inputs []terms      // for each of the query's cells; nil for one that has none
}

// ask returns the term for a rule with its default values.
func ask(rule string, inputs ...terms) term {
	q := query.New(rule)
	return term{query: q, inputs: append(inputs, make([]terms, len(q.Cells())-len(inputs))...)}
}

// askAbout returns the term for a rule that reads the history of a step.
func askAbout(rule, step string) term {
	t := ask(rule)
	t.query.Step().V = step
	return t
}

// each calls visit for every term, nested ones too.
func (all terms) each(visit func(term)) {
	for _, t := range all {
		visit(t)
		for _, input := range t.inputs {
			input.each(visit)
		}
	}
}

// rewritten returns a copy in which change has had every term, the innermost first.
func (all terms) rewritten(change func(term) terms) (copied terms) {
	for _, t := range all {
		t.inputs = slices.Clone(t.inputs)
		for k, input := range t.inputs {
			t.inputs[k] = input.rewritten(change)
		}
		copied = append(copied, change(t)...)
	}
	return copied
}

// cites reports whether a term speaks of a step.
func (all terms) cites(step string) (found bool) {
	all.each(func(t term) {
		if t.query != nil {
			found = found || t.query.Step() != nil && t.query.Step().V == step
			return
		}
		t.names.Text(func(label string) string {
			found = found || label == step
			return label
		})
	})
	return found
}

// A chooser goes between darts and choices on the map that is shown. The steps up to that
// map must be traced.
type chooser struct {
	ctx context.Context
	query.Model
	timeline *naming.Timeline
}

func (d *Document) chooser(ctx context.Context) chooser { return chooser{ctx, d.model(), d.names()} }

func (c chooser) resolveChoice(chosen choice, kind naming.Kind) ([]gmap.Dart, error) {
	darts, err := c.resolve(chosen.meant)
	if err == nil && chosen.exact != nil {
		if exact, err := c.resolve(chosen.exact); err == nil && c.sameCells(kind, darts, exact) {
			return exact, nil
		}
	}
	return darts, err
}

// resolve fails if any term has no cells: a step is done whole or not at all.
func (c chooser) resolve(all terms) (darts []gmap.Dart, err error) {
	for _, t := range all {
		var found []gmap.Dart
		if t.query == nil {
			found, err = c.timeline.Resolve(c.ctx, c.Map, t.names)
		} else {
			found, err = c.answer(t)
		}
		if err != nil {
			return nil, err
		}
		darts = append(darts, found...)
	}
	return darts, nil
}

func (c chooser) answer(t term) (_ []gmap.Dart, err error) {
	q := t.query.Clone()
	for k, cells := range q.Cells() {
		if cells.V, err = c.resolve(t.inputs[k]); err != nil {
			return nil, err
		}
	}
	found, err := q.Find(c.Model)
	if err == nil && len(found.Darts) == 0 {
		err = fmt.Errorf("its selection (%s) no longer finds any %s", q.Rule.Title, found.Kind)
	}
	return found.Darts, err
}

// gives reports whether terms stand for the cells of some darts, in any order.
func (c chooser) gives(all terms, kind naming.Kind, darts []gmap.Dart) bool {
	found, err := c.resolve(all)
	return err == nil && c.sameCells(kind, found, darts)
}

func (c chooser) sameCells(kind naming.Kind, a, b []gmap.Dart) bool {
	count := func(darts []gmap.Dart) int { return len(c.Distinct(darts, kind.Orbit())) }
	both := count(slices.Concat(a, b))
	return count(a) == both && count(b) == both
}

// Selections returns the queries that find the cells of a step, with their values and
// without darts. Those that are alike in rule and quantities are listed once.
func (s *Step) Selections() (queries []*query.Query) {
	add := func(q *query.Query) {
		if !slices.ContainsFunc(queries, func(known *query.Query) bool { return areAlike(known, q) }) {
			queries = append(queries, withoutDarts(q))
		}
	}
	for _, chosen := range s.choices {
		chosen.meant.each(func(t term) {
			if t.query != nil {
				add(t.query)
			}
		})
	}
	if s.choices == nil {
		for pending := slices.Clone(s.intents); len(pending) > 0; pending = slices.Concat(pending[0].Intents, pending[1:]) {
			add(pending[0])
		}
	}
	return queries
}

func withoutDarts(q *query.Query) *query.Query {
	q = q.Clone()
	q.Intents = nil
	for _, cells := range q.Cells() {
		cells.V = nil
	}
	return q
}

func areAlike(a, b *query.Query) bool {
	return a.Rule == b.Rule && slices.EqualFunc(a.Params, b.Params, func(p, q tool.Param) bool {
		return !query.IsQuantity(p) || p.Value.Literal(nil) == q.Value.Literal(nil)
	})
}

// withQuantities returns choices in which the queries that are like old have the sizes and
// directions of changed.
func withQuantities(choices []choice, old, changed *query.Query) (edited []choice) {
	for _, chosen := range choices {
		edited = append(edited, choice{exact: chosen.exact, meant: chosen.meant.rewritten(func(t term) terms {
			if t.query != nil && areAlike(t.query, old) {
				t.query = t.query.WithQuantities(changed)
			}
			return terms{t}
		})})
	}
	return edited
}
