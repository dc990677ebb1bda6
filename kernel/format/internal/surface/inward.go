package surface

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/unionfind"
	"brin/kernel/mesh"
)

// hasInwardShell reports whether a closed surface of the sewn faces has a negative
// volume. It is a quick test that lets nearly all files skip measure.Shells, which
// takes twice as long because it must find the faces by walking the map.
func (s *Soup) hasInwardShell(m *gmap.Map, sewn mesh.Sewn) bool {
	shellOf := s.numberShells(m, sewn)
	type shell struct {
		origin r3.Vec
		volume float64 // three times the signed volume
		open   bool
	}
	var shells []shell
	var polygon []r3.Vec
	for face := range s.FaceCount() {
		first := sewn.Dart(face, 0)
		k := shellOf[face]
		if int(k) == len(shells) {
			shells = append(shells, shell{origin: m.Point(first)})
		}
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

// numberShells returns the shell of each face, numbered in the order of their first faces.
func (s *Soup) numberShells(m *gmap.Map, sewn mesh.Sewn) []int32 {
	faces := unionfind.New[int32](s.FaceCount())
	faceOf := make([]int32, (m.End()-sewn.First)/2) // for each corner, which has two darts
	for face := range s.FaceCount() {
		first := sewn.Dart(face, 0)
		end := first + 2*gmap.Dart(len(s.Face(face)))
		for d := first; d < end; d += 2 {
			faceOf[(d-sewn.First)/2] = int32(face)
			if across := m.Alpha(2, d); across < first {
				faces.Join(int32(face), faceOf[(across-sewn.First)/2])
			}
		}
	}
	shellOf, _ := unionfind.Number[int32](faces)
	return shellOf
}
