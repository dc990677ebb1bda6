package editor

import (
	"slices"

	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// Panels ask the same questions in every frame, and an orbit may be as large as
// the map. These are the answers, with what they depend on.
type caches struct {
	hoveredCell, currentOrbit orbitCache
	bounds                    struct {
		of  selectionState
		box geom.Box
	}
	selected struct {
		of      selectionState
		darts   []gmap.Dart
		members gmap.Set
	}
	measured struct {
		of    selectionState
		facts []Fact
	}
	inspected struct {
		of   mapState
		dart DartFacts
	}
	table Table
}

type orbitCache struct {
	of      mapState
	orbit   gmap.OrbitType
	darts   []gmap.Dart
	members gmap.Set
}

// orbitOf keeps the orbit that it has if d is in it. It is empty without a dart.
func (e *Editor) orbitOf(c *orbitCache, d gmap.Dart, orbit gmap.OrbitType) *orbitCache {
	if e.Busy() || c.of == e.state() && c.orbit == orbit && c.members.Has(d) {
		return c
	}
	for _, member := range c.darts {
		c.members.Remove(member)
	}
	if c.of, c.orbit, c.darts = e.state(), orbit, nil; e.document.Map().Has(d) {
		c.darts = e.document.Map().Visit(nil, d, orbit, &c.members)
	}
	return c
}

// CurrentOrbit returns the darts of the chosen orbit of the current dart.
func (e *Editor) CurrentOrbit() []gmap.Dart {
	return e.orbitOf(&e.caches.currentOrbit, e.current, e.Orbit).darts
}

// InOrbit reports whether d is in [Editor.CurrentOrbit].
func (e *Editor) InOrbit(d gmap.Dart) bool {
	return e.orbitOf(&e.caches.currentOrbit, e.current, e.Orbit).members.Has(d)
}

// IsHovered reports whether d is in the cell under the pointer.
func (e *Editor) IsHovered(d gmap.Dart) bool {
	return e.orbitOf(&e.caches.hoveredCell, e.hovered, e.selection.Kind.Orbit()).members.Has(d)
}

// IsSelected reports whether d is in a selected cell.
func (e *Editor) IsSelected(d gmap.Dart) bool {
	c := &e.caches.selected
	if !e.Busy() && e.session == nil && c.of.update(e, e.selection) {
		for _, member := range c.darts {
			c.members.Remove(member)
		}
		c.darts = c.darts[:0]
		for _, cell := range e.selection.Darts {
			c.darts = e.document.Map().Visit(c.darts, cell, e.selection.Kind.Orbit(), &c.members)
		}
	}
	return c.members.Has(d)
}

type selectionState struct {
	of mapState
	tool.Selection
}

// update reports whether the selection or the map has changed since last time.
func (s *selectionState) update(e *Editor, selection tool.Selection) bool {
	if s.of == e.state() && s.Kind == selection.Kind && slices.Equal(s.Darts, selection.Darts) {
		return false
	}
	*s = selectionState{e.state(), selection}
	return true
}
