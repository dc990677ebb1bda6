package lens

import (
	"strings"

	"brin/kernel/gmap"
)

// A Word is a path of involutions, read from left to right. A digit stands for
// that αi, and R for the passage between a subdivision and its dual.
type Word string

// String writes "2R" as "α2 R".
func (w Word) String() string {
	var letters []string
	for _, letter := range w {
		if letter == 'R' {
			letters = append(letters, "R")
		} else {
			letters = append(letters, "α"+string(letter))
		}
	}
	return strings.Join(letters, " ")
}

func letter(i int) Word { return Word(rune('0' + i)) }

// A Tuple is a dart of a map that is read as an n-manifold without a border:
// the cell-tuple of Brisson, "Representing geometric structures in d
// dimensions" (1989). Involutions above αn are ignored.
//
// Most structures know no border, so each n-free dart is given a twin in the
// space outside, and α(n-1) joins the two ends of each ⟨α(n-1), αn⟩ path.
// The twins exist only as values of this type.
type Tuple struct {
	Dart gmap.Dart
	// Outside is true of the twin of an n-free dart.
	Outside bool
	// Dual is true if the tuple belongs to the dual subdivision.
	Dual bool

	// In space, a sheet's front meets its back where the fronts of two faces
	// disagree. That is how a Möbius strip comes to have one side.
	inSpace bool
	n       int8
	m       *gmap.Map
}

// TupleOf returns the dart d of a valid map as a tuple of n+1 cells.
func TupleOf(m *gmap.Map, n int, d gmap.Dart) Tuple { return Tuple{Dart: d, n: int8(n), m: m} }

// Dimension returns the n of the manifold.
func (t Tuple) Dimension() int { return int(t.n) }

// Switch returns the other tuple that has all the cells of t but the k-th.
func (t Tuple) Switch(k int) Tuple { return t.alpha(t.primal(k)) }

// Reverse returns the same cells in reverse order, as a tuple of the dual.
func (t Tuple) Reverse() Tuple {
	t.Dual = !t.Dual
	return t
}

// Follow applies a word. Its digits are switches, so in the dual k is α(n-k).
func (t Tuple) Follow(w Word) Tuple {
	for _, letter := range w {
		if letter == 'R' {
			t = t.Reverse()
		} else {
			t = t.Switch(int(letter - '0'))
		}
	}
	return t
}

// Spell rewrites a word of switches from t as the involutions of the map itself.
func (t Tuple) Spell(w Word) (spelled Word) {
	start := t.Dual
	for _, k := range w {
		if k == 'R' {
			t = t.Reverse()
		} else {
			spelled += letter(t.primal(int(k - '0')))
		}
	}
	if t.Dual != start {
		spelled += "R"
	}
	return spelled
}

// primal returns the dimension in the map of the tuple's k-th cell.
func (t Tuple) primal(k int) int {
	if t.Dual {
		return int(t.n) - k
	}
	return k
}

// alpha applies αi in the map with its borders closed. αn leads from an n-free
// dart to its twin outside. α(n−1) leads from one end of an ⟨α(n−1), αn⟩ path to
// the other, which for n = 2 goes round a vertex from border to border:
//
//	D ─α2─ d ─α1─ · ─α2─ · ─α1─ e ─α2─ E       D and E are outside
//	└───────────────── α1 ─────────────┘
func (t Tuple) alpha(i int) Tuple {
	switch n := int(t.n); {
	case i == n && t.m.IsFree(n, t.Dart):
		t.Outside = !t.Outside
	case i == n-1 && t.isTwisted():
		t.Dart, t.Outside = t.m.Alpha(i, t.Dart), !t.Outside
	case i == n-1 && t.endsPath():
		for t = t.alpha(n); !t.endsPath(); t = t.alpha(n) {
			t.Dart = t.m.Alpha(i, t.Dart)
		}
	default:
		t.Dart = t.m.Alpha(i, t.Dart)
	}
	return t
}

// endsPath reports whether the map has no α(n−1) link for t, which is then an end
// of its ⟨α(n−1), αn⟩ path.
func (t Tuple) endsPath() bool { return t.Outside || t.m.IsFree(int(t.n)-1, t.Dart) }

// isTwisted reports whether α2 joins two faces of a sheet whose fronts disagree.
func (t Tuple) isTwisted() bool {
	if !t.inSpace {
		return false
	}
	d, e := t.Dart, t.m.Alpha(2, t.Dart)
	return d != e && t.m.IsFree(3, d) && t.m.IsFree(3, e) && t.m.IsForward(d) == t.m.IsForward(e)
}

// marks is a set of tuples of one subdivision.
type marks struct{ inside, outside gmap.Set }

func (s *marks) side(t Tuple) *gmap.Set {
	if t.Outside {
		return &s.outside
	}
	return &s.inside
}

func (s *marks) add(t Tuple) bool { return s.side(t).Add(t.Dart) }
func (s *marks) has(t Tuple) bool { return s.side(t).Has(t.Dart) }

// Orbit returns the tuples that the switches of o reach from t, beginning with t.
func (t Tuple) Orbit(o gmap.OrbitType) []Tuple { return t.visit(nil, o, new(marks)) }

// visit appends the orbit of t to tuples, unless it has been seen.
func (t Tuple) visit(tuples []Tuple, o gmap.OrbitType, seen *marks) []Tuple {
	if !seen.add(t) {
		return tuples
	}
	tuples = append(tuples, t)
	for next := len(tuples) - 1; next < len(tuples); next++ {
		for k := range o.UpTo(int(t.n)).Indices() {
			if to := tuples[next].Switch(k); seen.add(to) {
				tuples = append(tuples, to)
			}
		}
	}
	return tuples
}

// Cycle returns t and the tuples that repeating a word leads through.
func (t Tuple) Cycle(w Word) []Tuple {
	cycle := []Tuple{t}
	for next := t.Follow(w); next != t; next = next.Follow(w) {
		cycle = append(cycle, next)
	}
	return cycle
}

// A Cell is a cell of the map, or the outside. Equal cells are equal values.
type Cell struct {
	// Dimension is that of the cell in the map, also when a dual tuple gave it.
	Dimension int
	// Dart is the cell's lowest.
	Dart gmap.Dart
	// Outside is true of the n-cell beyond a border.
	Outside bool
}

// Cell returns the k-th cell of the tuple.
func (t Tuple) Cell(k int) Cell {
	i, n := t.primal(k), int(t.n)
	if i < n {
		return Cell{Dimension: i, Dart: t.m.Lowest(t.Dart, gmap.CellOrbit(i).UpTo(n))}
	}
	t.Dual = false
	cell := Cell{Dimension: n, Dart: t.Dart}
	for _, member := range t.Orbit(gmap.CellOrbit(n)) {
		cell.Dart, cell.Outside = min(cell.Dart, member.Dart), cell.Outside || member.Outside
	}
	return cell
}

// all yields every tuple of the subdivision that t is read in.
func (t Tuple) all(yield func(Tuple) bool) {
	for t.Dart = range t.m.Darts() {
		t.Outside = false
		if !yield(t) {
			return
		}
		t.Outside = true
		if t.m.IsFree(int(t.n), t.Dart) && !yield(t) {
			return
		}
	}
}

// countOrbits counts the orbits of type o that the given tuples lie in.
func countOrbits(tuples func(yield func(Tuple) bool), o gmap.OrbitType, seen *marks) (count int) {
	var orbit []Tuple
	for t := range tuples {
		orbit = t.visit(orbit[:0], o, seen)
		if len(orbit) > 0 {
			count++
		}
	}
	return count
}

// count returns the number of orbits of type o in the whole subdivision.
func (t Tuple) count(o gmap.OrbitType) int { return countOrbits(t.all, o, new(marks)) }
