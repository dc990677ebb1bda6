package chamfer

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/carve"
	"brin/kernel/internal/identity"
	"brin/kernel/internal/sound"
	"brin/kernel/measure"
	"brin/kernel/object"
)

// A job tries the constructions of a chamfer, from the one that changes least:
//
//  1. Build the drawing, if it fits and crosses nothing.
//  2. Build the drawing, and cut away what crosses.
//  3. Carve a wedge for each edge.
//
// Only solids get past the first.
type job struct {
	tx       *gmap.Tx
	ofEdges  bool
	distance float64
	options  Options
}

var errUnsound = errors.New("the chamfer crosses the solid")

func (j job) plan(darts []gmap.Dart) (*plan, error) {
	if j.ofEdges {
		return planEdges(j.tx.Context(), j.tx.Map, darts, j.options)
	}
	return planVertices(j.tx.Map, darts, j.options)
}

func (j job) run(darts []gmap.Dart) (Result, error) {
	p, err := j.plan(darts)
	if err != nil {
		return Result{}, err
	}
	if !(j.distance > 0) {
		return Result{}, gmap.Refuse(nil, "the distance is %g, but must be more than 0", j.distance)
	}
	if err := p.checkResolution(j.distance); err != nil {
		return Result{}, err
	}
	tooLarge := p.checkLimit(j.distance)
	if tooLarge == nil {
		result, err := j.attempt(func() (Result, error) { return j.buildSound(p) })
		if !errors.Is(err, errUnsound) {
			return result, err
		}
		if j.crosses(p.faces) {
			return j.build(p) // the fault is not the chamfer's, so it is not for it to mend
		}
	}
	result, err := j.attempt(func() (Result, error) { return j.resolve(p, darts, tooLarge == nil) })
	switch {
	case errors.Is(err, carve.ErrNothingLeft):
		return Result{}, gmap.Refuse(darts, "the distance %g is too large: nothing of the solid would be left", j.distance)
	case !errors.Is(err, carve.ErrNoSolid):
		return result, err
	case tooLarge != nil:
		return Result{}, tooLarge
	}
	return j.build(p)
}

func (j job) attempt(try func() (Result, error)) (result Result, err error) {
	err = j.tx.Attempt(func() (err error) {
		result, err = try()
		return err
	})
	return result, err
}

// build puts the drawing into the map.
func (j job) build(p *plan) (Result, error) {
	pierced := p.liftBridges(j.tx)
	faces := p.build(j.tx, j.distance)
	sewFlush(j.tx, faces, j.distance)
	if p.Fill {
		if err := p.fill(j.tx, faces, j.distance); err != nil {
			return Result{}, err
		}
	}
	layBridges(j.tx, pierced)
	return Result{Faces: faces}, nil
}

// buildSound is build, and fails with errUnsound if that is not enough.
func (j job) buildSound(p *plan) (Result, error) {
	swallows := p.watchCavities()
	result, err := j.build(p)
	if err == nil && (j.crosses(slices.Concat(result.Faces, p.faces)) || swallows()) {
		err = errUnsound
	}
	result.IsSound = true
	return result, cmp.Or(j.tx.Context().Err(), err)
}

// crosses reports whether some faces make their solid unsound.
func (j job) crosses(faces []gmap.Dart) bool { return sound.Collide(j.tx.Context(), j.tx.Map, faces) }

// shells returns a dart of each shell that the plan touches. None of them is on a bridge.
func (p *plan) shells() []gmap.Dart {
	var darts []gmap.Dart
	for f := range p.allFans {
		darts = append(darts, f.corners[0].in)
	}
	return p.m.Distinct(darts, gmap.Surface)
}

// maxDartsToSurvey is the size of map up to which a chamfer looks for cavities even if no
// tool has recorded any. Looking takes time in proportion to the solid.
const maxDartsToSurvey = 20_000

// watchCavities returns a test of whether a shell of the solid has changed sides since. A
// cavity that lies wholly within a wedge does so without crossing any face.
func (p *plan) watchCavities() (hasChanged func() bool) {
	var touched, others []gmap.Dart
	if p.m.Len() <= maxDartsToSurvey || identity.InUse(p.m) {
		touched = p.shells()
		others = object.WithCavities(p.m, touched)[len(touched):]
	}
	var probes []r3.Vec
	for _, d := range others {
		probes = append(probes, p.m.Point(d))
	}
	sides := func() (inside []bool) {
		for _, probe := range probes {
			for _, shell := range touched {
				inside = append(inside, measure.Encloses(p.m, shell, probe))
			}
		}
		return inside
	}
	before := sides()
	return func() bool { return !slices.Equal(sides(), before) }
}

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
			return Result{}, carve.ErrNoSolid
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

// apply carves, and keeps the pieces that the solid may fall into one object.
func (j job) apply(work carve.Job) (carved carve.Result, err error) {
	first := j.tx.End()
	err = object.Replace(j.tx, work.Solid, func() (shells []gmap.Dart, err error) {
		carved, err = carve.Apply(j.tx, work)
		for k, volume := range carved.Volumes(j.tx.Map) {
			if k > 0 && volume.Dart >= first && j.isCrumb(volume.Dart) {
				j.tx.Delete(j.tx.AppendOrbit(nil, volume.Dart, gmap.Surface)...)
			} else {
				shells = append(shells, volume.Dart)
			}
		}
		return shells, err
	})
	carved.Made = slices.DeleteFunc(carved.Made, func(made carve.Made) bool { return !j.tx.Has(made.Dart) })
	carved.Rebuilt = slices.DeleteFunc(carved.Rebuilt, func(pair [2]gmap.Dart) bool { return !j.tx.Has(pair[0]) })
	return carved, err
}

// isCrumb reports whether a shell is loose, and far smaller than the chamfer.
func (j job) isCrumb(shell gmap.Dart) bool {
	volume, _ := enclosed(j.tx.Map, shell)
	return math.Abs(volume) < crumbVolume*j.distance*j.distance*j.distance &&
		!slices.ContainsFunc(j.tx.AppendOrbit(nil, shell, gmap.Surface), func(d gmap.Dart) bool { return !j.tx.IsFree(3, d) })
}
