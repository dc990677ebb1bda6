package extrude

import (
	"errors"
	"math"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/sound"
	"brin/kernel/measure"
)

// Thicken is [ThickenSurfaces] without its result.
func Thicken(tx *gmap.Tx, surfaces []gmap.Dart, thickness float64) error {
	_, err := ThickenSurfaces(tx, surfaces, thickness)
	return err
}

// ThickenSurfaces makes a solid of the whole surface of each dart: on its front, or behind
// it if thickness is negative. A closed surface gets a second one, and the inner
// of the two faces inwards as a cavity does. A surface with one side grows by half
// the thickness both ways, and the solid's boundary covers it twice. Volumes that
// are sewn by α3 get a coat of new ones on the outside, or are hollowed as by [Shell].
//
// The wall is all that the faces sweep as they move. Faces that shrink to nothing go
// away, and walls that meet become one.
//
// It refuses a thickness of 0, open faces, and walls so thick that no cavity is left.
func ThickenSurfaces(tx *gmap.Tx, surfaces []gmap.Dart, thickness float64) (all Outcome, err error) {
	if err := tx.Check(surfaces...); err != nil {
		return Outcome{}, err
	}
	if thickness == 0 {
		return Outcome{}, gmap.Refuse(nil, "the thickness is 0")
	}
	for _, group := range byObject(tx.Map, tx.Distinct(surfaces, gmap.Component)) {
		outcome, err := thickenObject(tx, group, thickness)
		if err != nil {
			return Outcome{}, err
		}
		all.add(outcome)
	}
	return all, nil
}

// thickenObject thickens the given components of an object, one by one. If walls on the
// inside then run into its cavities, it makes them all at once instead.
func thickenObject(tx *gmap.Tx, g group, thickness float64) (all Outcome, err error) {
	firstNew := tx.End()
	each := func() error {
		for _, d := range g.given {
			outcome, err := thicken(tx, d, thickness)
			if err != nil {
				return err
			}
			all.add(outcome)
		}
		return nil
	}
	if thickness > 0 || !g.hasCavities {
		err = each()
		return all, err
	}
	err = tx.Attempt(func() error {
		if err := each(); err != nil {
			return errCollides
		}
		if len(sound.Together(tx.Map, living(tx.Map, append(madeSince(tx.Map, firstNew), g.components...)))) > 0 {
			return errCollides
		}
		return nil
	})
	if errors.Is(err, errCollides) {
		return cutDownToWall(tx, g, nil, -thickness)
	}
	return all, err
}

func thicken(tx *gmap.Tx, d gmap.Dart, thickness float64) (Outcome, error) {
	darts := tx.AppendOrbit(nil, d, gmap.Component)
	if slices.ContainsFunc(darts, func(e gmap.Dart) bool { return !tx.IsFree(3, e) }) {
		return thickenVolumes(tx, d, outerDarts(tx.Map, darts), thickness)
	}
	r, err := newRegion(tx.Map, darts)
	if err != nil {
		return Outcome{}, err
	}
	switch {
	case r.oneSided != gmap.NoDart:
		return Outcome{Darts: []gmap.Dart{d}}, coverTwice(tx, r, math.Abs(thickness)/2)
	case r.isSheet(tx.Map, darts):
		return moveAll(tx, d, darts, Move{Distance: thickness})
	}
	return hollow(tx, d, r, thickness)
}

// outerDarts returns those of some darts that have no volume in front of them.
func outerDarts(m *gmap.Map, darts []gmap.Dart) []gmap.Dart {
	return slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool { return !m.IsFree(3, d) })
}

// moveAll moves all outer faces of the object of d, and returns a dart of that object.
func moveAll(tx *gmap.Tx, d gmap.Dart, faces []gmap.Dart, move Move) (Outcome, error) {
	outcome, solids, err := construct(tx, faces, func(tx *gmap.Tx, faces []gmap.Dart) (*lift, error) {
		l, err := move.build(tx, faces)
		if err == nil {
			l.isWall = true
		}
		return l, err
	})
	if err != nil {
		return Outcome{}, err
	}
	outcome.Darts = objectDarts(tx.Map, d, solids)
	return outcome, nil
}

// objectDarts returns d if it is still there, or else a dart of the largest of the solids.
func objectDarts(m *gmap.Map, d gmap.Dart, solids []gmap.Dart) []gmap.Dart {
	if m.Has(d) {
		return []gmap.Dart{d}
	}
	return solids[:1]
}

// thickenVolumes thickens the outer faces of sewn volumes.
func thickenVolumes(tx *gmap.Tx, d gmap.Dart, outer []gmap.Dart, thickness float64) (Outcome, error) {
	switch {
	case len(outer) == 0:
		return Outcome{}, gmap.Refuse([]gmap.Dart{d}, "every face of the object of dart %s lies between two volumes, so it has no outside to thicken", tx.Label(d))
	case thickness < 0:
		return cutDownToWall(tx, byObject(tx.Map, []gmap.Dart{d})[0], nil, -thickness)
	}
	return moveAll(tx, d, outer, Move{Distance: thickness, NewVolume: true})
}

// hollow thickens a closed surface.
func hollow(tx *gmap.Tx, d gmap.Dart, r *region, thickness float64) (Outcome, error) {
	darts, firstNew := r.darts(), tx.End()
	r.orient(tx, darts, false)
	inwards := thickness*measure.ShellOf(tx.Map, darts[0]).Volume < 0
	copyOf(tx, darts, true)
	// Whichever of the two moves, it moves along its own front.
	moving, unmoved := darts, firstNew
	if thickness < 0 {
		moving, unmoved = madeSince(tx.Map, firstNew), d
	}
	l := offset(tx, moving, tx.IsForward, math.Abs(thickness), nil)
	if l == nil {
		return Outcome{}, refuseFlat(darts[:1])
	}
	faults := faultsOfOneSide
	if !l.advancesEverywhere() {
		faults = func(m *gmap.Map, darts []gmap.Dart) []sound.Fault {
			return sound.Together(m, []gmap.Dart{darts[0], unmoved})
		}
	}
	if tx.Dimension() > 3 || !l.hasLostAFace() && !collides(tx, moving, faults) {
		return Outcome{Darts: []gmap.Dart{d}, IsChecked: true}, nil
	}
	resolved := resolution{tx: tx, firstNew: firstNew, shells: []shell{{dart: moving[0]}}, unmoved: []gmap.Dart{unmoved}, layer: l, inSolid: inwards, isWall: true}
	outcome, solids, err := resolved.run()
	if errors.Is(err, errNothingLeft) {
		return Outcome{}, refuseFull(tx.Map, d, thickness)
	}
	if err != nil {
		return Outcome{}, err
	}
	outcome.Darts = objectDarts(tx.Map, d, solids)
	return outcome, nil
}

// faultsOfOneSide checks one of the two surfaces of a wall, which may face either way.
// If it advances everywhere, it cannot reach the other without crossing itself or losing a face.
func faultsOfOneSide(m *gmap.Map, darts []gmap.Dart) []sound.Fault {
	return slices.DeleteFunc(sound.Together(m, darts[:1]), func(f sound.Fault) bool { return f.Kind == sound.InsideOut })
}

func refuseFull(m *gmap.Map, d gmap.Dart, thickness float64) error {
	return gmap.Refuse([]gmap.Dart{d}, "walls of thickness %g would leave no cavity in the solid of dart %s", math.Abs(thickness), m.Label(d))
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
	backs := addBack(tx, darts)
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
		tx.Link(2, d, backs(e))
		tx.Link(2, e, backs(d))
	}
	for _, d := range darts {
		darts = append(darts, backs(d))
	}
	if offset(tx, darts, tx.IsForward, distance, nil) == nil {
		return refuseFlat(darts[:1])
	}
	return nil
}
