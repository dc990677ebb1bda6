package gmap

import (
	"fmt"
	"iter"

	"gonum.org/v1/gonum/spatial/r3"
)

const (
	// MaxDimension is the highest dimension that a map can have.
	MaxDimension = 9
	// MaxDarts bounds the darts that one map has at a time.
	MaxDarts = 64_000_000
	// MaxDartNumbers bounds the dart numbers of one map, those of deleted darts included.
	// Four times a number still fits 32 bits.
	MaxDartNumbers = 500_000_000
)

// A Dart is the one kind of element that a map is made of. Picture it as one end of
// one edge, as seen from one face of one volume.
//
// It is an index into the arrays of its map, and keeps its number for as long as it
// lives. Deleting a dart does not free its number. Only taking back the edit that made
// it does, by [Map.Undo] or because that edit failed: the next edit then gives the same
// numbers to other darts.
type Dart int32

// NoDart is the absence of a dart.
const NoDart Dart = -1

// A Map is an n-G-map with its embedding. It may be invalid, so that a wrong
// table can be shown and repaired: see [Map.Valid].
type Map struct {
	state
	alpha [MaxDimension + 1]column[Dart] // α0 of a deleted dart is NoDart
	sides column[side]

	points     layer[r3.Vec]
	handles    layer[Handle]
	labels     layer[string]
	materials  [MaxMaterialDimension + 1]layer[Material]
	attributes []*attributeLayer
	layers     []*slotted // all of those, with the attributes last

	lastRevision Revision
	editing      bool
	walkers      walkerPool
	trail        trail
}

// Alpha returns αi(d): the dart that differs from d in its i-cell alone. So α0 leads
// to the other end of the edge, α1 to the other edge at the corner, α2 to the other
// face along the edge, and α3 to the other volume behind the face.
//
// Law: αi is an involution, αi(αi(d)) = d.
//
// Every dart is free for an αi that the map lacks, so code written for volumes also
// runs on surfaces.
func (m *Map) Alpha(i int, d Dart) Dart {
	if uint(i) > uint(m.dimension) {
		return d
	}
	links := m.alpha[i].cells
	if uint(d) >= uint(len(links)) {
		panic(unknownDart(d))
	}
	return links[d]
}

// IsFree reports whether d is i-free: αi(d) = d, so nothing is sewn to it by αi.
func (m *Map) IsFree(i int, d Dart) bool { return m.Alpha(i, d) == d }

// Follow applies involutions from left to right: Follow(d, 0, 1) is α1(α0(d)).
func (m *Map) Follow(d Dart, word ...int) Dart {
	for _, i := range word {
		d = m.Alpha(i, d)
	}
	return d
}

// state is all that an edit can change outside the columns.
type state struct {
	dimension int
	end       Dart
	living    int
	valid     bool
	revision  Revision
}

// A Revision identifies one state of one map. Undoing an edit brings back the
// revision from before it, and no two different states share a revision.
type Revision uint64

// New returns an empty map. It panics unless 0 ≤ dimension ≤ [MaxDimension].
func New(dimension int) *Map {
	if dimension < 0 || dimension > MaxDimension {
		panic(fmt.Sprintf("gmap: dimension %d is not in 0…%d", dimension, MaxDimension))
	}
	m := &Map{state: state{dimension: dimension, valid: true}}
	m.points.init(Vertex)
	m.handles.init(Vertex & Edge) // one end of an edge
	m.labels.init(Alphas())
	m.layers = []*slotted{&m.points.slotted, &m.handles.slotted, &m.labels.slotted}
	for i := range m.materials {
		m.materials[i].init(CellOrbit(i))
		m.layers = append(m.layers, &m.materials[i].slotted)
	}
	return m
}

// Dimension returns the n of this n-G-map.
func (m *Map) Dimension() int { return m.dimension }

// Len returns the number of darts.
func (m *Map) Len() int { return m.living }

// End returns a number above every dart: the length of a slice indexed by darts.
func (m *Map) End() Dart { return m.end }

// Revision identifies the present state, for caches of what is derived from it.
func (m *Map) Revision() Revision { return m.revision }

// Has reports whether d is a dart of the map.
func (m *Map) Has(d Dart) bool {
	alpha0 := m.alpha[0].cells
	return uint(d) < uint(len(alpha0)) && alpha0[d] != NoDart
}

// Darts yields all darts in rising order, without those made during the loop.
func (m *Map) Darts() iter.Seq[Dart] {
	return func(yield func(Dart) bool) {
		for d := range m.end {
			if m.alpha[0].cells[d] != NoDart && !yield(d) {
				return
			}
		}
	}
}

// Table returns αi as a slice indexed by darts, for loops in which [Map.Alpha] is too
// slow. It must not be written, nor kept over an edit. A number that is no dart's has
// [NoDart] in α0 and is free in the others. Above the dimension, the slice is made anew.
func (m *Map) Table(i int) []Dart {
	if 0 <= i && i <= m.dimension {
		return m.alpha[i].cells[:m.end:m.end]
	}
	var free column[Dart]
	extendFree(&free, m.end)
	return free.cells[:m.end:m.end]
}
