package extrude

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Thicken makes a solid of the whole surface of each dart: on its front, or behind
// it if thickness is negative. A closed surface gets a second one, and the inner
// of the two faces inwards as a cavity does. A surface with one side grows by half
// the thickness both ways, and the solid's boundary covers it twice. Volumes that
// are sewn by α3 stay, and get a coat of new ones.
//
// It refuses a thickness of 0, open faces, a coat on the inside, and walls so thick
// that no cavity is left.
func Thicken(tx *gmap.Tx, surfaces []gmap.Dart, thickness float64) error {
	if err := tx.Check(surfaces...); err != nil {
		return err
	}
	if thickness == 0 {
		return gmap.Refuse(nil, "the thickness is 0")
	}
	for _, d := range tx.Distinct(surfaces, gmap.Component) {
		if err := thicken(tx, d, thickness); err != nil {
			return err
		}
	}
	return nil
}

func thicken(tx *gmap.Tx, d gmap.Dart, thickness float64) error {
	darts := tx.AppendOrbit(nil, d, gmap.Component)
	if outer := slices.DeleteFunc(slices.Clone(darts), func(e gmap.Dart) bool { return !tx.IsFree(3, e) }); len(outer) < len(darts) {
		return coat(tx, d, outer, thickness)
	}
	r, err := newRegion(tx.Map, darts)
	if err != nil {
		return err
	}
	switch {
	case r.oneSided != gmap.NoDart:
		return coverTwice(tx, r, math.Abs(thickness)/2)
	case r.isSheet(tx.Map, darts):
		_, err := Faces(tx, darts, thickness, false)
		return err
	}
	return hollow(tx, r, thickness)
}

// coat thickens the outer faces of sewn volumes.
func coat(tx *gmap.Tx, d gmap.Dart, outer []gmap.Dart, thickness float64) error {
	switch {
	case len(outer) == 0:
		return gmap.Refuse([]gmap.Dart{d}, "every face of the object of dart %s lies between two volumes, so it has no outside to thicken", tx.Label(d))
	case thickness < 0:
		return gmap.Refuse([]gmap.Dart{d}, "the object of dart %s is made of sewn volumes, which can only be thickened outwards", tx.Label(d))
	}
	_, err := Faces(tx, outer, thickness, true)
	return err
}

// hollow thickens a closed surface.
func hollow(tx *gmap.Tx, r *region, thickness float64) error {
	darts := r.darts()
	r.orient(tx, darts, false)
	before, box := measure.ShellOf(tx.Map, darts[0]), measure.Bounds(tx.Map, darts)
	copies := r.copyOf(tx, darts, true)
	// Whichever of the two moves, it moves along its own front.
	moving := darts
	if thickness < 0 {
		moving = tx.AppendOrbit(nil, copies[darts[0]], gmap.Component)
	}
	if !offset(tx, moving, tx.IsForward, math.Abs(thickness)) {
		return refuseFlat(darts[:1])
	}
	// Only a surface that moved inwards can have used up the cavity.
	if thickness*before.Volume >= 0 {
		return nil
	}
	size := r3.Sub(box.Max, box.Min)
	if measure.ShellOf(tx.Map, moving[0]).Volume >= 0 || 2*math.Abs(thickness) >= min(size.X, size.Y, size.Z) {
		return gmap.Refuse(darts[:1], "walls of thickness %g would leave no cavity in the solid of dart %s", math.Abs(thickness), tx.Label(darts[0]))
	}
	return nil
}

// coverTwice thickens a surface that is not orientable. It makes a front and a
// back as for any sheet, then exchanges them wherever the fronts disagree:
//
//	front ───╲ ╱─── back
//	          ╳
//	 back ───╱ ╲─── front
func coverTwice(tx *gmap.Tx, r *region, distance float64) error {
	darts := r.darts()
	disagree := func(d, e gmap.Dart) bool { return d < e && tx.IsForward(d) == tx.IsForward(e) }
	twisted := slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool { return !disagree(d, tx.Alpha(2, d)) })
	backs := r.addBack(tx, darts)
	border := r.rim(tx.Map, false)
	panels := border.raise(tx, identity)
	border.close(tx)
	for k, at := range border.darts {
		if at.next != none && disagree(at.dart, border.darts[at.next].dart) {
			tx.Link(2, panels[k].lower, panels[at.next].upper)
			tx.Link(2, panels[k].upper, panels[at.next].lower)
		}
	}
	for _, d := range twisted {
		e := tx.Alpha(2, d)
		tx.Link(2, d, backs[e])
		tx.Link(2, e, backs[d])
	}
	for _, d := range darts {
		darts = append(darts, backs[d])
	}
	if !offset(tx, darts, tx.IsForward, distance) {
		return refuseFlat(darts[:1])
	}
	return nil
}
