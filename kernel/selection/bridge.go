package selection

import (
	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
)

// WithoutBridges returns those of the darts whose edges are no bridges. A bridge only
// joins a hole to the outline of its face, and is no edge of the shape.
func WithoutBridges(m *gmap.Map, edges []gmap.Dart) []gmap.Dart {
	return hole.WithoutBridges(m, edges)
}

// HasHoles reports whether the face of d has points, and holes inside its outline.
func HasHoles(m *gmap.Map, d gmap.Dart) bool { return hole.Pierced(m, d) }
