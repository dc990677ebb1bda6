package object

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/identity"
	"brin/kernel/internal/sound"
)

// AreClearlyWhole reports whether it is plain, without measuring anything large, that no
// other component belongs to the objects of some darts. If not, only [Of] can tell.
func AreClearlyWhole(m *gmap.Map, darts []gmap.Dart) bool {
	if body := sound.KnownBody(m); body != nil && !body.HasCavities() {
		parts := map[identity.ID]int{identity.Of(m, body.First()): 1}
		for _, d := range body.Others {
			parts[identity.Of(m, d)]++
		}
		delete(parts, identity.None)
		return !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return parts[identity.Of(m, d)] > 1 })
	}
	var components []gmap.Dart
	for d := range m.Representatives(gmap.Component) {
		if components = append(components, d); len(components) > len(darts) {
			return false
		}
	}
	// A tool that makes a solid returns its lowest dart, which saves walking it again.
	return slices.Equal(components, slices.Sorted(slices.Values(darts))) || len(components) == len(m.Distinct(darts, gmap.Component))
}
