package tools

import (
	"slices"

	"brin/internal/tool"
)

// extrudeMenu lists the tools of the Extrude menu.
func extrudeMenu() []tool.Tool {
	return slices.Concat(
		extrudeCellsTools(),
		extrudeFacesTools(),
		extrudeInsetTools(),
		extrudeShellTools(),
		extrudeSweepTools(),
	)
}
