package tools

import "brin/internal/tool"

// keepingSolids marks tools that all shape solids, as those of a whole menu do.
func keepingSolids(tools []tool.Tool) []tool.Tool {
	for k := range tools {
		tools[k].KeepsSolid = true
	}
	return tools
}
