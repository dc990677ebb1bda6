package surface

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/unionfind"
	"brin/kernel/mesh"
)

// Solids that touch along an edge have four faces there, and a file does not tell which
// two belong together. Going round the edge, one enters a solid through one face and
// leaves it through the next, so those two are a pair.
//
//	      │▒▒▒▒
//	      │▒▒▒▒
//	──────•──────
//	  ▒▒▒▒│
//	  ▒▒▒▒│

// sameAngle is the angle, in radians, within which two faces at an edge lie on each other.
// It allows for single precision on faces a thousandth the size of their coordinates.
const sameAngle = 1e-4

// A fin is a face at an unsewn edge.
type fin struct {
	dart  gmap.Dart // at the lower end of the edge
	face  int
	angle float64
	// enters is true if its back lies towards the greater angles.
	enters bool
}

// pairCrowded sews the edges that have four faces or more, where that gives closed
// surfaces. The fronts of sewn faces must agree. It returns a dart of each crowded
// edge that still has an unsewn face.
func (s *Soup) pairCrowded(tx *gmap.Tx, sewn mesh.Sewn) (left []gmap.Dart) {
	patchOf := s.numberShells(tx.Map, sewn)
	edges := s.unsewnEdges(tx.Map, sewn)
	isInsideOut := s.signedVolume(tx.Map, sewn) < 0
	surfaces := unionfind.New[int32](s.FaceCount())
	var pairs [][2]fin
	var loose []fin
	for _, fins := range edges {
		found := pairAround(fins, isInsideOut)
		if found == nil {
			found = pairWithinPatches(fins, patchOf)
		}
		if found == nil {
			loose = append(loose, fins...)
		}
		for _, pair := range found {
			surfaces.Join(patchOf[pair[0].face], patchOf[pair[1].face])
		}
		pairs = append(pairs, found...)
	}
	isOpen := make(map[int32]bool)
	for _, f := range loose {
		isOpen[surfaces.Root(patchOf[f.face])] = true
	}
	for _, pair := range pairs {
		if a, b := pair[0].dart, pair[1].dart; !isOpen[surfaces.Root(patchOf[pair[0].face])] {
			tx.Link(2, a, b)
			tx.Link(2, tx.Alpha(0, a), tx.Alpha(0, b))
		}
	}
	unsewn := make(map[gmap.Dart]gmap.Dart) // for each fin, one of its edge that is still free
	for _, fins := range edges {
		if k := slices.IndexFunc(fins, func(f fin) bool { return tx.IsFree(2, f.dart) }); k >= 0 {
			for _, f := range fins {
				unsewn[f.dart] = fins[k].dart
			}
		}
	}
	for _, d := range sewn.Crowded {
		if tx.IsFree(2, d) {
			left = append(left, d)
		} else if free, isLeft := unsewn[d]; isLeft {
			left = append(left, free)
		}
	}
	return left
}

// unsewnEdges returns the fins of each edge that is not sewn.
func (s *Soup) unsewnEdges(m *gmap.Map, sewn mesh.Sewn) (edges [][]fin) {
	numbers := make(map[[2]mesh.Index]int)
	for face := range s.FaceCount() {
		corners := s.Face(face)
		var normal r3.Vec
		for k, from := range corners {
			d, to := sewn.Dart(face, k), corners[(k+1)%len(corners)]
			if !m.IsFree(2, d) {
				continue
			}
			if normal == (r3.Vec{}) {
				normal = geom.VectorArea(s.polygon(nil, face))
			}
			inwards := r3.Cross(normal, r3.Sub(s.Points[to], s.Points[from]))
			if to < from {
				from, to, d = to, from, m.Alpha(0, d)
			}
			number, isKnown := numbers[[2]mesh.Index{from, to}]
			if !isKnown {
				number, edges = len(edges), append(edges, nil)
				numbers[[2]mesh.Index{from, to}] = number
			}
			u, v := geom.Basis(r3.Sub(s.Points[to], s.Points[from]))
			angle := math.Atan2(r3.Dot(inwards, v), r3.Dot(inwards, u))
			edges[number] = append(edges[number], fin{d, face, angle, !m.IsForward(d)})
		}
	}
	return edges
}

func (s *Soup) polygon(points []r3.Vec, face int) []r3.Vec {
	for _, point := range s.Face(face) {
		points = append(points, s.Points[point])
	}
	return points
}

// signedVolume returns three times the volume behind the fronts of all faces.
func (s *Soup) signedVolume(m *gmap.Map, sewn mesh.Sewn) (volume float64) {
	var polygon []r3.Vec
	origin := m.Point(sewn.First)
	for face := range s.FaceCount() {
		polygon = s.polygon(polygon[:0], face)
		cone := r3.Dot(r3.Sub(polygon[0], origin), geom.VectorArea(polygon))
		if !m.IsForward(sewn.Dart(face, 0)) {
			cone = -cone
		}
		volume += cone
	}
	return volume
}

// pairAround pairs each fin that enters a solid with the next, if they take turns.
func pairAround(fins []fin, isInsideOut bool) (pairs [][2]fin) {
	if len(fins)%2 == 1 {
		return nil
	}
	enters := func(f fin) bool { return f.enters != isInsideOut }
	// Where two solids lie face to face, one is left before the other is entered.
	position := func(f fin) float64 {
		if enters(f) {
			return math.Remainder(f.angle+sameAngle, 2*math.Pi)
		}
		return f.angle
	}
	slices.SortStableFunc(fins, func(f, g fin) int { return cmp.Compare(position(f), position(g)) })
	for k, f := range fins {
		next := fins[(k+1)%len(fins)]
		if enters(f) == enters(next) {
			return nil
		}
		if enters(f) {
			pairs = append(pairs, [2]fin{f, next})
		}
	}
	return pairs
}

// pairWithinPatches pairs the fins that hang together already by other edges, if there are
// two of each such patch. That serves solids that overlap, or of which one is inside out.
func pairWithinPatches(fins []fin, patchOf []int32) (pairs [][2]fin) {
	slices.SortStableFunc(fins, func(f, g fin) int { return cmp.Compare(patchOf[f.face], patchOf[g.face]) })
	for k := 0; k < len(fins); k += 2 {
		patch := patchOf[fins[k].face]
		if k+1 == len(fins) || patchOf[fins[k+1].face] != patch || fins[k].enters == fins[k+1].enters || k > 0 && patchOf[fins[k-1].face] == patch {
			return nil
		}
		pairs = append(pairs, [2]fin{fins[k], fins[k+1]})
	}
	return pairs
}
