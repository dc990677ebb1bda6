//go:build cgo && !nowindow

package objects

import "brin/ui/internal/panel"

// Feature adds the Objects panel to the window.
func Feature() panel.Feature {
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: objectsTitle, Place: panel.TopRight, Rank: 1, OpenIn: panel.Model, Content: &objectsPanel{}},
		},
	}
}
