package extrude

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/internal/skeleton"
	"brin/kernel/measure"
)

// Inset is [InsetFaces] without its result.
func Inset(tx *gmap.Tx, faces []gmap.Dart, distance float64) error {
	_, err := InsetFaces(tx, faces, distance)
	return err
}

// InsetFaces draws the border of each region of faces in by distance, within those
// faces, and fills the gap with a frame of new ones. A face between two volumes is
// inset in both. It returns a dart of each face inside the frames.
//
// Corners are mitred. Where an edge shrinks to nothing, or a corner runs into an
// edge, the border goes on without it or falls into parts. Faces of that region that
// lie in one plane then become one.
//
// It refuses open faces and faces with no area, and a distance that is not positive
// or leaves nothing of a region.
func InsetFaces(tx *gmap.Tx, faces []gmap.Dart, distance float64) ([]gmap.Dart, error) {
	if err := tx.Check(faces...); err != nil {
		return nil, err
	}
	in, err := newInset(tx.Map, faces)
	if err != nil {
		return nil, err
	}
	if !(distance > 0) {
		return nil, gmap.Refuse(nil, "the distance is %g, but must be above 0", distance)
	}
	var plain, inner []gmap.Dart
	if in.fault(in.darts, distance) == gmap.NoDart {
		bulges := bulgesOf(tx.Map, in.region.pieces)
		in.apply(tx, distance)
		for _, b := range bulges {
			b.restore(tx, []gmap.Dart{b.face}, tx.Adjacent(2, b.face))
		}
		return tx.Distinct(faces, gmap.Face), nil
	}
	for k, given := range in.region.byPiece(faces) {
		if in.fault(in.region.pieces[k], distance) == gmap.NoDart {
			plain = append(plain, given...)
			continue
		}
		parts, err := in.throughEvents(tx, in.region.pieces[k], given, distance)
		if err != nil {
			return nil, err
		}
		inner = append(inner, parts...)
	}
	if len(plain) > 0 {
		if plain, err = InsetFaces(tx, plain, distance); err != nil {
			return nil, err
		}
	}
	return append(inner, plain...), nil
}

// apply makes the inset in which every edge and every face stays.
func (in *inset) apply(tx *gmap.Tx, distance float64) {
	in.border.raise(tx, identity)
	in.border.close(tx)
	defer keepCurves(tx, in.darts)()
	for _, d := range tx.Distinct(in.darts, gmap.Vertex) {
		tx.SetPoint(d, in.point(d, distance))
	}
}

// throughEvents insets one piece along its straight skeleton.
func (in *inset) throughEvents(tx *gmap.Tx, piece, given []gmap.Dart, distance float64) ([]gmap.Dart, error) {
	refuse := func() error {
		d := in.fault(piece, distance)
		return gmap.Refuse([]gmap.Dart{d}, "the distance %g is too large for the face of dart %s: it must be below %.6g", distance, tx.Label(d), in.limit(piece, distance))
	}
	if !in.hasSkeleton(piece) {
		return nil, refuse()
	}
	patches := in.region.patchesOf(tx.Map, piece)
	offsets, reached, err := insetPatches(tx.Context(), patches, distance)
	switch {
	case errors.Is(err, skeleton.ErrUndefined):
		return nil, refuse()
	case err != nil:
		return nil, err
	case !slices.ContainsFunc(offsets, func(o *skeleton.Offset) bool { return len(o.Inner) > 0 }):
		return nil, gmap.Refuse(given[:1], "the distance %g would leave nothing of the face of dart %s: it must be below %.6g", distance, tx.Label(given[0]), reached)
	}
	t := newTiling(tx.Map, patches, offsets)
	if t == nil {
		return nil, refuse()
	}
	bulges, firstNew := bulgesOf(tx.Map, [][]gmap.Dart{piece}), tx.End()
	inner := t.replace(tx, patches, cornersOf(tx.Map, patches, given))
	for _, b := range bulges {
		b.restore(tx, inner, madeSince(tx.Map, firstNew))
	}
	return inner, nil
}

// hasSkeleton reports whether a piece has two sides, a border, and at most two volumes.
func (in *inset) hasSkeleton(piece []gmap.Dart) bool {
	for _, d := range piece {
		for i := 4; i <= in.m.Dimension(); i++ {
			if !in.m.IsFree(i, d) {
				return false
			}
		}
		if chord.Check(in.m, d) != nil {
			return false
		}
	}
	return in.region.oneSided == gmap.NoDart && slices.ContainsFunc(piece, func(d gmap.Dart) bool { return in.region.onRim(in.m, d) })
}

// cornersOf returns the darts of some patches that share an edge and a face with a given one.
func cornersOf(m *gmap.Map, patches []*patch, given []gmap.Dart) (corners []gmap.Dart) {
	wanted := setOf(m.Expand(given, gmap.Alphas(0, 3)))
	for _, p := range patches {
		corners = append(corners, slices.DeleteFunc(slices.Clone(p.corners), func(d gmap.Dart) bool { return !wanted[d] })...)
	}
	return corners
}

// InsetLimit returns the distance from which [Inset] refuses, or 0 if it always does.
func InsetLimit(m *gmap.Map, faces []gmap.Dart) float64 {
	in, err := newInset(m, faces)
	if err != nil {
		return 0
	}
	size := measure.Bounds(m, in.darts).Diagonal()
	least := size
	for _, piece := range in.region.pieces {
		limit := in.limit(piece, size)
		if in.hasSkeleton(piece) {
			if _, reached, err := insetPatches(context.Background(), in.region.patchesOf(m, piece), size); err == nil && reached < size {
				limit = max(limit, reached)
			}
		}
		least = min(least, limit)
	}
	return least
}

type inset struct {
	m      *gmap.Map
	region *region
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
	in := &inset{m: m, region: r, darts: r.darts(), border: r.rim(m, false), steps: make(map[gmap.Dart]r3.Vec)}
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
func (in *inset) limit(darts []gmap.Dart, tooLarge float64) float64 {
	const (
		// precision is two digits beyond the six that a refusal prints.
		precision = 1e-8
		// maxHalvings ends the search where no distance above 0 fits.
		maxHalvings = 100
	)
	fits := 0.0
	for tries := 0; tries < maxHalvings && tooLarge-fits > precision*tooLarge; tries++ {
		if middle := (fits + tooLarge) / 2; in.fault(darts, middle) == gmap.NoDart {
			fits = middle
		} else {
			tooLarge = middle
		}
	}
	return tooLarge
}

// fault returns a dart of a face that the distance would spoil, or NoDart.
func (in *inset) fault(darts []gmap.Dart, distance float64) gmap.Dart {
	// Two edges that only just meet do not cross yet.
	distance *= 1 + minEdgeRatio
	var before, after []r3.Vec
	for _, face := range in.m.Distinct(darts, gmap.Face) {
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
