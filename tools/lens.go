package tools

import (
	"slices"

	"brin/internal/tool"
)

// lensMenu lists the tools of the Lens menu.
func lensMenu() []tool.Tool {
	return slices.Concat(
		lensCellTupleTools(),
		lensComplexTools(),
		lensDelaunayTools(),
		lensEulerTools(),
		lensFeatureTools(),
		lensSpliceTools(),
	)
}
