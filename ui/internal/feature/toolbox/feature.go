//go:build cgo && !nowindow

// Package toolbox lists the tools that fit the selection, and shows the form of the one in hand.
package toolbox

import "brin/ui/internal/panel"

// Feature adds the Tools panel to the window.
func Feature() panel.Feature {
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: panel.ToolsTitle, Place: panel.TopLeft, OpenIn: panel.Everywhere, Content: toolsPanel{}},
		},
	}
}
