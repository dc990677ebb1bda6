// Package naming gives cells names that outlive a change of the steps that made
// them. A name says which step made a cell and from what, and which part was meant
// wherever a later step split it. It holds no dart number of the map and no point.
//
// The idea is that of Gaide, Marcheix, Arnould, Skapin, Belhaouari and Jean,
// "Automatic detection of topological changes in modeling operations" (CGVC 2023):
// the events of each step are enough to follow a cell.
//
//	trace.go     what is kept of one step's event log
//	relation.go  which cells before a step became which after it
//	rebuilt.go   the same for a step that makes faces anew, as a boolean does
//	renumber.go  and for a saved map that takes the place of its replay
//	forest.go    how each new dart is reached from an old one
//	describe.go  from a cell to its name, backwards through the steps
//	resolve.go   from a name to its cells, forwards
//	text.go      names as text; docs/history.md has the grammar
package naming

import "brin/kernel/gmap"

// A Kind is a type of orbit that can be named.
type Kind uint8

// The kinds. From Vertex to Volume, the value is the cell's dimension.
const (
	Vertex Kind = iota
	Edge
	Face
	Volume
	Component
	Dart
	side // an edge as one face sees it: ⟨α0⟩
	kindCount
)

var kindNames = [kindCount]string{"vertex", "edge", "face", "volume", "component", "dart", "side"}

func (k Kind) String() string { return kindNames[k] }

// Orbit returns the darts that belong together in a cell of this kind.
func (k Kind) Orbit() gmap.OrbitType {
	return [...]gmap.OrbitType{gmap.Vertex, gmap.Edge, gmap.Face, gmap.Volume, gmap.Component, gmap.Alphas(), gmap.Alphas(0)}[k]
}

// isLarge is true where one cell may be most of the map. Such a cell is named
// after one of those that merged into it, so that its name stays short.
func (k Kind) isLarge() bool { return k == Volume || k == Component }

// A Name stands for one cell, or for what has become of it.
type Name struct {
	kind  Kind
	seeds []seed // several if the cell is a merger
	parts []part
	// at is the dart that was picked, if the seeds lead to another of the cell.
	at *seed
}

// A part says that, of the cells that a step splits, those are meant that hold something.
type part struct {
	step  string
	holds Name
}

// A seed is a cell as a step made it.
type seed struct {
	step string
	form form
	word word
	from []Name
	// A seed is number index, from 1, among those that look alike. It holds only
	// while check, which sums them up, stays the same.
	index, check int
	forward      bool
}

type form uint8

const (
	// The word leads to it from the old cell from[0], or else from the step's first dart.
	reached form = iota
	// It is the copy of from[0].
	copied
	// It lies in the face from[0], along from[1], at the end where from[2] is.
	cut
	// Nothing but the order in which the step made its darts tells it from others.
	counted
)

// A Choice is the cells that one parameter of a step takes.
type Choice struct {
	// With every, it is all cells of that kind: in names[0], or else in the map.
	every bool
	kind  Kind
	names []Name
}

// A Timeline is the traces of the steps that made a map, in order.
type Timeline struct {
	traces []*Trace
	places map[string]int
}

// Add appends the trace of the next step.
func (l *Timeline) Add(t *Trace) {
	if l.places == nil {
		l.places = make(map[string]int)
	}
	l.places[t.step], l.traces = len(l.traces), append(l.traces, t)
}
