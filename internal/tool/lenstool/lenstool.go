// Package lenstool names the tools that the window offers beside a lens. Their
// declarations and the lenses both use these constants, so neither can be renamed alone.
package lenstool

// The names of the script functions.
const (
	MVFS          = "mvfs"
	MEV           = "mev"
	MEF           = "mef"
	KEMR          = "kemr"
	KFMRH         = "kfmrh"
	KVFS          = "kvfs"
	KEV           = "kev"
	KEF           = "kef"
	MEKR          = "mekr"
	MFKRH         = "mfkrh"
	Abstraction   = "abstraction"
	Refinement    = "refinement"
	FindFeatures  = "find_features"
	LevelOfDetail = "level_of_detail"
	SGCSubdivide  = "sgc_subdivide"
	SGCSelect     = "sgc_select"
	SGCSimplify   = "sgc_simplify"
	SGCActivate   = "sgc_activate"
	MakeEdge      = "make_edge"
	Splice        = "splice"
	Delaunay      = "delaunay"
	Voronoi       = "voronoi"
	MakeFacetEdge = "make_facet_edge"
	SpliceFacets  = "splice_facets"
	SpliceEdges   = "splice_edges"
	Meld          = "meld"
	Lift          = "lift"
	Join          = "join"
	Split         = "split"
	Unlift        = "unlift"
	Unjoin        = "unjoin"
	Unsplit       = "unsplit"
)
