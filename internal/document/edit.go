package document

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"brin/internal/naming"
	"brin/internal/query"
	"brin/internal/tool"
)

// The methods here count steps from 0, as [Document.Steps] lists them. Each edit is
// one action for undo. It replays the steps from the edited one on, and marks those
// that cannot be done. If it fails or is cancelled, nothing has changed.

// GoTo shows the map as it is after n steps. The later ones stay, and a new step
// is inserted before them. This is no action for undo.
func (d *Document) GoTo(ctx context.Context, n int) error {
	return d.orGoBack(func() error { return d.moveTo(ctx, d.after(min(max(n, 0), len(d.steps))), false) })
}

// Change gives step k the values of a call of its tool. The step keeps its cells.
// With amend, a change of the same step that was the last action is replaced, so
// that one drag of the mouse is one action.
func (d *Document) Change(ctx context.Context, k int, call *tool.Call, amend bool) error {
	if err := d.checkStep(k); err != nil {
		return err
	}
	if old := d.steps[k].Call; old == nil || old.Tool != call.Tool {
		return fmt.Errorf("step %d is not one of %s", k+1, call.Tool.Name)
	}
	if err := call.CheckValues(); err != nil {
		return err
	}
	return d.changeValues(ctx, k, amend, func(s *Step) { s.Call = call.Clone() })
}

// ChangeSelection is [Document.Change] for one of [Step.Selections]: it gets the sizes and
// directions of another query of its rule.
func (d *Document) ChangeSelection(ctx context.Context, k, index int, changed *query.Query, amend bool) error {
	if err := cmp.Or(d.checkStep(k), changed.CheckValues()); err != nil {
		return err
	}
	selections := d.steps[k].Selections()
	if index < 0 || index >= len(selections) || selections[index].Rule != changed.Rule {
		return fmt.Errorf("step %d has no such selection", k+1)
	}
	return d.changeValues(ctx, k, amend, func(s *Step) { s.choices = withQuantities(s.choices, selections[index], changed) })
}

func (d *Document) changeValues(ctx context.Context, k int, amend bool, change func(*Step)) error {
	amend = amend && d.CanUndo() && !d.CanRedo() && d.undo.changed == changedStep{d.steps[k], d.last()}
	if amend {
		d.undo.now--
	}
	err := d.revise(ctx, k, d.at.number, func(s *Step) *Step {
		change(s)
		return s
	})
	if err == nil {
		d.undo.changed = changedStep{d.steps[k], d.last()}
	} else if amend {
		d.undo.now++
	}
	return err
}

// Switch turns step k on or off.
func (d *Document) Switch(ctx context.Context, k int, on bool) error {
	return d.revise(ctx, k, d.at.number, func(s *Step) *Step {
		s.Off = !on
		return s
	})
}

// Delete takes step k out.
func (d *Document) Delete(ctx context.Context, k int) error {
	shown := d.at.number
	if k < shown {
		shown--
	}
	return d.revise(ctx, k, shown, func(*Step) *Step { return nil })
}

// Repick gives other cells to the first step that is not shown, switches it on, and
// shows all steps.
func (d *Document) Repick(ctx context.Context, selection tool.Selection, intents ...*query.Query) error {
	d.Discard()
	k := d.at.number
	if k == len(d.steps) || len(d.steps[k].cells()) == 0 {
		return errors.New("the next step takes no cells")
	}
	call := d.steps[k].Call.Clone()
	if !call.Select(d.Map(), selection) {
		return fmt.Errorf("%s needs %s", call.Tool.Title, call.Wants())
	}
	if err := call.Check(d.Map()); err != nil {
		return err
	}
	picked := fingerprintOf(call, d.Map())
	return d.revise(ctx, k, len(d.steps), func(s *Step) *Step {
		s.Call, s.picked, s.intents, s.choices, s.Off = call, picked, intents, nil, false
		return s
	})
}

func (d *Document) checkStep(k int) error {
	if k < 0 || k >= len(d.steps) {
		return fmt.Errorf("there is no step %d", k+1)
	}
	return nil
}

// revise puts an edited copy of step k, or nothing, in its place, and shows some steps.
func (d *Document) revise(ctx context.Context, k, shown int, edit func(*Step) *Step) error {
	if err := d.checkStep(k); err != nil {
		return err
	}
	if err := d.nameFrom(ctx, k); err != nil {
		return err
	}
	last := d.after(k)
	if edited := edit(d.steps[k].copy()); edited != nil {
		last = edited.follow(last)
	}
	last = chain(last, d.steps[k+1:])
	to := last
	for to.number > shown {
		to = to.previous
	}
	if err := d.orGoBack(func() error { return d.moveTo(ctx, to, false) }); err != nil {
		return err
	}
	d.commit(last)
	return nil
}

// Announce lets [Document.Named] call the next step by a label of the caller's.
func (d *Document) Announce(label string) error {
	if !naming.IsLabel(label) {
		return fmt.Errorf("%q is no label: that is a letter, then letters, digits and underscores", label)
	}
	if d.labels.aliases == nil {
		d.labels.aliases = make(map[string]string)
	}
	d.labels.announced = label
	return nil
}

// OwnLabel returns the document's label for the step that a script calls by a label.
func (d *Document) OwnLabel(label string) string {
	if own, ok := d.labels.aliases[label]; ok {
		return own
	}
	return label
}

// Named returns a dart of each cell that a name stands for now. docs/history.md
// has the grammar of names.
func (d *Document) Named(ctx context.Context, name string) (cells tool.Selection, err error) {
	choice, err := naming.Parse(name, d.OwnLabel)
	if err != nil {
		return cells, err
	}
	cells.Kind = tool.Kind(min(choice.Kind(), naming.Dart))
	err = d.withTracesUpTo(ctx, d.at, func() (err error) {
		if cells.Darts, err = d.names().Resolve(ctx, d.Map(), choice); err != nil && ctx.Err() == nil {
			err = errors.New("the name leads nowhere: " + d.explain(err))
		}
		return err
	})
	return cells, err
}
