package hole

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// CutConvex cuts a face that [IsPolygon] into convex parts, by its Delaunay diagonals less
// those that it can do without (Hertel and Mehlhorn, "Fast triangulation of simple
// polygons", 1983). It returns a dart of each part. A face that crosses itself stays whole.
func CutConvex(tx *gmap.Tx, face gmap.Dart) []gmap.Dart {
	points := polygon(tx.Map, face)
	diagonals := facet.Diagonals(points)
	if !facet.IsWarped(points) {
		diagonals = essential(tx.Map, face, diagonals)
	}
	if len(diagonals) == 0 {
		return []gmap.Dart{face}
	}
	if parts, ok := Cut(tx, face, diagonals); ok {
		return parts
	}
	return []gmap.Dart{face}
}

// bluntest is the sine of the least turn, about 10°, at a corner that a dropped diagonal
// leaves. A corner that is nearly straight is as bad for smoothing as a reflex one.
const bluntest = 0.17

// essential drops, longest first, each diagonal that leaves convex corners at both ends.
func essential(m *gmap.Map, face gmap.Dart, diagonals [][2]r3.Vec) [][2]r3.Vec {
	normal := geom.Unit(geom.VectorArea(polygon(m, face)))
	neighbours := make(map[r3.Vec][]r3.Vec)
	link := func(p, q r3.Vec) { neighbours[p], neighbours[q] = append(neighbours[p], q), append(neighbours[q], p) }
	for _, d := range slices.Concat(Loops(m, face)...) {
		link(m.Point(d), m.Point(m.Alpha(0, d)))
	}
	for _, ends := range diagonals {
		link(ends[0], ends[1])
	}
	staysConvex := func(p, q r3.Vec) bool {
		// The nearest edges on the two hands of pq are those with the largest cosine.
		way := geom.Unit(r3.Sub(q, p))
		var left, right r3.Vec
		for _, other := range neighbours[p] {
			edge, nearest := geom.Unit(r3.Sub(other, p)), &left
			if r3.Dot(r3.Cross(way, edge), normal) < 0 {
				nearest = &right
			}
			if other != q && (*nearest == r3.Vec{} || r3.Dot(edge, way) > r3.Dot(*nearest, way)) {
				*nearest = edge
			}
		}
		sine := r3.Dot(r3.Cross(right, left), normal)
		return sine > bluntest || sine > 0 && r3.Dot(right, left) > 0
	}
	length := func(ends [2]r3.Vec) float64 { return geom.Distance(ends[0], ends[1]) }
	slices.SortStableFunc(diagonals, func(a, b [2]r3.Vec) int { return cmp.Compare(length(b), length(a)) })
	return slices.DeleteFunc(diagonals, func(ends [2]r3.Vec) bool {
		p, q := ends[0], ends[1]
		if !staysConvex(p, q) || !staysConvex(q, p) {
			return false
		}
		neighbours[p] = slices.DeleteFunc(neighbours[p], func(other r3.Vec) bool { return other == q })
		neighbours[q] = slices.DeleteFunc(neighbours[q], func(other r3.Vec) bool { return other == p })
		return true
	})
}
