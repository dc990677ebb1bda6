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
	// changed is the step that was last given other values, and the version that made.
	changed [2]*Step

	charges      []charge // oldest first
	bytes, limit int
}

// A charge is the memory that a step holds for going back to a version.
type charge struct {
	step           *Step
	version, bytes int
}

func (u *undoList) present() int { return u.forgotten + u.now }

func (u *undoList) charge(s *Step) {
	bytes := bytesPerStep
	if left := s.previous.bench; s.change != nil {
		bytes += s.change.Size()
	} else if left != nil && left != s.bench {
		bytes += int(left.m.End()) * bytesPerDart
	}
	u.charges, u.bytes = append(u.charges, charge{s, u.present(), bytes}), u.bytes+bytes
}

// commit makes a chain the present version, in place of what could be redone.
func (d *Document) commit(last *Step) {
	u := &d.undo
	d.setLast(last)
	recent := len(u.charges)
	for recent > 0 && u.charges[recent-1].version >= u.present() {
		recent--
	}
	kept := slices.DeleteFunc(u.charges[recent:], func(c charge) bool {
		if !d.contains(c.step) {
			d.release(c)
		}
		return !d.contains(c.step)
	})
	for k := range kept {
		kept[k].version = u.present()
	}
	u.charges = u.charges[:recent+len(kept)]
	clear(u.versions[u.now+1:])
	u.versions, u.now = append(u.versions[:u.now+1], last), u.now+1
	d.trim()
}

// trim forgets the oldest versions until the rest are within the bound.
func (d *Document) trim() {
	u := &d.undo
	for len(u.charges) > 0 {
		oldest := u.charges[0]
		if oldest.version >= u.present()-1 || u.bytes <= u.limit && oldest.version >= u.forgotten {
			return
		}
		u.charges[0], u.charges = charge{}, u.charges[1:]
		d.release(oldest)
		if lost := oldest.version + 1 - u.forgotten; lost > 0 {
			clear(u.versions[:lost])
			u.versions, u.now, u.forgotten = u.versions[lost:], u.now-lost, u.forgotten+lost
		}
	}
}

// release drops the journal of a step. Passing that step takes a replay from then on.
func (d *Document) release(c charge) {
	s := c.step
	d.undo.bytes -= c.bytes
	if !s.isInEffect() {
		s.bench = nil
	} else if d.contains(s) && s.number <= d.at.number {
		s.bench.forget(s.height)
		s.previous.bench = nil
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
	_ = d.travel(context.Background(), last, false) // it fails only if cancelled
	d.undo.now = to
	d.setLast(last)
	d.catchUp()
	return true
}
