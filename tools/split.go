package tools

import (
	"slices"

	"brin/internal/tool"
)

// splitMenu lists the tools of the Split menu.
func splitMenu() []tool.Tool {
	return slices.Concat(
		splitCellsTools(),
		splitVolumeTools(),
	)
}
