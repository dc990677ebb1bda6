//go:build cgo && !nowindow

package analysis

import "brin/ui/internal/panel"

// Feature adds the invariants, the incidence graph and the overlays to the window.
func Feature() panel.Feature {
	overlays := &overlaysPanel{on: make(map[string]bool)}
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: invariantsTitle, Place: panel.TopRight, Rank: 1, Workspaces: panel.Learn | panel.Analyse, OpenIn: panel.Analyse, Content: &invariantsPanel{overlays: overlays}},
			{Title: IncidenceTitle, Place: panel.UnderViewport, Rank: 4, Workspaces: panel.Learn | panel.Analyse, Content: &incidencePanel{}},
			{Title: overlaysTitle, Place: panel.BottomLeft, Rank: 1, Workspaces: panel.Learn | panel.Analyse, OpenIn: panel.Analyse, Content: overlays},
		},
		Commands:  overlays.commands,
		EachFrame: overlays.followTheme,
	}
}
