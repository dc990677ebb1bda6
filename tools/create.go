package tools

import (
	"slices"

	"brin/internal/tool"
)

// createMenu lists the tools of the Create menu.
func createMenu() []tool.Tool {
	return slices.Concat(
		createBoxTools(),
		createDrawTools(),
		createPatternTools(),
		createPlaneModelTools(),
		createPolygonTools(),
		createPolylineTools(),
		createPolytopeTools(),
		createSolidTools(),
		createSurfaceTools(),
	)
}
