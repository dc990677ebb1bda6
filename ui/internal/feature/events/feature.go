//go:build cgo && !nowindow

package events

import "brin/ui/internal/panel"

// Feature adds the event log to the window.
func Feature() panel.Feature {
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: Title, Place: panel.TopRight, Rank: 6, Workspaces: panel.Analyse, Content: &eventsPanel{}},
		},
	}
}
