// Package split cuts volumes in two, by a plane or along a loop of edges. It takes
// three steps: split edges, split faces, and add two faces sewn by α3, the wall.
package split

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/internal/hole"
)

// A Cut is what splitting made.
type Cut struct {
	// Walls has a dart of each new face, on the side that the normal points away from.
	Walls []gmap.Dart
	// Seams has a dart of each edge where the plane meets a surface that got no
	// wall: one that is not orientable, or whose border the plane crosses.
	Seams []gmap.Dart
}

// ByPlane splits volumes by a plane. The parts are sewn to each other by α3, and
// stay sewn to their neighbours. A volume may fall into many parts, its cavities
// are cut with it, and the holes of a wall are joined to it by bridge edges. A
// warped face that the plane crosses is first cut into the triangles of its shape.
//
// A vertex lies on the plane if it is no further from it than tolerance times the
// volume's largest coordinate. With a tolerance of 0 that decision is exact.
//
// It refuses if the plane passes through none of the volumes, if one lacks points
// or is sewn by α4 or above, and if a face to be cut is folded onto itself.
func ByPlane(tx *gmap.Tx, volumes []gmap.Dart, plane geom.Plane, tolerance float64) (Cut, error) {
	if err := tx.Check(volumes...); err != nil {
		return Cut{}, err
	}
	// Scaling by a power of two changes no side, and keeps the normal's length finite.
	_, exponent := math.Frexp(geom.LargestCoordinate(plane.Normal))
	n := plane.Normal
	plane.Normal = r3.Vec{X: math.Ldexp(n.X, -exponent), Y: math.Ldexp(n.Y, -exponent), Z: math.Ldexp(n.Z, -exponent)}
	solids, box, err := findSolids(tx.Map, volumes)
	if err != nil {
		return Cut{}, err
	}
	k := cutter{
		tx: tx, plane: plane, firstNew: tx.End(), made: make(map[gmap.PointRef]bool),
		margin: tolerance * geom.Length(plane.Normal) * max(geom.LargestCoordinate(box.Min), geom.LargestCoordinate(box.Max)),
	}
	for _, s := range solids {
		for j, shell := range s.shells {
			if hole.IsBridge(tx.Map, shell) { // it may be lifted
				s.shells[j] = hole.Loops(tx.Map, shell)[0][0]
			}
		}
	}
	var cut Cut
	for _, s := range solids {
		if err := k.cut(s, &cut); err != nil {
			return Cut{}, err
		}
	}
	if len(cut.Walls)+len(cut.Seams) == 0 {
		return Cut{}, gmap.Refuse(volumes, "the plane does not pass through the volume: it misses it, or only touches it")
	}
	return cut, nil
}

// A cutter splits the cells of a map by one plane.
type cutter struct {
	tx     *gmap.Tx
	plane  geom.Plane
	margin float64
	// The new vertices count as lying on the plane, wherever rounding has put them.
	made     map[gmap.PointRef]bool
	firstNew gmap.Dart
}

func (k *cutter) height(p r3.Vec) float64 { return r3.Dot(k.plane.Normal, r3.Sub(p, k.plane.Point)) }

// side returns +1 if the vertex of d lies above the plane, -1 below, and 0 on it.
func (k *cutter) side(d gmap.Dart) int {
	p := k.tx.Point(d)
	if k.margin > 0 && math.Abs(k.height(p)) <= k.margin || d >= k.firstNew && k.made[k.tx.PointRef(d)] {
		return 0
	}
	return k.plane.Side(p)
}

func (k *cutter) cut(s solid, cut *Cut) error {
	tx := k.tx
	darts := tx.Expand(s.shells, gmap.Surface)
	if !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return k.side(d) == 0 || k.crosses(d) }) {
		return nil
	}
	orientable := alignFronts(tx, &s, darts)
	lifted, darts, err := k.prepareFaces(s, darts)
	if err != nil {
		return err
	}
	onPlane := k.splitEdges(darts)
	for _, loops := range lifted {
		if err := k.splitLoops(loops); err != nil {
			return err
		}
	}
	for _, face := range tx.Distinct(onPlane, gmap.Loop) {
		if err := k.splitFace(face); err != nil {
			return err
		}
	}
	rims := k.findRims(onPlane, s.insideOut)
	loops, closed := k.chain(rims)
	if !closed || !orientable {
		var seams []gmap.Dart
		for _, r := range rims {
			seams = append(seams, r.dart)
		}
		cut.Seams = append(cut.Seams, tx.Distinct(seams, gmap.Edge)...)
		return nil
	}
	walls := make([]gmap.Dart, len(loops))
	for j, loop := range loops {
		walls[j] = addWall(tx, loop, !s.insideOut)
	}
	chord.BridgeHoles(tx, walls, k.plane.Normal)
	cut.Walls = append(cut.Walls, tx.Distinct(walls, gmap.Loop)...)
	return nil
}

// splitEdges splits the edges that cross the plane, and returns a dart on the
// plane for each face of the given darts that meets it, and for each such vertex.
func (k *cutter) splitEdges(darts []gmap.Dart) (onPlane []gmap.Dart) {
	for _, d := range darts {
		switch side := k.side(d); {
		case side == 0:
			onPlane = append(onPlane, d)
		case side < 0 && k.side(k.tx.Alpha(0, d)) > 0:
			onPlane = append(onPlane, k.splitEdge(d))
		case side < 0 && k.tx.Alpha(0, d) >= k.firstNew && k.side(k.tx.Alpha(0, d)) == 0:
			onPlane = append(onPlane, k.tx.Alpha(0, d))
		}
	}
	return onPlane
}

// splitEdge splits the edge that rises from d through the plane. Starting from
// below gives edges that coincide the very same point.
func (k *cutter) splitEdge(d gmap.Dart) gmap.Dart {
	tx := k.tx
	depth, rise := math.Abs(k.height(tx.Point(d))), math.Abs(k.height(tx.Point(tx.Alpha(0, d))))
	t := 0.5
	if depth+rise > 0 {
		t = depth / (depth + rise)
	}
	if curve.IsCurved(tx.Map, d) {
		t = k.crossing(d)
	}
	middle := edit.SplitEdge(tx, d, t)
	if p := k.snap(tx.Point(middle)); p != tx.Point(middle) {
		tx.SetPoint(middle, p)
	}
	k.made[tx.PointRef(middle)] = true
	return middle
}

// crossingPrecision ends the bisection, as a share of the curve's parameter. It takes 38
// steps, and leaves an error that no file of twelve digits shows.
const crossingPrecision = 1e-12

// crossing finds by bisection where a curved edge rises from d through the plane.
func (k *cutter) crossing(d gmap.Dart) float64 {
	t := 0.5
	for step := 0.25; step > crossingPrecision; step /= 2 {
		t -= math.Copysign(step, k.height(curve.At(k.tx.Map, d, t)))
	}
	return t
}

// snap puts p exactly on a plane that is square to an axis.
func (k *cutter) snap(p r3.Vec) r3.Vec {
	switch n := k.plane.Normal; {
	case n.Y == 0 && n.Z == 0:
		p.X = k.plane.Point.X
	case n.X == 0 && n.Z == 0:
		p.Y = k.plane.Point.Y
	case n.X == 0 && n.Y == 0:
		p.Z = k.plane.Point.Z
	}
	return p
}
