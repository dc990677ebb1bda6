//go:build cgo && !nowindow

// Package viewoptions has the switches and sliders that open the model up.
package viewoptions

import "brin/ui/internal/panel"

// Feature adds the View panel to the window.
func Feature() panel.Feature {
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: "View", Place: panel.BottomLeft, OpenIn: panel.Everywhere, Content: &viewPanel{share: 0.5}},
		},
	}
}
