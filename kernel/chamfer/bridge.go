package chamfer

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
)

// findBridges notes the bridges of some faces. The plan is drawn as if they were not there.
func (p *plan) findBridges(faces []gmap.Dart) {
	if p.bridgesAreEdges {
		return
	}
	for _, face := range faces {
		bridges := hole.Bridges(p.m, face)
		if len(bridges) == 0 || p.bridges.Has(bridges[0]) || !hole.Pierced(p.m, face) {
			continue
		}
		p.pierced = append(p.pierced, face)
		for _, d := range p.m.Expand(bridges, gmap.Edge) {
			p.bridges.Add(d)
		}
	}
}

func (p *plan) isPierced(face gmap.Dart) bool {
	if len(p.pierced) > 0 {
		for d := range p.m.Corners(face) {
			if p.bridges.Has(d) {
				return true
			}
		}
	}
	return false
}

// next returns what α1(d) would be without the bridges.
func (p *plan) next(d gmap.Dart) gmap.Dart {
	d = p.m.Alpha(1, d)
	for p.bridges.Has(d) {
		d = p.m.Follow(d, 2, 1)
	}
	return d
}

// liftBridges takes the bridges out of each face in which one ends at a corner of the
// plan. It returns the loops of each face with holes: just one if its bridges stay.
func (p *plan) liftBridges(tx *gmap.Tx) (faces [][]gmap.Dart) {
	for _, face := range p.pierced {
		endsAtCorner := func(d gmap.Dart) bool { return p.cornerAt(d) != nil && p.bridges.Has(tx.Alpha(1, d)) }
		if slices.ContainsFunc(tx.AppendOrbit(nil, face, gmap.Loop), endsAtCorner) {
			faces = append(faces, hole.Lift(tx, face))
		} else {
			faces = append(faces, []gmap.Dart{face})
		}
	}
	return faces
}

// layBridges undoes liftBridges, and moves the bridges that the chamfer has got in the way of.
func layBridges(tx *gmap.Tx, faces [][]gmap.Dart) {
	for _, loops := range faces {
		if len(loops) > 1 {
			hole.Lay(tx, loops)
		} else {
			hole.Relay(tx, loops[0])
		}
	}
	tx.Settle()
}
