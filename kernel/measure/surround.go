package measure

import "brin/kernel/gmap"

// Surrounds reports whether the shell of inner lies inside the closed shell of
// outer. The two must not cross.
func Surrounds(m *gmap.Map, outer, inner gmap.Dart) bool {
	return Encloses(m, outer, pointOn(m, inner))
}
