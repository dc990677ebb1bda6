package extrude

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/carve"
)

// heal closes the cracks and removes the fins that rounding has left in the result of a
// resolution. It takes and returns a dart of each volume, and says if the result is sound.
func (r *resolution) heal(outcome Outcome, volumes []gmap.Dart) (Outcome, []gmap.Dart) {
	tx, solid := r.tx, slices.Concat(volumes, r.unmoved)
	if outcome.IsChecked = carve.IsClean(tx, solid); outcome.IsChecked || r.lacksBase() && r.thinnest.isPierced() {
		return outcome, volumes // to heal a pierced wall would leave a hole in it
	}
	// The faces are known by their lowest darts, which outlive them in these two maps.
	moved, origins := make(map[gmap.Dart]bool), make(map[gmap.Dart][]gmap.Dart)
	for _, d := range outcome.Darts {
		moved[tx.Lowest(d, gmap.Face)] = true
	}
	for _, pair := range outcome.Rebuilt {
		face := tx.Lowest(pair[0], gmap.Face)
		origins[face] = append(origins[face], pair[1])
	}
	faces := make(map[gmap.Dart]gmap.Dart)
	for _, d := range tx.Expand(solid, gmap.Component) {
		if _, known := faces[d]; !known {
			face := tx.Lowest(d, gmap.Face)
			for e := range tx.Orbit(d, gmap.Face) {
				faces[e] = face
			}
		}
	}
	result, isHealed := carve.Heal(tx, solid)
	if !isHealed {
		return outcome, volumes
	}
	outcome.Darts = living(tx.Map, outcome.Darts)
	outcome.Rebuilt = slices.DeleteFunc(outcome.Rebuilt, func(pair [2]gmap.Dart) bool { return !tx.Has(pair[0]) })
	for _, pair := range result.Rebuilt {
		face := faces[pair[1]]
		if moved[face] {
			outcome.Darts = append(outcome.Darts, pair[0])
		}
		if origins[face] == nil && face < r.firstNew {
			origins[face] = []gmap.Dart{face}
		}
		for _, old := range origins[face] {
			outcome.Rebuilt = append(outcome.Rebuilt, [2]gmap.Dart{pair[0], old})
		}
	}
	volumes, r.unmoved = nil, nil
	for _, volume := range result.Volumes(tx.Map) {
		volumes = append(volumes, volume.Dart)
	}
	outcome.IsChecked = true
	return outcome, volumes
}
