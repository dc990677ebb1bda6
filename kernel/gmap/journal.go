package gmap

import (
	"context"
	"runtime"
	"slices"

	"brin/kernel/internal/parallel"
)

// A Tx is an open transaction: the only way to change a map. It reads like the
// map itself, and refuses to change anything once its [Map.Edit] has returned.
type Tx struct {
	*Map
	ctx    context.Context
	before state
	open   bool
	polls  uint
	// cannotFail is for an edit whose caller has no way to report a lack of memory.
	cannotFail bool

	// Darts from settled on, and those in relinked, await [Tx.Settle].
	settled  Dart
	relinked []Dart
}

// A Change is the record of one edit.
type Change struct {
	owner         *Map
	before, after state
	patches       []patch
}

// Edit runs edit as one transaction. If edit returns an error or panics, or if
// ctx is cancelled before it is done, the map is left exactly as it was.
// It refuses to run inside another edit of the same map.
func (m *Map) Edit(ctx context.Context, edit func(tx *Tx) error) (change *Change, err error) {
	switch {
	case m.editing:
		return nil, Refuse(nil, "the map is being edited already: use the open transaction, since edits do not nest")
	case edit == nil:
		return nil, Refuse(nil, "the edit is nil")
	case ctx == nil:
		ctx = context.Background()
	}
	tx := m.begin(ctx)
	defer func() {
		if change != nil {
			return
		}
		cause := recover()
		refusal := tx.refusalFor(cause)
		m.rollBack(tx.finish())
		if refusal != nil {
			err = refusal
		} else if cause != nil {
			panic(cause)
		}
	}()
	if err := edit(tx); err != nil {
		return nil, err
	}
	return tx.commit()
}

func (tx *Tx) commit() (*Change, error) {
	tx.Settle()
	tx.valid = tx.leavesValid()
	if !tx.valid {
		if err := tx.checkLinksToDeleted(); err != nil {
			return nil, err
		}
	}
	if err := tx.ctx.Err(); err != nil {
		return nil, err
	}
	return tx.finish(), nil
}

// refusalFor returns the error that a panic in an edit stands for, or nil if it is a
// fault of the program.
func (tx *Tx) refusalFor(cause any) error {
	if inWorker, ok := cause.(*parallel.Panic); ok {
		cause = inWorker.Value
	}
	if _, isRuntimeError := cause.(runtime.Error); isRuntimeError {
		// Walks do not check each link that they follow, so this is where one ends
		// that has been led to a deleted dart.
		return tx.checkLinksToDeleted()
	}
	if aborted, ok := cause.(abort); ok {
		return aborted.reason()
	}
	return nil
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
	m.editing, m.trail.editedFrom = true, m.end
	for _, c := range m.columns() {
		c.begin(m.end)
	}
	tx := &Tx{Map: m, ctx: ctx, open: true, before: m.state, settled: m.end}
	m.lastRevision++
	m.revision = m.lastRevision
	return tx
}

func (tx *Tx) finish() *Change {
	m := tx.Map
	tx.open = false
	m.editing = false
	change := &Change{owner: m, before: tx.before}
	for _, c := range m.columns() {
		if p := c.finish(); p != nil {
			change.patches = append(change.patches, p)
		}
	}
	if len(change.patches) == 0 && m.dimension == tx.before.dimension {
		m.revision = tx.before.revision
	}
	change.after = m.state
	m.leaveTrail(change)
	return change
}

func (m *Map) columns() []journaled {
	all := []journaled{&m.sides}
	for i := range m.alpha {
		all = append(all, &m.alpha[i])
	}
	for _, l := range m.layers {
		all = append(all, &l.slots, l.pool)
	}
	return all
}

// pollsPerCheck spaces out the questions to the context, each of which may take a lock.
const pollsPerCheck = 4096

// poll aborts a cancelled edit.
func (tx *Tx) poll() {
	if tx.polls%pollsPerCheck == 0 {
		tx.mustGoOn()
	}
	tx.polls++
}

func (tx *Tx) mustGoOn() { abortOn(tx.ctx.Err()) }

// Undo takes back c, which must be the last change of this map that is in effect.
// Given any other, or during an edit, it panics and leaves the map as it is.
func (m *Map) Undo(c *Change) {
	m.mustOwn(c)
	if m.revision != c.after.revision {
		abortOn(Refuse(nil, "the change is out of order: only the last one in effect can be undone"))
	}
	for _, p := range c.patches {
		p.undo()
	}
	m.state = c.before
	m.leaveTrail(c)
}

// rollBack is [Map.Undo] for an edit that failed. It keeps nothing for a redo, since
// the cause may be a lack of memory.
func (m *Map) rollBack(c *Change) {
	for _, p := range c.patches {
		p.rollBack()
	}
	m.state = c.before
	m.leaveTrail(c)
}

// Redo applies c again, which must have been undone, and made from the present state
// of this map. Given any other, or during an edit, it panics and leaves the map as it is.
func (m *Map) Redo(c *Change) {
	m.mustOwn(c)
	if m.revision != c.before.revision {
		abortOn(Refuse(nil, "the change is out of order: only one that starts from the present state can be redone"))
	}
	for _, p := range c.patches {
		p.redo()
	}
	m.state = c.after
	m.leaveTrail(c)
}

// stateBefore returns the state from before changes, which must be the last ones in
// effect, oldest first.
func (m *Map) stateBefore(changes []*Change) state {
	s := m.state
	for _, c := range slices.Backward(changes) {
		m.mustOwn(c)
		if s.revision != c.after.revision {
			abortOn(Refuse(nil, "the changes are out of order: they must be the last ones in effect, oldest first"))
		}
		s = c.before
	}
	return s
}

// mustOwn is needed because each map counts its revisions from 0.
func (m *Map) mustOwn(c *Change) {
	switch {
	case c == nil:
		abortOn(Refuse(nil, "the change is nil"))
	case c.owner != m:
		abortOn(Refuse(nil, "the change belongs to another map"))
	case m.editing:
		abortOn(Refuse(nil, "changes cannot be undone or redone during an edit"))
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
	const dartsPerWord = 64
	if len(darts) <= int(c.before.end)/dartsPerWord {
		slices.Sort(darts)
		return slices.Compact(darts)
	}
	// So many darts are sorted faster by marking them.
	var set Set
	for _, d := range darts {
		set.Add(d)
	}
	return slices.AppendSeq(darts[:0], set.All())
}
