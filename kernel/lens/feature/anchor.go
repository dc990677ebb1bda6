package feature

// The hypergraph ties a feature to its parent by a mapping between their vertices. Here
// that is three marked corners of one face of the parent, and on the feature's dummy faces
// the points that those had when it was set aside.

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/lensattr"
	"brin/kernel/lens"
	"brin/kernel/transform"
)

var (
	// anchorMarks lists, on a corner of a face, which anchors it is. "3.0" is the first of feature 3.
	anchorMarks  = gmap.Attribute{Name: "feature-anchors", Orbit: gmap.Alphas(1)}
	anchorPoints = gmap.Attribute{Name: "feature-anchor-points", Orbit: gmap.Face}
)

const anchorCount = 3

func anchorMark(number, k int) string { return fmt.Sprintf("%d.%d", number, k) }

// dropAnchors marks three corners of the outline of a face that span it well.
func dropAnchors(tx *gmap.Tx, number int, host gmap.Dart, dummies []gmap.Dart) {
	outline := lens.FaceOf(tx.Map, host).Loops[0].HalfEdges
	if len(outline) < anchorCount {
		return
	}
	furthest := func(distance func(p r3.Vec) float64) gmap.Dart {
		best := outline[0]
		for _, d := range outline {
			if distance(tx.Point(d)) > distance(tx.Point(best)) {
				best = d
			}
		}
		return best
	}
	origin := tx.Point(outline[0])
	second := furthest(func(p r3.Vec) float64 { return geom.Distance(p, origin) })
	third := furthest(func(p r3.Vec) float64 {
		return geom.Length(r3.Cross(r3.Sub(p, origin), r3.Sub(tx.Point(second), origin)))
	})
	var points []string
	for k, d := range [anchorCount]gmap.Dart{outline[0], second, third} {
		tx.SetAttribute(anchorMarks, d, strings.TrimSpace(tx.Attribute(anchorMarks, d)+" "+anchorMark(number, k)))
		points = append(points, lensattr.PointText(tx.Point(d)))
	}
	for _, d := range dummies {
		tx.SetAttribute(anchorPoints, d, strings.Join(points, " "))
	}
}

// findAnchor returns a dart of the corner that is one of a feature's anchors, or [gmap.NoDart].
func findAnchor(m *gmap.Map, number, k int) gmap.Dart {
	mark := anchorMark(number, k)
	for d := range m.Darts() {
		if marks := m.Attribute(anchorMarks, d); marks != "" && slices.Contains(strings.Fields(marks), mark) {
			return d
		}
	}
	return gmap.NoDart
}

func clearAnchors(tx *gmap.Tx, number int) {
	isOwn := func(mark string) bool { return strings.HasPrefix(mark, fmt.Sprintf("%d.", number)) }
	for d := range tx.Darts() {
		if marks := strings.Fields(tx.Attribute(anchorMarks, d)); slices.ContainsFunc(marks, isOwn) {
			tx.SetAttribute(anchorMarks, d, strings.Join(slices.DeleteFunc(marks, isOwn), " "))
		}
	}
}

// parentMotion returns how the parent of a dummy face's feature has been moved and turned
// since that was set aside. It reports none if the anchors are gone, or have moved apart.
func parentMotion(m *gmap.Map, dummy gmap.Dart, tolerance float64) (motion transform.Affine, hasMoved bool) {
	var then, now [anchorCount]r3.Vec
	stored := strings.NewReader(m.Attribute(anchorPoints, dummy))
	for k := range then {
		anchor := findAnchor(m, labelOf(m, dummy).number, k)
		if _, err := fmt.Fscan(stored, &then[k].X, &then[k].Y, &then[k].Z); err != nil || anchor == gmap.NoDart {
			return motion, false
		}
		now[k] = m.Point(anchor)
	}
	from, to := frameOf(then), frameOf(now)
	motion = transform.Linear(then[0], func(v r3.Vec) (image r3.Vec) {
		for axis := range from {
			image = r3.Add(image, r3.Scale(r3.Dot(v, from[axis]), to[axis]))
		}
		return image
	})
	if from == to {
		motion = transform.Linear(then[0], func(v r3.Vec) r3.Vec { return v }) // which rounds nothing
	}
	motion.To = now[0]
	for k := range then {
		if !(geom.Distance(motion.Point(then[k]), now[k]) <= tolerance) {
			return motion, false
		}
	}
	return motion, then != now && from[2] != r3.Vec{}
}

// frameOf returns three square unit vectors, the first two in the plane of a triangle.
func frameOf(triangle [anchorCount]r3.Vec) [3]r3.Vec {
	along := geom.Unit(r3.Sub(triangle[1], triangle[0]))
	normal := geom.Unit(r3.Cross(along, r3.Sub(triangle[2], triangle[0])))
	return [3]r3.Vec{along, r3.Cross(normal, along), normal}
}

// clearFace takes from a face all that this package has put on it.
func clearFace(tx *gmap.Tx, d gmap.Dart) {
	for _, a := range [...]gmap.Attribute{lensattr.Feature, lensattr.Home, anchorPoints} {
		tx.SetAttribute(a, d, "")
	}
}
