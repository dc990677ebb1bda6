package gmap

import "slices"

// Attempt runs a part of an edit that may fail. If try returns an error, all that it did
// is taken back, and the edit goes on from where it was: the next darts get the same
// numbers again. Attempts may nest.
//
// It is for an operation that has a quick way and a sure way, and can tell only from
// the result whether the quick one was enough.
func (tx *Tx) Attempt(try func() error) error {
	if err := tx.Check(); err != nil {
		return err
	}
	if try == nil {
		return Refuse(nil, "the attempt is nil")
	}
	before, settled, relinked := tx.state, tx.settled, slices.Clone(tx.relinked)
	attributes := len(tx.attributes)
	var savepoints []savepoint
	for _, c := range tx.columns() {
		savepoints = append(savepoints, c.save(tx.end))
	}
	// A panic passes through to Edit, which needs the columns to log as they did before.
	defer func() {
		for _, s := range savepoints {
			s.release()
		}
	}()
	err := try()
	if err != nil {
		for _, s := range savepoints {
			s.rollBack()
		}
		tx.state, tx.settled, tx.relinked = before, settled, relinked
		tx.keepAttributeLayers(attributes)
	}
	return err
}

// A savepoint is a state of one column, within a transaction, that it can return to.
type savepoint interface {
	rollBack()
	// release gives up the right to roll back.
	release()
}

type columnSavepoint[T comparable] struct {
	column         *column[T]
	length, logged int
	fresh          Dart
}

// save makes the column log the darts below end too, although the transaction made them.
func (c *column[T]) save(end Dart) savepoint {
	s := &columnSavepoint[T]{column: c, length: len(c.cells), logged: len(c.log), fresh: c.fresh}
	c.fresh = end
	return s
}

func (s *columnSavepoint[T]) rollBack() {
	c := s.column
	for _, entry := range slices.Backward(c.log[s.logged:]) {
		c.cells[entry.dart] = entry.value
	}
	c.log, c.cells = c.log[:s.logged], c.cells[:s.length]
}

func (s *columnSavepoint[T]) release() {
	c := s.column
	c.fresh = s.fresh
	needed := slices.DeleteFunc(c.log[s.logged:], func(entry overwrite[T]) bool { return entry.dart >= s.fresh })
	c.log = c.log[:s.logged+len(needed)]
}
