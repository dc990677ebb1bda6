package extrude

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/glue"
	"brin/kernel/gmap"
	"brin/kernel/transform"
)

// Edges grows a face from each of some edges on a border, and returns a dart of
// the edge across from it. The faces of edges that follow each other are sewn.
// A polyline that is extruded whole becomes the border of its strip.
//
// It refuses an edge that has a face on both sides, and an offset along an edge.
func Edges(tx *gmap.Tx, edges []gmap.Dart, offset r3.Vec) ([]gmap.Dart, error) {
	free := make([]gmap.Dart, len(edges))
	for k, d := range edges {
		var ok bool
		if free[k], ok = glue.FreeDart(tx.Map, 2, d); !ok {
			return nil, gmap.Refuse([]gmap.Dart{d}, "the edge of dart %s is not on a border, and an edge of a surface cannot have a third face", tx.Label(d))
		}
	}
	border, err := newChain(tx.Map, tx.Expand(free, gmap.SewOrbit(2)))
	if err != nil {
		return nil, err
	}
	for k, at := range border.darts {
		if r3.Cross(along(tx.Map, at.dart), offset) == zero {
			return nil, gmap.Refuse([]gmap.Dart{at.dart}, "the offset is 0 or runs along the edge of dart %s, so its face would have no area", tx.Label(at.dart))
		}
		border.darts[k].top = at.dart
	}
	outside := func(d gmap.Dart) bool {
		_, onRim := border.index[d]
		return !onRim || !tx.IsFree(3, d)
	}
	for _, d := range tx.Distinct(free, gmap.Face) {
		if face := tx.AppendOrbit(nil, d, gmap.Face); tx.IsOpen(d) && !slices.ContainsFunc(face, outside) {
			border.reuse(tx, face)
		}
	}
	for k, p := range border.raise(tx, transform.Translation(offset)) {
		if d := border.darts[k].dart; p.foot != d {
			tx.SetForward(p.foot, !tx.IsForward(d))
		}
	}
	return border.tops(tx.Map), nil
}

// newChain returns the rim of some 2-free darts.
func newChain(m *gmap.Map, darts []gmap.Dart) (*rim, error) {
	for _, d := range darts {
		if m.IsFree(0, d) {
			return nil, gmap.Refuse([]gmap.Dart{d}, "dart %s is 0-free, so it is only half an edge", m.Label(d))
		}
	}
	return newRim(m, darts, func(d gmap.Dart) gmap.Dart { return m.OtherEnd(d, 1, 2) }), needPoints(m, darts)
}

// along returns the vector from the vertex of d to the other end of its edge.
func along(m *gmap.Map, d gmap.Dart) r3.Vec { return r3.Sub(m.Point(m.Alpha(0, d)), m.Point(d)) }
