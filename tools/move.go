package tools

import (
	"slices"

	"brin/internal/tool"
)

// moveMenu lists the tools of the Move menu.
func moveMenu() []tool.Tool {
	return slices.Concat(
		moveAffineTools(),
	)
}
