package lens

import "brin/kernel/gmap"

// A FacetEdge is a face and one of its edges, with a direction around each
// (Dobkin and Laszlo, "Primitives for the manipulation of three-dimensional
// subdivisions", 1989). Its tuple is (Org, edge, facet, Ppos).
type FacetEdge struct{ Tuple }

// FacetEdgeOf returns the pair that leaves the vertex of d and spins into d's volume.
func FacetEdgeOf(m *gmap.Map, d gmap.Dart) FacetEdge { return FacetEdge{TupleOf(m, 3, d)} }

const (
	enext, eprev Word = "01", "10"
	fnext, fprev Word = "23", "32"
	spin, clock  Word = "3", "03"
	sdual, srot  Word = "03R", "3R"
)

func (a FacetEdge) by(w Word) FacetEdge { return FacetEdge{a.Follow(w)} }

// Enext returns the pair of the same facet and its next edge.
func (a FacetEdge) Enext() FacetEdge { return a.by(enext) }

// Eprev undoes Enext.
func (a FacetEdge) Eprev() FacetEdge { return a.by(eprev) }

// Fnext returns the pair of the same edge and its next facet.
func (a FacetEdge) Fnext() FacetEdge { return a.by(fnext) }

// Fprev undoes Fnext.
func (a FacetEdge) Fprev() FacetEdge { return a.by(fprev) }

// Spin reverses the ring of facets.
func (a FacetEdge) Spin() FacetEdge { return a.by(spin) }

// Clock reverses both rings.
func (a FacetEdge) Clock() FacetEdge { return a.by(clock) }

// Sdual returns the pair of the dual in which the two rings have changed places.
func (a FacetEdge) Sdual() FacetEdge { return a.by(sdual) }

// Srot is Sdual, then Spin.
func (a FacetEdge) Srot() FacetEdge { return a.by(srot) }

// Org returns the vertex that the edge leaves.
func (a FacetEdge) Org() Cell { return a.Cell(0) }

// Dest returns the vertex that the edge leads to.
func (a FacetEdge) Dest() Cell { return a.Switch(0).Cell(0) }

// Ppos returns the polyhedron between this facet and the next.
func (a FacetEdge) Ppos() Cell { return a.Cell(3) }

// Pneg returns the polyhedron between the previous facet and this one.
func (a FacetEdge) Pneg() Cell { return a.Switch(3).Cell(3) }

func facetEdgeSteps(Tuple) []Step {
	return []Step{
		{"Enext", "The same facet with its next edge.", enext},
		{"Eprev", "The same facet with its previous edge.", eprev},
		{"Fnext", "The same edge with its next facet.", fnext},
		{"Fprev", "The same edge with its previous facet.", fprev},
		{"Spin", "Reverses the ring of facets.", spin},
		{"Clock", "Reverses both rings.", clock},
		{"Sdual", "The dual pair, in which the two rings change places.", sdual},
		{"Srot", "Sdual, then Spin.", srot},
	}
}

func openFacetEdges(m *gmap.Map) (int, error) { return 3, needFacets(m) }
