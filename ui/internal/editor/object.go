package editor

import (
	"slices"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
)

// SetHidden hides the components of some darts, or shows them again.
func (e *Editor) SetHidden(components []gmap.Dart, hidden bool) {
	e.WhenFree(func(lent *model.Model) {
		if !hidden && len(lent.Hidden()) == 0 {
			return
		}
		var own gmap.Set
		for _, d := range components {
			if lent.Map().Has(d) {
				lent.Map().Visit(nil, d, gmap.Component, &own)
			}
		}
		darts := slices.DeleteFunc(slices.Clone(lent.Hidden()), own.Has)
		if hidden {
			darts = slices.AppendSeq(darts, own.All())
		}
		e.hide(func(*model.Model) []gmap.Dart { return darts })
	})
}

// PickedCount returns how many cells are selected. The shells of one object count as one,
// so that a hollow solid is not taken for the two operands of a boolean.
func (e *Editor) PickedCount() int {
	if e.isOneSolid {
		return min(1, len(e.Selection().Darts))
	}
	return len(e.Selection().Darts)
}

func isOneSolid(m *gmap.Map, s tool.Selection) bool {
	if len(s.Darts) < 2 || s.Kind != tool.Volume && s.Kind != tool.Component {
		return false
	}
	own := tool.Selection{Kind: s.Kind, Darts: s.Darts[:1]}.Whole(m).Darts
	return len(own) == len(s.Darts) && len(m.Distinct(slices.Concat(own, s.Darts), s.Kind.Orbit())) == len(own)
}
