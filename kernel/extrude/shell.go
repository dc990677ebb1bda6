package extrude

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/sound"
	"brin/kernel/measure"
)

// Shell hollows the object of each dart, and leaves walls of some thickness behind its
// outer faces and around its cavities. The open faces get no wall, so the hollow opens
// there, and the walls beside them end in their planes. Volumes that are sewn by α3 stay
// apart, and share one hollow. It returns a dart of each object.
//
// It refuses a thickness that is not positive or that leaves no hollow, an object that is
// no solid, and open faces that are not on its outside or are all of that.
func Shell(tx *gmap.Tx, solids, open []gmap.Dart, thickness float64) (all Outcome, err error) {
	if err := tx.Check(slices.Concat(solids, open)...); err != nil {
		return Outcome{}, err
	}
	if !(thickness > 0) {
		return Outcome{}, gmap.Refuse(nil, "the thickness is %g, but must be above 0: the walls always lie inside the solid", thickness)
	}
	groups := byObject(tx.Map, solids)
	openings := make([][]gmap.Dart, len(groups))
	for _, d := range tx.Distinct(open, gmap.Face) {
		k := slices.IndexFunc(groups, func(g group) bool {
			return slices.ContainsFunc(g.components, func(own gmap.Dart) bool { return tx.SameOrbit(d, own, gmap.Component) })
		})
		if k < 0 || !tx.IsFree(3, d) {
			return Outcome{}, gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is not on the outside of the solid, so it cannot be an opening", tx.Label(d))
		}
		openings[k] = append(openings[k], d)
	}
	for k, g := range groups {
		outcome, err := shellObject(tx, g, openings[k], thickness)
		if err != nil {
			return Outcome{}, err
		}
		all.add(outcome)
	}
	return all, nil
}

func shellObject(tx *gmap.Tx, g group, open []gmap.Dart, thickness float64) (outcome Outcome, err error) {
	d := g.given[0]
	shells, volume := shellsOf(tx.Map, g.components)
	if !(volume > 0) || !boundsSolids(tx.Map, loopsOf(tx.Map, g.components)) {
		return Outcome{}, gmap.Refuse([]gmap.Dart{d}, "the object of dart %s is no solid: it is open, flat or inside out; thicken gives a surface its wall", tx.Label(d))
	}
	g.given = append([]gmap.Dart{d}, g.components...)
	switch {
	case len(shells) > 1:
		return cutDownToWall(tx, g, open, thickness)
	case len(open) == 0:
		return thicken(tx, d, -thickness)
	}
	err = tx.Attempt(func() error {
		firstNew := tx.End()
		l, walled, err := line(tx, g, open, thickness, true)
		if err != nil {
			return err
		}
		if l.hasStep || l.hasLostAFace() || collides(tx, append(madeSince(tx.Map, firstNew), walled...), sound.Together) {
			return errCollides
		}
		outcome.Darts = objectDarts(tx.Map, d, living(tx.Map, walled))
		return nil
	})
	if errors.Is(err, errCollides) {
		return cutDownToWall(tx, g, open, thickness)
	}
	return outcome, err
}

// line makes the inner side of a wall behind the outer faces of the given components, and
// its rim around the open faces. It returns the layer, and the darts of the faces that
// have a wall. With sewn, the rim takes the place of the open faces.
func line(tx *gmap.Tx, g group, open []gmap.Dart, thickness float64, sewn bool) (*layer, []gmap.Dart, error) {
	gone := tx.Expand(open, gmap.Face)
	isOpen := setOf(gone)
	walled := slices.DeleteFunc(outerDarts(tx.Map, tx.Expand(g.given, gmap.Component)), func(d gmap.Dart) bool { return isOpen[d] })
	if len(walled) == 0 {
		return nil, nil, gmap.Refuse(g.given[:1], "every face of the solid of dart %s is open, so nothing would be left of it", tx.Label(g.given[0]))
	}
	lining, openings := copyInsideOut(tx, walled, isOpen)
	region, err := newRegion(tx.Map, lining)
	if err != nil {
		return nil, nil, err
	}
	border := region.rim(tx.Map, false)
	if sewn {
		tx.Delete(gone...)
		for k, at := range border.darts {
			border.darts[k].top = walled[at.dart-lining[0]]
		}
	}
	border.raise(tx, identity)
	border.close(tx)
	l := offset(tx, lining, tx.IsForward, thickness, openings)
	if l == nil {
		return nil, nil, refuseFlat(walled[:1])
	}
	return l, walled, nil
}

// cutDownToWall leaves of an object what lies within some thickness of the outer faces
// of its given components, not counting the open ones.
func cutDownToWall(tx *gmap.Tx, g group, open []gmap.Dart, thickness float64) (_ Outcome, err error) {
	d := g.given[0]
	if err := checkWalled(tx.Map, g); err != nil {
		return Outcome{}, err
	}
	r := resolution{tx: tx, firstNew: tx.End(), isWall: true}
	r.shells, _ = shellsOf(tx.Map, g.components)
	if r.layer, r.wall, err = line(tx, g, open, thickness, false); err != nil {
		return Outcome{}, err
	}
	outcome, solids, err := r.run()
	if errors.Is(err, errNoCavity) || errors.Is(err, errNothingLeft) {
		return Outcome{}, refuseFull(tx.Map, d, thickness)
	}
	if err != nil {
		return Outcome{}, err
	}
	outcome.Darts = objectDarts(tx.Map, d, solids)
	return outcome, nil
}

// checkWalled refuses an object that has no inside, even with lids on its holes.
func checkWalled(m *gmap.Map, g group) error {
	darts := m.Expand(g.components, gmap.Component)
	for _, d := range darts {
		if across := m.Alpha(2, d); m.IsFree(0, d) || m.IsFree(1, d) || across != d && m.IsForward(across) == m.IsForward(d) {
			return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is open, or faces the other way than its neighbour, so the object has no inside", m.Label(d))
		}
	}
	return needPoints(m, darts)
}

// copyInsideOut copies outer faces with their fronts reversed, and sews the copies as
// the faces follow each other over the outside of their volumes. It also returns the
// normal of the open face beside each copy that has one.
func copyInsideOut(tx *gmap.Tx, darts []gmap.Dart, isOpen map[gmap.Dart]bool) (copies []gmap.Dart, openings map[gmap.Dart]r3.Vec) {
	first, numbers := tx.NewDarts(len(darts)), make(map[gmap.Dart]gmap.Dart, len(darts))
	for k, d := range darts {
		numbers[d], copies = first+gmap.Dart(k), append(copies, first+gmap.Dart(k))
		tx.Inherit(numbers[d], d)
	}
	openings = make(map[gmap.Dart]r3.Vec)
	for _, d := range darts {
		tx.SetAlpha(0, numbers[d], numbers[tx.Alpha(0, d)])
		tx.SetAlpha(1, numbers[d], numbers[tx.Alpha(1, d)])
		beside := tx.OtherEnd(d, 2, 3)
		if mate, ok := numbers[beside]; ok {
			tx.SetAlpha(2, numbers[d], mate)
		} else if isOpen[beside] {
			openings[numbers[d]] = measure.Normal(tx.Map, beside)
		}
	}
	for _, d := range tx.Distinct(darts, gmap.Loop) {
		tx.SetForward(numbers[d], !tx.IsForward(d))
	}
	tx.Settle()
	return copies, openings
}
