package editor

import (
	"maps"
	"slices"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
)

// An Emphasis is some cells to be drawn in one colour.
type Emphasis struct {
	tool.Selection
	Color gmap.Color
	// Weight is 1 for a selection, and less for what matters less.
	Weight float64
}

// overlays keeps what is drawn over the scene from one frame to the next.
type overlays struct {
	fromPanels map[string][]Emphasis
	sketched   map[string]*builtOverlay
	marked     map[string]func(*Marker)
	built      []builtEmphasis
	scene      sceneState

	labels    []scene.Label
	labelled  sceneState
	labelView scene.View
	style     scene.Style
}

type sceneState struct {
	scene   *scene.Scene
	version int
}

type builtEmphasis struct {
	Emphasis
	highlight *scene.Highlight
}

// Emphasize highlights cells on behalf of a panel, until it says otherwise.
func (e *Editor) Emphasize(owner string, emphases ...Emphasis) {
	e.overlays.fromPanels[owner] = emphases
}

// shownSelection is the selection as it will be if the preview is kept.
func (e *Editor) shownSelection() tool.Selection {
	shown := e.selection
	if s := e.session; s != nil && s.previewed && len(s.result.Made.Darts) > 0 {
		shown = s.result.Made
	}
	if e.session != nil {
		shown.Darts = slices.DeleteFunc(slices.Clone(shown.Darts), func(d gmap.Dart) bool { return !e.scene.Shows(d) })
	}
	return shown
}

func (e *Editor) emphases() []Emphasis {
	m, theme := e.document.Map(), e.Style.Theme
	darts := func(darts []gmap.Dart, color gmap.Color, weight float64) Emphasis {
		return Emphasis{tool.Selection{Kind: tool.Dart, Darts: darts}, color, weight}
	}
	var all []Emphasis
	var broken []gmap.Dart
	for _, owner := range slices.Sorted(maps.Keys(e.overlays.fromPanels)) {
		all = append(all, e.overlays.fromPanels[owner]...)
	}
	selected := Emphasis{e.shownSelection(), theme.Selected, 1}
	if selected.Kind == tool.Volume || selected.Kind == tool.Component {
		selected.Weight = 0.55
	}
	if e.session == nil || !e.session.paints() {
		all = append(all, selected)
	}
	for _, problem := range e.Status().Problems {
		broken = append(broken, problem.Darts[0])
	}
	all = append(all, darts(broken, theme.Fault, 0.8))
	if m.Has(e.hovered) && (e.selection.Kind == tool.Dart || !e.IsSelected(e.hovered)) {
		all = append(all, Emphasis{tool.Selection{Kind: e.selection.Kind, Darts: []gmap.Dart{e.hovered}}, theme.Hovered, 0.5})
	}
	if m.Has(e.current) && e.Style.Darts {
		if e.Orbit != 0 {
			all = append(all, darts(e.CurrentOrbit(), theme.Orbit, 0.8))
		}
		all = append(all, darts([]gmap.Dart{e.current}, theme.Current, 1.2))
	}
	notices := e.notices
	if e.session != nil {
		notices = append(slices.Clip(notices), e.session.Notice)
	}
	for _, notice := range notices {
		if e.Style.Darts {
			all = append(all, darts(notice.Darts, theme.Fault, 1.2))
		} else {
			all = append(all, Emphasis{tool.Selection{Kind: tool.Edge, Darts: notice.Darts}, theme.Fault, 1})
		}
	}
	return slices.DeleteFunc(all, func(emphasis Emphasis) bool { return len(emphasis.Darts) == 0 })
}

// Highlights returns the selection, the hovered cell and the rest, in the order
// of drawing. What has not changed since the last frame is the same highlight.
func (e *Editor) Highlights() []*scene.Highlight {
	if e.ShowsStandIn() {
		return e.overlayHighlights()
	}
	o, m := &e.overlays, e.document.Map()
	old := o.built
	reusable := o.scene == sceneState{e.scene, e.scene.Version()}
	o.built, o.scene = nil, sceneState{e.scene, e.scene.Version()}
	highlights := e.overlayHighlights()
	for _, wanted := range e.emphases() {
		k := slices.IndexFunc(old, func(b builtEmphasis) bool {
			return b.Kind == wanted.Kind && b.Color == wanted.Color && b.Weight == wanted.Weight && slices.Equal(b.Darts, wanted.Darts)
		})
		built := builtEmphasis{Emphasis: wanted}
		if reusable && k >= 0 {
			built = old[k]
			old = slices.Delete(old, k, k+1)
		} else {
			built.Darts = slices.Clone(wanted.Darts)
			living := slices.DeleteFunc(slices.Clone(wanted.Darts), func(d gmap.Dart) bool { return !m.Has(d) })
			built.highlight = e.scene.Highlight(m.Expand(living, wanted.Kind.Orbit()), part(wanted.Kind), wanted.Color, wanted.Weight)
		}
		o.built, highlights = append(o.built, built), append(highlights, built.highlight)
	}
	for _, unused := range old {
		unused.highlight.Drop()
	}
	return highlights
}

// Labels returns the numbers of the darts in view. While the editor is busy they
// are those of the last picture.
func (e *Editor) Labels() []scene.Label {
	o := &e.overlays
	if e.ShowsStandIn() {
		return nil
	}
	if e.Busy() {
		return o.labels
	}
	if state, view := (sceneState{e.scene, e.scene.Version()}), e.View(); state != o.labelled || *view != o.labelView || e.Style != o.style {
		o.labels, o.labelled, o.labelView, o.style = e.scene.Labels(view, &e.Style), state, *view, e.Style
	}
	return o.labels
}
