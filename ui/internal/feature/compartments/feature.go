//go:build cgo && !nowindow

package compartments

import "brin/ui/internal/panel"

// Feature adds the Compartments panel to the window.
func Feature() panel.Feature {
	p := &compartmentsPanel{}
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: compartmentsTitle, Place: panel.TopRight, Rank: 5, Workspaces: panel.Analyse, Content: p},
		},
		Commands: p.commands,
	}
}
