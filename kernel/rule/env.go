package rule

import (
	"context"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/dartmap"
)

// An env is what formulas are evaluated in.
type env struct {
	m          *gmap.Map
	match      *Match
	copy       int // which dart of each node its name stands for
	arguments  []r3.Vec
	variables  []gmap.Dart
	missing    bool  // a point or a colour was read that is not there
	unreadable error // the first value of a declared embedding that was not of its type

	darts []gmap.Dart // a stack of the orbits being gone through
	memos []memo      // empty for a small match

	ctx     context.Context
	polls   uint
	stopped bool
}

// A memo caches a function of an orbit: slots leads from each dart to its value.
type memo struct {
	slots  dartmap.Table
	values []r3.Vec
}

// minMemoizedMatch is the number of darts from which memos pay. In a
// smaller match, walking an orbit again is quicker.
const minMemoizedMatch = 64

func (e *env) reset(tx *gmap.Tx, x *Match, values []r3.Vec) error {
	r := x.rule
	if len(values) > len(r.Params) {
		return gmap.Refuse(nil, "the rule %s has %d parameters, not %d", r.Name, len(r.Params), len(values))
	}
	e.m, e.match, e.ctx = tx.Map, x, tx.Context()
	e.variables, e.arguments = resized(e.variables, r.formulas.variables), resized(e.arguments, len(r.Params))
	for k, param := range r.Params {
		value := param.Default
		if k < len(values) {
			value = values[k]
		}
		if param.Type == Number {
			if !(param.Min <= value.X && value.X <= param.Max) {
				return gmap.Refuse(nil, "%s is %g, but must be from %g to %g", param.Name, value.X, param.Min, param.Max)
			}
			value = number(value.X)
		}
		e.arguments[k] = value
	}
	e.memos, e.unreadable = nil, nil
	if x.size >= minMemoizedMatch {
		e.memos = make([]memo, len(r.formulas.memos))
		for k := range e.memos {
			e.memos[k].slots.Reset(tx.End(), x.size)
		}
	}
	return nil
}

// pollInterval is how many checks pass between two looks at the context, which
// takes a lock.
const pollInterval = 1024

// cancelled reports whether the edit was cancelled, up to pollInterval calls late.
func (e *env) cancelled() bool {
	e.polls++
	if e.polls%pollInterval == 0 && e.ctx.Err() != nil {
		e.stopped = true
	}
	return e.stopped
}

// push puts an orbit on the stack of darts and returns it. The caller must pop it.
func (e *env) push(d gmap.Dart, o gmap.OrbitType) []gmap.Dart {
	base := len(e.darts)
	e.darts = e.m.AppendOrbit(e.darts, d, o)
	return e.darts[base:]
}

// representatives returns one of the darts for each orbit of type by.
func (e *env) representatives(darts []gmap.Dart, by gmap.OrbitType) []gmap.Dart {
	for i := range by.Indices() {
		for _, d := range darts {
			if !e.m.IsFree(i, d) {
				return e.m.Distinct(darts, by)
			}
		}
	}
	return darts
}

// memoized returns f of an orbit, from memo number which if it is there. A value
// that lacked a point or a colour is not stored, so that each use reports the
// lack.
func (e *env) memoized(which int, t *orbitTerm, f func(*env, []gmap.Dart) r3.Vec) r3.Vec {
	d := t.from.value(e)
	if e.memos != nil {
		if slot, found := e.memos[which].slots.Get(d); found {
			return e.memos[which].values[slot]
		}
	}
	base := len(e.darts)
	orbit := e.push(d, t.o)
	value := f(e, e.representatives(orbit, t.by))
	if e.memos != nil && !e.missing {
		memo := &e.memos[which]
		for _, d := range orbit {
			memo.slots.Add(d, int32(len(memo.values)))
		}
		memo.values = append(memo.values, value)
	}
	e.darts = e.darts[:base]
	return value
}
