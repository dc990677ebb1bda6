package editor

import (
	"context"
	"fmt"

	"brin/internal/query"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
)

// SelectBy replaces the selection by what a rule finds, with values that suit what is
// selected now. A rule that asks about a step takes the last one that it can tell of.
func (e *Editor) SelectBy(rule string) {
	e.concludePreview()
	e.WhenFree(func(lent *model.Model) {
		q := e.Suggest(lent.Map(), rule)
		if q.Step() != nil {
			if q.Step().V = e.LastStepFor(rule); q.Step().V == "" {
				return
			}
		}
		e.SelectFound(q)
	})
}

// LastStepFor returns the label of the last step that a rule about steps can tell of, or "".
func (e *Editor) LastStepFor(rule string) string {
	for k := e.history.Done - 1; k >= 0; k-- {
		step := e.history.Steps[k]
		if step.Off || e.history.Problems[k] != "" {
			continue
		}
		if group, isTool := step.Group(); rule == "seam" && isTool && group == tool.GroupBoolean || rule != "seam" && (!isTool || group != tool.GroupMove) {
			return step.Label()
		}
	}
	return ""
}

// SelectFound replaces the selection by what a query finds, and keeps the query as its intent.
func (e *Editor) SelectFound(q *query.Query) {
	e.concludePreview()
	e.run(q.Rule.Title, func(ctx context.Context, lent *model.Model) func(*model.Model) {
		found, err := lent.Document.Find(ctx, q)
		return func(lent *model.Model) {
			e.Dismiss()
			if err != nil {
				e.Fail(fmt.Errorf("%s: %w", q.Rule.Title, err))
				return
			}
			if len(found.Darts) == 0 {
				e.Inform(fmt.Sprintf("%s: nothing is found.", q.Rule.Title))
				if !query.HasQuantities(q) {
					return // and there is no value to try again with, so the selection stays
				}
			}
			e.selectMeant(lent, found, []*query.Query{q})
		}
	})
}

// selectMeant is [Editor.Select] with the queries that found the cells.
func (e *Editor) selectMeant(lent *model.Model, s tool.Selection, intents []*query.Query) {
	whole := s.Whole(lent.Map())
	e.setSelection(lent, whole)
	if s.Kind == tool.Component && len(whole.Darts) > len(s.Darts) {
		all := query.New("whole", s)
		all.Intents, intents = intents, []*query.Query{all}
	}
	e.SetIntents(intents...)
	e.SetCurrent(gmap.NoDart)
	if len(s.Darts) > 0 {
		e.SetCurrent(s.Darts[len(s.Darts)-1])
	}
	if e.session != nil {
		e.fit(lent)
	}
}

// convertSelection turns the selection into its cells of another kind.
func (e *Editor) convertSelection(lent *model.Model, kind tool.Kind) {
	old, intents := e.Selection(), e.IntentsAs(kind)
	darts := old.Darts
	if kind != tool.Dart && kind != old.Kind {
		darts = lent.Map().Expand(darts, old.Kind.Orbit())
	}
	e.setSelection(lent, tool.Selection{Kind: kind, Darts: darts}.Whole(lent.Map()))
	e.SetIntents(intents...)
}

// IntentsFor returns the queries that found the cells that a call has taken from the selection.
func (e *Editor) IntentsFor(call *tool.Call) []*query.Query {
	cells := call.Cells()
	switch {
	case len(cells) == 0:
		return nil
	case cells[0].AnyKind && cells[0].Kind < e.Selection().Kind:
		return e.IntentsAs(cells[0].Kind)
	}
	return e.Intents()
}
