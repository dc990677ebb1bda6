package extrude

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/glue"
	"brin/kernel/gmap"
)

// Edges draws edges out, and returns a dart of each where it has arrived. If all
// of them lie on a border, each grows a face, and the faces of edges that follow
// each other are sewn; a polyline that is extruded whole becomes the border of its
// strip. Otherwise they become the crest of a ridge, in all the faces around them.
//
// It refuses a distance of 0, a width that is not between 0 and ½, a direction
// along an edge of a border, and a ridge that meets an open face.
func Edges(tx *gmap.Tx, edges []gmap.Dart, pull Pull) ([]gmap.Dart, error) {
	if err := tx.Check(edges...); err != nil {
		return nil, err
	}
	if err := pull.check(); err != nil {
		return nil, err
	}
	free := make([]gmap.Dart, len(edges))
	for k, d := range edges {
		var ok bool
		free[k], ok = glue.FreeDart(tx.Map, 2, d)
		if !ok {
			return ridge(tx, edges, pull)
		}
	}
	return flange(tx, free, pull)
}

// flange grows a face from the edge of each of some 2-free darts.
func flange(tx *gmap.Tx, free []gmap.Dart, pull Pull) ([]gmap.Dart, error) {
	border, err := newChain(tx.Map, tx.Expand(free, gmap.SewOrbit(2)))
	if err != nil {
		return nil, err
	}
	headings := offBorder(tx.Map, tx.Expand(free, gmap.SewOrbit(2)))
	targets := make([]r3.Vec, len(border.darts))
	for k, at := range border.darts {
		around := []r3.Vec{headings[at.dart]}
		if at.next != none {
			around = append(around, headings[border.darts[at.next].dart])
		}
		offset := pull.offset(mitre(around))
		if r3.Cross(edgeVector(tx.Map, at.dart), offset) == zero {
			return nil, gmap.Refuse([]gmap.Dart{at.dart}, "the edge of dart %s would slide along itself, so its face would have no area", tx.Label(at.dart))
		}
		border.darts[k].top = at.dart
		targets[k] = r3.Add(tx.Point(at.dart), offset)
	}
	// A polyline that is extruded whole is not sewn to its strip, but becomes part of
	// it.
	outside := func(d gmap.Dart) bool {
		_, onRim := border.index[d]
		return !onRim || !tx.IsFree(3, d)
	}
	for _, d := range tx.Distinct(free, gmap.Face) {
		if face := tx.AppendOrbit(nil, d, gmap.Face); tx.IsOpen(d) && !slices.ContainsFunc(face, outside) {
			border.reuse(tx, face)
		}
	}
	for k, p := range border.raise(tx, identity) {
		if d := border.darts[k].dart; p.foot != d {
			tx.SetForward(p.foot, !tx.IsForward(d))
		}
	}
	tx.Settle()
	tops := border.tops(tx.Map)
	defer keepCurves(tx, tops)()
	for k, at := range border.darts {
		tx.SetPoint(at.top, targets[k])
	}
	return tops, nil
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

// edgeVector returns the vector from the vertex of d to the other end of its edge.
func edgeVector(m *gmap.Map, d gmap.Dart) r3.Vec { return r3.Sub(m.Point(m.Alpha(0, d)), m.Point(d)) }
