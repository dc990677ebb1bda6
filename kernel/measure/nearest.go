package measure

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
)

// onBridge is how near to a bridge, as a share of its coordinates, a point must be to mean
// it: a midpoint that was printed with six digits is.
const onBridge = 1e-5

// Nearest returns the lowest dart of the vertex, edge or face (i = 0, 1, 2)
// nearest to p. For i = 3 it is the smallest volume around p, or else the
// volume of the nearest face. It returns [gmap.NoDart] if there is no such cell.
// The bridge to a hole counts as an edge only for a point that lies on it.
func Nearest(m *gmap.Map, i int, p r3.Vec) gmap.Dart {
	if i == 3 {
		return nearestVolume(m, p)
	}
	var polygon []r3.Vec
	bridges := hole.NewFinder(m)
	nearest, least := gmap.NoDart, math.Inf(1)
	for d := range m.Cells(i) {
		distance := math.Inf(1)
		switch {
		case !m.HasPoint(d):
		case i == 0:
			distance = geom.Distance(p, m.Point(d))
		case i == 1:
			distance = geom.Distance(p, geom.NearestOnSegment(p, m.Point(d), m.Point(m.Alpha(0, d))))
		default:
			polygon = Polygon(polygon[:0], m, d)
			for piece := range flatPieces(polygon) {
				distance = min(distance, geom.DistanceToPolygon(p, piece))
			}
		}
		if distance < least && (i != 1 || !bridges.IsBridge(d) || distance <= onBridge*geom.LargestCoordinate(p)) {
			nearest, least = d, distance
		}
	}
	return nearest
}

func nearestVolume(m *gmap.Map, p r3.Vec) gmap.Dart {
	smallest, least := gmap.NoDart, math.Inf(1)
	for shell := range Shells(m) {
		if size := math.Abs(shell.Volume); shell.Closed && size < least && Encloses(m, shell.Dart, p) {
			smallest, least = m.Lowest(shell.Dart, gmap.Volume), size
		}
	}
	if smallest == gmap.NoDart {
		return Nearest(m, 2, p)
	}
	return smallest
}
