package tools

import (
	"slices"

	"brin/internal/tool"
)

// embedMenu lists the tools of the Embed menu.
func embedMenu() []tool.Tool {
	return slices.Concat(
		embedCreaseTools(),
		embedCurveTools(),
		embedValuesTools(),
	)
}
