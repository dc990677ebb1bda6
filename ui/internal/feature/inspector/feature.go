//go:build cgo && !nowindow

package inspector

import "brin/ui/internal/panel"

// Feature adds the inspector to the window.
func Feature() panel.Feature {
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: "Inspector", Place: panel.TopRight, OpenIn: panel.Everywhere, Content: &inspectorPanel{}},
		},
	}
}
