package edit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/identity"
	"brin/kernel/measure"
	"brin/kernel/transform"
)

// Duplicate copies the orbits of some darts, moves the copy by an offset, and
// returns the copy of each dart given. Links that leave those orbits are free in
// the copy. The orbits must be cells or components.
func Duplicate(tx *gmap.Tx, darts []gmap.Dart, o gmap.OrbitType, offset r3.Vec) []gmap.Dart {
	tx.Require(darts...)
	c := copyDarts(tx, tx.Expand(darts, o))
	copies := c.ofAll(darts)
	identity.Renew(tx, c.first)
	if offset != (r3.Vec{}) {
		_ = transform.Components(tx, copies, transform.Translation(offset)) // only flattening is refused
	}
	return copies
}

// Mirror adds the mirror image of the components of some darts, with its fronts
// outwards, and returns the image of each dart given.
//
// If sew is set, image and original are sewn along the free vertices, edges and
// faces that lie on the plane: those no further from it than tolerance times the
// largest coordinate. It refuses a component that lacks points.
func Mirror(tx *gmap.Tx, darts []gmap.Dart, plane geom.Plane, sew bool, tolerance float64) ([]gmap.Dart, error) {
	if err := tx.Check(darts...); err != nil {
		return nil, err
	}
	originals := tx.Expand(darts, gmap.Component)
	if !havePoints(tx.Map, originals) {
		return nil, gmap.Refuse(darts, "the object cannot be mirrored: some of its vertices have no coordinates")
	}
	// Dividing by the squared length, with no root, keeps a grid exact.
	n := plane.Normal
	scale := geom.LargestCoordinate(n)
	n = r3.Vec{X: n.X / scale, Y: n.Y / scale, Z: n.Z / scale}
	reflection := transform.Linear(plane.Point, func(v r3.Vec) r3.Vec { return r3.Sub(v, r3.Scale(2*r3.Dot(v, n)/r3.Dot(n, n), n)) })
	c := copyDarts(tx, originals)
	images := c.ofAll(darts)
	if err := transform.Components(tx, images, reflection); err != nil {
		return images, err
	}
	if !sew {
		identity.Renew(tx, c.first)
		return images, nil
	}
	box := measure.Bounds(tx.Map, originals)
	margin := tolerance * geom.Length(n) * max(geom.LargestCoordinate(box.Min), geom.LargestCoordinate(box.Max))
	off := func(d gmap.Dart) bool { return math.Abs(r3.Dot(n, r3.Sub(tx.Point(d), plane.Point))) > margin }
	seams := mirrorSeams(tx.Map, originals, off)
	if len(slices.Concat(seams[:]...)) == 0 {
		identity.Renew(tx, c.first) // an image that is sewn to its original stays in that object
	}
	for i, seam := range seams {
		for _, d := range seam {
			tx.Link(i, d, c.of(d))
		}
	}
	return images, nil
}

// mirrorSeams returns, for αi, the i-free darts whose (i-1)-cell lies on the plane
// and whose i-cell leaves it. A lone face or edge in the plane is its own image.
func mirrorSeams(m *gmap.Map, darts []gmap.Dart, off func(gmap.Dart) bool) (seams [4][]gmap.Dart) {
	var away []gmap.Dart
	for _, d := range darts {
		if off(d) {
			away = append(away, d)
		}
	}
	var leaves [len(seams)]gmap.Set // the darts whose i-cell leaves the plane
	for i := range leaves {
		for _, d := range m.Expand(away, gmap.CellOrbit(i)) {
			leaves[i].Add(d)
		}
	}
	for _, d := range darts {
		for i := 1; i < len(seams); i++ {
			if m.IsFree(i, d) && !leaves[i-1].Has(d) && leaves[i].Has(d) {
				seams[i] = append(seams[i], d)
			}
		}
	}
	return seams
}

// A copying pairs darts, in rising order, with the new darts from first on.
type copying struct {
	originals []gmap.Dart
	first     gmap.Dart
}

// of returns the copy of d, or [gmap.NoDart].
func (c copying) of(d gmap.Dart) gmap.Dart {
	if k, ok := slices.BinarySearch(c.originals, d); ok {
		return c.first + gmap.Dart(k)
	}
	return gmap.NoDart
}

func (c copying) ofAll(darts []gmap.Dart) (copies []gmap.Dart) {
	for _, d := range darts {
		copies = append(copies, c.of(d))
	}
	return copies
}

func copyDarts(tx *gmap.Tx, darts []gmap.Dart) copying {
	c := copying{slices.Sorted(slices.Values(darts)), tx.NewDarts(len(darts))}
	for k, d := range c.originals {
		twin := c.first + gmap.Dart(k)
		tx.Inherit(twin, d)
		for i := range tx.Dimension() + 1 {
			if image := c.of(tx.Alpha(i, d)); image != gmap.NoDart {
				tx.SetAlpha(i, twin, image)
			}
		}
	}
	return c
}
