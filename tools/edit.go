package tools

import (
	"slices"

	"brin/internal/tool"
)

// editMenu lists the tools of the Edit menu.
func editMenu() []tool.Tool {
	return slices.Concat(
		editCopyTools(),
		editDeleteTools(),
		editDualTools(),
		editInsertTools(),
		editObjectTools(),
		editRemoveTools(),
		keepingSolids(editSubdivideTools()),
		editTableTools(),
		editTriangulateTools(),
	)
}
