//go:build cgo && !nowindow

package table

import (
	"brin/kernel/gmap"
	"brin/ui/internal/panel"
)

// Feature adds the α table to the window.
func Feature() panel.Feature {
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: "α table", Place: panel.BottomRight, OpenIn: panel.Learn | panel.Analyse, Content: &tablePanel{followed: gmap.NoDart, editing: entry{dart: gmap.NoDart}}},
		},
	}
}
