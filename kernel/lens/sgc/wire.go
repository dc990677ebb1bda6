package sgc

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// cutWires splits the wires where they meet faces, edges, vertices or each other, and the
// edges of the faces where a wire meets them. It takes all the darts of the wires and of
// the faces. A wire that lies in a face does not split that face.
func cutWires(tx *gmap.Tx, wires, faces []gmap.Dart) {
	if len(wires) == 0 {
		return
	}
	s := surveyOf(tx.Map, slices.Concat(wires, faces))
	var points []r3.Vec
	for _, d := range tx.Distinct(wires, gmap.Vertex) {
		points = append(points, tx.Point(d))
	}
	for _, d := range tx.Distinct(wires, gmap.Edge) {
		points = s.appendContacts(points, tx.Point(d), tx.Point(tx.Alpha(0, d)))
	}
	cuts := make(map[int][]r3.Vec) // by edge
	for _, p := range s.merged(points) {
		for _, k := range s.at(p) {
			if c := s.cells[k]; c.dimension == edge && min(geom.Distance(p, c.corners[0]), geom.Distance(p, c.corners[1])) > s.tolerance {
				cuts[k] = append(cuts[k], p)
			}
		}
	}
	for _, k := range slices.Sorted(maps.Keys(cuts)) {
		splitEdge(tx, s.cells[k].dart, cuts[k])
	}
	tx.Settle()
}

// appendContacts appends the points at which the segment from a to b meets a cell.
func (s *survey) appendContacts(points []r3.Vec, a, b r3.Vec) []r3.Vec {
	for _, k := range s.near(a, b) {
		c := &s.cells[k]
		p, crosses := c.corners[0], true
		switch c.dimension {
		case edge:
			// It is cut by the plane that holds the edge and leans on it squarely.
			along := r3.Sub(c.corners[1], c.corners[0])
			p, crosses = s.crossing(a, b, c.corners[0], r3.Cross(along, r3.Cross(geom.Unit(along), geom.Unit(r3.Sub(b, a)))))
		case face:
			p, crosses = s.crossing(a, b, geom.Mean(c.corners), geom.VectorArea(c.corners))
		}
		if crosses && c.distanceTo(p) <= s.tolerance && geom.Distance(p, geom.NearestOnSegment(p, a, b)) <= s.tolerance {
			points = append(points, p)
		}
	}
	return points
}

// crossing returns where a segment passes through a plane, if its ends lie on the two sides.
func (s *survey) crossing(a, b, point, normal r3.Vec) (p r3.Vec, crosses bool) {
	normal = geom.Unit(normal)
	heightA, heightB := r3.Dot(normal, r3.Sub(a, point)), r3.Dot(normal, r3.Sub(b, point))
	if min(math.Abs(heightA), math.Abs(heightB)) <= s.tolerance || (heightA > 0) == (heightB > 0) {
		return p, false
	}
	return geom.Lerp(a, b, heightA/(heightA-heightB)), true
}

// merged keeps one of the points that lie at one spot: that of a vertex, if there is one.
func (s *survey) merged(points []r3.Vec) (distinct []r3.Vec) {
	onEdge := make(map[int][]r3.Vec)
	for _, p := range points {
		holders := s.at(p)
		if len(holders) == 0 {
			continue
		}
		lowest := holders[len(holders)-1]
		if s.cells[lowest].dimension == vertex {
			p = s.cells[lowest].corners[0]
		}
		if !slices.ContainsFunc(onEdge[lowest], func(q r3.Vec) bool { return geom.Distance(p, q) <= s.tolerance }) {
			onEdge[lowest], distinct = append(onEdge[lowest], p), append(distinct, p)
		}
	}
	return distinct
}

// splitEdge puts a vertex at each of some points of the edge of d.
func splitEdge(tx *gmap.Tx, d gmap.Dart, points []r3.Vec) {
	start := tx.Point(d)
	slices.SortFunc(points, func(p, q r3.Vec) int { return cmp.Compare(geom.Distance(q, start), geom.Distance(p, start)) })
	for _, p := range points { // from the far end, so that d stays on the part that is still to be split
		apex := tx.Cone(1, tx.AppendOrbit(nil, d, gmap.Edge))
		tx.SetPoint(apex, p)
		tx.Settle()
	}
}
