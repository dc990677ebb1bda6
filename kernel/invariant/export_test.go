package invariant

import (
	"slices"

	"brin/kernel/gmap"
)

// RarestByLines returns the darts of a connected map that lines leave as first darts.
func RarestByLines(m *gmap.Map) []gmap.Dart { return rarest(slices.Collect(m.Darts()), lineShapes(m)) }
