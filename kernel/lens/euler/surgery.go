package euler

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/lens"
)

// A surgery is one Euler operator at work on a few faces. The map joins each inner
// loop to its face by a bridge edge, which the operators know nothing of. So each
// operator opens its faces, removes their bridges, edits the loops, and puts
// bridges back. In between, each loop is an ⟨α0, α1⟩ orbit, as in a half-edge
// structure, and a loop of one vertex is a free dart.
type surgery struct {
	tx      *gmap.Tx
	faces   []*face
	corners []corner // one for each dart that the surgery was opened with
}

type face struct {
	was      lens.Face
	loops    []gmap.Dart // a forward dart of each, the outer loop first
	material gmap.Material
	recolour bool // it has taken in loops of another face
}

type corner struct {
	face *face
	loop int
	dart gmap.Dart // the half-edge that leaves the corner
}

func (c corner) sharesLoop(other corner) bool { return c.face == other.face && c.loop == other.loop }

func (c corner) setLoop(d gmap.Dart) { c.face.loops[c.loop] = d }

// dropLoop takes the corner's loop out of its face, and returns the rest.
func (c corner) dropLoop() []gmap.Dart {
	c.face.loops = slices.Delete(c.face.loops, c.loop, c.loop+1)
	return c.face.loops
}

// open reads the faces of some darts, and changes nothing yet.
func open(tx *gmap.Tx, darts ...gmap.Dart) (*surgery, error) {
	s := &surgery{tx: tx}
	for k, d := range darts {
		var f *face
		if earlier := slices.IndexFunc(darts[:k], func(e gmap.Dart) bool { return tx.SameOrbit(e, d, gmap.Loop) }); earlier >= 0 {
			f = s.corners[earlier].face
		} else if err := checkFace(tx.Map, d); err != nil {
			return nil, err
		} else {
			f = s.addFace()
			f.was, f.material = lens.FaceOf(tx.Map, d), tx.Material(2, d)
			for _, loop := range f.was.Loops {
				f.loops = append(f.loops, loop.First)
			}
		}
		loop, leaving := f.was.Corner(d)
		s.corners = append(s.corners, corner{f, loop, leaving})
	}
	return s, nil
}

func (s *surgery) addFace(loops ...gmap.Dart) *face {
	f := &face{loops: loops}
	s.faces = append(s.faces, f)
	return f
}

func checkFace(m *gmap.Map, d gmap.Dart) error {
	blame := []gmap.Dart{d}
	if len(m.AppendOrbit(nil, d, gmap.Face)) > len(m.AppendOrbit(nil, d, gmap.Loop)) || !m.IsFree(3, d) {
		return gmap.Refuse(blame, "the face of dart %s is sewn to another volume, and Euler operators act on one solid: unsew it first", m.Label(d))
	}
	if lens.IsLoneVertex(m, d) && m.IsForward(d) {
		return nil
	}
	if m.IsOpen(d) {
		return gmap.Refuse(blame, "the face of dart %s is not closed", m.Label(d))
	}
	for e := range m.Corners(d) {
		switch across := m.Alpha(2, e); {
		case across == m.Alpha(0, e):
			return gmap.Refuse([]gmap.Dart{e}, "the edge of dart %s is folded in half", m.Label(e))
		case across != e && m.IsForward(across) == m.IsForward(e):
			return gmap.Refuse([]gmap.Dart{e}, "Euler operators need an oriented surface, and the fronts disagree across the edge of dart %s", m.Label(e))
		}
	}
	return nil
}

func (s *surgery) isLone(d gmap.Dart) bool { return s.tx.IsFree(0, d) }

// unbridge closes each loop on itself and deletes the bridges.
func (s *surgery) unbridge() {
	tx := s.tx
	tx.Raise(2)
	for _, f := range s.faces {
		if len(f.was.Bridges) == 0 {
			continue
		}
		s.discard(tx.Expand(f.was.Bridges, gmap.Edge), f.loops...)
		for _, loop := range f.was.Loops {
			for k, h := range loop.HalfEdges {
				tx.Link(1, tx.Alpha(0, h), loop.HalfEdges[(k+1)%len(loop.HalfEdges)])
			}
		}
	}
}

// discard deletes the darts of whole edges, except that those listed in kept
// become lone vertices. A dart by which a script refers to such a vertex thus
// stays valid.
func (s *surgery) discard(darts []gmap.Dart, kept ...gmap.Dart) {
	for _, d := range darts {
		if !slices.Contains(kept, d) {
			s.tx.Delete(d)
			continue
		}
		for i := range 3 {
			s.tx.Unlink(i, d)
		}
		s.tx.SetMaterial(1, d, gmap.Material{})
		s.tx.SetHandle(d, gmap.Handle{})
	}
}

// splice exchanges the half-edges that arrive at two corners.
func (s *surgery) splice(a, b gmap.Dart) {
	beforeA, beforeB := s.tx.Alpha(1, a), s.tx.Alpha(1, b)
	s.tx.Link(1, a, beforeB)
	s.tx.Link(1, b, beforeA)
}

// insertEdge joins the corners of a and b by a new edge, and returns the half-edge
// back, which leads into a. The dart of a lone vertex is reused as the half-edge
// that leaves it.
//
//	  ╲      out ──▶     ╱ b
//	   ●═══════════════●
//	a ╱     ◀── back     ╲
func (s *surgery) insertEdge(a, b gmap.Dart) (back gmap.Dart) {
	tx := s.tx
	out, back := a, b
	if !s.isLone(a) {
		out = s.newDartAt(a)
	}
	if !s.isLone(b) || a == b {
		back = s.newDartAt(b)
	}
	outEnd, backEnd := s.newDartAt(b), s.newDartAt(a)
	tx.Oppose(outEnd, out)
	tx.Oppose(backEnd, back)
	tx.Link(0, out, outEnd)
	tx.Link(0, back, backEnd)
	for i := 1; i <= 2; i++ {
		tx.Link(i, out, backEnd)
		tx.Link(i, back, outEnd)
	}
	s.splice(out, a)
	s.splice(back, b)
	return back
}

func (s *surgery) newDartAt(vertex gmap.Dart) gmap.Dart {
	d := s.tx.NewDarts(1)
	s.tx.Place(d, s.tx.PointRef(vertex))
	s.tx.SetForward(d, true)
	return d
}

// removeEdge takes out the edge of [openEdge], and returns the corners that are
// left at its near and far ends.
func (s *surgery) removeEdge() (near, far gmap.Dart) {
	tx := s.tx
	out, back := s.corners[0].dart, s.corners[1].dart
	near = tx.Follow(out, 2, 1)
	s.splice(out, near)
	far = tx.Follow(back, 2, 1)
	s.splice(back, far)
	if near == back { // the edge was closed, with nothing between its ends
		near = far
	}
	s.discard(tx.AppendOrbit(nil, out, gmap.Edge), near, far)
	return near, far
}
