// Package selector keeps what the user has picked: the selected cells, the current
// dart and the cell under the pointer.
package selector

import (
	"slices"

	"brin/internal/query"
	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
)

// A Selector can be read while a worker has the model.
type Selector struct {
	// Orbit is the type of orbit of the current dart that is highlighted.
	Orbit gmap.OrbitType

	selection        tool.Selection
	intents          []*query.Query
	current, hovered gmap.Dart

	// Panels ask about each of their rows in every frame, and an orbit may be as large
	// as the map, so the darts of these three are kept.
	hoveredCell, currentOrbit, selectedCells dartSet
}

// New has nothing selected, in face mode.
func New() Selector {
	return Selector{selection: tool.Selection{Kind: tool.Face}, current: gmap.NoDart, hovered: gmap.NoDart}
}

// Selection returns what is selected. Its kind is the selection mode.
func (s *Selector) Selection() tool.Selection { return s.selection }

// Current returns the dart that the keys walk and the inspector describes.
func (s *Selector) Current() gmap.Dart { return s.current }

// Hovered returns the dart under the pointer.
func (s *Selector) Hovered() gmap.Dart { return s.hovered }

// Hover highlights the cell of a dart as the pointer would.
func (s *Selector) Hover(d gmap.Dart) { s.hovered = d }

// SetCurrent moves the current dart, and leaves the selection as it is.
func (s *Selector) SetCurrent(d gmap.Dart) { s.current = d }

// SetKind changes the mode without converting what is selected.
func (s *Selector) SetKind(kind tool.Kind) { s.selection.Kind = kind }

// Deselect keeps the mode, and has neither a selected cell nor a current dart.
func (s *Selector) Deselect() { s.selection.Darts, s.intents, s.current = nil, nil, gmap.NoDart }

// SetSelection keeps one dart, of those that are drawn, for each cell. Other cells than
// before have no intents.
func (s *Selector) SetSelection(lent *model.Model, wanted tool.Selection) {
	shown := slices.DeleteFunc(slices.Clone(wanted.Darts), func(d gmap.Dart) bool { return !lent.Scene.Shows(d) })
	if len(shown) > 1 {
		shown = lent.Map().Distinct(shown, wanted.Kind.Orbit())
	}
	if wanted.Kind != s.selection.Kind || !slices.Equal(shown, s.selection.Darts) {
		s.intents = nil
	}
	s.selection = tool.Selection{Kind: wanted.Kind, Darts: shown}
}

// FindOrbits brings the four answers below up to date. During a preview the selected
// darts may be gone from the map, so their cells stay as they were.
func (s *Selector) FindOrbits(m *gmap.Map, previewing bool) {
	s.hoveredCell.findOrbit(m, s.hovered, s.selection.Kind.Orbit())
	s.currentOrbit.findOrbit(m, s.current, s.Orbit)
	if !previewing {
		s.selectedCells.findOrbits(m, s.selection.Darts, s.selection.Kind.Orbit())
	}
}

// CurrentOrbit returns the darts of the chosen orbit of the current dart.
func (s *Selector) CurrentOrbit() []gmap.Dart { return s.currentOrbit.darts }

// InOrbit reports whether d is in [Selector.CurrentOrbit].
func (s *Selector) InOrbit(d gmap.Dart) bool { return s.currentOrbit.members.Has(d) }

// IsHovered reports whether d is in the cell under the pointer.
func (s *Selector) IsHovered(d gmap.Dart) bool { return s.hoveredCell.members.Has(d) }

// IsSelected reports whether d is in a selected cell.
func (s *Selector) IsSelected(d gmap.Dart) bool { return s.selectedCells.members.Has(d) }

// A dartSet is the union of some orbits, with what it was found from.
type dartSet struct {
	of      model.Version
	orbit   gmap.OrbitType
	seeds   []gmap.Dart
	darts   []gmap.Dart
	members gmap.Set
}

// findOrbit keeps the orbit that it has if d is in it.
func (c *dartSet) findOrbit(m *gmap.Map, d gmap.Dart, orbit gmap.OrbitType) {
	if c.of != model.VersionOf(m) || c.orbit != orbit || !c.members.Has(d) {
		c.findOrbits(m, []gmap.Dart{d}, orbit)
	}
}

func (c *dartSet) findOrbits(m *gmap.Map, seeds []gmap.Dart, orbit gmap.OrbitType) {
	if c.of == model.VersionOf(m) && c.orbit == orbit && slices.Equal(c.seeds, seeds) {
		return
	}
	for _, member := range c.darts {
		c.members.Remove(member)
	}
	c.of, c.orbit, c.seeds, c.darts = model.VersionOf(m), orbit, seeds, nil
	for _, d := range seeds {
		if m.Has(d) {
			c.darts = m.Visit(c.darts, d, orbit, &c.members)
		}
	}
}

// A Key is a selection in one version of a map: what a result that is derived from the
// selection depends on.
type Key struct {
	of        model.Version
	selection tool.Selection
}

// Update reports whether the selection or the map has changed since the last call.
func (k *Key) Update(m *gmap.Map, now tool.Selection) (changed bool) {
	if k.of == model.VersionOf(m) && k.selection.Kind == now.Kind && slices.Equal(k.selection.Darts, now.Darts) {
		return false
	}
	*k = Key{model.VersionOf(m), now}
	return true
}

// Part returns what is picked and highlighted for a kind of selection.
func Part(kind tool.Kind) scene.Part {
	switch kind {
	case tool.Vertex:
		return scene.VertexPart
	case tool.Edge:
		return scene.EdgePart
	case tool.Dart:
		return scene.DartPart
	}
	return scene.FacePart
}
