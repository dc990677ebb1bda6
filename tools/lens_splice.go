package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/internal/tool/lenstool"
	"brin/kernel/glue"
	"brin/kernel/gmap"
	"brin/kernel/lens/splice"
)

func lensSpliceTools() []tool.Tool {
	const outside = " Where both rings pass through the outside of a border, that outside first becomes a cell."
	return []tool.Tool{
		{
			Name: lenstool.MakeEdge, Title: "Quad-edge: MakeEdge", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help: "Adds a quad-edge that lies alone on a sphere, with one face on both its sides.",
			Declare: func(p *tool.Params) tool.Action {
				org, dest := p.Vector("org", r3.Vec{}, tool.Position, "Where it starts."), p.Vector("dest", r3.Vec{X: 1}, tool.Position, "Where it ends.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Dart)(splice.MakeEdge(tx, tx.NewPoint(org.V), tx.NewPoint(dest.V)), nil)
				}
			},
		},
		{
			Name: lenstool.MakeFacetEdge, Title: "Facet-edge: make a pair", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help: "Adds a facet with one edge, which begins and ends at one vertex.",
			Declare: func(p *tool.Params) tool.Action {
				point := p.Vector("point", r3.Vec{}, tool.Position, "Where the vertex is.")
				return func(tx *gmap.Tx) (tool.Result, error) { return made(tool.Dart)(splice.MakeFacetEdge(tx, point.V), nil) }
			},
		},
		spliceTool(lenstool.Splice, "Quad-edge: Splice", "edge", splice.Splice,
			"Exchanges aOnext and bOnext: two vertices become one or one becomes two, and so do the left faces. The vertex of b goes to that of a."+outside),
		spliceTool(lenstool.SpliceFacets, "Facet-edge: splice facets", "facet-edge pair", splice.Facets,
			"Exchanges aFnext and bFnext: the rings of facets around two edges become one, or one ring becomes two. The edge of b goes to that of a."+outside),
		spliceTool(lenstool.SpliceEdges, "Facet-edge: splice edges", "facet-edge pair", splice.Edges,
			"Exchanges aEnext and bEnext: the rings of edges around two facets become one, or one ring becomes two."),
		{
			Name: lenstool.Meld, Title: "Facet-edge: meld", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help: "Glues two polyhedra along a facet of each, edge for edge from a and b on. The vertices of b go to those of a. Refuses facets of different degrees.",
			Declare: func(p *tool.Params) tool.Action {
				a, b := p.Cell("a", tool.Dart, "A dart of one polyhedron, on its facet."), p.Cell("b", tool.Dart, "The dart of the other that meets it.")
				p.Suggest(func(m *gmap.Map) { alignPicked(m, 3, a, b) })
				p.Explain(func(m *gmap.Map) tool.Guide { return matchingGuide(m, 3, a, b) })
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Face)(a.Dart(), splice.Meld(tx, a.Dart(), b.Dart()))
				}
			},
		},
	}
}

func spliceTool(name, title, record string, exchange func(tx *gmap.Tx, a, b gmap.Dart) error, help string) tool.Tool {
	return tool.Tool{
		Name: name, Title: title, Group: tool.GroupLens, Needs: tool.NeedsValidMap, Help: help,
		Declare: func(p *tool.Params) tool.Action {
			a, b := p.Cell("a", tool.Dart, "The dart of one "+record+"."), p.Cell("b", tool.Dart, "The dart of another.")
			return func(tx *gmap.Tx) (tool.Result, error) { return tool.Result{}, exchange(tx, a.Dart(), b.Dart()) }
		},
	}
}

// alignPicked chooses, in two cells that were picked as wholes, the darts that αi should link.
func alignPicked(m *gmap.Map, i int, a, b *tool.Cells) {
	if a.Picked == tool.Dart {
		return
	}
	a.V[0], _ = glue.FreeDart(m, i, a.Dart())
	b.V[0], _ = glue.FreeDart(m, i, b.Dart())
	if best, err := glue.BestAlignment(m, i, a.Dart(), b.Dart()).From(m, i, b.Dart()); err == nil {
		b.V[0] = best
	}
}

func matchingGuide(m *gmap.Map, i int, a, b *tool.Cells) tool.Guide {
	// Where the darts do not match, the refusal of the preview says why.
	pairs, _ := m.Matching(i, a.Dart(), b.Dart())
	return tool.Guide{Pairs: pairs}
}
