package editor

import (
	"slices"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
)

// The weights of the editor's own highlights. That of an ordinary selection is 1.
const (
	hoveredWeight = 0.5
	solidWeight   = 0.55 // a selected volume, whose faces must stay readable
	orbitWeight   = 0.8
	currentWeight = 1.2
)

// Highlights returns the selection, the hovered cell and the rest, in the order
// of drawing. What has not changed since the last frame is the same highlight.
func (e *Editor) Highlights(lent *model.Model) []*scene.Highlight {
	if lent.IsBlank() {
		return nil
	}
	sketched := e.Sketched(e.shown(lent))
	if e.ShowsStandIn() {
		return sketched
	}
	return append(sketched, e.Emphasized(lent.Map(), lent.Scene, e.emphases(lent))...)
}

func (e *Editor) emphases(lent *model.Model) (all []overlay.Emphasis) {
	m, theme, mode := lent.Map(), e.Style.Theme, e.Selection().Kind
	add := func(kind tool.Kind, darts []gmap.Dart, color gmap.Color, weight float64) {
		all = append(all, overlay.Emphasis{Selection: tool.Selection{Kind: kind, Darts: darts}, Color: color, Weight: weight})
	}
	e.FindOrbits(m, e.session != nil)
	switch selected := e.ShownSelection(lent); {
	case e.session != nil && e.session.paints():
	case selected.Kind == tool.Volume || selected.Kind == tool.Component:
		add(selected.Kind, selected.Darts, theme.Selected, solidWeight)
	default:
		add(selected.Kind, selected.Darts, theme.Selected, 1)
	}
	var broken []gmap.Dart
	for _, problem := range e.Status().Problems {
		broken = append(broken, problem.Darts[0])
	}
	add(tool.Dart, broken, theme.Fault, orbitWeight)
	if hovered := e.Hovered(); m.Has(hovered) && (mode == tool.Dart || !e.IsSelected(hovered)) {
		add(mode, []gmap.Dart{hovered}, theme.Hovered, hoveredWeight)
	}
	if m.Has(e.Current()) && e.Style.Darts {
		if e.Orbit != 0 {
			add(tool.Dart, e.CurrentOrbit(), theme.Orbit, orbitWeight)
		}
		add(tool.Dart, []gmap.Dart{e.Current()}, theme.Current, currentWeight)
	}
	notices := e.Notices()
	if e.session != nil {
		notices = append(slices.Clip(notices), e.session.Notice)
	}
	for _, told := range notices {
		add(tool.Face, told.Faces, theme.Fault, 1)
		if e.Style.Darts {
			add(tool.Dart, told.Darts, theme.Fault, currentWeight)
		} else {
			add(tool.Edge, told.Darts, theme.Fault, 1)
		}
	}
	return all
}

// Labels returns the numbers of the darts in view. While a worker has the model they
// are those of the last picture.
func (e *Editor) Labels() []scene.Label {
	if e.ShowsStandIn() && !e.standIn.Numbered {
		return nil
	}
	e.Borrow(func(lent *model.Model) { e.PlaceLabels(e.ShownScene(lent), e.View(), &e.Style) })
	return e.PlacedLabels()
}

// IsPreviewing reports whether the map may hold a preview, of a tool or of a drag.
func (e *Editor) IsPreviewing() bool { return e.session != nil }
