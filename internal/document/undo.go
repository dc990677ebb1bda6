package document

import (
	"context"
	"slices"
)

const (
	// undoMemory bounds the bytes that are kept for undo and redo, beside those of
	// the last action. The steps of older actions stay in the construction.
	undoMemory = 512 << 20
	// What a step costs beside its journal, and what a dart of a replaced map does.
	bytesPerStep, bytesPerDart = 512, 32
)

// An undoList is the versions of a construction, each given by its last step.
type undoList struct {
	versions  []*Step
	now       int
	forgotten int // how many versions came before
	// changed lets the next change of the same step amend this one.
	changed changedStep

	costs        []undoCost // oldest first
	bytes, limit int
}

// A changedStep is a step that was given other values, and the version that resulted.
type changedStep struct{ step, version *Step }

// An undoCost is the memory that a step holds so that undo can return to a version.
type undoCost struct {
	step           *Step
	version, bytes int
}

func (u *undoList) present() int { return u.forgotten + u.now }

func (u *undoList) addCost(s *Step) {
	bytes := bytesPerStep
	if left := s.previous.workspace; s.change != nil {
		bytes += s.change.Size()
	} else if left != nil && left != s.workspace {
		bytes += int(left.m.End()) * bytesPerDart
	}
	u.costs, u.bytes = append(u.costs, undoCost{s, u.present(), bytes}), u.bytes+bytes
}

// commit makes a chain the present version, in place of what could be redone.
func (d *Document) commit(last *Step) {
	u := &d.undo
	d.setLast(last)
	recent := len(u.costs)
	for recent > 0 && u.costs[recent-1].version >= u.present() {
		recent--
	}
	kept := slices.DeleteFunc(u.costs[recent:], func(c undoCost) bool {
		if !d.contains(c.step) {
			d.release(c)
		}
		return !d.contains(c.step)
	})
	for k := range kept {
		kept[k].version = u.present()
	}
	u.costs = u.costs[:recent+len(kept)]
	clear(u.versions[u.now+1:])
	u.versions = append(u.versions[:u.now+1], last)
	u.now = u.now + 1
	d.trim()
}

// trim forgets the oldest versions until the rest are within the bound.
func (d *Document) trim() {
	u := &d.undo
	for len(u.costs) > 0 {
		oldest := u.costs[0]
		if oldest.version >= u.present()-1 || u.bytes <= u.limit && oldest.version >= u.forgotten {
			return
		}
		u.costs[0], u.costs = undoCost{}, u.costs[1:]
		d.release(oldest)
		if lost := oldest.version + 1 - u.forgotten; lost > 0 {
			clear(u.versions[:lost])
			u.versions, u.now, u.forgotten = u.versions[lost:], u.now-lost, u.forgotten+lost
		}
	}
}

// release drops the journal of a step. Passing that step takes a replay from then on.
func (d *Document) release(c undoCost) {
	s := c.step
	d.undo.bytes -= c.bytes
	if !s.isInEffect() {
		s.workspace = nil
	} else if d.contains(s) && s.number <= d.at.number {
		s.workspace.forget(s.height)
		s.previous.workspace = nil
	}
	s.change, s.rebuilt = nil, nil
}

// CanUndo reports whether there is an action to take back.
func (d *Document) CanUndo() bool { return d.undo.now > 0 }

// CanRedo reports whether there is an undone action to do again.
func (d *Document) CanRedo() bool { return d.undo.now+1 < len(d.undo.versions) }

// Undo takes back the last action, and reports whether there was one. An action
// is a new step or an edit of the construction. All steps are shown afterwards.
func (d *Document) Undo() bool { return d.moveBy(-1) }

// Redo does the last undone action again, and reports whether there was one.
func (d *Document) Redo() bool { return d.moveBy(1) }

func (d *Document) moveBy(count int) bool {
	d.Discard()
	to := d.undo.now + count
	if to < 0 || to >= len(d.undo.versions) {
		return false
	}
	last := d.undo.versions[to]
	_ = d.moveTo(context.Background(), last, false) // it fails only if cancelled
	d.undo.now = to
	d.setLast(last)
	d.notifyIfReplaced()
	return true
}
