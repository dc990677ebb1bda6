package tools

import (
	"slices"

	"brin/internal/tool"
)

// sewMenu lists the tools of the Sew menu.
func sewMenu() []tool.Tool {
	return slices.Concat(
		sewDartsTools(),
		sewGlueTools(),
		sewLoftTools(),
	)
}
