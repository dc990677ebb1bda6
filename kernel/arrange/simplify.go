package arrange

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/unionfind"
	"brin/kernel/mesh"
)

// A simplifier merges the kept sides of touched faces into facets, the faces of the result
// (Rossignac and O'Connor, "SGC: a dimension-independent model for pointsets with
// internal structures and incomplete boundaries", 1990).
type simplifier struct {
	selection
	material func(face int32) gmap.Material
	sides    []side // those that are kept and touched
	facets   unionfind.Forest[side]
}

func newSimplifier(s selection, material func(face int32) gmap.Material) *simplifier {
	w := &simplifier{selection: s, material: material, facets: unionfind.New[side](len(s.kept))}
	for k, isKept := range s.kept {
		if isKept && s.isTouched(side(k)) {
			w.sides = append(w.sides, side(k))
		}
	}
	return w
}

// joints yields once each edge that merging could remove, with its mate.
func (w *simplifier) joints(yield func(e, mate sideEdge) bool) {
	for _, s := range w.sides {
		for k := range 3 {
			e := s.edge(k)
			mate := w.mate(e)
			if e < mate && w.continues(e, mate) && w.material(w.owner(s).face) == w.material(w.owner(mate.side()).face) && !yield(e, mate) {
				return
			}
		}
	}
}

// join makes one facet of two, on both of their sides.
func (w *simplifier) join(s, t side) {
	if w.facets.Root(s) != w.facets.Root(t.other()) {
		w.facets.Join(s, t)
		w.facets.Join(s.other(), t.other())
	}
}

func (w *simplifier) merge(merge Merge) {
	if merge == MergeNothing {
		return
	}
	var own, others []int32
	var meetings []adjacentSides
	for e, mate := range w.joints {
		s, t := e.side(), mate.side()
		own, others = w.flatSources(own[:0], s), w.flatSources(others[:0], t)
		shared := func(source int32) bool { return slices.Contains(others, source) }
		// A sliver lies in the planes on both sides of a crease, so its sources do not tell its facet.
		// Snapping leaves only slivers that are a true part of their face.
		sliver := merge == MergeCoplanar && !w.snapped && w.isTouched(t) && (w.isSliver(s) || w.isSliver(t))
		if same := slices.Equal(own, others); same && !sliver {
			w.join(s, t)
		} else if sliver || w.isCoarse && w.isTouched(t) || w.isSeam(e) || slices.ContainsFunc(own, shared) {
			meetings = append(meetings, adjacentSides{s, t, same})
		}
	}
	if merge == MergeCoplanar {
		w.mergeCoplanar(meetings)
	}
}

// flatSources appends a number for each flat thing that covers a side: a face, or
// ^t for the triangle t of a warped one.
func (w *simplifier) flatSources(sources []int32, s side) []int32 {
	for t := range w.covering(s.piece()) {
		if face := w.triangles[t].face; w.states[face].warped {
			sources = append(sources, ^t)
		} else {
			sources = append(sources, face)
		}
	}
	return sources
}

// isInner reports whether an edge lies inside a facet.
func (w *simplifier) isInner(e sideEdge) bool {
	mate := w.mate(e)
	return w.facets.Root(e.side()) == w.facets.Root(mate.side()) && w.continues(e, mate)
}

// A loop runs round a facet, or round a hole in it.
type loop struct {
	facet side
	edges []sideEdge
}

// loops returns the loops of all facets, facet by facet. Of a facet with two kept
// sides it gives one.
func (w *simplifier) loops() (loops []loop) {
	traced := make([]bool, len(w.mates))
	edges := make([]sideEdge, 0, 3*len(w.sides))
	for _, s := range w.sides {
		facet := w.facets.Root(s)
		if w.kept[s.other()] && w.facets.Root(s.other()) < facet {
			continue
		}
		for k := range 3 {
			e, start := s.edge(k), len(edges)
			if traced[e] || w.isInner(e) {
				continue
			}
			for !traced[e] {
				traced[e] = true
				edges = append(edges, e)
				for e = e.next(); w.isInner(e); {
					e = w.mate(e).next()
				}
			}
			loops = append(loops, loop{facet, edges[start:]})
		}
	}
	slices.SortStableFunc(loops, func(l, m loop) int { return int(l.facet - m.facet) })
	return loops
}

// collinear returns, for each point, whether all that meets there is one straight
// line of edges, so that the loops can pass over it.
func (w *simplifier) collinear(loops []loop) []bool {
	// A point has no neighbours until it is seen, and equal ones if it has to stay.
	neighbours := make([][2]mesh.Index, len(w.Points))
	stays := [2]mesh.Index{-1, -1}
	for _, l := range loops {
		before, _ := w.ends(l.edges[len(l.edges)-1])
		for _, e := range l.edges {
			at, after := w.ends(e)
			pair := sorted(before, after)
			if known := neighbours[at]; known != pair && known != [2]mesh.Index{} || before == after {
				pair = stays
			}
			neighbours[at], before = pair, at
		}
	}
	for p, piece := range w.Pieces {
		if s := side(2 * p); (w.kept[s] || w.kept[s.other()]) && !w.isTouched(s) {
			neighbours[piece.Corners[0]], neighbours[piece.Corners[1]], neighbours[piece.Corners[2]] = stays, stays, stays
		}
	}
	collinear := make([]bool, len(w.Points))
	for v := range neighbours {
		pair := neighbours[v]
		collinear[v] = pair[0] != pair[1] && w.isStraight(pair[0], mesh.Index(v), pair[1])
		if !collinear[v] {
			continue
		}
		for k, end := range pair {
			if n := slices.Index(neighbours[end][:], mesh.Index(v)); n >= 0 {
				neighbours[end][n] = pair[1-k]
			}
		}
	}
	return collinear
}

// isStraight reports whether v and its neighbours lie on one line, within the
// tolerance. It may be the tip of a spike that has no width.
func (w *simplifier) isStraight(before, v, after mesh.Index) bool {
	p, q, r := w.Points[before], w.Points[v], w.Points[after]
	slack := max(w.slack(p), w.slack(q), w.slack(r))
	gap := func(p, a, b r3.Vec) float64 { return geom.Distance(p, geom.NearestOnSegment(p, a, b)) }
	return gap(q, p, r) <= slack || gap(p, q, r) <= slack || gap(r, p, q) <= slack
}
