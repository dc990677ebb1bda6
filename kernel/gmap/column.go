package gmap

import (
	"slices"

	"brin/kernel/internal/bulk"
)

// A column holds one value for each dart. An optional column stays empty, and
// reads as zero, until something is written to it.
type column[T comparable] struct {
	cells []T
	kept  int  // the length when the open transaction began; undoing cuts back to it
	fresh Dart // the first dart made by that transaction; those need no log
	log   []overwrite[T]
}

type overwrite[T any] struct {
	dart  Dart
	value T
}

// journaled is what a transaction needs from a column, whatever it holds.
type journaled interface {
	begin(fresh Dart)
	// finish returns what was done since begin, or nil if nothing was.
	finish() patch
	save(end Dart) savepoint
}

// A patch turns a column from one state into the other, and back again.
type patch interface {
	undo()
	redo()
	// rollBack is an undo that cannot be redone.
	rollBack()
	appendOverwritten(darts []Dart) []Dart
}

func (c *column[T]) get(d Dart) (value T) {
	if uint(d) < uint(len(c.cells)) {
		value = c.cells[d]
	}
	return value
}

func (c *column[T]) set(d Dart, value T) {
	if d < c.fresh {
		if c.cells[d] == value {
			return
		}
		c.log = append(bulk.Grow(c.log, 1), overwrite[T]{d, c.cells[d]})
	}
	c.cells[d] = value
}

// extend lengthens the column with zeros.
func (c *column[T]) extend(end Dart) {
	old := len(c.cells)
	if int(end) <= old {
		return
	}
	c.reserve(int(end))
	c.cells = c.cells[:end]
	clear(c.cells[old:])
}

// reserve makes room for length cells. It at least doubles the capacity: append grows
// by a quarter, which leaves four times the column behind as garbage. It also adds an
// eighth to spare, so that the first small edit of a large file copies no column.
func (c *column[T]) reserve(length int) {
	if length > cap(c.cells) {
		c.cells = grown(c.cells, c.capacityFor(length))
	}
}

func (c *column[T]) capacityFor(length int) int { return max(length+length/8, 2*cap(c.cells)) }

func (c *column[T]) reserveLog(count int) {
	if cap(c.log)-len(c.log) < count {
		c.log = grown(c.log, 2*len(c.log)+count)
	}
}

func grown[T any](cells []T, capacity int) []T { return append(bulk.Room[T](capacity), cells...) }

func (c *column[T]) begin(fresh Dart) { c.kept, c.fresh = len(c.cells), fresh }

func (c *column[T]) finish() patch {
	if len(c.log) == 0 && c.kept == len(c.cells) {
		return nil
	}
	p := &columnPatch[T]{column: c, kept: c.kept, log: c.log}
	c.log = nil
	return p
}

type columnPatch[T comparable] struct {
	column *column[T]
	kept   int
	log    []overwrite[T] // the values of the state that the column is not in
	tail   []T            // while undone, the cells from kept on
}

func (p *columnPatch[T]) undo() {
	for k := range slices.Backward(p.log) {
		p.swap(k)
	}
	p.tail = slices.Clone(p.column.cells[p.kept:])
	p.column.cells = p.column.cells[:p.kept]
}

func (p *columnPatch[T]) rollBack() {
	for k := range slices.Backward(p.log) {
		p.swap(k)
	}
	c := p.column
	c.cells = c.cells[:p.kept]
	// Growing by doubling leaves less room than this, so the failed edit has made it.
	if cap(c.cells) > 3*p.kept {
		c.cells = slices.Clone(c.cells)
	}
}

func (p *columnPatch[T]) redo() {
	p.column.cells = append(p.column.cells, p.tail...)
	p.tail = nil
	for k := range p.log {
		p.swap(k)
	}
}

func (p *columnPatch[T]) swap(k int) {
	entry := &p.log[k]
	entry.value, p.column.cells[entry.dart] = p.column.cells[entry.dart], entry.value
}

func (p *columnPatch[T]) appendOverwritten(darts []Dart) []Dart {
	darts = bulk.Grow(darts, len(p.log))
	for _, entry := range p.log {
		darts = append(darts, entry.dart)
	}
	return darts
}
