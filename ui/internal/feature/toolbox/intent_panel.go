//go:build cgo && !nowindow

package toolbox

import "brin/ui/internal/panel"

// drawIntent tells how the selection was found, and finds it again if a value is changed.
func drawIntent(w *panel.Window) {
	intents := w.Intents()
	if len(intents) != 1 {
		return
	}
	// A step may already hold the query, so the form changes a copy.
	if q := intents[0].Clone(); panel.DrawQuery(w, q) && q.CheckValues() == nil {
		w.SetIntents(q)
		w.SelectFound(q)
	}
}
