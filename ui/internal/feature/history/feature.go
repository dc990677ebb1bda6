//go:build cgo && !nowindow

package history

import "brin/ui/internal/panel"

// Feature adds the History panel to the window.
func Feature() panel.Feature {
	reviser := &Reviser{}
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: historyTitle, Place: panel.BottomRight, Rank: 1, OpenIn: panel.Model, Content: &historyPanel{reviser: reviser}},
		},
		EachFrame: func(w *panel.Window) { reviser.Update(w.Editor) },
	}
}
