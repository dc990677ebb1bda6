// Package euler holds the Euler operators, which keep V - E + F - H = 2(S - G)
// (Mäntylä, "An introduction to solid modeling", 1988). In their names m is make
// and k is kill; v, e, f, s, r and h are vertex, edge, face, shell, ring and
// through-hole. A ring is an inner loop, of which H is the number.
//
// A dart stands for its corner, whichever of the corner's two darts it is. The
// operators put the bridges of the faces that they touch wherever they fit best.
// They refuse a face that is open, that is sewn to another volume, or whose front
// disagrees with a neighbour's.
package euler

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/lens"
)

// MVFS makes a shell of one face and one vertex, which is a single free dart.
func MVFS(tx *gmap.Tx, p r3.Vec) gmap.Dart {
	tx.Raise(2)
	d := tx.NewDarts(1)
	tx.SetPoint(d, p)
	return d
}

// KVFS undoes [MVFS]. It refuses a shell that has an edge or a second vertex.
func KVFS(tx *gmap.Tx, d gmap.Dart) error {
	if err := tx.Check(d); err != nil {
		return err
	}
	if len(tx.AppendOrbit(nil, d, gmap.Component)) > 1 {
		return gmap.Refuse([]gmap.Dart{d}, "the shell of dart %s is more than one vertex", tx.Label(d))
	}
	tx.Delete(d)
	return nil
}

// MEV makes an edge from the vertex of a to a new vertex at p, and returns the
// half-edge that leaves the new one. If b is another corner of the vertex, the
// edges from b's on, anticlockwise up to a's, go to the new vertex.
func MEV(tx *gmap.Tx, a, b gmap.Dart, p r3.Vec) (gmap.Dart, error) {
	if err := tx.Check(a, b); err != nil {
		return gmap.NoDart, err
	}
	if !tx.SameOrbit(a, b, gmap.Alphas(1, 2)) {
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{a, b}, "darts %s and %s are not at one vertex", tx.Label(a), tx.Label(b))
	}
	s, err := open(tx, a, b)
	if err != nil {
		return gmap.NoDart, err
	}
	from, to := s.corners[0].dart, s.corners[1].dart
	if from != to {
		if err := checkVertex(tx.Map, a); err != nil {
			return gmap.NoDart, err
		}
	}
	s.unbridge()
	if from == to {
		to = tx.NewDarts(1)
		tx.SetForward(to, true)
	} else {
		s.splice(from, to)
	}
	tx.SetPoint(to, p)
	back := s.insertEdge(from, to)
	s.rebridge()
	return back, nil
}

// KEV undoes [MEV]: it kills the edge of d and the vertex of d, whose other edges
// go to the far end. It returns a corner there. It refuses a closed edge.
func KEV(tx *gmap.Tx, d gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(d); err != nil {
		return gmap.NoDart, err
	}
	s, err := openEdge(tx, d)
	if err != nil {
		return gmap.NoDart, err
	}
	far := tx.Alpha(0, d)
	if tx.SameOrbit(d, far, gmap.Vertex) {
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{d}, "the edge of dart %s has one vertex at both ends", tx.Label(d))
	}
	for _, end := range []gmap.Dart{d, far} {
		if err := checkVertex(tx.Map, end); err != nil {
			return gmap.NoDart, err
		}
	}
	s.unbridge()
	killed, kept := s.removeEdge()
	for member := range tx.Orbit(killed, gmap.Vertex) {
		tx.Place(member, tx.PointRef(kept))
	}
	switch {
	case s.isLone(killed):
		tx.Delete(killed)
		killed = kept
	case s.isLone(kept):
		tx.Delete(kept)
		kept = killed
	default:
		s.splice(killed, kept)
	}
	s.corners[0].setLoop(kept)
	s.corners[1].setLoop(killed)
	s.rebridge()
	return kept, nil
}

// MEF makes an edge between two corners of one loop, and so a face, whose
// half-edge it returns. The new face is on the side of the edge that leaves a; of
// a ring, it is the side that runs as the outer loop does. Rings in it go with it.
func MEF(tx *gmap.Tx, a, b gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(a, b); err != nil {
		return gmap.NoDart, err
	}
	s, err := open(tx, a, b)
	if err != nil {
		return gmap.NoDart, err
	}
	from, to := s.corners[0], s.corners[1]
	if !from.sharesLoop(to) {
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{a, b}, "darts %s and %s are not in one loop%s", tx.Label(a), tx.Label(b),
			hint(from.face == to.face, "mekr joins two loops of a face"))
	}
	s.unbridge()
	normal := s.vectorArea(from.face.loops[0])
	made := s.insertEdge(from.dart, to.dart)
	old := tx.Follow(made, 0, 2)
	if from.loop > 0 && r3.Dot(s.vectorArea(old), normal) > r3.Dot(s.vectorArea(made), normal) {
		made, old = old, made
	}
	from.setLoop(old)
	inside, madeFace := s.enclosedBy(made, normal), s.addFace(made)
	from.face.loops = slices.DeleteFunc(from.face.loops, func(loop gmap.Dart) bool {
		moves := loop != old && loop != from.face.loops[0] && inside(loop)
		if moves {
			madeFace.loops = append(madeFace.loops, loop)
		}
		return moves
	})
	s.rebridge()
	return made, nil
}

// KEF undoes [MEF]: it kills the edge of d and the face of d, which joins the
// face beyond. It returns a corner of that. It refuses an edge within one face.
func KEF(tx *gmap.Tx, d gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(d); err != nil {
		return gmap.NoDart, err
	}
	s, err := openEdge(tx, d)
	if err != nil {
		return gmap.NoDart, err
	}
	killed, kept := s.corners[0], s.corners[1]
	if killed.face == kept.face {
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{d}, "the edge of dart %s has one face on both sides: kev or kemr kills it", tx.Label(d))
	}
	if !tx.SameOrbit(d, killed.dart, gmap.Loop) {
		killed, kept = kept, killed
	}
	s.unbridge()
	corner, _ := s.removeEdge()
	kept.setLoop(corner)
	kept.face.loops = slices.Concat(kept.face.loops, killed.dropLoop())
	kept.face.recolour, killed.face.loops = true, nil
	s.rebridge()
	return corner, nil
}

// KEMR kills an edge that has one loop on both sides, which falls into two. It
// returns a corner of the one that is a ring now.
func KEMR(tx *gmap.Tx, d gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(d); err != nil {
		return gmap.NoDart, err
	}
	s, err := openEdge(tx, d)
	if err != nil {
		return gmap.NoDart, err
	}
	side := s.corners[0]
	if !side.sharesLoop(s.corners[1]) {
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{d}, "the edge of dart %s lies between two loops%s", tx.Label(d),
			hint(side.face != s.corners[1].face, "kef kills it"))
	}
	s.unbridge()
	rest, ring := s.removeEdge()
	if s.isLone(rest) && !s.isLone(ring) || r3.Norm(s.vectorArea(ring)) > r3.Norm(s.vectorArea(rest)) {
		rest, ring = ring, rest
	}
	side.setLoop(rest)
	side.face.loops = append(side.face.loops, ring)
	s.rebridge()
	return ring, nil
}

// MEKR undoes [KEMR]: it joins two loops of one face by an edge between the
// corners of a and b, and returns the half-edge that leaves b's.
func MEKR(tx *gmap.Tx, a, b gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(a, b); err != nil {
		return gmap.NoDart, err
	}
	s, err := open(tx, a, b)
	if err != nil {
		return gmap.NoDart, err
	}
	from, to := s.corners[0], s.corners[1]
	if from.face != to.face || from.loop == to.loop {
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{a, b}, "darts %s and %s are not in two loops of one face%s", tx.Label(a), tx.Label(b),
			hint(from.face == to.face, "mef joins two corners of one loop"))
	}
	s.unbridge()
	back := s.insertEdge(from.dart, to.dart)
	from.face.loops = slices.Delete(from.face.loops, max(from.loop, to.loop), max(from.loop, to.loop)+1)
	s.rebridge()
	return back, nil
}

// KFMRH kills the face of b, whose loop becomes a ring in the face of a, and
// returns a corner of it. In one shell that makes a through-hole; two shells
// become one. It refuses a face of b that has rings.
func KFMRH(tx *gmap.Tx, a, b gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(a, b); err != nil {
		return gmap.NoDart, err
	}
	s, err := open(tx, a, b)
	if err != nil {
		return gmap.NoDart, err
	}
	kept, killed := s.corners[0], s.corners[1]
	switch {
	case kept.face == killed.face:
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{a, b}, "darts %s and %s are in the same face", tx.Label(a), tx.Label(b))
	case len(killed.face.loops) > 1:
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{b}, "the face of dart %s has a ring, so it cannot become one", tx.Label(b))
	}
	s.unbridge()
	kept.face.loops = append(kept.face.loops, killed.dart)
	kept.face.recolour, killed.face.loops = true, nil
	s.rebridge()
	return killed.dart, nil
}

// MFKRH undoes [KFMRH]: the loop of d becomes a face of its own, of which it
// returns a corner. It refuses the only loop of a face.
func MFKRH(tx *gmap.Tx, d gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(d); err != nil {
		return gmap.NoDart, err
	}
	s, err := open(tx, d)
	if err != nil {
		return gmap.NoDart, err
	}
	ring := s.corners[0]
	if len(ring.face.loops) == 1 {
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{d}, "the face of dart %s has no ring", tx.Label(d))
	}
	s.unbridge()
	ring.dropLoop()
	s.addFace(ring.dart)
	s.rebridge()
	return ring.dart, nil
}

func hint(applies bool, advice string) string {
	if applies {
		return ": " + advice
	}
	return ""
}

// openEdge opens the faces on both sides of an edge. The first corner is the
// half-edge that leaves the vertex of d.
func openEdge(tx *gmap.Tx, d gmap.Dart) (*surgery, error) {
	blame := []gmap.Dart{d}
	switch {
	case tx.IsFree(0, d):
		return nil, gmap.Refuse(blame, "dart %s has no edge", tx.Label(d))
	case tx.IsFree(2, d):
		return nil, gmap.Refuse(blame, "the edge of dart %s is on a border", tx.Label(d))
	case lens.IsBridge(tx.Map, d):
		return nil, gmap.Refuse(blame, "the edge of dart %s is a bridge to a ring, which counts as no edge", tx.Label(d))
	}
	if !tx.IsForward(d) {
		d = tx.Alpha(2, d)
	}
	return open(tx, d, tx.Follow(d, 0, 2))
}

func checkVertex(m *gmap.Map, d gmap.Dart) error {
	if len(m.AppendOrbit(nil, d, gmap.Vertex)) > len(m.AppendOrbit(nil, d, gmap.Alphas(1, 2))) {
		return gmap.Refuse([]gmap.Dart{d}, "the vertex of dart %s belongs to another volume too: unsew that first", m.Label(d))
	}
	return nil
}
