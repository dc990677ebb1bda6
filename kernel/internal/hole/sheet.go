package hole

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
)

// IsPolygon reports whether a face is a region that straight edges can be drawn across.
// It is closed, has points and an area, and meets itself only along bridges or edges that
// dangle.
func IsPolygon(m *gmap.Map, face gmap.Dart) bool {
	if chord.Check(m, face) != nil {
		return false
	}
	for corner := range m.Corners(face) {
		if !m.HasPoint(corner) {
			return false
		}
	}
	if len(Bridges(m, face)) > 0 {
		return Pierced(m, face)
	}
	points := polygon(m, face)
	var box geom.Box
	for _, p := range points {
		box.Include(p)
	}
	return geom.Length(geom.VectorArea(points)) > leastRemainder*box.Diagonal()*box.Diagonal()
}

// A Sheet is a face whose bridges are lifted, so that edges can be drawn between any of
// its corners. It is seen along its normal. Its vertices are named by their points, since
// each new edge divides two corners. [Sheet.Close] lays the bridges again.
type Sheet struct {
	tx           *gmap.Tx
	origin, u, v r3.Vec
	corners      []gmap.Dart            // the darts that leave them, in every part of the face
	at           map[r3.Vec][]gmap.Dart // the same, by their points
}

// Open lifts the bridges of a face that [IsPolygon].
func Open(tx *gmap.Tx, face gmap.Dart) *Sheet {
	s := &Sheet{tx: tx, origin: tx.Point(face), at: make(map[r3.Vec][]gmap.Dart)}
	s.u, s.v = geom.Basis(geom.VectorArea(polygon(tx.Map, face)))
	for _, loop := range Lift(tx, face) {
		for corner := range tx.Corners(loop) {
			s.add(corner)
		}
	}
	return s
}

func (s *Sheet) add(corner gmap.Dart) {
	s.corners = append(s.corners, corner)
	s.at[s.tx.Point(corner)] = append(s.at[s.tx.Point(corner)], corner)
}

// Flat returns where a point is seen on the sheet.
func (s *Sheet) Flat(p r3.Vec) r2.Vec {
	offset := r3.Sub(p, s.origin)
	return r2.Vec{X: r3.Dot(offset, s.u), Y: r3.Dot(offset, s.v)}
}

// ends returns the two ends of the edge of d, on the sheet.
func (s *Sheet) ends(d gmap.Dart) (near, far r2.Vec) {
	return s.Flat(s.tx.Point(d)), s.Flat(s.tx.Point(s.tx.Alpha(0, d)))
}

// Corner returns the corner at p from which the way to another point leads into the face.
func (s *Sheet) Corner(p, towards r3.Vec) (corner gmap.Dart, ok bool) {
	for _, d := range s.at[p] {
		here, next := s.ends(d)
		if _, previous := s.ends(s.tx.Alpha(1, d)); geom.InCorner(previous, here, next, s.Flat(towards)) {
			return d, true
		}
	}
	return gmap.NoDart, false
}

// grazing is how near to a segment, as a share of its length, a vertex counts as lying on
// it. It is far above what rounding leaves of a straight line in a turned face.
const grazing = 1e-9

// Clear reports whether the segment pq meets no edge and grazes no vertex between its ends.
func (s *Sheet) Clear(p, q r3.Vec) bool {
	from, to := s.Flat(p), s.Flat(q)
	way := r2.Sub(to, from)
	margin := grazing * r2.Norm2(way)
	return !slices.ContainsFunc(s.corners, func(d gmap.Dart) bool {
		a, b := s.ends(d)
		aside := r2.Cross(way, r2.Sub(a, from))
		return max(aside, -aside) < margin && r2.Dot(r2.Sub(a, from), r2.Sub(a, to)) < 0 || geom.Blocks(a, b, from, to)
	})
}

// Join draws an edge between the vertices at p and q, if it starts into the face at both,
// and returns a dart of it at p. Whether it is [Sheet.Clear] is the caller's to know.
func (s *Sheet) Join(p, q r3.Vec) (edge gmap.Dart, ok bool) {
	a, fromP := s.Corner(p, q)
	b, fromQ := s.Corner(q, p)
	if !fromP || !fromQ || a == b {
		return gmap.NoDart, false
	}
	edge = chord.Insert(s.tx, a, b)
	s.add(s.tx.Alpha(2, edge))
	s.add(s.tx.Alpha(0, edge))
	return edge, true
}

// Reach draws an edge from the vertex at p to a new vertex, if it starts into the face,
// and returns a dart at the new vertex.
func (s *Sheet) Reach(p, tip r3.Vec) (vertex gmap.Dart, ok bool) {
	corner, ok := s.Corner(p, tip)
	if !ok {
		return gmap.NoDart, false
	}
	vertex = chord.Dangle(s.tx, corner, s.tx.NewPoint(tip))
	s.add(vertex)
	s.add(s.tx.Follow(vertex, 0, 2))
	return vertex, true
}

// Surround draws a ring of four-sided faces along a loop: an edge from each corner of the
// rim to a new vertex, and edges between those. The ring must cross nothing.
func (s *Sheet) Surround(rim, ring []r3.Vec) {
	for k, p := range rim {
		s.Reach(p, ring[k])
	}
	for k, p := range ring {
		s.Join(p, ring[(k+1)%len(ring)])
	}
}

// Close lays the bridges that the parts of the face need, and returns a dart of each part.
// A new edge that joins a hole to another loop without dividing the face would pass for a
// bridge, so it is marked as an edge that is meant, until a later one divides the face.
func (s *Sheet) Close() []gmap.Dart {
	tx := s.tx
	for _, loop := range tx.Distinct(s.corners, gmap.Loop) {
		w := WalkAround(tx.Map, loop)
		for k, d := range w.Corners {
			material := tx.Material(1, d)
			switch looks := w.LooksLikeBridge(k); {
			case looks && material.Name == "":
				material.Name = StrutMark
			case w.Twin[k] < 0 && material.Name == StrutMark:
				material.Name = ""
			default:
				continue
			}
			tx.SetMaterial(1, d, material)
		}
	}
	return Lay(tx, s.corners)
}

// errUnfit ends an attempt on a face that is not the region which its corners suggest.
var errUnfit = gmap.Refuse(nil, "the face crosses itself")

// CutAlongShape inserts the diagonals of the shape of a face that [IsPolygon], and returns
// a dart of each part: a triangle, or a polygon whose shape is a fan. If a diagonal does not
// fit, as in a face that crosses itself, it does nothing and reports false.
func CutAlongShape(tx *gmap.Tx, face gmap.Dart) (parts []gmap.Dart, ok bool) {
	return Cut(tx, face, facet.Diagonals(polygon(tx.Map, face)))
}

// Cut is [CutAlongShape] for any diagonals that do not cross each other, given by their
// ends. Those that are edges of the face already are passed over.
func Cut(tx *gmap.Tx, face gmap.Dart, diagonals [][2]r3.Vec) (parts []gmap.Dart, ok bool) {
	err := tx.Attempt(func() error {
		s := Open(tx, face)
		edges := make(map[[2]r3.Vec]bool, len(s.corners))
		for _, d := range s.corners {
			edges[[2]r3.Vec{tx.Point(d), tx.Point(tx.Alpha(0, d))}] = true
		}
		// The shape takes an edge that dangles in the face for a bridge, and may cross it.
		dangles := slices.ContainsFunc(s.corners, func(d gmap.Dart) bool {
			return edges[[2]r3.Vec{tx.Point(tx.Alpha(0, d)), tx.Point(d)}]
		})
		for _, ends := range diagonals {
			if edges[ends] {
				continue
			}
			if dangles && !s.Clear(ends[0], ends[1]) {
				return errUnfit
			}
			if _, ok := s.Join(ends[0], ends[1]); !ok {
				return errUnfit
			}
		}
		parts = s.Close()
		return nil
	})
	return parts, err == nil
}
