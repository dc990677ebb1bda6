package chamfer

import (
	"errors"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/carve"
	"brin/kernel/object"
)

// resolve makes the chamfer go through what is in its way. fits tells whether the drawing
// leaves every edge a length and every face an outline.
func (j job) resolve(p *plan, darts []gmap.Dart, fits bool) (Result, error) {
	if groups := byObject(j.tx.Map, darts); len(groups) > 1 {
		return j.runEach(groups)
	}
	solid := object.WithCavities(j.tx.Map, p.shells())
	if err := carve.CheckSolid(j.tx.Map, solid); err != nil {
		return Result{}, err
	}
	if p.Fill {
		if err := p.checkGap(); err != nil {
			return Result{}, err
		}
	}
	// An edge within a flat face has no wedge, and may be all that was in the way.
	if bent := p.bentEdges(); j.ofEdges && len(bent) < len(p.sides) && len(j.tx.Distinct(bent, gmap.Edge)) < len(j.tx.Distinct(p.sides, gmap.Edge)) {
		if len(bent) == 0 {
			return Result{}, errNothingBends
		}
		return j.run(bent)
	}
	if fits && !p.Fill {
		result, err := j.attempt(func() (Result, error) { return j.untangle(p, solid) })
		if !errors.Is(err, errUnsound) && !errors.Is(err, carve.ErrNoSolid) {
			return result, err
		}
	}
	return j.carve(darts, solid)
}

// byObject sorts darts by the object that they lie in. Objects may overlap, and must not
// cut each other.
func byObject(m *gmap.Map, darts []gmap.Dart) (groups [][]gmap.Dart) {
	objects := object.Of(m, darts)
	if len(objects) == 1 {
		return [][]gmap.Dart{darts}
	}
	for _, o := range objects {
		var inside gmap.Set
		for _, d := range o.Components() {
			m.Visit(nil, d, gmap.Component, &inside)
		}
		groups = append(groups, slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool { return !inside.Has(d) }))
	}
	return groups
}

func (j job) runEach(groups [][]gmap.Dart) (all Result, err error) {
	for _, darts := range groups {
		result, err := j.run(darts)
		if err != nil {
			return Result{}, err
		}
		all.Faces, all.Rebuilt = append(all.Faces, result.Faces...), append(all.Rebuilt, result.Rebuilt...)
	}
	return all, nil
}

// bentEdges returns a dart of each side of a chosen edge at which the faces bend.
func (p *plan) bentEdges() []gmap.Dart {
	return slices.DeleteFunc(slices.Clone(p.sides), func(d gmap.Dart) bool {
		return !p.chosen.Has(d) || p.spokeOf(d).bend() <= tolerance
	})
}

func (p *plan) spokeOf(d gmap.Dart) *spoke {
	c := p.cornerAt(d)
	if c.in == d {
		return c.from
	}
	return c.to
}

// untangle builds the drawing, and keeps what its surface winds around positively.
func (j job) untangle(p *plan, solid []gmap.Dart) (Result, error) {
	tx, first := j.tx, j.tx.End()
	solid = slices.Clone(solid)
	for k, d := range solid {
		for p.bridges.Has(d) { // bridges may be laid anew
			d = tx.Follow(d, 0, 1)
		}
		solid[k] = d
	}
	built, err := j.build(p)
	if err != nil {
		return Result{}, err
	}
	var isNew gmap.Set
	for _, d := range built.Faces {
		tx.Visit(nil, d, gmap.Face, &isNew)
	}
	oldest := oldestDarts(tx.Map, p.faces, first)
	carved, err := j.apply(carve.Job{Solid: solid, Tolerance: minSnap * j.distance})
	if err != nil {
		return Result{}, err
	}
	result := Result{Faces: slices.DeleteFunc(built.Faces, func(d gmap.Dart) bool { return !tx.Has(d) })}
	changed := slices.Clone(result.Faces)
	for _, pair := range carved.Rebuilt {
		changed = append(changed, pair[0])
		if old, renamed := oldest[pair[1]]; renamed {
			pair[1] = old
		}
		if isNew.Has(pair[1]) {
			result.Faces = append(result.Faces, pair[0])
		} else if pair[1] < first {
			result.Rebuilt = append(result.Rebuilt, pair)
		}
	}
	if result.IsSound = carved.IsSound; !result.IsSound && j.crosses(changed) {
		return Result{}, errUnsound
	}
	result.Faces = tx.Distinct(result.Faces, gmap.Loop)
	return result, nil
}

// oldestDarts maps each dart of the faces from first on to one that is older.
func oldestDarts(m *gmap.Map, faces []gmap.Dart, first gmap.Dart) map[gmap.Dart]gmap.Dart {
	oldest := make(map[gmap.Dart]gmap.Dart)
	for _, face := range faces {
		if m.Has(face) {
			for d := range m.Orbit(face, gmap.Loop) {
				if d >= first {
					oldest[d] = face
				}
			}
		}
	}
	return oldest
}

// carve takes the wedges of convex cells away from the solid, and adds those of concave ones.
func (j job) carve(darts, solid []gmap.Dart) (Result, error) {
	p := &plan{Options: j.options, m: j.tx.Map, outward: true}
	if j.ofEdges {
		if err := p.chooseEdges(darts); err != nil {
			return Result{}, err
		}
		for f := range p.allFans {
			f.bevel(cutOrExtend, p.Options)
		}
	} else if err := errors.Join(p.drawVertices(darts), p.measureCorners()); err != nil {
		return Result{}, err
	}
	w := newWedger(p, j.distance)
	carved, err := j.apply(carve.Job{Solid: solid, Bodies: w.bodies(), KeepRemoved: p.Fill, Tolerance: w.snap()})
	result := Result{Rebuilt: carved.Rebuilt, IsSound: carved.IsSound}
	for _, made := range carved.Made {
		result.Faces = append(result.Faces, made.Dart)
	}
	return result, err
}
