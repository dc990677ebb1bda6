package tool

import (
	"strconv"

	"brin/kernel/gmap"
)

// A Kind is what a selected dart stands for.
type Kind int

// The kinds. From Vertex to Volume, the value is the cell's dimension.
const (
	Vertex Kind = iota
	Edge
	Face
	Volume
	Component
	Dart
)

// Orbit returns the darts that belong together in a selection of this kind.
func (k Kind) Orbit() gmap.OrbitType {
	switch k {
	case Component:
		return gmap.Component
	case Dart:
		return gmap.Alphas()
	}
	return gmap.CellOrbit(int(k))
}

func (k Kind) String() string {
	return [...]string{"vertex", "edge", "face", "volume", "component", "dart"}[k]
}

// Plural returns "vertices", "edges", and so on.
func (k Kind) Plural() string {
	if k == Vertex {
		return "vertices"
	}
	return k.String() + "s"
}

// Counted returns "1 vertex", "2 vertices", and so on.
func (k Kind) Counted(n int) string {
	if n == 1 {
		return "1 " + k.String()
	}
	return strconv.Itoa(n) + " " + k.Plural()
}

// A Selection has one dart for each selected orbit, in the order of picking.
type Selection struct {
	Kind  Kind
	Darts []gmap.Dart
}

// As returns one dart for each orbit of the given kind that the selection
// meets: the edges of the selected faces, or the component of a vertex.
func (s Selection) As(m *gmap.Map, kind Kind) []gmap.Dart {
	if kind == s.Kind || kind == Dart {
		return s.Darts
	}
	darts := s.Darts
	if kind < s.Kind && s.Kind != Dart {
		darts = m.Expand(darts, s.Kind.Orbit())
	}
	return m.Distinct(darts, kind.Orbit())
}
