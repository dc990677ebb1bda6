package extrude

import (
	"errors"
	"math"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
	"brin/kernel/internal/sound"
	"brin/kernel/measure"
	"brin/kernel/object"
)

// A construction raises walls and moves some faces, whatever is in their way.
type construction func(tx *gmap.Tx, faces []gmap.Dart) (*lift, error)

// construct keeps the result of a construction if it is sound, which costs no more than
// the edit is large. Otherwise it resolves each object in which faces collide, and then
// also returns a dart of each shell.
func construct(tx *gmap.Tx, faces []gmap.Dart, build construction) (all Outcome, shells []gmap.Dart, err error) {
	if all, err = attempt(tx, faces, build); !errors.Is(err, errCollides) {
		return all, all.Darts, err
	}
	all = Outcome{}
	groups := byObject(tx.Map, faces)
	for _, g := range groups {
		outcome, own := Outcome{}, []gmap.Dart(nil)
		if err = errCollides; len(groups) > 1 {
			outcome, err = attempt(tx, g.given, build)
			own = outcome.Darts
		}
		if errors.Is(err, errCollides) {
			outcome, own, err = buildAndResolve(tx, g, build)
		}
		if err != nil {
			return Outcome{}, nil, err
		}
		all.add(outcome)
		shells = append(shells, own...)
	}
	return all, shells, nil
}

func (o *Outcome) add(more Outcome) {
	o.IsChecked = more.IsChecked && (o.IsChecked || len(o.Darts) == 0)
	o.Darts, o.Rebuilt = append(o.Darts, more.Darts...), append(o.Rebuilt, more.Rebuilt...)
	o.TooThinAt = append(o.TooThinAt, more.TooThinAt...)
}

// attempt takes the construction back and returns errCollides unless it is sound.
func attempt(tx *gmap.Tx, faces []gmap.Dart, build construction) (outcome Outcome, err error) {
	firstNew := tx.End()
	err = tx.Attempt(func() error {
		l, err := build(tx, faces)
		if err != nil {
			return err
		}
		outcome.Darts = offBridges(tx.Map, l.faces)
		if l.check(tx.Map) != nil || l.layer != nil && l.layer.hasLostAFace() ||
			collides(tx, tx.Distinct(append(madeSince(tx.Map, firstNew), outcome.Darts...), gmap.Face), sound.Around) {
			return errCollides
		}
		for k, d := range l.faces {
			if tx.Has(d) {
				outcome.Darts[k] = d
			}
		}
		return nil
	})
	return outcome, err
}

// offBridges returns for each dart one of its face that outlives the face's bridges.
func offBridges(m *gmap.Map, faces []gmap.Dart) []gmap.Dart {
	lasting, bridges := slices.Clone(faces), hole.NewFinder(m)
	for k := range lasting {
		for bridges.IsBridge(lasting[k]) {
			lasting[k] = m.Follow(lasting[k], 0, 1)
		}
	}
	return lasting
}

// madeSince returns the darts from first on.
func madeSince(m *gmap.Map, first gmap.Dart) []gmap.Dart {
	darts := make([]gmap.Dart, 0, m.End()-first)
	for d := first; d < m.End(); d++ {
		if m.Has(d) {
			darts = append(darts, d)
		}
	}
	return darts
}

// A group is the given darts that lie in one object.
type group struct {
	given       []gmap.Dart
	components  []gmap.Dart // a dart of each
	hasCavities bool
}

func byObject(m *gmap.Map, darts []gmap.Dart) (groups []group) {
	objects := object.Of(m, darts)
	for _, o := range objects {
		g := group{given: darts, components: o.Components(), hasCavities: len(o.Cavities) > 0}
		if len(objects) > 1 {
			own := setOf(m.Expand(g.components, gmap.Component))
			g.given = slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool { return !own[d] })
		}
		groups = append(groups, g)
	}
	return groups
}

// loopsOf returns a dart of each side of each face of some components.
func loopsOf(m *gmap.Map, components []gmap.Dart) (loops []gmap.Dart) {
	var seen gmap.Set
	for _, d := range components {
		loops = m.VisitLoops(loops, d, gmap.Component, &seen)
	}
	return loops
}

// shellsOf returns the shells of some components, and the volume that they enclose.
func shellsOf(m *gmap.Map, components []gmap.Dart) (shells []shell, volume float64) {
	for s := range measure.ShellsOf(m, slices.Values(loopsOf(m, components))) {
		shells, volume = append(shells, shell{dart: s.Dart, size: s.Volume}), volume+s.Volume
		if !s.Closed {
			shells[len(shells)-1].size = math.Inf(1)
		}
	}
	return shells, volume
}

// boundsSolids reports whether some faces are closed surfaces whose fronts agree.
func boundsSolids(m *gmap.Map, loops []gmap.Dart) bool {
	for _, loop := range loops {
		for d := range m.Orbit(loop, gmap.Loop) {
			if m.IsFree(0, d) || m.IsFree(1, d) || m.IsForward(d) == m.IsForward(m.Alpha(2, d)) || !m.HasPoint(d) {
				return false
			}
		}
	}
	return m.Dimension() <= 3
}

// buildAndResolve runs a construction on one object. One that is no solid has no
// inside to tell what should stay, so there the construction stands as it is.
func buildAndResolve(tx *gmap.Tx, g group, build construction) (Outcome, []gmap.Dart, error) {
	r := resolution{tx: tx, firstNew: tx.End()}
	shells, volume := shellsOf(tx.Map, g.components)
	l, err := build(tx, g.given)
	if err != nil {
		return Outcome{}, nil, err
	}
	loops := loopsOf(tx.Map, g.components)
	if volume < 0 || !boundsSolids(tx.Map, loops) {
		return Outcome{Darts: l.faces}, l.faces, l.check(tx.Map)
	}
	var seen, moving gmap.Set
	for _, d := range l.faces {
		tx.VisitLoops(nil, d, gmap.Surface, &moving)
		tx.VisitLoops(nil, tx.Alpha(3, d), gmap.Surface, &moving)
	}
	for _, d := range loops {
		shells = append(shells, shell{dart: d, size: math.Inf(1)})
	}
	for _, s := range shells {
		if s.moves = moving.Has(s.dart); len(tx.VisitLoops(nil, s.dart, gmap.Surface, &seen)) > 0 {
			r.shells = append(r.shells, s)
		}
	}
	r.moved, r.layer, r.cuts, r.isSheet = l.faces, l.layer, l.cuts, volume == 0
	r.isWall = l.isWall && l.layer != nil
	outcome, solids, err := r.run()
	if errors.Is(err, errNothingLeft) {
		err = gmap.Refuse(g.given[:1], "the faces would go right through the solid of dart %s, and leave nothing of it", tx.Label(g.given[0]))
	}
	return outcome, solids, err
}
