package gmap

import (
	"iter"
	"slices"
)

// Orbit yields the orbit ⟨αi, …, αj⟩(d), for the involutions of o: all the darts that
// they lead to from d, applied any number of times and in any order.
//
// Law: the orbits of one type partition the darts of a valid map.
//
// It yields d first, and goes on breadth first. The whole orbit is found before the
// first dart is yielded, so the loop may edit the map and may walk other orbits. It
// allocates nothing.
func (m *Map) Orbit(d Dart, o OrbitType) iter.Seq[Dart] {
	return func(yield func(Dart) bool) {
		w := m.walk(d, o)
		for _, e := range w.found {
			if !yield(e) {
				break
			}
		}
		m.walkers.put(w)
	}
}

// A walker holds the queue and the marks of one walk through an orbit.
type walker struct {
	found []Dart // in the order of finding; the queue is the part not yet looked at
	seen  Set    // the same darts, as marks
}

// search is the orbit walk in its plain form. It takes a dart from the queue, and
// queues each of its neighbours that has no mark yet. It stops early once it has found
// goal, which may be [NoDart]. [Map.Visit] is the same walk, tuned for speed.
func (w *walker) search(alpha func(i int, d Dart) Dart, start Dart, o OrbitType, goal Dart) {
	w.seen.Add(start)
	w.found = append(w.found, start)
	for next := 0; next < len(w.found) && !w.seen.Has(goal); next++ {
		for i := range o.Indices() {
			neighbour := alpha(i, w.found[next])
			if !w.seen.Has(neighbour) {
				w.seen.Add(neighbour)
				w.found = append(w.found, neighbour)
			}
		}
	}
}

// SameOrbit reports whether the involutions of o lead from a to b. It walks no
// further from a than b is.
func (m *Map) SameOrbit(a, b Dart, o OrbitType) bool {
	if !m.Has(a) {
		m.mustBeWalkable(a, o)
	}
	w := m.walkers.get()
	w.search(m.Alpha, a, o.UpTo(m.dimension), b)
	reached := w.seen.Has(b)
	m.walkers.put(w)
	return reached
}

// AppendOrbit appends the orbit of d to darts, in the order of [Map.Orbit].
func (m *Map) AppendOrbit(darts []Dart, d Dart, o OrbitType) []Dart {
	w := m.walk(d, o)
	darts = append(darts, w.found...)
	m.walkers.put(w)
	return darts
}

// Lowest returns the lowest dart of d's orbit: the same for all its darts.
func (m *Map) Lowest(d Dart, o OrbitType) Dart {
	for e := range m.Orbit(d, o) {
		d = min(d, e)
	}
	return d
}

// Orbits yields every orbit of type o, each beginning with its lowest dart.
// The slice is reused from one orbit to the next.
func (m *Map) Orbits(o OrbitType) iter.Seq[[]Dart] {
	return func(yield func([]Dart) bool) {
		var seen Set
		var orbit []Dart
		for d := range m.Darts() {
			if seen.Has(d) {
				continue
			}
			orbit = m.Visit(orbit[:0], d, o, &seen)
			if !yield(orbit) {
				return
			}
		}
	}
}

// Representatives yields one dart for each orbit of type o: its lowest.
func (m *Map) Representatives(o OrbitType) iter.Seq[Dart] {
	return func(yield func(Dart) bool) {
		if m.canSweep(o) {
			m.sweepRepresentatives(o, yield)
			return
		}
		for orbit := range m.Orbits(o) {
			if !yield(orbit[0]) {
				return
			}
		}
	}
}

// Lowests yields the lowest dart of each orbit of type o.
//
// Deprecated: Use [Map.Representatives].
func (m *Map) Lowests(o OrbitType) iter.Seq[Dart] { return m.Representatives(o) }

// Count returns the number of orbits of type o.
func (m *Map) Count(o OrbitType) int {
	count := 0
	for range m.Representatives(o) {
		count++
	}
	return count
}

// Distinct keeps, of the darts that share an orbit of type o, the first.
// It takes time in proportion to those orbits. Darts that lie near each other in one
// large volume or component cost only the way between them.
func (m *Map) Distinct(darts []Dart, o OrbitType) []Dart {
	if len(darts) > 1 && o&Surface == Surface && m.valid {
		if firsts, ok := m.distinctByRacing(darts, o); ok {
			return firsts
		}
	}
	return m.distinctByWalking(darts, o)
}

func (m *Map) distinctByWalking(darts []Dart, o OrbitType) []Dart {
	w := m.walkers.get()
	var firsts []Dart
	for k, d := range darts {
		if w.seen.Has(d) {
			continue
		}
		firsts = append(firsts, d)
		if k+1 < len(darts) || !m.Has(d) { // no dart is left to look for in the last orbit
			w.found = m.Visit(w.found, d, o, &w.seen)
		}
	}
	m.walkers.put(w)
	return firsts
}

// Expand returns every dart of the orbits of type o of the given darts, once.
func (m *Map) Expand(darts []Dart, o OrbitType) []Dart {
	w := m.walkers.get()
	for _, d := range darts {
		w.found = m.Visit(w.found, d, o, &w.seen)
	}
	all := slices.Clone(w.found)
	m.walkers.put(w)
	return all
}
