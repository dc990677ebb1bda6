package event

import (
	"context"
	"errors"
	"slices"
	"sync"

	"brin/kernel/gmap"
)

// ErrInvalid is the answer for an edit of a map whose orbits are not defined.
var ErrInvalid = errors.New("events are defined only if the map is valid before and after")

// A Log gives the events of one edit. It does no work until it is asked, and
// holds until its map is next edited or undone.
type Log struct {
	before, after func() *gmap.Past
	darts         func() touched
	origins       func() *origins
}

// touched is the darts from which every changed orbit can be reached.
type touched struct{ kept, deleted, created []gmap.Dart }

// Of returns the log of a change of m. If it is not the last in effect, later
// must be those that followed it, in order.
func Of(m *gmap.Map, change *gmap.Change, later ...*gmap.Change) *Log {
	l := &Log{
		before: sync.OnceValue(func() *gmap.Past { return m.Before(append([]*gmap.Change{change}, later...)...) }),
		after:  sync.OnceValue(func() *gmap.Past { return m.Before(later...) }),
	}
	l.darts = sync.OnceValue(func() (t touched) {
		before, after := l.before(), l.after()
		for _, d := range change.Touched() {
			if after.Has(d) {
				t.kept = append(t.kept, d)
			} else if before.Has(d) {
				t.deleted = append(t.deleted, d)
			}
		}
		t.created = dartsFrom(after, before.End())
		return t
	})
	l.origins = sync.OnceValue(func() *origins { return findOrigins(l.after(), l.before().End(), l.darts().kept) })
	return l
}

// OfReplacement returns the log of putting the map m in the place of old: every
// orbit is deleted or created. The changes of m since then are given as for [Of].
func OfReplacement(old, m *gmap.Map, later ...*gmap.Change) *Log {
	l := &Log{
		before: sync.OnceValue(func() *gmap.Past { return old.Before() }),
		after:  sync.OnceValue(func() *gmap.Past { return m.Before(later...) }),
	}
	l.darts = sync.OnceValue(func() touched { return touched{deleted: dartsFrom(l.before(), 0), created: dartsFrom(l.after(), 0)} })
	l.origins = sync.OnceValue(func() *origins { return findOrigins(l.after(), 0, nil) })
	return l
}

func dartsFrom(m *gmap.Past, first gmap.Dart) []gmap.Dart {
	darts := make([]gmap.Dart, 0, m.End()-first)
	for d := first; d < m.End(); d++ {
		if m.Has(d) {
			darts = append(darts, d)
		}
	}
	return darts
}

// Before returns the map as the edit found it.
func (l *Log) Before() *gmap.Past { return l.before() }

// After returns the map as the edit left it.
func (l *Log) After() *gmap.Past { return l.after() }

// Events returns the events on the orbits of type o, in the order of their kinds.
// Of the unmodified orbits it lists those in which the edit wrote to a dart.
//
// It walks the orbits that the edit touched, but not the largest: the cost of
// vertex, edge and face events does not depend on the size of the map.
func (l *Log) Events(ctx context.Context, o gmap.OrbitType) ([]Event, error) {
	before, after, t := l.before(), l.after(), l.darts()
	if !before.Valid() || !after.Valid() {
		return nil, ErrInvalid
	}
	// It is enough to partition the touched darts. Any other dart has kept its links,
	// so the same path leads from it to a touched dart before and after.
	o = o.UpTo(max(before.Dimension(), after.Dimension()))
	was, orbitsBefore, err := partition(ctx, before, slices.Concat(t.kept, t.deleted), o)
	if err != nil {
		return nil, err
	}
	is, orbitsAfter, err := partition(ctx, after, slices.Concat(t.kept, t.created), o)
	if err != nil {
		return nil, err
	}
	r := relation{orbitsBefore, orbitsAfter, make([]bool, len(orbitsBefore)), make([]share, len(t.kept))}
	for k, d := range t.kept {
		r.shares[k] = share{was[k], is[k], d}
		// Links are enough to check: if an orbit lost or gained darts, then one of the
		// darts that it kept has a new link.
		for i := range o.Indices() {
			r.changed[was[k]] = r.changed[was[k]] || before.Alpha(i, d) != after.Alpha(i, d)
		}
	}
	members := groupBy(upTo(len(t.created)), len(r.after), func(k int32) int32 { return is[len(t.kept)+int(k)] })
	room := make([]gmap.Dart, len(t.created))
	return r.classify(func(orbit int32) []gmap.Dart {
		return l.origins().nearest(room[members.starts[orbit]:][:0], t.created, members.of(orbit))
	}), nil
}

// upTo returns 0, 1, …, count−1.
func upTo(count int) []int32 {
	numbers := make([]int32, count)
	for k := range numbers {
		numbers[k] = int32(k)
	}
	return numbers
}
