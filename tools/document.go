package tools

import (
	"context"
	"fmt"

	"brin/kernel/gmap"
)

// A Document is a map with the history of what was done to it.
type Document struct {
	m       *gmap.Map
	steps   []*Step
	done    int   // how many of steps are in effect
	preview *Step // in effect on top of those, but not yet part of the history
	watch   func(*gmap.Change)
}

// A Step is one entry of the history.
type Step struct {
	Title string
	// Call is nil if the step was not a tool's; line is its script then.
	Call *Call
	line string

	// A step either made a change to m, or replaced the map. Then m is whichever
	// of the two maps is not the document's at the moment.
	change *gmap.Change
	m      *gmap.Map
}

// Script returns the line of script that does the step.
func (s *Step) Script() string {
	if s.Call != nil {
		return s.Call.Script(s.m)
	}
	return s.line
}

// NewDocument returns a document on m, with no history.
func NewDocument(m *gmap.Map) *Document { return &Document{m: m} }

// Map returns the present map. A step may replace it by another.
func (d *Document) Map() *gmap.Map { return d.m }

// Watch has watch called after each change is made, undone or redone. The change
// is nil if the whole map was replaced.
func (d *Document) Watch(watch func(*gmap.Change)) { d.watch = watch }

// History returns all steps, and how many are in effect: the rest can be redone.
func (d *Document) History() (steps []*Step, done int) { return d.steps, d.done }

// Apply runs a call and adds it to the history. A refusal changes nothing.
func (d *Document) Apply(ctx context.Context, call *Call) (Result, error) {
	result, err := d.Preview(ctx, call)
	d.Keep()
	return result, err
}

// Preview runs a call in place of the last preview, until [Document.Keep] or
// [Document.Discard]. What can be redone is not lost by previewing.
func (d *Document) Preview(ctx context.Context, call *Call) (result Result, err error) {
	d.Discard()
	if err := call.Check(d.m); err != nil {
		return Result{}, err
	}
	change, err := d.edit(ctx, func(tx *gmap.Tx) (err error) {
		result, err = call.action(tx)
		return err
	})
	if err != nil {
		return Result{}, err
	}
	if call.Tool.Needs != NeedsNothing && !d.m.Valid() {
		d.m.Undo(change)
		return Result{}, fmt.Errorf("%s would leave an invalid map, so nothing was changed", call.Tool.Name)
	}
	d.preview = &Step{Title: call.Tool.Title, Call: call, change: change, m: d.m}
	d.notify(change)
	return result, nil
}

// edit turns a panic into an error: the map has been rolled back, so the user's
// work is safe and there is no reason to take the program down with it.
func (d *Document) edit(ctx context.Context, edit func(*gmap.Tx) error) (change *gmap.Change, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error, and nothing was changed: %v", cause)
		}
	}()
	return d.m.Edit(ctx, edit)
}

// Keep makes the preview, if there is one, a step of the history.
func (d *Document) Keep() {
	if d.preview != nil {
		d.push(d.preview)
		d.preview = nil
	}
}

// Discard takes the preview back, if there is one.
func (d *Document) Discard() {
	if step := d.preview; step != nil {
		d.preview = nil
		d.m.Undo(step.change)
		d.notify(step.change)
	}
}

// Replace puts another map in place of the present one, as a step of the
// history with the given title and line of script.
func (d *Document) Replace(m *gmap.Map, title, line string) {
	d.Discard()
	d.push(&Step{Title: title, line: line, m: d.m})
	d.m = m
	d.notify(nil)
}

// Add copies another map in as one step, and returns what is added to the number
// of each of its darts. An empty document becomes that map, dimension and all.
func (d *Document) Add(ctx context.Context, m *gmap.Map, title, line string) (offset gmap.Dart, err error) {
	d.Discard()
	if d.m.Len() == 0 {
		d.Replace(m, title, line)
		return 0, nil
	}
	change, err := d.edit(ctx, func(tx *gmap.Tx) error {
		offset = tx.Add(m)
		return nil
	})
	if err != nil {
		return 0, err
	}
	d.push(&Step{Title: title, line: line, change: change, m: d.m})
	d.notify(change)
	return offset, nil
}

func (d *Document) push(step *Step) {
	clear(d.steps[d.done:])
	d.steps = append(d.steps[:d.done], step)
	d.done++
}

// Undo takes back the last step, and reports whether there was one.
func (d *Document) Undo() bool {
	d.Discard()
	if d.done == 0 {
		return false
	}
	d.done--
	d.toggle(d.steps[d.done], (*gmap.Map).Undo)
	return true
}

// Redo does the last undone step again, and reports whether there was one.
func (d *Document) Redo() bool {
	d.Discard()
	if d.done == len(d.steps) {
		return false
	}
	d.done++
	d.toggle(d.steps[d.done-1], (*gmap.Map).Redo)
	return true
}

func (d *Document) toggle(step *Step, apply func(*gmap.Map, *gmap.Change)) {
	if step.change == nil {
		d.m, step.m = step.m, d.m
	} else {
		apply(d.m, step.change)
	}
	d.notify(step.change)
}

func (d *Document) notify(change *gmap.Change) {
	if d.watch != nil {
		d.watch(change)
	}
}
