package arrange

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/internal/exact"
	"brin/kernel/internal/parallel"
	"brin/kernel/mesh"
)

// An imprinter finds the points that are to become corners in each triangle. A point on
// an edge goes into every triangle that has the edge, so no crack opens.
type imprinter struct {
	*Arrangement
	onEdge   map[edge][]mesh.Index // without the ends
	isOn     map[pointOnEdge]bool
	inside   map[int32][]mesh.Index // has a key for each triangle that may change
	isPlaced map[mesh.Index]bool
	// neighbours has the points that an edge, or a part of one, leads to from each point.
	neighbours map[mesh.Index][]mesh.Index
}

type pointOnEdge struct {
	point mesh.Index
	edge  edge
}

// imprint cuts the triangles at the points that rest on them, at the crossings of their
// sides, and along the edges that lie in them.
func (a *Arrangement) imprint(ctx context.Context, found *survey) error {
	w := &imprinter{
		Arrangement: a, onEdge: make(map[edge][]mesh.Index), isOn: make(map[pointOnEdge]bool),
		inside: make(map[int32][]mesh.Index), isPlaced: make(map[mesh.Index]bool), neighbours: make(map[mesh.Index][]mesh.Index),
	}
	for _, pair := range found.grazing {
		w.inside[pair[0]], w.inside[pair[1]] = nil, nil
	}
	for _, v := range found.resting {
		w.place(v)
	}
	for k, pair := range found.crossings {
		if k%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		w.addCrossing(pair[0], pair[1])
	}
	involved := slices.Sorted(maps.Keys(w.inside))
	w.chainEdges(involved)
	batches, err := parallel.Chunks(ctx, len(involved), 16, func(r *retriangulator, from, to int) map[int32][][3]mesh.Index {
		parts := make(map[int32][][3]mesh.Index)
		for _, t := range involved[from:to] {
			if outline := w.outlineOf(&a.triangles[t]); len(outline) > 3 || len(w.inside[t]) > 0 {
				parts[t] = r.retriangulate(w, &a.triangles[t], outline, w.inside[t])
			}
		}
		return parts
	})
	if err != nil {
		return err
	}
	parts := make(map[int32][][3]mesh.Index)
	for _, batch := range batches {
		maps.Copy(parts, batch)
	}
	a.replaceTriangles(parts)
	return nil
}

// place lists a point with all the edges and triangles that it rests on.
func (w *imprinter) place(v mesh.Index) {
	if w.isPlaced[v] {
		return
	}
	w.isPlaced[v] = true
	box := w.grid.Box(w.point(v).At)
	w.tree.Search(&box, func(k int32) {
		t, isOnSide := &w.triangles[k], false
		for side := range 3 {
			if e := t.side(side); w.restsOnEdge(v, e) {
				isOnSide = true
				if key := (pointOnEdge{v, e}); !w.isOn[key] {
					w.isOn[key], w.onEdge[e] = true, append(w.onEdge[e], v)
				}
			}
		}
		if isOnSide {
			w.inside[k] = slices.Clip(w.inside[k]) // makes the key
		} else if !slices.Contains(t.corners[:], v) && w.restsInside(v, t) {
			w.inside[k] = append(w.inside[k], v)
		}
	})
}

// addCrossing gives two edges a common point, unless they have one.
func (w *imprinter) addCrossing(e, f edge) {
	if slices.ContainsFunc(w.onEdge[e], func(v mesh.Index) bool { return w.isOn[pointOnEdge{v, f}] }) {
		return
	}
	scaled, _ := w.crossingOf(e, f)
	point := exact.At(r3.Scale(1/w.scale, scaled))
	// A coordinate that does not change along an edge is known without rounding.
	for _, along := range [...]edge{f, e} {
		for axis, x := range w.point(along[0]).At {
			if x == w.point(along[1]).At[axis] {
				point.At[axis] = x
			}
		}
	}
	w.place(mesh.Index(w.points.Add(point)))
}

// chainEdges sorts the points along each side of some triangles, and lists their neighbours.
func (w *imprinter) chainEdges(triangles []int32) {
	isChained := make(map[edge]bool)
	for _, t := range triangles {
		for k := range 3 {
			e := w.triangles[t].side(k)
			if isChained[e] {
				continue
			}
			isChained[e] = true
			start := w.scaled(e[0])
			along := r3.Sub(w.scaled(e[1]), start)
			distance := func(v mesh.Index) float64 { return r3.Dot(r3.Sub(w.scaled(v), start), along) }
			slices.SortFunc(w.onEdge[e], func(p, q mesh.Index) int { return cmp.Or(cmp.Compare(distance(p), distance(q)), cmp.Compare(p, q)) })
			before := e[0]
			for _, v := range append(slices.Clip(w.onEdge[e]), e[1]) {
				w.neighbours[before], w.neighbours[v] = append(w.neighbours[before], v), append(w.neighbours[v], before)
				before = v
			}
		}
	}
}

// outlineOf returns the corners of a triangle, with the points on its sides between them.
func (w *imprinter) outlineOf(t *triangle) (outline []mesh.Index) {
	for k, corner := range t.corners {
		e, start := t.side(k), len(outline)+1
		outline = append(append(outline, corner), w.onEdge[e]...)
		if corner != e[0] {
			slices.Reverse(outline[start:])
		}
	}
	return outline
}
