package tools

import (
	"slices"

	"brin/internal/tool"
)

// chamferMenu lists the tools of the Chamfer menu.
func chamferMenu() []tool.Tool {
	return slices.Concat(
		chamferCellsTools(),
	)
}
