package arrange

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/internal/bvh"
	"brin/kernel/internal/exact"
	"brin/kernel/internal/parallel"
	"brin/kernel/mesh"
)

// Coincidence cannot be had by moving points alone: no float64 point lies on a turned
// plane. So it is written into the topology. Points that nearly meet are welded, and a
// point that nearly lies on a triangle becomes a corner in it. Flush faces then consist
// of the very same triangles where they overlap, and the exact stages see that.
//
// Each step keeps a closed surface closed. Whatever it leaves undone is cut exactly.

// snapRounds bounds the steps. One to level, one to weld and one to imprint are the rule;
// more are needed where a step brings something else within the tolerance.
const snapRounds = 6

// A snapping tells which contacts are a reason to snap.
type snapping int8

const (
	snapInexact snapping = iota
	snapAll              // the exact ones too, for when no cutting follows
	snapNothing
)

func (mode snapping) isCalledFor(s survey) bool {
	return mode != snapNothing && s.isInexact || mode == snapAll && len(s.resting)+len(s.crossings) > 0
}

// snap makes what nearly coincides coincide, between the first faces and all. It returns
// the surveys of the triangles as it leaves them. Where all contacts are exact or
// clear, it changes nothing.
func (a *Arrangement) snap(ctx context.Context, faces int) ([]survey, error) {
	before := math.MaxInt // the contacts at the last imprint
	for round := 0; ; round++ {
		a.index()
		rest := sort.Search(len(a.triangles), func(t int) bool { return int(a.triangles[t].face) >= faces })
		surveys, err := a.surveyPairs(ctx, int32(rest))
		a.remember(surveys)
		a.unsettled = slices.ContainsFunc(surveys, a.snapping.isCalledFor)
		if err != nil || round == snapRounds || !a.unsettled {
			return surveys, err
		}
		a.snapped = true
		var all survey
		for _, s := range surveys {
			all.grazing, all.twins = append(all.grazing, s.grazing...), append(all.twins, s.twins...)
			all.resting, all.crossings = append(all.resting, s.resting...), append(all.crossings, s.crossings...)
		}
		switch contacts := len(all.resting) + len(all.crossings); {
		case round == 0 && a.level(all.grazing):
		case len(all.twins) > 0:
			a.weld(all.twins)
		case contacts > before/2:
			// Curved surfaces that run about a tolerance apart get new contacts from each imprint.
			return surveys, nil
		default:
			before = contacts
			if err := a.imprint(ctx, &all); err != nil {
				return nil, err
			}
		}
	}
}

// trianglesPerChunk is enough light work to be worth handing to another core.
const trianglesPerChunk = 4096

// index builds the tree of the triangles, in which those within the tolerance overlap.
func (a *Arrangement) index() {
	a.given = len(a.points.Points)
	boxes := make([]bvh.Box, len(a.triangles))
	parallel.Ranges(len(boxes), trianglesPerChunk, func(from, to int) {
		for t := from; t < to; t++ {
			a.findBox(&boxes[t], &a.triangles[t].corners)
		}
	})
	a.tree = bvh.New(boxes)
	a.tree.Widen(a.grid.Steps(a.tolerance))
}

// level moves what grazes a face across an axis exactly into its plane, so that a part that
// was never turned keeps exact coordinates. Of two such planes the earlier face's stays.
// It reports whether anything moved.
func (a *Arrangement) level(grazing [][2]int32) bool {
	type height struct {
		axis int
		at   float64
	}
	var pairs [][2]int32 // with a level triangle first
	for _, pair := range grazing {
		for k, t := range pair {
			if _, isLevel := a.levelAxis(&a.triangles[t]); isLevel {
				pairs = append(pairs, [2]int32{t, pair[1-k]})
			}
		}
	}
	slices.SortFunc(pairs, func(p, q [2]int32) int { return slices.Compare(p[:], q[:]) })
	targets, moves := make(map[height]float64), false
	for _, pair := range pairs {
		t := &a.triangles[pair[0]]
		axis := int(t.view.Axis)
		plane := height{axis, a.point(t.corners[0]).At[axis]}
		if _, isKnown := targets[plane]; !isKnown {
			targets[plane] = plane.at
		}
		for _, v := range a.triangles[pair[1]].corners {
			own := height{axis, a.point(v).At[axis]}
			if _, isKnown := targets[own]; !isKnown && math.Abs(own.at-targets[plane]) <= a.tolerance {
				targets[own], moves = targets[plane], true
			}
		}
	}
	if moves {
		a.movePoints(func(v mesh.Index) r3.Vec {
			at := a.point(v).At
			for axis, x := range at {
				if target, isKnown := targets[height{axis, x}]; isKnown {
					at[axis] = target
				}
			}
			return r3.Vec{X: at[0], Y: at[1], Z: at[2]}
		})
		a.replaceTriangles(nil)
	}
	return moves
}

// weld moves each point onto the first of its twins that stays. So none moves further than
// the tolerance, however long a chain of twins is.
func (a *Arrangement) weld(twins [][2]mesh.Index) {
	slices.SortFunc(twins, func(p, q [2]mesh.Index) int { return cmp.Or(cmp.Compare(p[1], q[1]), cmp.Compare(p[0], q[0])) })
	targets := make(map[mesh.Index]mesh.Index)
	for _, pair := range twins {
		_, firstMoves := targets[pair[0]]
		if _, secondMoves := targets[pair[1]]; !firstMoves && !secondMoves {
			targets[pair[1]] = pair[0]
		}
	}
	a.movePoints(func(v mesh.Index) r3.Vec {
		if target, moves := targets[v]; moves {
			v = target
		}
		return a.point(v).Rounded()
	})
	a.replaceTriangles(nil)
}

// movePoints gives each point a new place, and returns its new index. Those that then have
// the same place are one. The triangles keep their indices, and have yet to be replaced.
func (a *Arrangement) movePoints(place func(mesh.Index) r3.Vec) (numbering []mesh.Index) {
	var moved exact.Set
	moved.Grow(len(a.points.Points))
	numbering = make([]mesh.Index, len(a.points.Points))
	hasMoved := make([]bool, len(numbering))
	for v := range numbering {
		p := exact.At(place(mesh.Index(v)))
		numbering[v], hasMoved[v] = mesh.Index(moved.Add(p)), p.At != a.points.Points[v].At
	}
	a.forgetMoved(hasMoved)
	a.points = moved
	renumber(a.welded, numbering)
	for _, triangles := range [...][]triangle{a.triangles, a.uncut} {
		for t := range triangles {
			renumber(triangles[t].corners[:], numbering)
		}
	}
	return numbering
}

func renumber(indices, numbering []mesh.Index) {
	for k, v := range indices {
		indices[k] = numbering[v]
	}
}

// appendWithArea finds the view of a triangle, and appends it if it has an area.
func (a *Arrangement) appendWithArea(triangles []triangle, t triangle, calculator *exact.Calculator) []triangle {
	t.view, t.overlaps = calculator.View(a.cornerPoints(t.corners)), false
	if t.view.Facing == 0 {
		a.states[t.face].touched = true
		return triangles
	}
	return append(triangles, t)
}

// original returns the triangle of the input that a triangle is, or is a part of.
func (a *Arrangement) original(t int32) *triangle {
	if parent := a.triangles[t].parent; parent != 0 {
		return &a.uncut[parent-1]
	}
	return &a.triangles[t]
}

// replaceTriangles puts parts in the place of each triangle that has some. The list of
// parts may be empty. Whatever has lost its area goes.
func (a *Arrangement) replaceTriangles(parts map[int32][][3]mesh.Index) {
	var calculator exact.Calculator
	triangles := make([]triangle, 0, len(a.triangles)+2*len(parts))
	for k, t := range a.triangles {
		own, isReplaced := parts[int32(k)]
		if !isReplaced {
			triangles = a.appendWithArea(triangles, t, &calculator)
			continue
		}
		if t.parent == 0 {
			a.uncut = append(a.uncut, t)
			t.parent = int32(len(a.uncut))
		}
		a.states[t.face].touched, t.surveyedAs = true, notSurveyed
		for _, t.corners = range own {
			triangles = a.appendWithArea(triangles, t, &calculator)
		}
	}
	a.triangles = triangles
}
