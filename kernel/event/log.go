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
	t := l.darts()
	r, createdIn, err := l.relate(ctx, t, o)
	if err != nil {
		return nil, err
	}
	var members [][]int32
	return sortByKind(r.classify(nil, func(after int32) []gmap.Dart {
		if members == nil {
			members = groupBy(upTo(len(t.created)), len(r.after), func(k int32) int32 { return createdIn[k] })
		}
		return l.origins().nearest(t.created, members[after])
	})), nil
}

// relate finds the relation among the orbits of the darts t, and the orbit of
// each created dart. No other dart is needed: from an untouched one, the same
// links lead to a touched one before and after.
func (l *Log) relate(ctx context.Context, t touched, o gmap.OrbitType) (r *relation, createdIn []int32, err error) {
	before, after := l.before(), l.after()
	if !before.Valid() || !after.Valid() {
		return nil, nil, ErrInvalid
	}
	o = o.UpTo(max(before.Dimension(), after.Dimension()))
	r = &relation{}
	var was, is []int32
	if was, r.before, err = partition(ctx, before, slices.Concat(t.kept, t.deleted), o); err != nil {
		return nil, nil, err
	}
	if is, r.after, err = partition(ctx, after, slices.Concat(t.kept, t.created), o); err != nil {
		return nil, nil, err
	}
	// An orbit that loses or gains darts and keeps some has relinked one of those.
	r.changed = make([]bool, len(r.before))
	for k, d := range t.kept {
		r.add(was[k], is[k], d)
		for i := range o.Indices() {
			r.changed[was[k]] = r.changed[was[k]] || before.Alpha(i, d) != after.Alpha(i, d)
		}
	}
	return r, is[len(t.kept):], nil
}

func upTo(count int) []int32 {
	numbers := make([]int32, count)
	for k := range numbers {
		numbers[k] = int32(k)
	}
	return numbers
}
