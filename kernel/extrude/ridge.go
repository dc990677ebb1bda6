package extrude

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// ridge lifts edges out of their faces, and returns a dart of each.
func ridge(tx *gmap.Tx, edges []gmap.Dart, pull Pull) ([]gmap.Dart, error) {
	edges = tx.Distinct(edges, gmap.Edge)
	crest := make(map[gmap.Dart]bool)
	headings := make(map[gmap.Dart]r3.Vec)
	for k, heading := range offSurface(tx.Map, 1, edges) {
		for d := range tx.Orbit(edges[k], gmap.Edge) {
			crest[d], headings[d] = true, heading
		}
	}
	darts := tx.Expand(tx.Expand(edges, gmap.Edge), gmap.Vertex)
	vertices := tx.Distinct(darts, gmap.Vertex)
	targets := make([]r3.Vec, len(vertices))
	for k, vertex := range vertices {
		var around []r3.Vec
		for d := range tx.Orbit(vertex, gmap.Vertex) {
			if crest[d] {
				around = append(around, headings[d])
			}
		}
		targets[k] = r3.Add(tx.Point(vertex), pull.offset(mitre(around)))
	}
	posts := postsOf(tx.Map, darts, crest, pull.Width)
	if err := fenceIn(tx, darts, crest, pull.Width); err != nil {
		return nil, err
	}
	for k, vertex := range vertices {
		tx.SetPoint(vertex, targets[k])
	}
	return edges, frameSurrounded(tx, edges, darts, crest, posts)
}

// frameSurrounded insets each face that has the crest all around it, so that the
// frame rises with the crest and the middle stays behind on its posts. It replaces
// the darts in edges that went with the middle by those now on the crest.
func frameSurrounded(tx *gmap.Tx, edges, darts []gmap.Dart, crest map[gmap.Dart]bool, posts map[gmap.Dart]r3.Vec) error {
	framed := make(map[gmap.Dart]bool)
	for _, face := range tx.Distinct(darts, gmap.Face) {
		own := tx.AppendOrbit(nil, face, gmap.Face)
		if slices.ContainsFunc(own, func(d gmap.Dart) bool { return !crest[d] }) {
			continue
		}
		r, err := newRegion(tx.Map, own[:1])
		if err != nil {
			return err
		}
		border := r.rim(tx.Map, false)
		border.raise(tx, identity)
		border.close(tx)
		for _, d := range tx.Distinct(own, gmap.Vertex) {
			tx.SetPoint(d, posts[d])
		}
		for _, at := range border.darts {
			framed[at.dart] = true
		}
	}
	for k, d := range edges {
		if framed[d] {
			edges[k] = tx.Follow(d, 2, 1, 0, 1)
		}
	}
	return nil
}
