package editor

import (
	"slices"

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
