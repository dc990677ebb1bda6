package edit

import (
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// SplitEdge puts a new vertex on the edge of d, in all the faces around it, at
// the fraction t of the way from d's vertex. It returns the new α0(d). The
// vertex has a point if both ends have one.
//
//	●──d────────────●   →   ●──d───new─●─────────●
func SplitEdge(tx *gmap.Tx, d gmap.Dart, t float64) gmap.Dart {
	tx.Raise(1)
	var middle gmap.PointRef
	if far := tx.Alpha(0, d); tx.HasPoint(d) && tx.HasPoint(far) {
		middle = tx.NewPoint(geom.Lerp(tx.Point(d), tx.Point(far), t))
	}
	var room [16]gmap.Dart
	c := coner{tx: tx, i: 1}
	return c.cone(tx.AppendOrbit(room[:0], d, gmap.Edge), middle)
}

// SplitFace joins the corners of a and b by a new edge, on every side of their
// face, and returns the new α1(a). It does not look at points: [Diagonal] does.
//
// It refuses unless a and b lie at different corners of one ⟨α0, α1⟩ orbit, and
// it refuses a face that is open or that is folded onto itself by α3 or above.
func SplitFace(tx *gmap.Tx, a, b gmap.Dart) (gmap.Dart, error) {
	blame := []gmap.Dart{a, b}
	if b == a || b == tx.Alpha(1, a) {
		return gmap.NoDart, gmap.Refuse(blame, "darts %s and %s are at the same corner", tx.Label(a), tx.Label(b))
	}
	if err := checkInsertable(tx.Map, a); err != nil {
		return gmap.NoDart, err
	}
	for corner := range tx.Corners(a) {
		if corner == b || corner == tx.Alpha(1, b) {
			return join(tx, a, corner), nil
		}
	}
	return gmap.NoDart, gmap.Refuse(blame, "darts %s and %s are not on the same side of one face", tx.Label(a), tx.Label(b))
}

// sides is the orbit that leads from a dart to its copies on the other sides of
// its face.
const sides = gmap.Component &^ gmap.Surface

// checkInsertable refuses a face that no edge can be inserted into.
func checkInsertable(m *gmap.Map, d gmap.Dart) error {
	if m.IsOpen(d) {
		return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is not closed", m.Label(d))
	}
	for e := range m.Orbit(d, sides) {
		if e != d && m.SameOrbit(d, e, gmap.Loop) {
			return gmap.Refuse([]gmap.Dart{d, e}, "the face of dart %s is folded onto itself: unsew it first", m.Label(d))
		}
	}
	return nil
}

// join inserts an edge between the corners that a and b leave, and returns the
// new α1(a). It splits a face if both run the same way round it, and merges two
// faces if they lie in two.
//
//	      a           α1(b)
//	    ●──── ⋯ ⋯ ⋯ ────●
//	    │ n    α0   n+1 │
//	    ●═══════════════●   α2
//	    │ n+2       n+3 │
//	    ●──── ⋯ ⋯ ⋯ ────●
//	     α1(a)         b
func join(tx *gmap.Tx, a, b gmap.Dart) gmap.Dart {
	tx.Raise(2)
	var roomA, roomB [2]gmap.Dart
	as, bs := tx.AppendOrbit(roomA[:0], a, sides), tx.AppendOrbit(roomB[:0], b, sides)
	first := tx.NewDarts(4 * len(as))
	for k := range as {
		n := first + gmap.Dart(4*k)
		for offset, old := range [...]gmap.Dart{as[k], tx.Alpha(1, bs[k]), tx.Alpha(1, as[k]), bs[k]} {
			attach(tx, n+gmap.Dart(offset), old)
		}
		tx.Link(0, n, n+1)
		tx.Link(0, n+2, n+3)
		tx.Link(2, n, n+2)
		tx.Link(2, n+1, n+3)
	}
	linkSides(tx, as, 4)
	return first
}

// attach links the new dart n to old by α1.
func attach(tx *gmap.Tx, n, old gmap.Dart) {
	tx.Link(1, n, old)
	tx.Place(n, tx.PointRef(old))
	tx.Oppose(n, old)
}

// linkSides links by α3 and above the runs of new darts that begin at α1 of each
// of the given darts, as those darts are linked.
func linkSides(tx *gmap.Tx, darts []gmap.Dart, run gmap.Dart) {
	for _, d := range darts {
		for j := 3; j <= tx.Dimension(); j++ {
			from, to := tx.Alpha(1, d), tx.Follow(d, j, 1)
			for offset := range run {
				tx.SetAlpha(j, from+offset, to+offset)
			}
		}
	}
}
