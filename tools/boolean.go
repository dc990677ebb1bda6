package tools

import (
	"slices"

	"brin/internal/tool"
)

// booleanMenu lists the tools of the Boolean menu.
func booleanMenu() []tool.Tool {
	return slices.Concat(
		booleanCompartmentsTools(),
		booleanSolidsTools(),
	)
}
