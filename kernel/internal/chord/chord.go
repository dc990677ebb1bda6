// Package chord inserts edges into faces: across them, into them, and from
// their holes to their outlines.
package chord

import (
	"slices"

	"brin/kernel/gmap"
)

// sides is the orbit that leads from a dart to its copies on the other sides of
// its face.
const sides = gmap.Component &^ gmap.Surface

// Check refuses a face that no edge can be inserted into.
func Check(m *gmap.Map, d gmap.Dart) error {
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

// Insert inserts an edge between the corners that a and b leave, and returns the
// new α1(a). It splits a face if both run the same way round it, and merges two
// faces if they lie in two.
//
//	  a           α1(b)
//	●──── ⋯ ⋯ ⋯ ────●
//	│ n    α0   n+1 │
//	●═══════════════●   α2
//	│ n+2       n+3 │
//	●──── ⋯ ⋯ ⋯ ────●
//	 α1(a)         b
func Insert(tx *gmap.Tx, a, b gmap.Dart) gmap.Dart {
	tx.Raise(2)
	var roomA, roomB [2]gmap.Dart
	as, bs := tx.AppendOrbit(roomA[:0], a, sides), tx.AppendOrbit(roomB[:0], b, sides)
	first := tx.NewDarts(4 * len(as))
	for k := range as {
		n := first + gmap.Dart(4*k)
		for offset, old := range [...]gmap.Dart{as[k], tx.Alpha(1, bs[k]), tx.Alpha(1, as[k]), bs[k]} {
			attach(tx, n+gmap.Dart(offset), old)
		}
		linkEdge(tx, n)
	}
	linkSides(tx, as)
	return first
}

// ClipEars cuts a face into triangles, and returns a dart of each. The ears are indices
// into its corners, in the order in which geom.Triangulate lists them.
func ClipEars(tx *gmap.Tx, corners []gmap.Dart, ears [][3]int) (triangles []gmap.Dart) {
	leaving := slices.Clone(corners)
	for k, ear := range ears {
		triangles = append(triangles, leaving[ear[0]])
		if k < len(ears)-1 {
			leaving[ear[0]] = tx.Alpha(2, Insert(tx, leaving[ear[0]], leaving[ear[2]]))
		}
	}
	return triangles
}

// Dangle inserts an edge that leads from the corner of d into the face and ends
// at tip, and returns a dart there.
//
//	    d    n   α0  n+1
//	  ────●═════════════● α1, α2
//	α1(d)   n+2      n+3
func Dangle(tx *gmap.Tx, d gmap.Dart, tip gmap.PointRef) gmap.Dart {
	tx.Raise(2)
	copies := tx.AppendOrbit(nil, d, sides)
	first := tx.NewDarts(4 * len(copies))
	for k, e := range copies {
		n := first + gmap.Dart(4*k)
		attach(tx, n+2, tx.Alpha(1, e))
		attach(tx, n, e)
		linkEdge(tx, n)
		tx.Link(1, n+1, n+3)
		tx.Place(n+1, tip)
		tx.Place(n+3, tip)
	}
	linkSides(tx, copies)
	return first + 1
}

// linkEdge makes the four darts from n on an edge.
func linkEdge(tx *gmap.Tx, n gmap.Dart) {
	tx.Link(0, n, n+1)
	tx.Link(0, n+2, n+3)
	tx.Link(2, n, n+2)
	tx.Link(2, n+1, n+3)
}

// attach links the new dart n to old by α1.
func attach(tx *gmap.Tx, n, old gmap.Dart) {
	tx.Link(1, n, old)
	tx.Place(n, tx.PointRef(old))
	tx.Oppose(n, old)
}

// linkSides links by α3 and above the new edges that begin at α1 of each
// of the given darts, as those darts are linked.
func linkSides(tx *gmap.Tx, darts []gmap.Dart) {
	for _, d := range darts {
		for j := 3; j <= tx.Dimension(); j++ {
			from, to := tx.Alpha(1, d), tx.Follow(d, j, 1)
			for offset := range gmap.Dart(4) {
				tx.SetAlpha(j, from+offset, to+offset)
			}
		}
	}
}

// SidesMatch reports whether α3 and above act on a as they do on b, which
// [Insert] needs. Darts of one ⟨α0, α1⟩ orbit always match.
func SidesMatch(m *gmap.Map, a, b gmap.Dart) bool {
	as, bs := m.AppendOrbit(nil, a, sides), m.AppendOrbit(nil, b, sides)
	if len(as) != len(bs) {
		return false
	}
	for k := range as {
		for j := 3; j <= m.Dimension(); j++ {
			if bs[slices.Index(as, m.Alpha(j, as[k]))] != m.Alpha(j, bs[k]) {
				return false
			}
		}
	}
	return true
}
