package compartments

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/compartment"
	"brin/kernel/geom"
)

// mostNodes is how many compartments a panel has room for.
const mostNodes = 30

// A Graph has a node for each compartment, and an arc for each pair of neighbours.
type Graph struct {
	// Nodes begin with the outside.
	Nodes []GraphNode
	Arcs  []compartment.Neighbours
	// Partial is true if there are too many, and these are the chosen one's neighbours.
	Partial bool

	centres []r3.Vec
	around  compartment.ID
	size    r2.Vec
}

// A GraphNode is a compartment at its place in the drawing.
type GraphNode struct {
	ID compartment.ID
	At r2.Vec
}

// prepare finds the centre of the walls of each compartment.
func (g *Graph) prepare(f *Findings) {
	cut, areas := f.walls.Arrangement(), make([]float64, f.Count())
	g.centres = make([]r3.Vec, f.Count())
	for k, piece := range cut.Pieces {
		corners := [...]r3.Vec{cut.Points[piece.Corners[0]], cut.Points[piece.Corners[1]], cut.Points[piece.Corners[2]]}
		area := geom.Length(geom.VectorArea(corners[:]))
		for _, id := range f.Beside[k] {
			if areas[id] += area; area > 0 {
				g.centres[id] = geom.Lerp(g.centres[id], geom.Mean(corners[:]), area/areas[id])
			}
		}
	}
}

// LayOut places the nodes in a rectangle from the origin, as the compartments lie when
// seen from their broad side, and pushes them apart until each has room.
func (f *Findings) LayOut(size r2.Vec) *Graph {
	g, around := &f.Graph, compartment.Unknown
	if g.Partial = f.Count() > mostNodes; g.Partial {
		if around = f.Solids.Chosen; around == compartment.Unknown {
			around = compartment.ID(f.Count() - 1)
		}
	}
	if g.Nodes != nil && g.size == size && g.around == around {
		return g
	}
	g.size, g.around, g.Nodes, g.Arcs = size, around, nil, nil
	for _, id := range f.drawnAround(around) {
		g.Nodes = append(g.Nodes, GraphNode{ID: id})
	}
	for _, arc := range f.Neighbours {
		if g.Node(arc.Pair[0]) != nil && g.Node(arc.Pair[1]) != nil {
			g.Arcs = append(g.Arcs, arc)
		}
	}
	g.project()
	g.spread()
	return g
}

// Node returns nil for a compartment that is not drawn.
func (g *Graph) Node(id compartment.ID) *GraphNode {
	if k := slices.IndexFunc(g.Nodes, func(n GraphNode) bool { return n.ID == id }); k >= 0 {
		return &g.Nodes[k]
	}
	return nil
}

// drawnAround returns all compartments, or else one with those that share most wall with it.
func (f *Findings) drawnAround(around compartment.ID) []compartment.ID {
	ids := []compartment.ID{compartment.Outside}
	if around == compartment.Unknown {
		for id := 1; id < f.Count(); id++ {
			ids = append(ids, compartment.ID(id))
		}
		return ids
	}
	ids = append(ids, around)
	for _, arc := range f.WallsOf(around) {
		if len(ids) < mostNodes {
			ids = append(ids, arc.Pair[0]+arc.Pair[1]-around)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// WallsOf returns those of one compartment, the largest first.
func (f *Findings) WallsOf(id compartment.ID) (walls []compartment.Neighbours) {
	for _, arc := range f.Neighbours {
		if slices.Contains(arc.Pair[:], id) {
			walls = append(walls, arc)
		}
	}
	slices.SortStableFunc(walls, func(a, b compartment.Neighbours) int { return cmp.Compare(b.Area, a.Area) })
	return walls
}

// project looks along the axis in which the centres vary least, and a little from the
// side so that rows behind each other show. The outside gets the top right corner.
func (g *Graph) project() {
	var bounds geom.Box
	for _, node := range g.Nodes[1:] {
		bounds.Include(g.centres[node.ID])
	}
	extent, axes := r3.Sub(bounds.Max, bounds.Min), []int{0, 1, 2}
	slices.SortStableFunc(axes, func(a, b int) int { return cmp.Compare(geom.Coordinate(extent, b), geom.Coordinate(extent, a)) })
	if axes[0] == 2 {
		axes[0], axes[1] = axes[1], axes[0]
	}
	for k := range g.Nodes {
		share := func(axis int) float64 {
			if length := geom.Coordinate(extent, axis); length > flatShare*bounds.Diagonal() {
				return geom.Coordinate(r3.Sub(g.centres[g.Nodes[k].ID], bounds.Min), axis) / length
			}
			return 0.5
		}
		depth := (share(axes[2]) - 0.5) / 4
		g.Nodes[k].At = r2.Vec{X: g.size.X * (share(axes[0]) + depth), Y: g.size.Y * (1 - share(axes[1]) - depth)}
	}
	g.Nodes[0].At = r2.Vec{X: g.size.X}
}

func (g *Graph) spread() {
	const rounds = 80
	room := 0.85 * math.Sqrt(g.size.X*g.size.Y/float64(len(g.Nodes)))
	for range rounds {
		for k := 1; k < len(g.Nodes); k++ {
			at := &g.Nodes[k].At
			// The nudge parts nodes that coincide: in a corner, or as nested compartments do.
			sin, cos := math.Sincos(2.4 * float64(k))
			nudge := r2.Add(r2.Scale(room/1000, r2.Vec{X: cos, Y: sin}), r2.Scale(0.01, r2.Sub(r2.Scale(0.5, g.size), *at)))
			for j, other := range g.Nodes {
				if away := r2.Add(r2.Sub(*at, other.At), nudge); j != k && r2.Norm(away) < room {
					*at = r2.Add(*at, r2.Scale((room-r2.Norm(away))/4, r2.Unit(away)))
				}
			}
			*at = r2.Vec{X: min(max(at.X, 0), g.size.X), Y: min(max(at.Y, 0), g.size.Y)}
		}
	}
}

// flatShare is the share of the diagonal below which an extent counts as none: the
// nodes would lie less than a pixel apart along it.
const flatShare = 1e-3
