package sound

// This file measures the shells of a map from the faces that a check has already read.
// Its plain form is [measure.Shells].

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/bulk"
	"brin/kernel/measure"
)

// isClosedMap reports whether the search for collisions has shown that the faces are the
// whole map, and that each edge has one beyond it whose front agrees.
func (s *surface) isClosedMap() bool {
	return s.darts == s.m.Len() && s.beyond != nil && !slices.Contains(s.beyond, noFace)
}

// allShells returns the shells of the map, but not always their areas.
func (s *surface) allShells() []measure.Shell {
	if s.shells != nil {
		return s.shells
	}
	return slices.Collect(measure.Shells(s.m))
}

// measureShells takes faces that were added in the order of their darts.
func (s *surface) measureShells() {
	if !s.wantsShells || !s.isClosedMap() {
		return
	}
	var shells []measure.Shell
	shellOf := bulk.Make[int32](len(s.faces)) // counted from 1
	var apexes []r3.Vec
	pending := bulk.Room[int32](len(s.faces))
	for k := range s.faces {
		f := &s.faces[k]
		if shellOf[k] == 0 {
			shells, apexes = append(shells, measure.Shell{Dart: f.dart, Closed: true}), append(apexes, s.points[f.from])
			pending, shellOf[k] = append(pending[:0], int32(k)), int32(len(shells))
			for next := 0; next < len(pending); next++ {
				for _, beyond := range s.neighbours(pending[next]) {
					if shellOf[beyond] == 0 {
						pending, shellOf[beyond] = append(pending, beyond), shellOf[k]
					}
				}
			}
		}
		shell, polygon := shellOf[k]-1, s.polygon(f)
		if s.aspects[k].views == 0 {
			shells[shell].Volume += coneVolume(apexes[shell], polygon)
		} else { // it is convex, and so a fan around its centre
			shells[shell].Volume += r3.Dot(towardsCentre(polygon, apexes[shell]), geom.VectorArea(polygon)) / 3
		}
	}
	s.shells = shells
}
