// Package skeleton moves the edges of a polygon inwards, each parallel to itself,
// and follows the two events of the straight skeleton on the way: an edge shrinks
// to nothing, and a corner runs into an edge (Aichholzer, Aurenhammer, Alberts and
// Gärtner, "A novel type of skeleton for polygons", 1995).
//
// Drawn parts are full of events that happen at once, so neither kind has code of
// its own. An event only gives a time and a place, and all the edges that pass
// through that place are joined up anew.
package skeleton

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// A Node is an index into the points of a polygon or of its [Offset].
type Node int

// An Edge of a polygon has the inside on its left.
type Edge struct {
	From, To Node
	// Fixed keeps the edge where it is. Its neighbours slide along it.
	Fixed bool
}

// A Polygon is an outline and its holes, or several such.
type Polygon struct {
	Points []r2.Vec
	Edges  []Edge
	// Next has for each edge the one that follows it.
	Next []int
	// Tolerance is the distance within which two points are one.
	Tolerance float64
}

// NoEdge is the [Side.Along] of a side that only a corner has drawn.
const NoEdge = -1

// A Side leads from its node to that of the next side of its loop.
type Side struct {
	From Node
	// Along is the edge of the polygon that the side lies on or has come from, or NoEdge.
	Along int
}

// An Offset divides a polygon into what its edges have swept and what is left.
type Offset struct {
	// Points begins with those of the polygon.
	Points []r2.Vec
	// Frames has the loop that each edge has swept, which begins with that edge. It
	// is nil for a fixed edge.
	Frames [][]Side
	// Inner has the loops around what is left. Those of holes run clockwise.
	Inner [][]Side
	// Reached is the distance, or the smaller one at which nothing was left.
	Reached float64
}

// ErrUndefined means that the polygon crosses itself, or that two edges have no
// mitre: they run along a slit, or lie on one line while only one of them moves.
var ErrUndefined = errors.New("the offset is not defined")

// Inset moves the edges of a polygon inwards by a distance. It takes time in
// proportion to the number of edges, times that of reflex corners and events.
func Inset(ctx context.Context, polygon Polygon, distance float64) (*Offset, error) {
	w := newWavefront(polygon, distance)
	if err := w.run(ctx); err != nil {
		return nil, err
	}
	offset := &Offset{Reached: w.now, Frames: make([][]Side, len(polygon.Edges))}
	if len(w.fronts) > 0 {
		offset.Reached, offset.Inner = distance, w.stop()
	}
	offset.Points = w.points
	for k, edge := range polygon.Edges {
		if edge.Fixed {
			continue
		}
		if offset.Frames[k] = w.frame(k); offset.Frames[k] == nil {
			return nil, ErrUndefined
		}
	}
	return offset, nil
}

// An arc is a side of a frame, before the sides are put in order.
type arc struct {
	from, to Node
	along    int
}

// stop ends the corners where they are at the full distance, and returns the loops.
func (w *wavefront) stop() (loops [][]Side) {
	ends := make(map[*corner]Node, len(w.fronts))
	for _, f := range w.fronts {
		ends[f.tail] = w.addNode(f.tail.position(w.distance))
		w.end(f.tail, ends[f.tail])
	}
	traced := make(map[*front]bool, len(w.fronts))
	for _, first := range w.fronts {
		var loop []Side
		for f := first; !traced[f]; f = f.head.out {
			traced[f] = true
			loop = append(loop, Side{w.same.Root(ends[f.tail]), f.edge})
			w.arcs[f.edge] = append(w.arcs[f.edge], arc{ends[f.head], ends[f.tail], NoEdge})
		}
		if loop != nil {
			loops = append(loops, loop)
		}
	}
	return loops
}

// frame puts the arcs of an edge in order. It returns nil unless they make one loop.
func (w *wavefront) frame(edge int) []Side {
	var arcs []arc
	for _, a := range w.arcs[edge] {
		if a.from, a.to = w.same.Root(a.from), w.same.Root(a.to); a.from != a.to {
			arcs = append(arcs, a)
		}
	}
	loop, at := []Side{{w.Edges[edge].From, edge}}, w.Edges[edge].To
	for len(arcs) > 0 {
		k := slices.IndexFunc(arcs, func(a arc) bool { return a.from == at })
		if k < 0 {
			return nil
		}
		loop, at = append(loop, Side{at, arcs[k].along}), arcs[k].to
		arcs = slices.Delete(arcs, k, k+1)
	}
	if at != loop[0].From || len(loop) < 3 {
		return nil
	}
	return loop
}
