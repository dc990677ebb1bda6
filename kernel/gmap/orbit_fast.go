package gmap

// This file is the orbit walk as the tools run it. Its plain form is walker.search.

import (
	"math/bits"
	"slices"
	"sync"
)

// Visit adds the orbit of d to seen and appends the darts that it added. It
// does not walk through darts that were in seen already, which makes it the
// building block for going over many orbits in linear time.
func (m *Map) Visit(darts []Dart, d Dart, o OrbitType, seen *Set) []Dart {
	if !m.Has(d) {
		m.mustBeWalkable(d, o)
	}
	seen.reserve(m.end)
	if !seen.mark(d) {
		return darts
	}
	o = o.UpTo(m.dimension)
	next := len(darts)
	darts = append(darts, d)
	for ; next < len(darts); next++ {
		if len(darts) > appendDoublesUpTo && cap(darts)-len(darts) <= MaxDimension {
			darts = slices.Grow(darts, len(darts)) // append's quarter would copy a large orbit five times over
		}
		from := darts[next]
		// Each turn takes the lowest involution that is left in the bits of o.
		for rest := uint16(o); rest != 0; rest &= rest - 1 {
			to := m.alpha[bits.TrailingZeros16(rest)].cells[from]
			if seen.mark(to) {
				darts = append(darts, to)
			}
		}
	}
	return darts
}

// walk finds one orbit. The caller returns the walker to the pool.
func (m *Map) walk(d Dart, o OrbitType) *walker {
	w := m.walkers.get()
	w.found = m.Visit(w.found, d, o, &w.seen)
	return w
}

// reset empties the walker, in time proportional to what it found. All marks belong
// to found darts, so it may clear whole words of them.
func (w *walker) reset() {
	for _, d := range w.found {
		w.seen.words[d>>6] = 0
	}
	w.found = w.found[:0]
}

// A walkerPool hands out empty walkers. It is not a sync.Pool: the collector empties
// those, and the next walk of four darts would then pay for a set as large
// as the map.
type walkerPool struct {
	mutex sync.Mutex
	idle  []*walker
}

func (p *walkerPool) get() *walker {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	last := len(p.idle) - 1
	if last < 0 {
		return new(walker)
	}
	w := p.idle[last]
	p.idle = p.idle[:last]
	return w
}

func (p *walkerPool) put(w *walker) {
	w.reset()
	p.mutex.Lock()
	p.idle = append(p.idle, w)
	p.mutex.Unlock()
}
