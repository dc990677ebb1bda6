//go:build cgo && !nowindow

package ui

import (
	"brin/ui/internal/feature/analysis"
	"brin/ui/internal/feature/compartments"
	"brin/ui/internal/feature/console"
	"brin/ui/internal/feature/curves"
	"brin/ui/internal/feature/events"
	"brin/ui/internal/feature/history"
	"brin/ui/internal/feature/inspector"
	"brin/ui/internal/feature/intent"
	"brin/ui/internal/feature/languages"
	"brin/ui/internal/feature/learn"
	"brin/ui/internal/feature/lenses"
	"brin/ui/internal/feature/objects"
	"brin/ui/internal/feature/rules"
	"brin/ui/internal/feature/table"
	"brin/ui/internal/feature/toolbox"
	"brin/ui/internal/feature/viewoptions"
	"brin/ui/internal/panel"
)

// features lists what the window is made of. Menus have their entries in this order.
func features() []panel.Feature {
	return []panel.Feature{
		toolbox.Feature(),
		viewoptions.Feature(),
		inspector.Feature(),
		objects.Feature(),
		table.Feature(),
		intent.Feature(),
		history.Feature(),
		console.Feature(),
		lenses.Feature(),
		compartments.Feature(),
		curves.Feature(),
		learn.Feature(),
		analysis.Feature(),
		rules.Feature(),
		events.Feature(),
		languages.Feature(),
	}
}
