//go:build cgo && !nowindow

package rules

import "brin/ui/internal/panel"

// Feature adds the rule editor to the window.
func Feature() panel.Feature {
	p := &rulePanel{}
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: ruleTitle, Place: panel.UnderViewport, Rank: 6, Workspaces: panel.Analyse, Content: p},
		},
		Commands:  p.commands,
		EachFrame: p.watchFolder,
	}
}
