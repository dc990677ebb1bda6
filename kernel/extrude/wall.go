package extrude

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/transform"
)

// A rim is the edges along which walls rise, as a 1-G-map of its own. A wall is
// made of layers, one for each step of the sweep. In each layer, a dart of the rim
// gets half of a four-sided face:
//
//	 head ─α0─
//	  α1
//	upper ═α2═ the wall of the next rim dart
//	  α0
//	lower ═α2═
//	  α1
//	 foot ─α0─
//
// At a vertex that is pinned, and does not move, α1 links foot and head.
type rim struct {
	darts []rimDart
	index map[gmap.Dart]int
}

type rimDart struct {
	dart gmap.Dart
	// Indices into the rim, or none: the other end of the edge, the next edge
	// at this vertex, and the dart whose wall is the other side of this one.
	across, next, behind int
	pinned               bool
	// top is the dart that the next layer is sewn to, if there is one.
	top gmap.Dart
	// reused makes the dart itself the foot of the first layer.
	reused bool
}

const none = -1

// newRim takes darts that are closed under α0, α4, α5 and so on. next returns
// the neighbour of one around its vertex.
func newRim(m *gmap.Map, darts []gmap.Dart, next func(gmap.Dart) gmap.Dart) *rim {
	r := &rim{darts: make([]rimDart, len(darts)), index: make(map[gmap.Dart]int, len(darts))}
	for k, d := range darts {
		r.index[d] = k
	}
	for k, d := range darts {
		r.darts[k] = rimDart{dart: d, across: r.index[m.Alpha(0, d)], next: r.other(d, next(d)), behind: none, top: gmap.NoDart}
	}
	return r
}

// other returns the index of e, if it is on the rim and is not d.
func (r *rim) other(d, e gmap.Dart) int {
	if k, ok := r.index[e]; ok && e != d {
		return k
	}
	return none
}

// isHinge reports whether both ends of an edge are pinned, so that it has no wall.
func (r *rim) isHinge(k int) bool { return r.darts[k].pinned && r.darts[r.darts[k].across].pinned }

// A panel is the four darts of the picture above. Where the vertex is pinned,
// lower is the head and upper the foot.
type panel struct{ foot, lower, upper, head gmap.Dart }

// raise adds a layer whose heads lie where the motion takes the rim.
func (r *rim) raise(tx *gmap.Tx, motion transform.Affine) []panel {
	tx.Raise(2)
	panels := make([]panel, len(r.darts))
	for k := range r.darts {
		if !r.isHinge(k) {
			panels[k] = r.darts[k].newPanel(tx, motion)
		}
	}
	for k, p := range panels {
		if r.isHinge(k) {
			continue
		}
		at := &r.darts[k]
		tx.Link(0, p.foot, panels[at.across].foot)
		tx.Link(0, p.head, panels[at.across].head)
		if at.next != none && !at.pinned {
			tx.Link(2, p.lower, panels[at.next].lower)
			tx.Link(2, p.upper, panels[at.next].upper)
		}
		if at.behind != none {
			p.link(tx, 3, panels[at.behind])
		}
		for j := 4; j <= tx.Dimension(); j++ {
			p.link(tx, j, panels[r.index[tx.Alpha(j, at.dart)]])
		}
		if at.top != gmap.NoDart {
			tx.Link(2, at.top, p.foot)
		}
		at.top, at.reused = p.head, false
	}
	return panels
}

// newPanel makes the darts of a panel. The foot comes first and inherits the
// direction of the rim dart, because the lowest dart of a face decides its front.
func (at rimDart) newPanel(tx *gmap.Tx, motion transform.Affine) panel {
	p := panel{foot: at.dart}
	if !at.reused {
		p.foot = tx.NewDarts(1)
		tx.Inherit(p.foot, at.dart)
	}
	if at.pinned {
		p.head = tx.NewDarts(1)
		p.lower, p.upper = p.head, p.foot
	} else {
		p.lower = tx.NewDarts(3)
		p.upper, p.head = p.lower+1, p.lower+2
		tx.Link(0, p.lower, p.upper)
	}
	tx.Inherit(p.head, at.dart)
	if !at.pinned {
		tx.Place(p.head, tx.NewPoint(motion.Point(tx.Point(at.dart))))
	}
	if handle := tx.Handle(at.dart); handle != (gmap.Handle{}) {
		tx.SetHandle(p.head, motion.Handle(handle))
	}
	tx.Link(1, p.foot, p.lower)
	tx.Link(1, p.upper, p.head)
	return p
}

func (p panel) link(tx *gmap.Tx, i int, q panel) {
	tx.Link(i, p.foot, q.foot)
	tx.Link(i, p.lower, q.lower)
	tx.Link(i, p.upper, q.upper)
	tx.Link(i, p.head, q.head)
}

// raiseAll adds a layer for each motion.
func (r *rim) raiseAll(tx *gmap.Tx, motions []transform.Affine) {
	tx.Raise(2)
	tx.Reserve(4 * len(r.darts) * len(motions))
	for _, motion := range motions {
		r.raise(tx, motion)
	}
}

// close sews the top of the wall to the rim darts themselves.
func (r *rim) close(tx *gmap.Tx) {
	for k, at := range r.darts {
		if !r.isHinge(k) {
			tx.Link(2, at.dart, at.top)
		}
	}
	tx.Settle()
}

// reuse makes the rim darts the feet of the wall, in place of the faces that they
// were part of. The other darts of those faces are deleted.
func (r *rim) reuse(tx *gmap.Tx, faces []gmap.Dart) {
	for _, d := range faces {
		if k, ok := r.index[d]; ok && !r.isHinge(k) {
			r.darts[k].reused, r.darts[k].top = true, gmap.NoDart
		} else {
			tx.Delete(d)
		}
	}
}

// pin marks the vertices that do not move.
func (r *rim) pin(m *gmap.Map, pinned func(r3.Vec) bool) {
	for k, at := range r.darts {
		r.darts[k].pinned = pinned(m.Point(at.dart))
	}
}

// tops returns a dart for each edge along the top of the wall.
func (r *rim) tops(m *gmap.Map) []gmap.Dart {
	var darts []gmap.Dart
	for k, at := range r.darts {
		if !r.isHinge(k) {
			darts = append(darts, at.top)
		}
	}
	return m.Distinct(darts, gmap.Edge)
}

// identity is the identity, for a layer whose points are moved afterwards.
var identity = transform.Translation(zero)
