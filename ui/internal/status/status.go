// Package status keeps the counts of the whole map, for the status bar.
package status

import (
	"fmt"
	"strings"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/ui/internal/notice"
	"brin/ui/internal/phrase"
)

// A Status describes the whole map.
type Status struct {
	invariant.Summary
	// Problems are the first broken conditions of an invalid map.
	Problems []notice.Notice
	// Solids tells whether they are sound.
	Solids Solids
	// Stale is true while the counts are those of an earlier state.
	Stale bool
	// OnlySurfaces is true for a map of dimension 3 or more in which α3 sews nothing.
	OnlySurfaces bool
	// HidesNames is true while the surfaces are for a student to name.
	HidesNames bool
}

// EulerText returns "χ = 2": that of the surfaces, unless volumes are sewn.
func (s Status) EulerText() string {
	euler := s.Euler()
	if s.OnlySurfaces {
		euler = s.SurfaceEuler()
	}
	return "χ = " + phrase.Signed(euler)
}

// EulerHelp says what [Status.EulerText] counts.
func (s Status) EulerHelp() string {
	if s.OnlySurfaces {
		return fmt.Sprintf("The Euler characteristic of the surface: vertices − edges + faces. As a %d-G-map, in which each surface counts as a volume too, it has χ = %s.",
			s.Dimension, phrase.Signed(s.Euler()))
	}
	return "The Euler characteristic: vertices − edges + faces − volumes …"
}

// Counts returns "16 darts", "4 vertices" and so on.
func (s Status) Counts() []string {
	counts := []string{phrase.Counted(tool.Dart, s.Darts)}
	for i, count := range s.Cells {
		if i <= int(tool.Volume) {
			counts = append(counts, phrase.Counted(tool.Kind(i), count))
		} else {
			counts = append(counts, fmt.Sprintf("%s × %s", phrase.Grouped(count), gmap.CellName(i)))
		}
	}
	if s.Components > 1 {
		counts = append(counts, phrase.Counted(tool.Component, s.Components))
	}
	return counts
}

// SurfaceNames returns the surfaces as "torus, 3 × sphere".
func (s Status) SurfaceNames() string {
	const most = 3
	if s.HidesNames && len(s.Surfaces) > 0 {
		return "name hidden"
	}
	var names []string
	for _, kind := range s.Surfaces[:min(most, len(s.Surfaces))] {
		if kind.Count == 1 {
			names = append(names, kind.Name())
		} else {
			names = append(names, phrase.Grouped(kind.Count)+" × "+kind.Name())
		}
	}
	if len(s.Surfaces) > most {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}
