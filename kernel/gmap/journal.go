package gmap

import (
	"context"
	"slices"
)

// A Tx is an open transaction: the only way to change a map. It reads like the
// map itself, and is dead once its [Map.Edit] has returned.
type Tx struct {
	*Map
	ctx    context.Context
	before state
	polls  uint

	// Darts from settled on, and those in relinked, await [Tx.Settle].
	settled  Dart
	relinked []Dart
}

// A Change is the record of one edit.
type Change struct {
	before, after state
	patches       []patch
}

// abort carries an error out of any depth of an edit, so that running out of
// darts and being cancelled need no check after each call.
type abort struct{ err error }

// Edit runs edit as one transaction. If edit returns an error or panics, or if
// ctx is cancelled, the map is left exactly as it was.
func (m *Map) Edit(ctx context.Context, edit func(tx *Tx) error) (change *Change, err error) {
	tx := m.begin(ctx)
	defer func() {
		if change != nil {
			return
		}
		m.Undo(tx.finish())
		switch cause := recover().(type) {
		case nil:
		case abort:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	if err := edit(tx); err != nil {
		return nil, err
	}
	tx.Settle()
	m.valid = tx.leavesValid()
	return tx.finish(), nil
}

// Build returns a new map made by one edit.
func Build(dimension int, edit func(tx *Tx) error) (*Map, error) {
	m := New(dimension)
	if _, err := m.Edit(context.Background(), edit); err != nil {
		return nil, err
	}
	return m, nil
}

// Context returns the context of the edit. Making and linking darts watch it
// by themselves; a long computation that does neither should.
func (tx *Tx) Context() context.Context { return tx.ctx }

func (m *Map) begin(ctx context.Context) *Tx {
	if m.editing {
		panic("gmap: Edit inside Edit")
	}
	m.editing = true
	for _, c := range m.columns() {
		c.begin(m.end)
	}
	tx := &Tx{Map: m, ctx: ctx, before: m.state, settled: m.end}
	m.lastRevision++
	m.revision = m.lastRevision
	return tx
}

func (tx *Tx) finish() *Change {
	m := tx.Map
	tx.Map, m.editing = nil, false
	change := &Change{before: tx.before}
	for _, c := range m.columns() {
		if p := c.finish(); p != nil {
			change.patches = append(change.patches, p)
		}
	}
	if len(change.patches) == 0 && m.dimension == tx.before.dimension {
		m.revision = tx.before.revision
	}
	change.after = m.state
	return change
}

func (m *Map) columns() []journaled {
	all := []journaled{&m.sides}
	for i := range m.alpha {
		all = append(all, &m.alpha[i])
	}
	for _, l := range m.layers() {
		all = append(all, &l.slots, l.pool)
	}
	return all
}

// poll aborts a cancelled edit. Asking the context takes a lock, hence rarely.
func (tx *Tx) poll() {
	if tx.polls++; tx.polls%4096 == 1 && tx.ctx.Err() != nil {
		panic(abort{tx.ctx.Err()})
	}
}

// Undo takes back c, which must be the last change that is in effect.
func (m *Map) Undo(c *Change) {
	m.mustBeAt(c.after)
	for _, p := range c.patches {
		p.undo()
	}
	m.state = c.before
}

// Redo applies c again, which must be the last change that was undone.
func (m *Map) Redo(c *Change) {
	m.mustBeAt(c.before)
	for _, p := range c.patches {
		p.redo()
	}
	m.state = c.after
}

func (m *Map) mustBeAt(s state) {
	if m.editing || m.revision != s.revision {
		panic("gmap: changes must be undone and redone in order, outside Edit")
	}
}

// IsEmpty reports whether the edit wrote nothing.
func (c *Change) IsEmpty() bool { return c.before.revision == c.after.revision }

// Revisions returns those of the map before the edit and after it.
func (c *Change) Revisions() (before, after Revision) { return c.before.revision, c.after.revision }

// Created returns the range first ≤ d < end of the darts that the edit made.
// It may have deleted some of them again.
func (c *Change) Created() (first, end Dart) { return c.before.end, c.after.end }

// Touched returns, in rising order, the darts from before the edit that it
// relinked, deleted, or gave another value.
func (c *Change) Touched() []Dart {
	var darts []Dart
	for _, p := range c.patches {
		darts = p.appendOverwritten(darts)
	}
	slices.Sort(darts)
	return slices.Compact(darts)
}
