package edit

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/measure"
)

// A Flatness tells [MergeFaces] what is flat and what is straight.
type Flatness struct {
	// Coplanar reports whether the face of d, entered across the edge of d, lies
	// in the plane of the face of seed. Both darts run the same way round the surface.
	Coplanar func(seed, d gmap.Dart) bool
	// Straight reports whether the two edges at the vertex of d, which lead to
	// α0(d) and α0(α1(d)), are one straight line.
	Straight func(d gmap.Dart) bool
}

// Merged is what [MergeFaces] did.
type Merged struct {
	// Faces has a dart of each face that was made of several.
	Faces []gmap.Dart
	// Vertices counts those that were removed from straight edges.
	Vertices int
}

// MergeFaces makes one face of each flat, connected region of the given faces.
// It then removes their vertices that have two edges on a straight line, and
// joins each hole to its outline by one bridge edge. Edges stay where more than
// two faces meet, and so does a region that has no outline. It needs points.
func MergeFaces(tx *gmap.Tx, faces []gmap.Dart, flat Flatness) Merged {
	tx.Require(faces...)
	g := merger{tx: tx, flat: flat}
	darts := tx.Expand(faces, gmap.Face)
	for _, d := range darts {
		g.unclaimed.Add(d)
	}
	var regions []region
	for _, d := range tx.Distinct(faces, gmap.Face) {
		d = tx.Forward(d)
		if g.isMergeable(d) {
			if r := g.grow(d); len(r.inner) > 0 && len(r.outline) > 0 {
				regions = append(regions, r)
			}
		}
	}
	for _, r := range regions {
		g.cuts.excise(tx, tx.Expand(r.inner, gmap.Edge), 1, 2)
	}
	// Vertices go first, so that no bridge ends on one that is not needed.
	merged := Merged{Vertices: g.straighten(darts)}
	for _, r := range regions {
		face := g.joinLoops(r)
		if r.faces > 1 {
			merged.Faces = append(merged.Faces, face)
		}
	}
	return merged
}

// A region is a set of faces to be merged, by the darts that run one way round it.
type region struct {
	faces          int
	inner, outline []gmap.Dart
	normal         r3.Vec
}

type merger struct {
	tx        *gmap.Tx
	flat      Flatness
	unclaimed gmap.Set // the darts of the given faces that are in no region yet
	current   gmap.Set // the corners of the growing region
	cuts      excision
	darts     []gmap.Dart
	polygon   []r3.Vec
}

func (g *merger) isMergeable(d gmap.Dart) bool {
	return g.unclaimed.Has(d) && chord.Check(g.tx.Map, d) == nil
}

// commutes reports whether αiαj = αjαi on the whole orbit of d.
func (g *merger) commutes(d gmap.Dart, o gmap.OrbitType, i, j int) bool {
	if g.tx.Follow(d, i, j) != g.tx.Follow(d, j, i) {
		return false
	}
	g.darts = g.tx.AppendOrbit(g.darts[:0], d, o)
	return firstNotCommuting(g.tx.Map, g.darts, i, j) == gmap.NoDart
}

func (g *merger) grow(seed gmap.Dart) (r region) {
	tx := g.tx
	var corners []gmap.Dart
	claim := func(d gmap.Dart) {
		for corner := range tx.Corners(d) {
			corners = append(corners, corner)
			g.current.Add(corner)
		}
		for e := range tx.Orbit(d, gmap.Face) {
			g.unclaimed.Remove(e)
		}
		g.polygon = measure.Polygon(g.polygon[:0], tx.Map, d)
		r.faces++
		r.normal = r3.Add(r.normal, geom.VectorArea(g.polygon))
	}
	claim(seed)
	var inner []gmap.Dart
	for k := 0; k < len(corners); k++ { //nolint:intrange // claim appends to corners
		d := corners[k]
		beyond := tx.Follow(d, 0, 2)
		if tx.IsFree(2, d) || !g.current.Has(beyond) && !g.unclaimed.Has(beyond) ||
			!g.commutes(d, gmap.Edge, 2, 3) || !g.flat.Coplanar(seed, beyond) {
			continue
		}
		if g.isMergeable(beyond) {
			claim(beyond)
		}
		if g.current.Has(beyond) {
			inner = append(inner, d, beyond)
		}
	}
	for _, d := range inner {
		g.current.Remove(d)
	}
	r.inner = inner
	r.outline = slices.DeleteFunc(corners, func(d gmap.Dart) bool { return !g.current.Has(d) })
	for _, d := range r.outline {
		g.current.Remove(d)
	}
	if len(inner) == 0 && r.normal == (r3.Vec{}) {
		// A sliver has no plane of its own, and may still join a later region.
		for e := range tx.Orbit(seed, gmap.Face) {
			g.unclaimed.Add(e)
		}
	}
	return r
}

// straighten removes vertices one by one, each judged by the neighbours that it
// has by then, so that a gentle curve is thinned out and does not vanish.
func (g *merger) straighten(darts []gmap.Dart) (removed int) {
	tx := g.tx
	for _, d := range tx.Distinct(slices.DeleteFunc(darts, func(d gmap.Dart) bool { return !tx.Has(d) }), gmap.Vertex) {
		next := tx.Alpha(1, d)
		ends := [...]gmap.Dart{tx.Alpha(0, d), tx.Alpha(0, next)}
		if next != d && next != tx.Alpha(2, d) && g.commutes(d, gmap.Vertex, 1, 2) &&
			!slices.Contains(g.darts, ends[0]) && !slices.Contains(g.darts, ends[1]) && g.flat.Straight(d) {
			g.cuts.excise(tx, g.darts, 0, 1)
			removed++
		}
	}
	return removed
}

// joinLoops makes one face of the loops that are left of a region.
func (g *merger) joinLoops(r region) gmap.Dart {
	tx := g.tx
	loops := tx.Distinct(slices.DeleteFunc(r.outline, func(d gmap.Dart) bool { return !tx.Has(d) }), gmap.Loop)
	chord.BridgeHoles(tx, loops, r.normal)
	// Only a region that overlaps itself has loops that no straight bridge reaches.
	for _, d := range tx.Distinct(loops, gmap.Loop)[1:] {
		chord.Insert(tx, loops[0], d)
	}
	return loops[0]
}
