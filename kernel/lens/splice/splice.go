// Package splice holds the constructors of the quad-edge and facet-edge
// structures. Each splice exchanges two links of one involution, which joins two
// rings or parts one.
//
// These structures have no borders. Where a splice must pass through the outside
// of a border, that outside first becomes a cell of the map.
package splice

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/gmap"
)

// MakeEdge makes an edge that lies alone on a sphere, with one face on both its
// sides, and returns the dart that leaves org.
//
//	      e   α0  e+1
//	α1, α2 ●═════════● α1, α2
//	     e+3  α0  e+2
func MakeEdge(tx *gmap.Tx, org, dest gmap.PointRef) gmap.Dart {
	tx.Raise(2)
	e := tx.NewLoop(2)
	tx.Link(2, e, e+3)
	tx.Link(2, e+1, e+2)
	for k, p := range [...]gmap.PointRef{org, dest, dest, org} {
		tx.Place(e+gmap.Dart(k), p)
	}
	return e
}

// Onext exchanges aOnext and bOnext, and checks and moves nothing. It is the bare
// Splice, for edges of a closed surface that is not sewn to another.
func Onext(tx *gmap.Tx, a, b gmap.Dart) {
	tx.Require(a, b)
	afterA, afterB := tx.Alpha(1, a), tx.Alpha(1, b)
	tx.Link(1, a, afterB)
	tx.Link(1, b, afterA)
}

// Splice joins the vertices of a and b if they are two, and parts them if they
// are one; and likewise their left faces. The vertex of b goes to that of a.
// It refuses b = aOnextFlip, for which Splice is not defined.
func Splice(tx *gmap.Tx, a, b gmap.Dart) error {
	if err := tx.Check(a, b); err != nil {
		return err
	}
	return exchange(tx, 2, 1, a, b)
}

// Facets exchanges aFnext and bFnext: it joins the rings of facets around the
// edges of a and b, or parts their common ring. The edge of b goes to that of a.
func Facets(tx *gmap.Tx, a, b gmap.Dart) error {
	if err := tx.Check(a, b); err != nil {
		return err
	}
	return exchange(tx, 3, 2, a, b)
}

// Edges exchanges aEnext and bEnext: it joins the rings of edges around the
// facets of a and b, or parts their common ring. It is [Facets] in the dual.
func Edges(tx *gmap.Tx, a, b gmap.Dart) error {
	if err := tx.Check(a, b); err != nil {
		return err
	}
	if err := closeIfUnlike(tx, a, b); err != nil {
		return err
	}
	for _, d := range [...]gmap.Dart{a, b} {
		if tx.IsOpen(d) {
			return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is not closed, so it is no facet", tx.Label(d))
		}
	}
	return exchange(tx, 3, 1, tx.Alpha(0, a), tx.Alpha(0, b))
}

// Meld glues the polyhedra of a and b along their facets, with a on b, and makes
// one of the spaces that were beyond. It refuses facets of different degrees.
func Meld(tx *gmap.Tx, a, b gmap.Dart) error {
	if err := tx.Check(a, b); err != nil {
		return err
	}
	if tx.SameOrbit(a, b, gmap.Face) {
		return gmap.Refuse([]gmap.Dart{a, b}, "darts %s and %s are on the same facet", tx.Label(a), tx.Label(b))
	}
	if err := closeIfUnlike(tx, a, b); err != nil {
		return err
	}
	beyond := tx.Alpha(3, a)
	if err := attach(tx, 3, a, b); err != nil || beyond == a {
		return err
	}
	_, err := edit.Remove(tx, 2, []gmap.Dart{beyond})
	return err
}

// MakeFacetEdge makes a facet with one edge, which has no other facet.
func MakeFacetEdge(tx *gmap.Tx, p r3.Vec) gmap.Dart {
	tx.Raise(3)
	d := tx.NewLoop(1)
	tx.SetPoint(d, p)
	return d
}

// exchange swaps αk(a) and αk(b) in the n-manifold without a border.
func exchange(tx *gmap.Tx, n, k int, a, b gmap.Dart) error {
	blame := []gmap.Dart{a, b}
	for _, d := range blame {
		if tx.IsFree(0, d) {
			return gmap.Refuse(blame, "dart %s is 0-free, so it is no edge", tx.Label(d))
		}
	}
	ring := gmap.Alphas(k, k+1)
	isOpen := func(d gmap.Dart) bool {
		return slices.ContainsFunc(tx.AppendOrbit(nil, d, ring), func(e gmap.Dart) bool { return tx.IsFree(k, e) || tx.IsFree(n, e) })
	}
	if k == n-1 && a != b && (isOpen(a) && isOpen(b) || tx.IsFree(k, a) || tx.IsFree(k, b)) {
		if err := closeUp(tx, n, a, b); err != nil {
			return err
		}
	}
	switch partner := tx.Alpha(k, b); {
	case a == b:
		return nil
	case tx.SameOrbit(a, partner, gmap.SewOrbit(k)) || tx.SameOrbit(a, b, gmap.SewOrbit(k)):
		return gmap.Refuse(blame, "darts %s and %s are mirror images in one ring, which no splice can exchange", tx.Label(a), tx.Label(b))
	default:
		return attach(tx, k, a, partner)
	}
}

// attach links a to b by αk, and their former partners to each other. This is
// Brisson's attach, repeated over the orbits that must follow.
//
//	a ─αk─ a′         a     a′
//	            →     │αk   │αk
//	b ─αk─ b′         b     b′
func attach(tx *gmap.Tx, k int, a, b gmap.Dart) error {
	formerA, formerB := tx.Alpha(k, a), tx.Alpha(k, b)
	for _, d := range [...]gmap.Dart{a, b} {
		if !tx.IsFree(k, d) {
			if err := tx.Unsew(k, d); err != nil {
				return err
			}
		}
	}
	err := tx.Sew(k, a, b)
	if err == nil && formerA != a && formerB != b {
		err = tx.Sew(k, formerA, formerB)
	}
	return err
}
