package extrude

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A Pull says how far vertices or edges are drawn out.
type Pull struct {
	Distance float64
	// Direction is the same for all. If it is zero each takes its own: straight on
	// from an end or a border, and otherwise out of the front of the surface.
	Direction r3.Vec
	// Width is the share of each edge around them, between 0 and ½, that the foot
	// of a spike or a ridge takes.
	Width float64
}

func (pull Pull) check() error {
	switch {
	case pull.Distance == 0:
		return gmap.Refuse(nil, "the distance is 0, so the new edges would have no length")
	case !(0 < pull.Width && pull.Width < 0.5):
		return gmap.Refuse(nil, "the width is %g, but must be above 0 and below 0.5", pull.Width)
	}
	return nil
}

// offset returns the way that a point goes whose own direction is given.
func (pull Pull) offset(own r3.Vec) r3.Vec {
	if direction := geom.Unit(pull.Direction); direction != zero {
		own = direction
	}
	return r3.Scale(pull.Distance, own)
}

// Vertices draws vertices out, and returns a dart of each tip. A lone dart or the
// end of a polyline grows an edge. A vertex of faces becomes the tip of a spike.
//
// It refuses a distance of 0, a width that is not between 0 and ½, and any other
// vertex of an open face.
func Vertices(tx *gmap.Tx, vertices []gmap.Dart, pull Pull) ([]gmap.Dart, error) {
	if err := tx.Check(vertices...); err != nil {
		return nil, err
	}
	if err := pull.check(); err != nil {
		return nil, err
	}
	tips := tx.Distinct(vertices, gmap.Vertex)
	headings, targets := offSurface(tx.Map, 0, tips), make([]r3.Vec, len(tips))
	var spikes []gmap.Dart
	for k, d := range tips {
		targets[k] = r3.Add(tx.Point(d), pull.offset(headings[k]))
		if darts := tx.AppendOrbit(nil, d, gmap.Vertex); len(darts) > 1 {
			spikes = append(spikes, darts...)
		}
	}
	if err := fenceIn(tx, spikes, nil, pull.Width); err != nil {
		return nil, err
	}
	for k, d := range tips {
		if tx.IsFree(1, d) {
			tips[k] = growEdge(tx, d)
		}
		tx.SetPoint(tips[k], targets[k])
	}
	return tips, nil
}

// growEdge returns the dart at the far end of the new edge.
func growEdge(tx *gmap.Tx, d gmap.Dart) gmap.Dart {
	if !tx.IsFree(0, d) {
		near := tx.NewDarts(1)
		tx.Link(1, d, near)
		d = near
	}
	far := tx.NewDarts(1)
	tx.Link(0, d, far)
	return far
}
