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
//	beside.go    the faces of such a step that come from no older one
//	renumber.go  and for a saved map that takes the place of its replay
//	forest.go    how each new dart is reached from an old one
//	describe.go  from a cell to its name, backwards through the steps
//	piece.go     which piece of a split cell is meant
//	choice.go    lists of names, and all cells of a kind
//	resolve.go   from a name to its cells, forwards
//	made.go      all that a step made, its seam, and words for the faces of a primitive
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

// A Name identifies a cell by its history: where it was created, and which piece was
// meant each time that it was split. If a replay splits it further, the name stands for
// all the pieces.
type Name struct {
	kind    Kind
	origins []origin // several if cells were merged into it
	parts   []splitPart
	// at is the dart that was picked, if the origins lead to another of the cell.
	at *origin
}

// A splitPart records that a step split the cell, and which of the pieces is meant:
// those on one side of the step's plane, those that contain the witness, or both.
type splitPart struct {
	step    string
	half    half
	witness *Name // a dart or a side
}

// An origin identifies a cell by the step that created it, and by its place among the
// cells that this step created.
type origin struct {
	step string
	form form
	word word
	from []Name
	// Where the form fits several cells, index picks one, counting from 1. check is
	// their number or a checksum of them; if a replay changes it, the index is void.
	index, check int
	forward      bool
}

// A form is the way in which an origin tells its cell from the others of its step.
type form uint8

const (
	// Following the word leads to the cell: from the older cell from[0] or, in a
	// primitive, from the first dart that the step made.
	reached form = iota
	// The cell is a copy of from[0]: the first, or that of the index.
	copied
	// A boolean made the cell in the face from[0], where that meets the face from[1],
	// at the end that touches the face from[2].
	cut
	// A step that makes faces anew made this one from none, beside all the faces of from.
	beside
	// The cell is known only by the order in which the step made its darts.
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
	l.places[t.step] = len(l.traces)
	l.traces = append(l.traces, t)
}
