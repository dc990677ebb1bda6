package edit

import (
	"brin/kernel/curve"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
)

// SplitEdge puts a new vertex on the edge of d, in all the faces around it, at
// the fraction t of the way from d's vertex. It returns the new α0(d). The
// vertex has a point if both ends have one. A curved edge keeps its shape, and t
// is then the parameter of [curve.At].
//
//	●──d────────────●   →   ●──d───new─●─────────●
func SplitEdge(tx *gmap.Tx, d gmap.Dart, t float64) gmap.Dart {
	tx.Require(d)
	tx.Raise(1)
	far := tx.Alpha(0, d)
	switch {
	case !tx.HasPoint(d) || !tx.HasPoint(far):
		curve.Straighten(tx, d)
		return splitEdgeAt(tx, d, gmap.PointRef{})
	case !curve.IsCurved(tx.Map, d):
		return splitEdgeAt(tx, d, tx.NewPoint(geom.Lerp(tx.Point(d), tx.Point(far), t)))
	}
	near, before, cut := curve.Part(tx.Map, d, t)
	end, after, _ := curve.Part(tx.Map, far, 1-t)
	middle := splitEdgeAt(tx, d, tx.NewPoint(cut))
	curve.Set(tx, far, end, after)
	curve.Set(tx, d, near, before)
	return middle
}

func splitEdgeAt(tx *gmap.Tx, d gmap.Dart, middle gmap.PointRef) gmap.Dart {
	var room [16]gmap.Dart
	return cone(tx, 1, tx.AppendOrbit(room[:0], d, gmap.Edge), middle)
}

// SplitFace joins the corners of a and b by a new edge, on every side of their
// face, and returns the new α1(a). It does not look at points: [Diagonal] does.
//
// It refuses unless a and b lie at different corners of one ⟨α0, α1⟩ orbit, and
// it refuses a face that is open or that is folded onto itself by α3 or above.
func SplitFace(tx *gmap.Tx, a, b gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(a, b); err != nil {
		return gmap.NoDart, err
	}
	blame := []gmap.Dart{a, b}
	if b == a || b == tx.Alpha(1, a) {
		return gmap.NoDart, gmap.Refuse(blame, "darts %s and %s are at the same corner", tx.Label(a), tx.Label(b))
	}
	if err := chord.Check(tx.Map, a); err != nil {
		return gmap.NoDart, err
	}
	for corner := range tx.Corners(a) {
		if corner == b || corner == tx.Alpha(1, b) {
			return chord.Insert(tx, a, corner), nil
		}
	}
	return gmap.NoDart, gmap.Refuse(blame, "darts %s and %s are not on the same side of one face", tx.Label(a), tx.Label(b))
}
