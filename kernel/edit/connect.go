package edit

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
)

// Connect joins, within each face, each of the given vertices to the next of them
// round that face, and returns a dart of each new edge. It passes over neighbours,
// and over an edge that would leave a concave face. It refuses if that leaves none.
// In a face with holes, a vertex is first joined to the nearest that it sees on another loop.
func Connect(tx *gmap.Tx, vertices []gmap.Dart) ([]gmap.Dart, error) {
	if err := tx.Check(vertices...); err != nil {
		return nil, err
	}
	darts := tx.Expand(vertices, gmap.Vertex)
	given := make(map[gmap.Dart]bool, len(darts))
	for _, d := range darts {
		given[d] = true
	}
	var edges []gmap.Dart
	for _, face := range tx.Distinct(darts, gmap.Face) {
		if chord.Check(tx.Map, face) == nil {
			ends := slices.DeleteFunc(slices.Collect(tx.Corners(face)), func(d gmap.Dart) bool { return !given[d] })
			if !hasHoles(tx.Map, face) {
				edges = append(edges, connectRound(tx, ends)...)
			} else {
				edges = append(edges, connectAmongHoles(tx, face, ends)...)
			}
		}
	}
	if len(edges) == 0 {
		return nil, gmap.Refuse(vertices, "no two of the vertices can be joined: they must share a face, be no neighbours in it, and see each other across it")
	}
	return edges, nil
}

// connectRound takes corners of one face in their order. Each new edge cuts off
// the stretch from one to the next, and leaves the others in one face.
func connectRound(tx *gmap.Tx, ends []gmap.Dart) (edges []gmap.Dart) {
	for k, a := range ends {
		b := ends[(k+1)%len(ends)]
		if a == b || tx.Follow(a, 0, 1) == b || tx.Follow(b, 0, 1) == a {
			continue
		}
		if corners := slices.Collect(tx.Corners(a)); havePoints(tx.Map, corners) && !isDiagonal(flatFace(tx.Map, a), slices.Index(corners, b)) {
			continue
		}
		edge := chord.Insert(tx, a, b)
		edges = append(edges, edge)
		ends[k] = tx.Alpha(2, edge)
	}
	return edges
}
