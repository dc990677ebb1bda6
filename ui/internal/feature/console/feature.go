//go:build cgo && !nowindow

// Package console runs lines of script, and shows the log.
package console

import "brin/ui/internal/panel"

// Feature adds the console to the window.
func Feature() panel.Feature {
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: "Console", Place: panel.UnderViewport, Keys: "F2", Content: &console{}},
		},
	}
}
