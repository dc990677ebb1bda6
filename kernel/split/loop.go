package split

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/internal/hole"
	"brin/kernel/measure"
)

// AlongEdges splits a volume along closed loops of its edges, given in any order,
// and returns a dart of each wall. It needs no points. If the loops lie in one
// plane, those that lie in others are holes in their walls. Bridges among the
// edges are passed over.
//
// It refuses edges that are not closed, separate loops on one volume, a loop that
// is the outline of a face already, that meets a border or that has only one
// side, and a volume that is sewn by α4 or above.
func AlongEdges(tx *gmap.Tx, edges []gmap.Dart) ([]gmap.Dart, error) {
	if err := tx.Check(edges...); err != nil {
		return nil, err
	}
	edges = tx.Distinct(edges, gmap.Edge)
	if others := hole.WithoutBridges(tx.Map, edges); len(others) > 0 {
		edges = others
	}
	if len(edges) == 0 {
		return nil, gmap.Refuse(nil, "no edge is given")
	}
	var best *loopTracer
	for _, side := range tx.Distinct(tx.AppendOrbit(nil, edges[0], gmap.Edge), gmap.Alphas(0, 2)) {
		t := &loopTracer{m: tx.Map}
		t.err = t.traceAll(side, edges)
		if t.err == nil && len(t.outlines) > 0 {
			t.err = gmap.Refuse(t.outlines, "the loop is the outline of a face already")
		}
		if t.err == nil {
			return t.addWalls(tx), nil
		}
		if best == nil || t.progress > best.progress {
			best = t
		}
	}
	return nil, best.err
}

// A loopTracer follows the chosen edges over the surface of one volume.
type loopTracer struct {
	m              *gmap.Map
	chosen, traced gmap.Set
	loops          [][]rim
	outlines       []gmap.Dart // of the loops that only go round a face
	err            error
	// progress tells which volume's refusal is the most helpful.
	progress int
}

// traceAll begins at a dart of the first edge. Only a second loop makes it look
// at the rest of the volume.
func (t *loopTracer) traceAll(first gmap.Dart, edges []gmap.Dart) error {
	m := t.m
	if err := checkSplittable(m, []gmap.Dart{first}, false); err != nil {
		return err
	}
	for _, d := range m.Expand(edges, gmap.Edge) {
		t.chosen.Add(d)
	}
	first = m.Forward(first)
	if err := t.trace(first); err != nil || len(t.loops[0]) >= len(edges) {
		return err
	}
	// Later loops begin on the side of the first, so that holes turn the other way.
	var shell, above gmap.Set
	m.Visit(nil, first, gmap.Surface, &shell)
	t.flood(first, &above)
	for _, edge := range edges {
		darts := slices.DeleteFunc(m.AppendOrbit(nil, edge, gmap.Edge), func(d gmap.Dart) bool { return !shell.Has(d) })
		if len(darts) == 0 {
			return gmap.Refuse([]gmap.Dart{edges[0], edge}, "the edges do not all lie on one volume")
		}
		if slices.ContainsFunc(darts, t.traced.Has) {
			continue
		}
		d := m.Forward(darts[0])
		if !above.Has(d) && above.Has(m.Alpha(2, d)) {
			d = m.Follow(d, 2, 0)
		}
		if err := t.trace(d); err != nil {
			return err
		}
		t.flood(d, &above)
	}
	return nil
}

// trace follows one loop, keeping to the side of start.
func (t *loopTracer) trace(start gmap.Dart) error {
	m := t.m
	var loop []rim
	var faceCorners [2]int // the corners of the loop that are corners of a face, on each side
	for d := start; len(loop) == 0 || d != start; {
		if !t.traced.Add(d) {
			return gmap.Refuse([]gmap.Dart{start}, "the loop has only one side, like the middle line of a Möbius strip")
		}
		far := m.Alpha(0, d)
		for _, e := range [...]gmap.Dart{far, m.Alpha(2, d), m.Alpha(2, far)} {
			t.traced.Add(e)
		}
		if err := t.checkVertex(far); err != nil {
			return err
		}
		loop = append(loop, rim{dart: d, above: true})
		t.progress++
		for side, e := range [...]gmap.Dart{far, m.Alpha(2, far)} {
			if t.chosen.Has(m.Alpha(1, e)) {
				faceCorners[side]++
			}
		}
		for d = m.Alpha(1, far); !t.chosen.Has(d); {
			d = m.Follow(d, 2, 1)
		}
	}
	if max(faceCorners[0], faceCorners[1]) == len(loop) || t.isOutline(start) || t.isOutline(m.Alpha(2, start)) {
		t.outlines = append(t.outlines, start)
	}
	t.loops = append(t.loops, loop)
	return nil
}

// isOutline reports whether the chosen edges go all round a face with holes that has d on
// its outline. The bridges that end there make that look like any other loop.
func (t *loopTracer) isOutline(d gmap.Dart) bool {
	if !hole.Pierced(t.m, d) {
		return false
	}
	outline := hole.Loops(t.m, d)[0]
	return slices.Contains(outline, d) && !slices.ContainsFunc(outline, func(e gmap.Dart) bool { return !t.chosen.Has(e) })
}

func (t *loopTracer) checkVertex(vertex gmap.Dart) error {
	m, darts := t.m, 0
	for d := range m.Orbit(vertex, vertexOnShell) {
		if m.IsFree(0, d) || m.IsFree(1, d) || m.IsFree(2, d) {
			return gmap.Refuse([]gmap.Dart{d}, "the loop meets a border of the surface at dart %s", m.Label(d))
		}
		if t.chosen.Has(d) {
			darts++
		}
	}
	switch {
	case darts < 4:
		return gmap.Refuse([]gmap.Dart{vertex}, "the edges form no closed loop on one volume: they end at dart %s", m.Label(vertex))
	case darts > 4:
		return gmap.Refuse([]gmap.Dart{vertex}, "the edges form no simple loop: %d of them meet at dart %s", darts/2, m.Label(vertex))
	}
	return nil
}

// flood adds the darts that can be reached from d without crossing a chosen edge.
func (t *loopTracer) flood(d gmap.Dart, reached *gmap.Set) {
	for pending := []gmap.Dart{d}; len(pending) > 0; {
		d, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if !reached.Add(d) {
			continue
		}
		pending = append(pending, t.m.Alpha(0, d), t.m.Alpha(1, d))
		if !t.chosen.Has(d) {
			pending = append(pending, t.m.Alpha(2, d))
		}
	}
}

func (t *loopTracer) addWalls(tx *gmap.Tx) []gmap.Dart {
	var walls []gmap.Dart
	for _, loop := range t.loops {
		walls = append(walls, addWall(tx, loop, tx.IsForward(loop[0].dart)))
	}
	if normal, ok := commonPlane(tx.Map, walls); ok {
		chord.BridgeHoles(tx, walls, normal)
	}
	return tx.Distinct(walls, gmap.Loop)
}

// flatEnough is the thickness, as a share of their size, up to which loops count
// as lying in one plane: about what a file with six digits leaves of a plane.
const flatEnough = 1e-5

// commonPlane returns the normal of the largest face, if all lie in its plane.
func commonPlane(m *gmap.Map, faces []gmap.Dart) (normal r3.Vec, ok bool) {
	for _, d := range faces {
		if area := geom.VectorArea(measure.Polygon(nil, m, d)); geom.Length(area) > geom.Length(normal) {
			normal = area
		}
	}
	darts := m.Expand(faces, gmap.Loop)
	margin := flatEnough * measure.Bounds(m, darts).Diagonal() * geom.Length(normal)
	return normal, margin > 0 && !slices.ContainsFunc(darts, func(d gmap.Dart) bool {
		return !m.HasPoint(d) || math.Abs(r3.Dot(normal, r3.Sub(m.Point(d), m.Point(faces[0])))) > margin
	})
}
