package gmap

import (
	"slices"
	"sync/atomic"
)

// A Bookmark remembers a state of a map for something that is derived from it, such as
// a spatial index. The zero value remembers none.
type Bookmark struct {
	trail int64 // which map's; a pointer would keep that map alive
	step  int   // the number of steps that the map had taken
	// What an open transaction had written by then. It may take that back without a trace.
	unsure trailStep
}

// ChangedSince returns the darts that may differ from what they were at a bookmark,
// through edits, undo, redo and the open transaction. Some may be deleted, or listed
// twice. It then moves the bookmark to the present state. Its time depends on the
// changes and not on the map.
//
// It reports false for a bookmark that is new or of another map, and when so much has
// changed that deriving everything again costs no more.
func (m *Map) ChangedSince(b *Bookmark) (darts []Dart, known bool) {
	t, old := &m.trail, *b
	if t.number.Load() == 0 {
		t.number.CompareAndSwap(0, trailsBegun.Add(1))
	}
	*b = Bookmark{trail: t.number.Load(), step: t.forgotten + len(t.steps), unsure: trailStep{fresh: m.end}}
	if m.editing {
		b.unsure.fresh = t.editedFrom
		for _, c := range m.columns() {
			b.unsure.overwritten = c.(logged).appendLogged(b.unsure.overwritten)
		}
	}
	if old.trail != b.trail || old.step < t.forgotten {
		return nil, false
	}
	fresh := m.end
	for _, step := range slices.Concat(t.steps[old.step-t.forgotten:], []trailStep{old.unsure, b.unsure}) {
		darts, fresh = append(darts, step.overwritten...), min(fresh, step.fresh)
	}
	if len(darts)+int(m.end-fresh) > m.trailLimit() {
		return nil, false
	}
	for d := fresh; d < m.end; d++ {
		darts = append(darts, d)
	}
	return darts, true
}

// A trail lists the last changes that were made, undone or redone.
type trail struct {
	number     atomic.Int64 // 0 until somebody has set a bookmark, and nothing is kept until then
	steps      []trailStep
	size       int // of those steps
	forgotten  int // the number of steps before them
	editedFrom Dart
}

var trailsBegun atomic.Int64

type trailStep struct {
	overwritten []Dart
	fresh       Dart // the darts from here on were made, or taken back
}

func (s trailStep) size() int { return 1 + len(s.overwritten) }

// trailLimit is an eighth of the map, but enough for some local edits of a small one.
func (m *Map) trailLimit() int { return max(4096, int(m.end)/8) }

// leaveTrail notes that a change has been made, undone or redone.
func (m *Map) leaveTrail(c *Change) {
	t := &m.trail
	if t.number.Load() == 0 {
		return
	}
	step := trailStep{fresh: c.before.end}
	for _, p := range c.patches {
		step.overwritten = p.appendOverwritten(step.overwritten)
	}
	t.steps, t.size = append(t.steps, step), t.size+step.size()
	for t.size > m.trailLimit() {
		t.size -= t.steps[0].size()
		t.steps[0] = trailStep{}
		t.steps, t.forgotten = t.steps[1:], t.forgotten+1
	}
}

type logged interface {
	appendLogged(darts []Dart) []Dart
}

func (c *column[T]) appendLogged(darts []Dart) []Dart {
	for _, entry := range c.log {
		darts = append(darts, entry.dart)
	}
	return darts
}
