// Package lawson makes a triangulation Delaunay by flipping its edges (Lawson,
// "Software for C¹ surface interpolation", 1977).
//
// An edge is illegal if the circle around one of its two triangles holds the apex
// of the other. Flipping it to the other diagonal makes it legal, but may make the
// four edges around it illegal. Once no edge is illegal, the triangulation is Delaunay.
//
// [Legalize] is that loop, for any way of storing triangles. [Triangulation] applies
// it to rounded points, and package cdt to exact ones.
package lawson

// An Order says which suspect edge is tested next. Where four points lie on one
// circle, it decides between triangulations that are equally good.
type Order bool

// The orders.
const (
	OldestFirst Order = false
	NewestFirst Order = true
)

// Legalize tests suspect edges until there are none, or it has made maxFlips flips.
// If an edge is illegal, flipIfIllegal flips it and appends the edges that this
// puts in doubt; otherwise it returns the suspects as they are. The result is the
// emptied list, for use again.
func Legalize[Edge any](suspects []Edge, order Order, maxFlips int, flipIfIllegal func(e Edge, suspects []Edge) []Edge) []Edge {
	for flips := 0; len(suspects) > 0 && flips < maxFlips; {
		var e Edge
		if order == NewestFirst {
			last := len(suspects) - 1
			e, suspects = suspects[last], suspects[:last]
		} else {
			e, suspects = suspects[0], suspects[1:]
		}
		waiting := len(suspects)
		suspects = flipIfIllegal(e, suspects)
		if len(suspects) > waiting {
			flips++
		}
	}
	return suspects[:0]
}
