package euler

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/lens"
	"brin/kernel/measure"
)

func (s *surgery) vectorArea(loop gmap.Dart) r3.Vec {
	return geom.VectorArea(measure.Polygon(nil, s.tx.Map, loop))
}

// enclosedBy returns a test of whether a ring lies within a loop.
func (s *surgery) enclosedBy(loop gmap.Dart, normal r3.Vec) func(ring gmap.Dart) bool {
	var outline []r2.Vec
	for _, p := range measure.Polygon(nil, s.tx.Map, loop) {
		outline = append(outline, geom.Flatten(p, normal))
	}
	return func(ring gmap.Dart) bool { return geom.Winding(outline, geom.Flatten(s.tx.Point(ring), normal)) > 0 }
}

// rebridge joins the loops of each face by bridges, so that the face is one ⟨α0,
// α1⟩ orbit again.
func (s *surgery) rebridge() {
	for _, f := range s.faces {
		if len(f.loops) == 0 {
			continue
		}
		bridges := s.bridge(f.loops)
		if f.recolour {
			s.tx.SetMaterial(2, f.loops[0], f.material)
		}
		lens.MarkBridges(s.tx, f.loops[0], bridges)
	}
}

func (s *surgery) bridge(loops []gmap.Dart) (bridges []gmap.Dart) {
	if len(loops) == 1 {
		return nil
	}
	outer := slices.MaxFunc(loops, func(a, b gmap.Dart) int { return cmp.Compare(r3.Norm(s.vectorArea(a)), r3.Norm(s.vectorArea(b))) })
	normal := s.vectorArea(outer)
	if normal != (r3.Vec{}) {
		bridges = chord.BridgeHoles(s.tx, slices.DeleteFunc(slices.Clone(loops), s.isLone), normal)
	}
	// That has skipped lone vertices, and rings that lie outside the face or have no
	// points. Join each of those to the outer loop.
	var joined gmap.Set
	s.tx.Visit(nil, outer, gmap.Loop, &joined)
	for _, ring := range loops {
		if !joined.Has(ring) {
			corner := s.cornerFor(ring, outer, normal)
			s.tx.Visit(nil, ring, gmap.Loop, &joined)
			bridges = append(bridges, s.insertEdge(corner, ring))
		}
	}
	return bridges
}

// cornerFor returns the nearest corner of the outer loop that sees the ring's
// vertex, or else the nearest of all.
func (s *surgery) cornerFor(ring, outer gmap.Dart, normal r3.Vec) gmap.Dart {
	tx := s.tx
	corners, p := slices.Collect(tx.Corners(outer)), tx.Point(ring)
	slices.SortStableFunc(corners, func(a, b gmap.Dart) int {
		return cmp.Compare(geom.Distance(tx.Point(a), p), geom.Distance(tx.Point(b), p))
	})
	at := func(d gmap.Dart, word ...int) r2.Vec { return geom.Flatten(tx.Point(tx.Follow(d, word...)), normal) }
	sees := func(c gmap.Dart) bool {
		return geom.InCorner(at(c, 1, 0), at(c), at(c, 0), at(ring)) &&
			!slices.ContainsFunc(corners, func(e gmap.Dart) bool { return geom.Blocks(at(e), at(e, 0), at(c), at(ring)) })
	}
	return corners[max(0, slices.IndexFunc(corners, sees))]
}
