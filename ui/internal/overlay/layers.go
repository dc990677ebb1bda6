// Package overlay is what the editor and the features draw over the scene: coloured
// cells, sketches in space, and flat marks.
package overlay

import (
	"maps"
	"slices"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/selector"
)

// An Emphasis is some cells to be drawn in one colour.
type Emphasis struct {
	tool.Selection
	Color gmap.Color
	// Weight is 1 for a selection, and less for what matters less.
	Weight float64
}

// A Builder makes what a feature adds to the scene, most often with a
// [scene.Sketch]. It is asked again whenever the scene has changed.
type Builder func(m *gmap.Map, shown *scene.Scene) []*scene.Highlight

// Layers keeps what each owner has asked for from one frame to the next. Owners are
// drawn in the order of their names.
type Layers struct {
	emphases map[string][]Emphasis
	sketches map[string]*sketch
	marks    map[string]func(*Marker)

	built    []builtEmphasis
	builtFor sceneVersion

	labels    []scene.Label
	labelsFor labelKey
}

type sceneVersion struct {
	shown   *scene.Scene
	version int
}

func versionOf(shown *scene.Scene) sceneVersion { return sceneVersion{shown, shown.Version()} }

type labelKey struct {
	sceneVersion
	view  scene.View
	style scene.Style
}

type sketch struct {
	build      Builder
	builtFor   sceneVersion
	highlights []*scene.Highlight
}

func (s *sketch) drop() {
	for _, h := range s.highlights {
		h.Drop()
	}
}

type builtEmphasis struct {
	Emphasis
	highlight *scene.Highlight
}

// NewLayers has nothing to draw.
func NewLayers() Layers {
	return Layers{emphases: map[string][]Emphasis{}, sketches: map[string]*sketch{}, marks: map[string]func(*Marker){}}
}

// Emphasize highlights cells on behalf of an owner, until it says otherwise.
func (l *Layers) Emphasize(owner string, emphases ...Emphasis) { l.emphases[owner] = emphases }

// SetOverlay adds to the viewport and to exported pictures, until it is set again or
// to nil. Call it when the overlay changes, not in every frame.
func (l *Layers) SetOverlay(owner string, build Builder) {
	if old := l.sketches[owner]; old != nil {
		old.drop()
	}
	delete(l.sketches, owner)
	if build != nil {
		l.sketches[owner] = &sketch{build: build}
	}
}

// SetMarks has draw called in each frame in which no worker has the model, until it is
// set again or to nil. It is for a few glyphs and texts that no face hides.
func (l *Layers) SetMarks(owner string, draw func(k *Marker)) {
	delete(l.marks, owner)
	if draw != nil {
		l.marks[owner] = draw
	}
}

// DrawMarks lets each owner add its marks.
func (l *Layers) DrawMarks(k *Marker) {
	for _, owner := range slices.Sorted(maps.Keys(l.marks)) {
		l.marks[owner](k)
	}
}

// Sketched returns the highlights of all overlays.
func (l *Layers) Sketched(m *gmap.Map, shown *scene.Scene) (all []*scene.Highlight) {
	for _, owner := range slices.Sorted(maps.Keys(l.sketches)) {
		s := l.sketches[owner]
		if s.builtFor != versionOf(shown) {
			s.drop()
			s.builtFor, s.highlights = versionOf(shown), s.build(m, shown)
		}
		all = append(all, s.highlights...)
	}
	return all
}

// Emphasized returns the highlights of the owners' emphases, and then of those on top.
// What has not changed since the last call is the same highlight.
func (l *Layers) Emphasized(m *gmap.Map, shown *scene.Scene, onTop []Emphasis) (highlights []*scene.Highlight) {
	var all []Emphasis
	for _, owner := range slices.Sorted(maps.Keys(l.emphases)) {
		all = append(all, l.emphases[owner]...)
	}
	old, reusable := l.built, l.builtFor == versionOf(shown)
	l.built, l.builtFor = nil, versionOf(shown)
	for _, wanted := range append(all, onTop...) {
		if len(wanted.Darts) == 0 {
			continue
		}
		var built builtEmphasis
		if k := slices.IndexFunc(old, wanted.isBuiltAs); reusable && k >= 0 {
			built = old[k]
			old = slices.Delete(old, k, k+1)
		} else {
			built = wanted.build(m, shown)
		}
		l.built = append(l.built, built)
		highlights = append(highlights, built.highlight)
	}
	for _, unused := range old {
		unused.highlight.Drop()
	}
	return highlights
}

func (e Emphasis) isBuiltAs(b builtEmphasis) bool {
	return b.Kind == e.Kind && b.Color == e.Color && b.Weight == e.Weight && slices.Equal(b.Darts, e.Darts)
}

func (e Emphasis) build(m *gmap.Map, shown *scene.Scene) builtEmphasis {
	e.Darts = slices.Clone(e.Darts)
	living := slices.DeleteFunc(slices.Clone(e.Darts), func(d gmap.Dart) bool { return !m.Has(d) })
	return builtEmphasis{e, shown.Highlight(m.Expand(living, e.Kind.Orbit()), selector.Part(e.Kind), e.Color, e.Weight)}
}

// PlaceLabels finds the numbers of the darts in view, unless nothing has changed.
func (l *Layers) PlaceLabels(shown *scene.Scene, view *scene.View, style *scene.Style) {
	if key := (labelKey{versionOf(shown), *view, *style}); key != l.labelsFor {
		l.labels, l.labelsFor = shown.Labels(view, style), key
	}
}

// PlacedLabels returns what [Layers.PlaceLabels] last found.
func (l *Layers) PlacedLabels() []scene.Label { return l.labels }
