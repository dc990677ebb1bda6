package gmap

import (
	"iter"
	"math/bits"
	"strconv"
	"strings"
	"sync"
)

// An OrbitType is a set of involutions ⟨αi, …, αj⟩. Those above a map's
// dimension have no effect on it, so one value serves every dimension.
type OrbitType uint16

// The orbit types that have a name.
const (
	Component OrbitType = 1<<(MaxDimension+1) - 1
	Vertex              = Component &^ (1 << 0)
	Edge                = Component &^ (1 << 1)
	Face                = Component &^ (1 << 2)
	Volume              = Component &^ (1 << 3)

	// Loop is ⟨α0, α1⟩: a face as seen from one volume.
	Loop OrbitType = 0b011
	// Surface is ⟨α0, α1, α2⟩: faces sewn along their edges.
	Surface OrbitType = 0b111
)

// Alphas returns the orbit type of the listed involutions.
func Alphas(indices ...int) OrbitType {
	var o OrbitType
	for _, i := range indices {
		o = o.With(i)
	}
	return o
}

// CellOrbit returns the orbit type of i-cells: every involution but αi.
func CellOrbit(i int) OrbitType { return Component.Without(i) }

// Has reports whether αi belongs to the type.
func (o OrbitType) Has(i int) bool { return i >= 0 && o&(1<<i) != 0 }

// With adds αi.
func (o OrbitType) With(i int) OrbitType { return o | 1<<i }

// Without takes αi out. An index below zero takes nothing out.
func (o OrbitType) Without(i int) OrbitType {
	if i < 0 {
		return o
	}
	return o &^ (1 << i)
}

// UpTo keeps α0…αn.
func (o OrbitType) UpTo(n int) OrbitType { return o & (1<<(n+1) - 1) }

// Indices yields the i of each αi in rising order.
func (o OrbitType) Indices() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := uint16(o); rest != 0; rest &= rest - 1 {
			if !yield(bits.TrailingZeros16(rest)) {
				return
			}
		}
	}
}

// String writes the type as "⟨α0, α1⟩".
func (o OrbitType) String() string {
	var names []string
	for i := range o.Indices() {
		names = append(names, "α"+strconv.Itoa(i))
	}
	return "⟨" + strings.Join(names, ", ") + "⟩"
}

// Orbit yields the darts that the involutions of o reach from d, breadth first
// and d first. The whole orbit is found before the first dart is yielded, so
// the loop may edit the map and may walk other orbits. It allocates nothing.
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

// AppendOrbit appends the orbit of d to darts, in the order of [Map.Orbit].
func (m *Map) AppendOrbit(darts []Dart, d Dart, o OrbitType) []Dart {
	w := m.walk(d, o)
	darts = append(darts, w.found...)
	m.walkers.put(w)
	return darts
}

// Visit adds the orbit of d to seen and appends the darts that it added. It
// does not walk through darts that were in seen already, which makes it the
// building block for going over many orbits in linear time.
func (m *Map) Visit(darts []Dart, d Dart, o OrbitType, seen *Set) []Dart {
	seen.reserve(m.end)
	if !seen.mark(d) {
		return darts
	}
	o = o.UpTo(m.dimension)
	next := len(darts)
	for darts = append(darts, d); next < len(darts); next++ {
		from := darts[next]
		for rest := uint16(o); rest != 0; rest &= rest - 1 {
			if to := m.alpha[bits.TrailingZeros16(rest)].cells[from]; seen.mark(to) {
				darts = append(darts, to)
			}
		}
	}
	return darts
}

// SameOrbit reports whether the involutions of o lead from a to b. It walks no
// further from a than b is.
func (m *Map) SameOrbit(a, b Dart, o OrbitType) bool {
	w := m.walkers.get()
	w.seen.reserve(m.end)
	w.seen.mark(a)
	w.found = append(w.found[:0], a)
	for next := 0; next < len(w.found) && !w.seen.Has(b); next++ {
		for i := range o.UpTo(m.dimension).Indices() {
			if to := m.alpha[i].cells[w.found[next]]; w.seen.mark(to) {
				w.found = append(w.found, to)
			}
		}
	}
	reached := w.seen.Has(b)
	w.unmark()
	m.walkers.put(w)
	return reached
}

// Lowest returns the lowest dart of d's orbit: the same for all its darts.
func (m *Map) Lowest(d Dart, o OrbitType) Dart {
	for e := range m.Orbit(d, o) {
		d = min(d, e)
	}
	return d
}

// A walker is the scratch space of one walk. Between walks its set is empty.
type walker struct {
	seen  Set
	found []Dart
}

// walk finds one orbit. The caller returns the walker to the pool.
func (m *Map) walk(d Dart, o OrbitType) *walker {
	w := m.walkers.get()
	w.found = m.Visit(w.found[:0], d, o, &w.seen)
	w.unmark()
	return w
}

func (w *walker) unmark() {
	for _, d := range w.found {
		w.seen.words[d>>6] = 0
	}
}

// walkerPool is not a sync.Pool: the collector empties those, and the next
// walk of four darts would then pay for a set as large as the map.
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
	p.mutex.Lock()
	p.idle = append(p.idle, w)
	p.mutex.Unlock()
}
