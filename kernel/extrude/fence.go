package extrude

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/measure"
)

// A fence is the ring of new edges around the foot of a spike or a ridge, which
// stays where it is. The crest (═) is the edges that are lifted. The fence cuts the
// other edges at the vertices that will move, and has a post, a new vertex inside
// the face, wherever two edges of the crest follow each other:
//
//	│         ║              │         ║
//	│         ║              │     o───║ …
//	│         ║      →       o─────o ╲ ║
//	●═════════●              ●═════════●
type fence struct {
	tx    *gmap.Tx
	crest map[gmap.Dart]bool
	posts map[gmap.Dart]r3.Vec // by both darts of their corner
}

// maxSplit keeps the second cut of an edge off the first, when the width is nearly
// ½.
const maxSplit = 0.99

// fenceIn takes all the darts of some vertices, and those of the crest: the edges
// between them that will move too. It leaves alone a face that the crest surrounds.
func fenceIn(tx *gmap.Tx, darts []gmap.Dart, crest map[gmap.Dart]bool, width float64) error {
	if err := checkFenced(tx.Map, darts); err != nil {
		return err
	}
	f := fence{tx: tx, crest: crest, posts: postsOf(tx.Map, darts, crest, width)}
	var ends []gmap.Dart
	var lengths []float64
	for _, d := range tx.Distinct(darts, gmap.Vertex.Without(1)) {
		if !crest[d] {
			ends = append(ends, d)
			lengths = append(lengths, measure.Length(tx.Map, d))
		}
	}
	for k, d := range ends {
		// The edge is shorter by now if its other end moves too.
		edit.SplitEdge(tx, d, min(maxSplit, width*lengths[k]/measure.Length(tx.Map, d)))
	}
	done := make(map[gmap.Dart]bool)
	for _, d := range darts {
		if crest[d] || done[d] {
			continue
		}
		for _, e := range tx.Expand([]gmap.Dart{d, f.cutOff(d)}, gmap.Face&^gmap.Loop) {
			done[e] = true
		}
	}
	tx.Settle()
	return nil
}

func checkFenced(m *gmap.Map, darts []gmap.Dart) error {
	for _, d := range m.Distinct(darts, gmap.Loop) {
		if m.IsOpen(d) {
			return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is open, like a polyline, so only its ends and its free edges can be extruded", m.Label(d))
		}
		if err := chord.Check(m, d); err != nil {
			return err
		}
	}
	if err := needPoints(m, m.Expand(darts, gmap.Edge)); err != nil {
		return err
	}
	for _, d := range darts {
		if measure.Length(m, d) == 0 {
			return gmap.Refuse([]gmap.Dart{d}, "the edge of dart %s has no length", m.Label(d))
		}
	}
	return nil
}

// wideCornerSine is the sine of 150°. In a wider corner the two edges nearly
// cancel.
const wideCornerSine = 0.5

// postsOf puts a point into each corner between two edges of the crest.
func postsOf(m *gmap.Map, darts []gmap.Dart, crest map[gmap.Dart]bool, width float64) map[gmap.Dart]r3.Vec {
	posts := make(map[gmap.Dart]r3.Vec)
	if len(crest) == 0 {
		return posts
	}
	normals := normalsOf(m, darts, m.IsForward)
	for _, d := range darts {
		back := m.Alpha(1, d)
		if !crest[d] || !crest[back] || !m.IsForward(d) {
			continue
		}
		u, v, normal := edgeVector(m, d), edgeVector(m, back), normals[d]
		step := r3.Add(u, v)
		if r3.Dot(r3.Cross(geom.Unit(u), geom.Unit(v)), normal) < wideCornerSine && (r3.Dot(u, v) < 0 || r3.Dot(r3.Cross(u, v), normal) <= 0) {
			// The sum of the edges would not lead far into so wide a corner, if at all.
			inward := []r3.Vec{geom.Unit(r3.Cross(normal, u)), geom.Unit(r3.Cross(v, normal))}
			step = r3.Scale(min(geom.Length(u), geom.Length(v)), geom.Unit(mitre(inward)))
		} else if m.Follow(d, 0, 1, 0, 1, 0) == back {
			step = r3.Scale(2.0/3, step) // in a triangle, the posts then reach the centroid only at width ½
		}
		posts[d] = r3.Add(m.Point(d), r3.Scale(width, step))
		posts[back] = posts[d]
	}
	return posts
}

// cutOff runs the fence through one face, from the cut on the edge of d along the
// crest to the next cut. It returns the dart that leads from the crest to that one.
func (f *fence) cutOff(d gmap.Dart) (last gmap.Dart) {
	tx := f.tx
	var corners []gmap.Dart
	for last = tx.Alpha(1, d); f.crest[last]; last = tx.Follow(last, 0, 1) {
		corners = append(corners, last)
	}
	rail := chord.Insert(tx, tx.Alpha(0, d), tx.Follow(last, 0, 1))
	for _, corner := range corners[min(1, len(corners)):] {
		post := edit.SplitEdge(tx, rail, 0.5)
		tx.SetPoint(post, f.posts[corner])
		rail = tx.Alpha(1, post)
		chord.Insert(tx, tx.Alpha(1, corner), rail)
	}
	return last
}
