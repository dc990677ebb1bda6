// Package document is a map together with its history: the steps that made it, which
// can be undone, edited, replayed, saved and exported as a script.
package document

import (
	"context"
	"fmt"
	"slices"

	"brin/internal/crash"
	"brin/internal/naming"
	"brin/internal/query"
	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/memory"
	"brin/kernel/object"
)

// A Document is a map with its construction: the steps that make it.
//
// The construction is a chain, each step pointing to the one before it. A chain is
// never changed: editing a step copies it and those after it, and shares the rest.
// So a version of the construction is its last step, and undo is a list of those.
type Document struct {
	workspace *workspace
	root      *Step   // stands for the map that the document began with
	steps     []*Step // the chain of the present version
	at        *Step   // the step after which the map stands

	preview *Step // in effect on top of at, but not yet part of the construction
	undo    undoList

	// tools is where the steps that were read from a file find their tools.
	tools tool.Finder

	timeline   naming.Timeline // of the chain up to timelineAt
	timelineAt *Step
	labels     labels

	watch func(*gmap.Change)
	// watched is the workspace that the watcher knows. It is told of no other's changes.
	watched *workspace
}

// New returns a document on m, with no history.
func New(m *gmap.Map) *Document {
	w := newWorkspace(m)
	root := newRoot(w.origin, m.End())
	root.noteState(w, nil)
	return &Document{workspace: w, watched: w, root: root, at: root, undo: undoList{versions: []*Step{root}, limit: undoMemory}}
}

// Map returns the present map. A step may replace it by another.
func (d *Document) Map() *gmap.Map { return d.workspace.m }

// Watch has watch called after each change is made, undone or redone. The change
// is nil if the whole map was replaced.
func (d *Document) Watch(watch func(*gmap.Change)) { d.watch = watch }

// Steps returns the construction, and how many of its steps the map shows: all of
// them, unless [Document.GoTo] has gone back.
func (d *Document) Steps() (steps []*Step, shown int) { return d.steps, d.at.number }

// History is [Document.Steps], followed by the steps that [Document.Redo] would add.
func (d *Document) History() (steps []*Step, done int) {
	steps, last := slices.Clip(d.steps), d.last()
	for _, next := range d.undo.versions[d.undo.now+1:] {
		if next.previous != last {
			break
		}
		steps = append(steps, next)
		last = next
	}
	return steps, d.at.number
}

// after returns the step after which the map has n steps in it.
func (d *Document) after(n int) *Step {
	if n == 0 {
		return d.root
	}
	return d.steps[n-1]
}

func (d *Document) last() *Step { return d.after(len(d.steps)) }

func (d *Document) contains(s *Step) bool { return s.number <= len(d.steps) && d.after(s.number) == s }

// setLast lists the chain that ends with a step.
func (d *Document) setLast(last *Step) {
	var fresh []*Step
	for ; !d.contains(last); last = last.previous {
		fresh = append(fresh, last)
	}
	slices.Reverse(fresh)
	clear(d.steps[last.number:])
	d.steps = append(d.steps[:last.number], fresh...)
}

// Apply runs a call and adds it to the construction, after the steps that are
// shown. A refusal changes nothing. The intents are the queries that found its cells:
// the step keeps those, and asks them again in a replay.
func (d *Document) Apply(ctx context.Context, call *tool.Call, intents ...*query.Query) (tool.Result, error) {
	result, err := d.Preview(ctx, call, intents...)
	d.Keep()
	return result, err
}

// Preview runs a call in place of the last preview, until [Document.Keep] or
// [Document.Discard]. What can be redone is not lost by previewing.
func (d *Document) Preview(ctx context.Context, call *tool.Call, intents ...*query.Query) (tool.Result, error) {
	if err := d.prepareInsertion(ctx); err != nil {
		return tool.Result{}, err
	}
	step := &Step{Title: call.Tool.Title, Call: call, picked: fingerprintOf(call, d.Map()), intents: intents}
	result, err := d.perform(ctx, step, call)
	if err != nil {
		return tool.Result{}, err
	}
	d.preview = step
	return result, nil
}

// prepareInsertion names the cells of the steps that are not shown, since a step
// inserted before them may change the numbers of their darts.
func (d *Document) prepareInsertion(ctx context.Context) error {
	d.Discard()
	return d.nameFrom(ctx, d.at.number)
}

// perform runs the calls of a step as one edit. There are several where the one
// cell that the tool takes has been split.
func (d *Document) perform(ctx context.Context, step *Step, calls ...*tool.Call) (result tool.Result, err error) {
	for _, call := range calls {
		if err := call.Check(d.Map()); err != nil {
			return tool.Result{}, err
		}
	}
	if step.Call.Tool.Group == tool.GroupSplit {
		guide := calls[0].Guide(d.Map())
		step.plane = geom.Plane{Point: guide.Point, Normal: guide.Normal}
	}
	change, err := d.edit(ctx, func(tx *gmap.Tx) (err error) {
		for _, call := range calls {
			if result, err = call.Run(tx); err != nil {
				break
			}
		}
		return err
	})
	if err != nil {
		return tool.Result{}, err
	}
	if declared := step.Call.Tool; declared.Needs != tool.NeedsNothing && !d.Map().Valid() {
		d.Map().Undo(change)
		return tool.Result{}, fmt.Errorf("%s would leave an invalid map, so nothing was changed", declared.Name)
	}
	if step.Call.Tool.KeepsSolid && (!result.SameShape && !result.IsChecked || len(calls) > 1) {
		err = memory.Within(ctx, func(ctx context.Context) error {
			warning, err := checkSolids(ctx, d.Map(), change, calls)
			if warning.Text != "" {
				result.Warning = warning
			}
			return err
		})
		if err != nil {
			d.Map().Undo(change)
			return tool.Result{}, err
		}
	}
	step.rebuilt, step.Warning = result.Rebuilt, result.Warning.Text
	step.returned = slices.Clone(result.Made.Darts[:min(2, len(result.Made.Darts))])
	d.record(step, change)
	return result, nil
}

// edit turns a panic into an error: the map has been rolled back, so the user's
// work is safe and there is no reason to take the program down with it. It also stops
// an edit that runs out of memory.
func (d *Document) edit(ctx context.Context, edit func(*gmap.Tx) error) (change *gmap.Change, err error) {
	err = memory.Within(ctx, func(ctx context.Context) (err error) {
		if crashed := crash.Catch(func() { change, err = d.Map().Edit(ctx, edit) }); crashed != nil {
			return fmt.Errorf("nothing was changed, because of an %w", crashed)
		}
		return err
	})
	return change, err
}

// record notes that a step has made a change.
func (d *Document) record(step *Step, change *gmap.Change) {
	d.workspace.changes = append(d.workspace.changes, change)
	step.noteState(d.workspace, change)
	d.notify(change)
}

// Keep makes the preview, if there is one, a step of the construction.
func (d *Document) Keep() {
	if step := d.preview; step != nil {
		d.preview = nil
		d.insert(step, step.Call.Tool.Name)
	}
}

// Discard takes the preview back, if there is one.
func (d *Document) Discard() {
	if d.preview != nil {
		d.preview = nil
		d.notify(d.workspace.undo())
	}
}

// Replace puts another map in place of the present one, as a step with the given
// title and line of script. The document takes the map over.
func (d *Document) Replace(m *gmap.Map, title, line string) {
	_ = d.prepareInsertion(context.Background()) // it fails only if cancelled
	d.restart(&Step{Title: title, line: line, replaces: true}, m, "new")
}

func (d *Document) restart(step *Step, m *gmap.Map, stem string) {
	d.workspace = newWorkspace(m)
	step.mesh = d.workspace.origin
	step.noteState(d.workspace, nil)
	d.insert(step, stem)
	d.notifyIfReplaced()
}

// Add copies another map in as one step, and returns what is added to the number
// of each of its darts. An empty document becomes that map, dimension and all.
// The document keeps the map, which must not be changed afterwards.
func (d *Document) Add(ctx context.Context, m *gmap.Map, title, line string) (offset gmap.Dart, err error) {
	if err := d.prepareInsertion(ctx); err != nil {
		return 0, err
	}
	step := &Step{Title: title, line: line}
	if d.Map().Len() == 0 {
		d.restart(step, m, "read")
		return 0, nil
	}
	step.mesh, offset = &frozenMap{m: m}, d.Map().End()
	if err := d.addMesh(ctx, step); err != nil {
		return 0, err
	}
	d.insert(step, "read")
	return offset, nil
}

func (d *Document) addMesh(ctx context.Context, step *Step) error {
	change, err := d.edit(ctx, func(tx *gmap.Tx) error {
		object.Add(tx, step.mesh.get())
		return nil
	})
	if err == nil {
		d.record(step, change)
	}
	return err
}

// insert puts a step that has just been done after those that are shown. The
// later ones are replayed when [Document.GoTo] comes to them.
func (d *Document) insert(step *Step, stem string) {
	later := d.steps[d.at.number:]
	step.label = d.labels.next(stem)
	d.at = step.follow(d.at)
	d.undo.addCost(step)
	d.commit(chain(step, later))
}

func (d *Document) notify(change *gmap.Change) {
	if d.watch != nil && d.watched == d.workspace {
		d.watch(change)
	}
}

// notifyIfReplaced tells the watcher if the map is now another.
func (d *Document) notifyIfReplaced() {
	if d.watched != d.workspace {
		d.watched = d.workspace
		d.notify(nil)
	}
}
