package scene

import (
	"iter"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/gmap"
)

// FacesNear yields the darts of each face that may come near a pixel, hidden by others or
// not. It yields a few hundred faces too many, and none that is far off.
func (s *Scene) FacesNear(view *View, style *Style, pixel r2.Vec) iter.Seq[[]gmap.Dart] {
	return func(yield func([]gmap.Dart) bool) {
		for _, c := range s.chunksNear(view, style, pixel) {
			for loop := range c.loops() {
				if !yield(loop) {
					return
				}
			}
		}
	}
}
