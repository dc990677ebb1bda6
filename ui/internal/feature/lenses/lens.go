// Package lenses is the lens panel without its pixels: what each classical
// structure says of a map and of one dart, and the glyph that it is drawn by.
package lenses

import (
	"brin/internal/tool"
	"brin/internal/tool/lenstool"
	"brin/kernel/lens"
)

// A Lens is how one structure is shown.
type Lens struct {
	Structure lens.Structure
	Title     string
	// About says what a record is, and Limits what the map cannot be for it.
	About, Limits string

	edits  []string
	record func(r recorder, t lens.Tuple) []Field
	glyph  func(g *sketcher, t lens.Tuple)
	totals func(s *Survey)
}

// Edits returns the structure's own tools.
func (l *Lens) Edits(installed tool.Finder) (all []*tool.Tool) {
	for _, name := range l.edits {
		if found := installed.Find(name); found != nil {
			all = append(all, found)
		}
	}
	return all
}

var eulerOperators = []string{lenstool.MVFS, lenstool.MEV, lenstool.MEF, lenstool.KEMR, lenstool.KFMRH, lenstool.KVFS, lenstool.KEV, lenstool.KEF, lenstool.MEKR, lenstool.MFKRH}

const (
	ringLimits = "The map joins each inner loop to its face by a bridge, which is no edge here. " +
		"Each volume is a solid of its own, and the outside of a border is a face."
	spaceLimits = "Inner loops hang on bridges, and solids that touch at a point have a vertex each. " +
		"No link leads to a cavity's shell, or to a wire edge or a vertex inside a solid."
)

// All has a lens for each structure.
var All = [lens.StructureCount]Lens{
	{
		Structure: lens.WingedEdges, Title: "Winged-edge", edits: eulerOperators, record: wingedRecord, glyph: wingedGlyph, totals: eulerTotals,
		About: "Baumgart. An edge points to its two vertices, its two faces and the four edges that continue them: its wings.", Limits: ringLimits,
	},
	{
		Structure: lens.HalfEdges, Title: "Half-edge (GWB)", edits: eulerOperators, record: halfEdgeRecord, glyph: halfEdgeGlyph, totals: eulerTotals,
		About: "Mäntylä. Each side of an edge is directed along its loop. It is two darts of the map.", Limits: ringLimits,
	},
	{
		Structure: lens.FaceHypergraph, Title: "Face adjacency hypergraph", edits: []string{lenstool.FindFeatures, lenstool.Abstraction, lenstool.Refinement, lenstool.LevelOfDetail},
		record: hypergraphRecord, glyph: hypergraphGlyph, totals: hypergraphTotals,
		About:  "Ansaldi, De Floriani and Falcidieno. Faces are nodes, edges are arcs, and each vertex is a hyperarc through the faces around it.",
		Limits: "A feature that is set aside follows its parent when that is moved or turned. If the face that it stood on changes shape, it goes back to its old place.",
	},
	{
		Structure: lens.RadialEdges, Title: "Radial-edge", record: radialRecord, glyph: radialGlyph,
		About: "Weiler. Each side of a face uses each of its edges. Mate and radial lead through all the uses around an edge.", Limits: spaceLimits,
	},
	{
		Structure: lens.Cusps, Title: "Tri-cyclic cusp", record: cuspRecord, glyph: cuspGlyph,
		About: "Gursoz, Choi and Prinz. A cusp is a corner of one side of a face. It lies in three cycles: along its loop, around its vertex and around its edge.", Limits: spaceLimits,
	},
	{
		Structure: lens.SelectiveComplex, Title: "Selective geometric complex", edits: []string{lenstool.SGCSubdivide, lenstool.SGCSelect, lenstool.SGCSimplify, lenstool.SGCActivate},
		record: complexRecord, glyph: complexGlyph, totals: masudaTotals,
		About:  "Rossignac and O'Connor; Masuda. Open cells know their boundary and their star, and the active ones are the point set. The selection mode chooses the cell.",
		Limits: "Cells are flat. A wire that lies in a face does not split it. The record lists no wire, lone vertex or cavity in the star of a solid, although sets take them into account.",
	},
	{
		Structure: lens.QuadEdges, Title: "Quad-edge", edits: []string{lenstool.MakeEdge, lenstool.Splice, lenstool.Delaunay, lenstool.Voronoi}, record: quadEdgeRecord, glyph: quadEdgeGlyph,
		About:  "Guibas and Stolfi. One record holds an edge and its dual, each in both directions. R passes between the map and its dual.",
		Limits: "The outside of a border is a face, and a bridge is an edge like any other. Each volume is a surface of its own.",
	},
	{
		Structure: lens.FacetEdges, Title: "Facet-edge", edits: []string{lenstool.MakeFacetEdge, lenstool.SpliceFacets, lenstool.SpliceEdges, lenstool.Meld},
		record: facetEdgeRecord, glyph: facetEdgeGlyph,
		About:  "Dobkin and Laszlo. A facet and one of its edges, drawn as handcuffs: one ring of edges, one ring of facets. R passes to the dual.",
		Limits: "The outside is a polyhedron, and a bridge is an edge like any other.",
	},
	{
		Structure: lens.CellTuples, Title: "Cell-tuple, incidence graph", edits: []string{lenstool.Lift, lenstool.Join, lenstool.Split, lenstool.Unlift, lenstool.Unjoin, lenstool.Unsplit},
		record: cellTupleRecord, glyph: cellTupleGlyph,
		About:  "Brisson. A tuple is one cell of each dimension, each bounding the next: a dart. A switch changes one of them.",
		Limits: "Cells must tell darts apart, so no cell may touch itself as a face does along a bridge. Lift and unlift act on the whole map.",
	},
	{
		Structure: lens.CombinatorialMap, Title: "Combinatorial map", record: betaRecord, glyph: betaGlyph,
		About:  "Edmonds; Lienhardt. Every other dart of an orientable G-map, with a permutation β1 and involutions β2 to βn.",
		Limits: "A bridge is an edge like any other.",
	},
	{
		Structure: lens.WingedSimplices, Title: "Winged simplicial", record: simplexRecord, glyph: simplexGlyph,
		About:  "Paoluzzi and others. A simplex points to its vertices, and to the neighbour opposite each.",
		Limits: "Solids that are not sewn to each other, and are no tetrahedra, are read as their surfaces.",
	},
}
