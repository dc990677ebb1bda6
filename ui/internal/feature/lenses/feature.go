//go:build cgo && !nowindow

package lenses

import (
	"brin/kernel/lens"
	"brin/ui/internal/panel"
)

// Feature adds the lenses, their edits and the comparison of their storage to the window.
func Feature() panel.Feature {
	chosen := &lensPanel{lens: &All[lens.HalfEdges]}
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: lensTitle, Place: panel.TopRight, Rank: 2, Workspaces: panel.Learn | panel.Analyse, Content: chosen},
			{Title: lensEditsTitle, Place: panel.BottomRight, Rank: 2, Workspaces: panel.Learn | panel.Analyse, Content: &lensEditsPanel{chosen: chosen}},
			{Title: storageTitle, Place: panel.UnderViewport, Rank: 6, Workspaces: panel.Learn | panel.Analyse, Content: &storagePanel{}},
		},
		Commands:    lensCommands,
		BeforeTools: true,
	}
}
