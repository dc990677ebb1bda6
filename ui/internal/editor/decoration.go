package editor

import (
	"maps"
	"slices"

	"brin/internal/scene"
	"brin/kernel/gmap"
)

// An Overlay builds what a panel adds to the scene, most often with a
// [scene.Sketch]. It is asked again whenever the scene has changed.
type Overlay func(m *gmap.Map, scene *scene.Scene) []*scene.Highlight

type builtOverlay struct {
	build      Overlay
	scene      sceneState
	highlights []*scene.Highlight
}

// SetOverlay adds to the viewport and to exported pictures on behalf of a panel,
// until it is set again or to nil. Call it when the overlay changes, not in
// every frame.
func (e *Editor) SetOverlay(owner string, overlay Overlay) {
	if old := e.overlays.sketched[owner]; old != nil {
		old.drop()
	}
	if delete(e.overlays.sketched, owner); overlay != nil {
		e.overlays.sketched[owner] = &builtOverlay{build: overlay}
	}
}

func (o *builtOverlay) drop() {
	for _, h := range o.highlights {
		h.Drop()
	}
}

func (e *Editor) overlayHighlights() (all []*scene.Highlight) {
	m, scene := e.shown()
	state := sceneState{scene, scene.Version()}
	for _, owner := range slices.Sorted(maps.Keys(e.overlays.sketched)) {
		o := e.overlays.sketched[owner]
		if o.scene != state {
			o.drop()
			o.scene, o.highlights = state, o.build(m, scene)
		}
		all = append(all, o.highlights...)
	}
	return all
}

// SetMarks has draw called in each frame in which the editor is not busy, until
// it is set again or to nil. It is for a few glyphs and texts that no face hides.
func (e *Editor) SetMarks(owner string, draw func(k *Marker)) {
	if delete(e.overlays.marked, owner); draw != nil {
		e.overlays.marked[owner] = draw
	}
}

func (e *Editor) markForPanels(k *Marker) {
	for _, owner := range slices.Sorted(maps.Keys(e.overlays.marked)) {
		if !e.Busy() {
			e.overlays.marked[owner](k)
		}
	}
}
