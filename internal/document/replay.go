package document

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"brin/internal/naming"
	"brin/internal/tool"
	"brin/kernel/gmap"
)

// moveTo brings the map to its state after a step, of this version of the history or of
// another. It goes back to the nearest state that is still in memory. From there it goes
// forward, redoing the journal of each step that has one and running the tool of each
// that has not. With tracing, it also records what names need to know of every step up
// to that one. It fails only if it is cancelled, and then stays at the step that it has
// reached.
func (d *Document) moveTo(ctx context.Context, to *Step, tracing bool) error {
	type pendingStep struct {
		step    *Step
		tracing bool
	}
	var pending []pendingStep
	for ; tracing && !to.traced || !to.isInEffect() && to.saved == nil; to = to.previous {
		pending = append(pending, pendingStep{to, tracing && !to.traced})
		// Resolving the names of a step takes the traces of all steps before it.
		tracing = tracing || to.needsResolving()
	}
	d.enter(to)
	for _, next := range slices.Backward(pending) {
		if err := d.advance(ctx, next.step, next.tracing); err != nil {
			return err
		}
	}
	return nil
}

// orGoBack calls a function that moves through the history, and returns to the present
// step if it fails.
func (d *Document) orGoBack(move func() error) error {
	d.Discard()
	defer d.notifyIfReplaced()
	from := d.at
	err := move()
	if err != nil {
		_ = d.moveTo(context.Background(), from, false)
	}
	return err
}

// enter goes to a step that is in effect or has a saved map.
func (d *Document) enter(s *Step) {
	if !s.isInEffect() {
		s.noteState(s.saved.open(), nil)
	}
	d.workspace, d.at = s.workspace, s
	for d.workspace.height() > s.height {
		d.notify(d.workspace.undo())
	}
}

// advance does the step after the present one.
func (d *Document) advance(ctx context.Context, s *Step, tracing bool) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if tracing {
		if err := d.name(ctx, s); err != nil {
			return err
		}
	}
	before := d.workspace
	if !d.redo(s) {
		if err := d.run(ctx, s); err != nil {
			return err
		}
		d.undo.addCost(s)
	}
	var err error
	d.at = s
	if tracing {
		err = d.trace(ctx, s, before)
	}
	d.compareWithSaved(s)
	return err
}

// redo does a step by its journal, if it has one that fits.
func (d *Document) redo(s *Step) bool {
	if s.change == nil || s.workspace != d.workspace {
		return false
	}
	if before, _ := s.change.Revisions(); before != d.Map().Revision() {
		return false
	}
	d.Map().Redo(s.change)
	d.record(s, s.change)
	return true
}

// run does a step anew. One that cannot be done is marked, and changes nothing.
func (d *Document) run(ctx context.Context, s *Step) (err error) {
	switch {
	case s.Off:
		s.noteState(d.workspace, nil)
	case s.mesh != nil && (s.replaces || d.Map().Len() == 0):
		d.restartWith(s)
	case s.mesh != nil:
		err = d.addMesh(ctx, s)
	default:
		err = d.runCall(ctx, s)
	}
	if err != nil && ctx.Err() != nil {
		return ctx.Err()
	}
	s.Problem = ""
	if err != nil {
		s.Problem = d.explain(err)
		s.noteState(d.workspace, nil)
	}
	return nil
}

func (d *Document) restartWith(s *Step) {
	if !s.isInEffect() || s.height > 0 || s.saved != nil {
		s.noteState(s.mesh.open(), nil)
	}
	d.enter(s)
}

var errOtherMap = errors.New("its cells were picked on a map that the steps before it no longer give")

func (d *Document) runCall(ctx context.Context, s *Step) error {
	if s.unbound != nil {
		if err := s.bind(d.tools); err != nil {
			return err
		}
	}
	cells := s.cells()
	if s.needsResolving() {
		for k, chosen := range s.choices {
			darts, err := d.chooser(ctx).resolveChoice(chosen, namingKind(cells[k]))
			if err != nil {
				return err
			}
			cells[k].V = darts
		}
		s.picked = fingerprintOf(s.Call, d.Map())
	}
	if len(cells) > 0 && s.choices == nil && (!s.hasDarts() || s.picked != fingerprintOf(s.Call, d.Map())) {
		return errOtherMap
	}
	calls, err := forEachPart(s.Call)
	if err == nil {
		_, err = d.perform(ctx, s, calls...)
	}
	return err
}

// forEachPart returns the call, or one for each part if its only cell was split.
func forEachPart(c *tool.Call) ([]*tool.Call, error) {
	all := c.Cells()
	k := slices.IndexFunc(all, func(cells *tool.Cells) bool { return cells.Single && len(cells.V) > 1 })
	switch {
	case k < 0:
		return []*tool.Call{c}, nil
	case len(all) > 1:
		return nil, fmt.Errorf("one of its cells is now in %d parts, and the tool cannot tell which to take", len(all[k].V))
	}
	calls := make([]*tool.Call, len(all[0].V))
	for k, part := range all[0].V {
		calls[k] = c.Clone()
		calls[k].Cells()[0].V = []gmap.Dart{part}
	}
	return calls, nil
}

// explain words an error for the user. Where a name has lost its cell, it refers to the
// step at fault by number and title instead of by label.
func (d *Document) explain(err error) string {
	var loss *naming.Loss
	if !errors.As(err, &loss) {
		return err.Error()
	}
	if loss.Step == savedLabel {
		return errOtherMap.Error()
	}
	s := d.at
	for s != d.root && s.label != loss.Step {
		s = s.previous
	}
	called, absent := fmt.Sprintf("step %d (%s)", s.number, s.Title), "could not be done"
	if s == d.root {
		called, absent = "a step ("+loss.Step+")", "has been deleted"
	} else if s.Off {
		absent = "is switched off"
	}
	return loss.Explain(called, absent)
}

// compareWithSaved keeps the map of a file if its steps give another, as they do
// when a tool is missing or has changed.
func (d *Document) compareWithSaved(s *Step) {
	if s.saved == nil {
		return
	}
	saved := s.saved.get()
	if saved.End() == d.Map().End() && saved.Equal(d.Map()) {
		s.saved = nil
		return
	}
	renumbering, isComplete := naming.OfRenumbering(savedLabel, d.Map(), saved)
	s.renumbering, s.diverged, s.workspace = renumbering, !isComplete, nil
	d.enter(s)
}

// trace notes the events of the step that has just been done, from the given workspace.
func (d *Document) trace(ctx context.Context, s *Step, from *workspace) (err error) {
	switch {
	case from != d.workspace:
		s.trace = naming.OfImport(s.label, 0, d.Map().End())
	case s.change == nil:
	case s.mesh != nil:
		first, end := s.change.Created()
		s.trace = naming.OfImport(s.label, first, end)
	default:
		edit := naming.Edit{Step: s.label, Change: s.change, Rebuilt: s.rebuilt, Primitive: s.Call.IsShape(),
			Shape: shapeOf(s.Call), Plane: s.plane}
		for _, cells := range s.cells() {
			edit.Darts, edit.Kind = append(edit.Darts, cells.V...), namingKind(cells)
		}
		s.trace, err = naming.Of(ctx, d.Map(), edit)
	}
	s.traced = err == nil
	return err
}

func namingKind(c *tool.Cells) naming.Kind {
	switch {
	case c.Dimension == nil:
		return naming.Kind(c.Kind)
	case 0 <= c.Dimension.V && c.Dimension.V <= int(tool.Volume):
		return naming.Kind(c.Dimension.V)
	}
	return naming.Dart
}

// names returns the timeline up to where the map stands, which must be traced.
func (d *Document) names() *naming.Timeline {
	var missing []*Step
	s := d.at
	for ; s != nil && s != d.timelineAt; s = s.previous {
		missing = append(missing, s)
	}
	d.timelineAt = d.at
	if s == nil {
		d.timeline = naming.Timeline{}
	}
	for _, s := range slices.Backward(missing) {
		for _, trace := range [...]*naming.Trace{s.trace, s.renumbering} {
			if trace != nil {
				d.timeline.Add(trace)
			}
		}
	}
	return &d.timeline
}

// name gives names to the darts of the next step, unless they are of another map.
func (d *Document) name(ctx context.Context, s *Step) error {
	if s.isOutdated {
		return d.upgrade(ctx, s)
	}
	if !s.needsNaming() {
		return nil
	}
	var choices []choice
	for _, cells := range s.cells() {
		if s.picked != fingerprintOf(s.Call, d.Map()) || len(cells.V) == 0 || slices.ContainsFunc(cells.V, func(e gmap.Dart) bool { return !d.Map().Has(e) }) {
			s.picked = fingerprint{}
			return nil
		}
		chosen, err := d.chooser(ctx).describe(namingKind(cells), cells.V, s.intents)
		if err != nil {
			return err
		}
		choices = append(choices, chosen)
	}
	if ctx.Err() == nil { // else a search for what was meant may have been cut short
		s.choices = choices
	}
	return ctx.Err()
}

// nameFrom sees to it that the steps from index k on have names for their cells.
func (d *Document) nameFrom(ctx context.Context, k int) error {
	for _, s := range slices.Backward(d.steps[k:]) {
		if s.needsNaming() || s.isOutdated {
			return d.withTracesUpTo(ctx, s.previous, func() error { return d.name(ctx, s) })
		}
	}
	return nil
}

// withTracesUpTo goes to a step, tracing all steps up to it, calls work there, and
// returns to the present step.
func (d *Document) withTracesUpTo(ctx context.Context, upTo *Step, work func() error) error {
	from := d.at
	return d.orGoBack(func() error {
		if err := d.moveTo(ctx, upTo, true); err != nil {
			return err
		}
		if err := work(); err != nil {
			return err
		}
		return d.moveTo(ctx, from, false)
	})
}
