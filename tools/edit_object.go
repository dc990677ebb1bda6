package tools

import (
	"brin/internal/tool"
	"brin/internal/tool/direct"
)

// editObjectTools are those of the Objects panel too.
func editObjectTools() []tool.Tool {
	return []tool.Tool{direct.NameObject.Tool, direct.ColorObject, direct.GroupObjects, direct.SeparateParts}
}
