package surface

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// hasInwardShell reports whether a closed surface of the sewn faces has a
// negative volume. It spares nearly all files measure.Shells, which takes
// twice as long since it has no list of faces to go by.
func (s *Soup) hasInwardShell(m *gmap.Map, sewn mesh.Sewn) bool {
	// A union-find over corners, each of which stands for its two darts.
	parent := make([]int32, (m.End()-sewn.First)/2)
	root := func(d gmap.Dart) int32 {
		k := int32(d-sewn.First) / 2
		for ; parent[k] != k; k = parent[k] {
			parent[k] = parent[parent[k]]
		}
		return k
	}
	for face := range s.FaceCount() {
		first := sewn.Dart(face, 0)
		end := first + 2*gmap.Dart(len(s.Face(face)))
		for d := first; d < end; d += 2 {
			parent[(d-sewn.First)/2] = int32(first-sewn.First) / 2
		}
		for d := first; d < end; d += 2 {
			if across := m.Alpha(2, d); across < first {
				a, b := root(first), root(across)
				parent[max(a, b)] = min(a, b)
			}
		}
	}
	type shell struct {
		origin r3.Vec
		volume float64 // three times over
		open   bool
	}
	var shells []shell
	var polygon []r3.Vec
	for face := range s.FaceCount() {
		first := sewn.Dart(face, 0)
		// Each parent is a lower corner, so it has been replaced by its shell already.
		own, k := int32(first-sewn.First)/2, int32(len(shells))
		if parent[own] == own {
			shells = append(shells, shell{origin: m.Point(first)})
		} else {
			k = parent[parent[own]]
		}
		parent[own] = k
		polygon = polygon[:0]
		for corner, point := range s.Face(face) {
			polygon = append(polygon, r3.Sub(s.Points[point], shells[k].origin))
			shells[k].open = shells[k].open || m.IsFree(2, first+2*gmap.Dart(corner))
		}
		if cone := r3.Dot(geom.Mean(polygon), geom.VectorArea(polygon)); m.IsForward(first) {
			shells[k].volume += cone
		} else {
			shells[k].volume -= cone
		}
	}
	for _, shell := range shells {
		if !shell.open && shell.volume < 0 {
			return true
		}
	}
	return false
}
