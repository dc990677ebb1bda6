package glue

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Bridge joins the faces of a and b by a tube of four-sided faces, and returns a
// dart of each of those. It aligns and splits edges as [Faces] does, and moves
// nothing. A face of a surface is opened, so that two solids become one and one
// solid gets a handle or a tunnel; a lone face stays and closes its end. With
// newVolume the tube is a volume of its own, sewn to both faces by α3.
//
// It refuses faces that are open, the same, sewn by α3 or above, or that share a
// vertex; a face that has a hole; and a new volume between faces that look apart.
func Bridge(tx *gmap.Tx, a, b gmap.Dart, twist int, newVolume bool) ([]gmap.Dart, error) {
	if err := tx.Check(a, b); err != nil {
		return nil, err
	}
	if err := checkBridge(tx.Map, a, b); err != nil {
		return nil, err
	}
	tx.Raise(2)
	given := []gmap.Dart{a, b}
	a, b = towards(tx.Map, a, b), tx.Alpha(0, towards(tx.Map, b, a))
	f := findFit(tx.Map, a, b, false)
	a, b, err := f.cut(tx, a)
	if err != nil {
		return nil, err
	}
	material := tx.Material(2, a)
	from, to := cornersOf(tx.Map, a), cornersOf(tx.Map, b)
	twist = wrap(twist, len(to))
	to = slices.Concat(to[twist:], to[:twist])
	nearRim := openEnd(tx, from, false, newVolume)
	farRim := openEnd(tx, to, true, newVolume)
	tube := addBand(tx, nearRim, farRim, material)
	tx.Settle()
	if newVolume && measure.ShellOf(tx.Map, tube[0]).Volume < 0 {
		return nil, gmap.Refuse(given, "the faces look away from each other, so a volume between them would lie inside another")
	}
	return tube, nil
}

// addBand joins two rims by four-sided faces, and returns dart 0 of each.
//
//	 5 ── 4      farRim
//	6      3
//	7      2 ═α2═ 7 of the next
//	 0 ── 1      nearRim
func addBand(tx *gmap.Tx, nearRim, farRim []rimEdge, material gmap.Material) []gmap.Dart {
	band := make([]gmap.Dart, len(nearRim))
	for k := range band {
		band[k] = tx.NewLoop(4)
		tx.SetMaterial(2, band[k], material)
	}
	for k, d := range band {
		next := band[(k+1)%len(band)]
		tx.Link(2, d+2, next+7)
		tx.Link(2, d+3, next+6)
		nearRim[k].attach(tx, d, d+1)
		farRim[k].attach(tx, d+5, d+4)
	}
	return band
}

func checkBridge(m *gmap.Map, a, b gmap.Dart) error {
	if err := checkFaces(m, a, b); err != nil {
		return err
	}
	owner := make(map[gmap.Dart]gmap.Dart)
	for _, face := range [2]gmap.Dart{a, b} {
		if len(m.AppendOrbit(nil, face, gmap.Face&^gmap.Loop)) > 1 {
			return gmap.Refuse([]gmap.Dart{face}, "the face of dart %s is sewn in a dimension above 3", m.Label(face))
		}
		for d := range m.Corners(face) {
			vertex := m.Lowest(d, gmap.Vertex)
			switch other, met := owner[vertex]; {
			case met && other == face:
				return gmap.Refuse([]gmap.Dart{d}, "the face of dart %s passes twice through its vertex, as a face with a hole does", m.Label(d))
			case met:
				return gmap.Refuse([]gmap.Dart{d}, "the faces share the vertex of dart %s, so there is no gap to bridge", m.Label(d))
			}
			owner[vertex] = face
		}
	}
	return nil
}

func isLone(m *gmap.Map, d gmap.Dart) bool {
	return !slices.ContainsFunc(cornersOf(m, d), func(e gmap.Dart) bool { return !m.IsFree(2, e) })
}

// towards returns a dart of d's face that runs anticlockwise as seen from the
// tube. That is its front, unless the face is lone and can be taken either way.
func towards(m *gmap.Map, d, other gmap.Dart) gmap.Dart {
	d = m.Forward(d)
	gap := r3.Sub(measure.Center(m, other, gmap.Loop), measure.Center(m, d, gmap.Loop))
	if isLone(m, d) && r3.Dot(gap, measure.Normal(m, d)) < 0 {
		return m.Alpha(0, d)
	}
	return d
}

// A rimEdge is an edge at an end of the tube.
type rimEdge struct {
	dart   gmap.Dart // what the tube is sewn to, or NoDart on a border
	points [2]gmap.PointRef
}

func (e rimEdge) attach(tx *gmap.Tx, near, far gmap.Dart) {
	tx.Place(near, e.points[0])
	tx.Place(far, e.points[1])
	if e.dart != gmap.NoDart {
		tx.Link(2, near, e.dart)
		tx.Link(2, far, tx.Alpha(0, e.dart))
	}
}

// openEnd makes a face ready for the tube, and returns a rimEdge for each corner.
// If the face closes the end, its corners become forward or not as given.
func openEnd(tx *gmap.Tx, corners []gmap.Dart, forward, newVolume bool) []rimEdge {
	rim := make([]rimEdge, len(corners))
	for k, d := range corners {
		rim[k] = rimEdge{d, [2]gmap.PointRef{tx.PointRef(d), tx.PointRef(tx.Alpha(0, d))}}
	}
	switch {
	case isLone(tx.Map, corners[0]):
		tx.SetForward(corners[0], forward)
	case newVolume:
		lid := tx.NewLoop(len(corners))
		tx.SetForward(lid, forward)
		for k, d := range corners {
			rim[k].dart = lid + gmap.Dart(2*k)
			tx.Link(3, d, rim[k].dart)
			tx.Link(3, tx.Alpha(0, d), rim[k].dart+1)
		}
	default:
		for k, d := range corners {
			rim[k].dart = tx.Alpha(2, d)
			if tx.IsFree(2, d) {
				rim[k].dart = gmap.NoDart
			}
		}
		tx.Delete(tx.AppendOrbit(nil, corners[0], gmap.Loop)...)
	}
	return rim
}
