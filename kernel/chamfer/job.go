package chamfer

import (
	"cmp"
	"errors"
	"fmt"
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

var (
	errUnsound      = errors.New("the chamfer crosses the solid")
	errNothingBends = errors.New("the faces do not bend at these edges, so there is nothing to cut away")
)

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
	case errors.Is(err, errNothingBends) && tooLarge != nil:
		return Result{}, fmt.Errorf("%w; %w", err, tooLarge)
	case !errors.Is(err, carve.ErrNoSolid) && !errors.Is(err, errNothingBends):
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
