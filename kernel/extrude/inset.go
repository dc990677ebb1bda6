package extrude

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Inset draws the border of each region of faces in by distance, within those
// faces, and fills the gap with a frame of new ones. A face between two volumes
// is inset in both.
//
// It refuses open faces and faces with no area, and a distance that is not
// positive or at which an edge would vanish or a face would cross itself.
func Inset(tx *gmap.Tx, faces []gmap.Dart, distance float64) error {
	if err := tx.Check(faces...); err != nil {
		return err
	}
	in, err := newInset(tx.Map, faces)
	if err != nil {
		return err
	}
	if !(distance > 0) {
		return gmap.Refuse(nil, "the distance is %g, but must be above 0", distance)
	}
	if d := in.fault(distance); d != gmap.NoDart {
		return gmap.Refuse([]gmap.Dart{d}, "the distance %g is too large for the face of dart %s: it must be below %.6g", distance, tx.Label(d), in.limit(distance))
	}
	in.border.raise(tx, identity)
	in.border.close(tx)
	defer keepCurves(tx, in.darts)()
	for _, d := range tx.Distinct(in.darts, gmap.Vertex) {
		tx.SetPoint(d, in.point(d, distance))
	}
	return nil
}

// InsetLimit returns the distance from which [Inset] refuses, or 0 if it always does.
func InsetLimit(m *gmap.Map, faces []gmap.Dart) float64 {
	in, err := newInset(m, faces)
	if err != nil {
		return 0
	}
	return in.limit(measure.Bounds(m, in.darts).Diagonal())
}

type inset struct {
	m      *gmap.Map
	darts  []gmap.Dart
	border *rim
	// steps has the displacement of each dart at the border for a distance of 1.
	steps map[gmap.Dart]r3.Vec
}

func newInset(m *gmap.Map, faces []gmap.Dart) (*inset, error) {
	r, err := newRegion(m, faces)
	if err != nil {
		return nil, err
	}
	in := &inset{m: m, darts: r.darts(), border: r.rim(m, false), steps: make(map[gmap.Dart]r3.Vec)}
	if len(in.border.darts) == 0 {
		return nil, gmap.Refuse(faces, "the faces make a closed surface, which has no border to inset")
	}
	normals := normalsOf(m, in.darts, m.IsForward)
	inward := func(d gmap.Dart) r3.Vec { return geom.Unit(r3.Cross(normals[d], edgeVector(m, m.Forward(d)))) }
	for _, at := range in.border.darts {
		if inward(at.dart) == zero {
			return nil, gmap.Refuse([]gmap.Dart{at.dart}, "the face of dart %s has no area, or its edge has no length", m.Label(at.dart))
		}
		step := inward(at.dart)
		if at.next != none {
			step = mitre([]r3.Vec{step, inward(in.border.darts[at.next].dart)})
		}
		in.steps[at.dart] = step
		for d := m.Alpha(1, at.dart); !r.onRim(m, d); d = m.Follow(d, 2, 1) {
			in.steps[d], in.steps[m.Alpha(2, d)] = step, step
		}
	}
	return in, nil
}

func (in *inset) point(d gmap.Dart, distance float64) r3.Vec {
	return r3.Add(in.m.Point(d), r3.Scale(distance, in.steps[d]))
}

// limit bisects between 0 and a distance that is too large.
func (in *inset) limit(tooLarge float64) float64 {
	const (
		// precision is two digits beyond the six that a refusal prints.
		precision = 1e-8
		// maxHalvings ends the search where no distance above 0 fits.
		maxHalvings = 100
	)
	fits := 0.0
	for tries := 0; tries < maxHalvings && tooLarge-fits > precision*tooLarge; tries++ {
		if middle := (fits + tooLarge) / 2; in.fault(middle) == gmap.NoDart {
			fits = middle
		} else {
			tooLarge = middle
		}
	}
	return tooLarge
}

// fault returns a dart of a face that the distance would spoil, or NoDart.
func (in *inset) fault(distance float64) gmap.Dart {
	var before, after []r3.Vec
	for _, face := range in.m.Distinct(in.darts, gmap.Face) {
		before, after = before[:0], after[:0]
		for d := range in.m.Corners(face) {
			before = append(before, in.m.Point(d))
			after = append(after, in.point(d, distance))
		}
		if !slices.Equal(before, after) && isDegenerate(before, after) {
			return face
		}
	}
	return gmap.NoDart
}

// minEdgeRatio is the share of its length below which an edge counts as gone. It is
// above 0 so that rounding cannot let the exact limit pass.
const minEdgeRatio = 1e-9

// isDegenerate reports whether moving the corners of a polygon has collapsed or
// reversed an edge, turned the polygon over, or made it cross itself.
func isDegenerate(before, after []r3.Vec) bool {
	for k := range before {
		next := (k + 1) % len(before)
		was, is := r3.Sub(before[next], before[k]), r3.Sub(after[next], after[k])
		if r3.Dot(was, is) < minEdgeRatio*r3.Dot(was, was) {
			return true
		}
	}
	normal := geom.VectorArea(before)
	return r3.Dot(normal, geom.VectorArea(after)) < 0 || crossesItself(after, normal) && !crossesItself(before, normal)
}

// crossesItself reports whether two sides of a polygon cross, seen along a normal.
// It takes quadratic time unless the polygon is convex.
func crossesItself(polygon []r3.Vec, normal r3.Vec) bool {
	n := len(polygon)
	flat := make([]r2.Vec, n+2)
	for k := range flat {
		flat[k] = geom.Flatten(polygon[k%n], normal)
	}
	convex := true
	for k := range n {
		convex = convex && geom.Orient2D(flat[k], flat[k+1], flat[k+2]) >= 0
	}
	for k := 0; k < n && !convex; k++ {
		a, b := flat[k], flat[k+1]
		for other := k + 2; other < n; other++ {
			p, q := flat[other], flat[other+1]
			if max(p.X, q.X) >= min(a.X, b.X) && min(p.X, q.X) <= max(a.X, b.X) &&
				geom.Orient2D(a, b, p)*geom.Orient2D(a, b, q) < 0 && geom.Orient2D(p, q, a)*geom.Orient2D(p, q, b) < 0 {
				return true
			}
		}
	}
	return false
}
