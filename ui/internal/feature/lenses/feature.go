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
			{Title: lensTitle, Place: panel.TopRight, Rank: 2, Content: chosen},
			{Title: lensEditsTitle, Place: panel.BottomRight, Rank: 2, Content: &lensEditsPanel{chosen: chosen}},
			{Title: storageTitle, Place: panel.UnderViewport, Rank: 6, Content: &storagePanel{}},
		},
		Commands:    lensCommands,
		BeforeTools: true,
	}
}
