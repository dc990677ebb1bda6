package gmap

import "fmt"

// CheckDarts refuses the first of the given numbers that is not a dart of the map, and
// says whether it was deleted or never made.
func (m *Map) CheckDarts(darts ...Dart) error {
	for _, d := range darts {
		switch {
		case m.Has(d):
		case 0 <= d && d < m.end:
			return Refuse(nil, "dart %s has been deleted", m.Label(d))
		default:
			return Refuse(nil, "%v", unknownDart(d))
		}
	}
	return nil
}

// Check is how an operation that returns an error begins. It refuses a transaction
// whose edit has ended, and what [Map.CheckDarts] refuses.
func (tx *Tx) Check(darts ...Dart) error {
	if !tx.open {
		return Refuse(nil, "the transaction is used outside its edit")
	}
	return tx.CheckDarts(darts...)
}

// Require is [Tx.Check] for an operation that has no error to return: it ends the
// edit, and [Map.Edit] returns the refusal.
func (tx *Tx) Require(darts ...Dart) { abortOn(tx.Check(darts...)) }

// mustHave is [Tx.Require] for one dart, at the cost of a comparison or two.
func (tx *Tx) mustHave(d Dart) {
	if !tx.open || !tx.Has(d) {
		panic(unusableDart{tx, d})
	}
}

func (tx *Tx) mustBeOpen() {
	if !tx.open {
		tx.Require()
	}
}

// mustBeWalkable is asked about a number that is no dart's. A deleted dart has lost
// only its α0, and is an orbit by itself under the other involutions.
func (m *Map) mustBeWalkable(d Dart, o OrbitType) {
	if d < 0 || d >= m.end || o.Has(0) {
		abortOn(m.CheckDarts(d))
	}
}

func checkInvolution(i int) error {
	if i < 0 || i > MaxDimension {
		return Refuse(nil, "there is no α%d: the involutions are α0 to α%d", i, MaxDimension)
	}
	return nil
}

// checkLinksToDeleted refuses a link that leads to a deleted dart. [Tx.Delete] leaves
// one behind if the same edit has made it go one way only.
func (m *Map) checkLinksToDeleted() error {
	for i := range m.dimension + 1 {
		for d, image := range m.alpha[i].cells {
			if m.Has(Dart(d)) && !m.Has(image) {
				return Refuse(nil, "dart %s has been deleted, but α%d of dart %s still leads to it", m.Label(image), i, m.Label(Dart(d)))
			}
		}
	}
	return nil
}

// An abort is a panic that carries an error out of any depth of an edit, so that wrong
// darts, running out of darts and being cancelled need no check after each call.
type abort interface {
	error
	reason() error
}

func abortOn(err error) {
	if err != nil {
		panic(abortError{err})
	}
}

type abortError struct{ error }

func (a abortError) reason() error { return a.error }

// unknownDart and unusableDart put off wording the refusal until it is caught. That
// keeps the functions that raise them small enough to be inlined.
type (
	unknownDart  Dart
	unusableDart struct {
		tx   *Tx
		dart Dart
	}
)

func (d unknownDart) Error() string {
	if Dart(d) == NoDart {
		return "NoDart was given where a dart is needed"
	}
	return fmt.Sprintf("there is no dart %d in this map", int(d)+1)
}

func (d unknownDart) reason() error { return Refuse(nil, "%v", d) }

func (u unusableDart) Error() string {
	if err := u.reason(); err != nil {
		return err.Error()
	}
	return unknownDart(u.dart).Error()
}

func (u unusableDart) reason() error { return u.tx.Check(u.dart) }
