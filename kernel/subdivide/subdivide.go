// Package subdivide refines a whole connected component. In every scheme each
// dart becomes the same few darts, so a scheme is a small table of links, a
// pattern, with a rule for the points.
package subdivide

import (
	"math"
	"slices"

	"brin/kernel/curve"
	"brin/kernel/gmap"
	"brin/kernel/internal/bulk"
	"brin/kernel/internal/sound"
)

// A Scheme is a way to subdivide. Its value is the name that users call it by.
type Scheme string

// The schemes.
const (
	// CatmullClark cuts each face into quadrilaterals and smooths (Catmull and
	// Clark, "Recursively generated B-spline surfaces on arbitrary topological
	// meshes", 1978). Borders, and edges with three faces or more, are creases.
	CatmullClark Scheme = "catmull-clark"
	// Loop cuts each triangle into four and smooths (Loop, "Smooth subdivision
	// surfaces based on triangles", 1987), with the same creases.
	Loop Scheme = "loop"
	// DooSabin shrinks each face, and makes a face of each inner edge and vertex
	// (Doo and Sabin, "Behaviour of recursive division surfaces near
	// extraordinary points", 1978).
	DooSabin Scheme = "doo-sabin"
	// Barycentric makes a simplex of each dart, between the centres of its cells.
	// It goes up to the highest dimension in which all cells are closed, moves
	// nothing, and keeps the curves of edges.
	Barycentric Scheme = "barycentric"
)

// Component subdivides the component of d some number of times. All old darts
// stay, but for those of bridges. The smoothing schemes make curved edges straight.
// Where a vertex has no point, only the links are made.
//
// A face with holes is first cut into convex parts. So is a concave face, if the
// surface would otherwise fold or pass through itself.
//
// It refuses open faces unless the scheme is [Barycentric], other faces than
// triangles for [Loop], sewn volumes for [DooSabin] and, before any work, more
// steps than the map has room for.
func Component(tx *gmap.Tx, d gmap.Dart, scheme Scheme, steps int) error {
	if err := tx.Check(d); err != nil {
		return err
	}
	darts := componentInOrder(tx.Map, d)
	closed := closedUpTo(tx.Map, darts)
	growth, step := 4.0, map[Scheme]func(*refinement){
		CatmullClark: catmullClark, Loop: loop, DooSabin: dooSabin,
		Barycentric: func(r *refinement) { barycentric(r, closed) },
	}[scheme]
	switch {
	case step == nil:
		return gmap.Refuse(nil, "there is no scheme called %q", scheme)
	case steps < 0:
		return gmap.Refuse(nil, "the number of steps is %d, but cannot be negative", steps)
	case scheme == Barycentric:
		growth = math.Round(math.Gamma(float64(closed + 2))) // an n-simplex has (n+1)! darts
	}
	// The darts in order tell sooner whether anything is amiss. A walk from d then says where.
	if slices.ContainsFunc(darts, func(d gmap.Dart) bool { return check(tx.Map, d, scheme) != nil }) {
		for d := range tx.Orbit(d, gmap.Component) {
			if err := check(tx.Map, d, scheme); err != nil {
				return err
			}
		}
	}
	tx.Reserve(int(min(float64(len(darts))*(math.Pow(growth, float64(steps))-1), gmap.MaxDarts+1)))
	if scheme != Barycentric && steps > 0 {
		tx.Raise(2)
		curve.Straighten(tx, darts...)
	}
	var awkward []gmap.Dart
	if steps > 0 && closed >= 2 && len(awkwardFaces(tx.Map, darts)) > 0 {
		awkward = awkwardFaces(tx.Map, tx.AppendOrbit(nil, d, gmap.Component))
	}
	if len(awkward) == 0 {
		refine(tx, darts, step, steps)
		return nil
	}
	// The least preparation that gives a sound surface is taken. If none does, the fault
	// lies elsewhere, as in a thin wall.
	tried := min(steps, stepsTried)
	begin := func(p preparation) {
		prepare(tx, awkward, p)
		refine(tx, componentInOrder(tx.Map, awkward[0]), step, tried)
		darts = componentInOrder(tx.Map, awkward[0])
	}
	isSound := false
	preparations := preparationsFor(tx.Map, awkward, scheme)
	for _, p := range preparations {
		isSound = tx.Attempt(func() error {
			if begin(p); len(sound.Around(tx.Map, darts)) > 0 {
				return errUnsound
			}
			return nil
		}) == nil
		if isSound {
			break
		}
	}
	if !isSound {
		begin(preparations[0])
	}
	refine(tx, darts, step, steps-tried)
	return nil
}

// stepsTried is how many steps are made to judge a preparation. Later ones move little.
const stepsTried = 2

var errUnsound = gmap.Refuse(nil, "the surface folds or passes through itself")

// refine makes some steps on all the darts of a component, given in rising order.
func refine(tx *gmap.Tx, darts []gmap.Dart, step func(*refinement), steps int) {
	for left := steps; left > 0; left-- {
		first := tx.End()
		if step(newRefinement(tx, darts)); left == 1 {
			return
		}
		darts = bulk.Grow(darts, int(tx.End()-first))
		for d := first; d < tx.End(); d++ {
			if tx.Has(d) {
				darts = append(darts, d)
			}
		}
	}
}

// componentInOrder returns the darts of d's component in rising order.
func componentInOrder(m *gmap.Map, d gmap.Dart) []gmap.Dart {
	var set gmap.Set
	const dartsPerTriangle = 6
	loops := m.VisitLoops(nil, d, gmap.Component, &set)
	return slices.AppendSeq(bulk.Room[gmap.Dart](dartsPerTriangle*len(loops)), set.All())
}

// closedUpTo returns the highest dimension in which no cell lacks a side.
func closedUpTo(m *gmap.Map, darts []gmap.Dart) int {
	n := 0
	for n < m.Dimension() && !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return m.IsFree(n, d) }) {
		n++
	}
	return n
}

func check(m *gmap.Map, d gmap.Dart, scheme Scheme) error {
	refuse := func(format string) error { return gmap.Refuse([]gmap.Dart{d}, format, m.Label(d)) }
	switch {
	case m.IsFree(0, d) || m.Dimension() == 0:
		return refuse("the edge of dart %s has only one end")
	case scheme == Barycentric:
	case m.IsFree(1, d):
		return refuse("the face of dart %s is not closed; only the barycentric scheme takes polylines")
	case scheme == Loop && (m.Follow(d, 0, 1, 0, 1, 0, 1) != d || m.Follow(d, 0, 1) == d):
		return refuse("Loop's scheme needs triangles, and the face of dart %s is none: triangulate first")
	case scheme == DooSabin:
		for i := 3; i <= m.Dimension(); i++ {
			if !m.IsFree(i, d) {
				return refuse("the face of dart %s lies between two volumes, which Doo-Sabin would pull apart: use catmull-clark, or unsew them")
			}
		}
	}
	return nil
}
