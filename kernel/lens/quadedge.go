package lens

import (
	"cmp"

	"brin/kernel/gmap"
)

// A QuadEdge is a directed, oriented edge of a surface or of its dual (Guibas and
// Stolfi, "Primitives for the manipulation of general subdivisions and the
// computation of Voronoi diagrams", 1985). Its tuple is (Org, edge, Left).
type QuadEdge struct{ Tuple }

// QuadEdgeOf returns the edge that leaves the vertex of d with d's face on its left.
func QuadEdgeOf(m *gmap.Map, d gmap.Dart) QuadEdge { return QuadEdge{TupleOf(m, 2, d)} }

const (
	rot, invRot  Word = "2R", "0R"
	sym, flip    Word = "02", "2"
	onext, oprev Word = "12", "21"
	lnext, lprev Word = "01", "10"
	rnext, rprev Word = "2102", "0212"
	dnext, dprev Word = "0210", "0102"
)

func (e QuadEdge) by(w Word) QuadEdge { return QuadEdge{e.Follow(w)} }

// Rot returns the dual edge from Right to Left.
func (e QuadEdge) Rot() QuadEdge { return e.by(rot) }

// InvRot returns the dual edge from Left to Right.
func (e QuadEdge) InvRot() QuadEdge { return e.by(invRot) }

// Sym returns the edge in the other direction.
func (e QuadEdge) Sym() QuadEdge { return e.by(sym) }

// Flip returns the edge as seen from the other side of the surface.
func (e QuadEdge) Flip() QuadEdge { return e.by(flip) }

// Onext returns the next edge out of Org, anticlockwise.
func (e QuadEdge) Onext() QuadEdge { return e.by(onext) }

// Oprev undoes Onext.
func (e QuadEdge) Oprev() QuadEdge { return e.by(oprev) }

// Lnext returns the next edge around Left, anticlockwise.
func (e QuadEdge) Lnext() QuadEdge { return e.by(lnext) }

// Lprev undoes Lnext.
func (e QuadEdge) Lprev() QuadEdge { return e.by(lprev) }

// Rnext returns the next edge around Right, anticlockwise.
func (e QuadEdge) Rnext() QuadEdge { return e.by(rnext) }

// Rprev undoes Rnext.
func (e QuadEdge) Rprev() QuadEdge { return e.by(rprev) }

// Dnext returns the next edge into Dest, anticlockwise.
func (e QuadEdge) Dnext() QuadEdge { return e.by(dnext) }

// Dprev undoes Dnext.
func (e QuadEdge) Dprev() QuadEdge { return e.by(dprev) }

// Org returns the vertex that the edge leaves: for a dual edge, a face of the map.
func (e QuadEdge) Org() Cell { return e.Cell(0) }

// Dest returns the vertex that the edge leads to.
func (e QuadEdge) Dest() Cell { return e.Switch(0).Cell(0) }

// Left returns the face on the left: for a dual edge, a vertex of the map.
func (e QuadEdge) Left() Cell { return e.Cell(2) }

// Right returns the face on the right.
func (e QuadEdge) Right() Cell { return e.Switch(2).Cell(2) }

func quadEdgeSteps(Tuple) []Step {
	return []Step{
		{"Rot", "The dual edge, from Right to Left.", rot},
		{"InvRot", "The dual edge, from Left to Right.", invRot},
		{"Sym", "The same edge in the other direction.", sym},
		{"Flip", "The same edge, seen from the other side of the surface.", flip},
		{"Onext", "The next edge out of Org, anticlockwise.", onext},
		{"Oprev", "The next edge out of Org, clockwise.", oprev},
		{"Lnext", "The next edge around Left, anticlockwise.", lnext},
		{"Lprev", "The next edge around Left, clockwise.", lprev},
		{"Dnext", "The next edge into Dest, anticlockwise.", dnext},
		{"Dprev", "The next edge into Dest, clockwise.", dprev},
		{"Rnext", "The next edge around Right, anticlockwise.", rnext},
		{"Rprev", "The next edge around Right, clockwise.", rprev},
	}
}

func openQuadEdges(m *gmap.Map) (int, error) {
	return 2, cmp.Or(needWholeEdges(m), needUnfoldedEdges(m, gmap.Alphas(2)))
}
