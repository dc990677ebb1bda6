package lens

import (
	"errors"
	"strings"

	"brin/kernel/gmap"
)

// A Structure is one of the classical boundary structures.
type Structure int

// The structures, in the order of the survey.
const (
	WingedEdges Structure = iota
	HalfEdges
	FaceHypergraph
	RadialEdges
	Cusps
	SelectiveComplex
	QuadEdges
	FacetEdges
	CellTuples
	CombinatorialMap
	WingedSimplices
	// StructureCount is the number of structures.
	StructureCount
)

type definition struct {
	name string
	// open returns the n that the map is read in, or a refusal that completes
	// the sentence "… needs".
	open    func(m *gmap.Map) (n int, err error)
	steps   func(t Tuple) []Step
	storage func(t Tuple) []Records
	// oriented structures have one record for each forward dart; those with
	// inner loops have none for a bridge.
	oriented, innerLoops, inSpace bool
}

var definitions = [StructureCount]definition{
	WingedEdges:      {name: "winged-edge", open: openShells, steps: wingedSteps, storage: wingedStorage, oriented: true, innerLoops: true},
	HalfEdges:        {name: "half-edge", open: openShells, steps: halfEdgeSteps, storage: halfEdgeStorage, oriented: true, innerLoops: true},
	FaceHypergraph:   {name: "face adjacency hypergraph", open: openShells, steps: hypergraphSteps, storage: hypergraphStorage, oriented: true, innerLoops: true},
	RadialEdges:      {name: "radial-edge", open: openSpace, steps: radialSteps, storage: radialStorage, oriented: true, innerLoops: true, inSpace: true},
	Cusps:            {name: "tri-cyclic cusp", open: openSpace, steps: cuspSteps, storage: cuspStorage, oriented: true, innerLoops: true, inSpace: true},
	SelectiveComplex: {name: "selective geometric complex", open: openComplex, steps: complexSteps, storage: complexStorage},
	QuadEdges:        {name: "quad-edge", open: openQuadEdges, steps: quadEdgeSteps, storage: quadEdgeStorage},
	FacetEdges:       {name: "facet-edge", open: openFacetEdges, steps: facetEdgeSteps, storage: facetEdgeStorage},
	CellTuples:       {name: "cell-tuple", open: openCellTuples, steps: cellTupleSteps, storage: cellTupleStorage},
	CombinatorialMap: {name: "combinatorial map", open: openCombinatorial, steps: betaSteps, storage: betaStorage, oriented: true},
	WingedSimplices:  {name: "winged simplicial", open: openSimplices, steps: simplexSteps, storage: simplexStorage},
}

func (s Structure) String() string { return definitions[s].name }

// A View is a map that a structure can hold. An edit of the map ends it.
type View struct {
	Structure Structure
	origin    Tuple
}

// Open returns the view of a map, or a refusal that says why the structure
// cannot hold it. It takes time in proportion to the map.
func (s Structure) Open(m *gmap.Map) (View, error) {
	if !m.Valid() {
		for v := range m.Violations() {
			return View{}, gmap.Refuse(v.Path, "%v needs a valid map: %s", s, m.Describe(v))
		}
	}
	n, err := definitions[s].open(m)
	if refusal, ok := errors.AsType[*gmap.Refusal](err); ok {
		return View{}, gmap.Refuse(refusal.Darts, "%v needs %s", s, refusal.Reason)
	}
	return View{s, Tuple{n: int8(n), m: m, inSpace: definitions[s].inSpace}}, nil
}

// At returns the record that stands for a dart. In a structure of oriented
// faces that is the forward dart on the same side of its edge, and for a bridge,
// the edge that leaves the same corner.
func (v View) At(d gmap.Dart) Tuple {
	t, definition := v.origin, definitions[v.Structure]
	t.Dart = d
	switch {
	case definition.innerLoops && IsBridge(t.m, d):
		_, t.Dart = FaceOf(t.m, d).Corner(d)
	case definition.oriented:
		t.Dart = t.m.Forward(d)
	}
	return t
}

// A Step leads from one record of a structure to another.
type Step struct {
	Name, Help string
	// Word is what [Tuple.Follow] takes the step by. It is empty for a null pointer.
	Word Word
}

// Steps returns the steps from a record. Their words can depend on the record,
// since a step along a loop passes over bridges.
func (v View) Steps(t Tuple) []Step { return definitions[v.Structure].steps(t) }

// Step returns the step from a record that has the given name, in either case.
func (v View) Step(t Tuple, name string) (Step, bool) {
	for _, step := range v.Steps(t) {
		if strings.EqualFold(step.Name, name) {
			return step, true
		}
	}
	return Step{}, false
}
