// Package tools is what a user can do to a model. Each tool is declared once, in a
// file named after its menu; its panel, menu entry, script function and entry in
// docs/tools.md all come from that declaration.
package tools

import (
	"slices"

	"brin/internal/rulestore"
	"brin/internal/tool"
)

// A Set is brin's tools, with the rules of its library and of one folder.
type Set rulestore.Store

// NewSet returns the tools. The .rule files in rulesFolder are tools too; with an
// empty name, no folder is read. A rule's faults are reported when it is used.
func NewSet(rulesFolder string) *Set {
	store := rulestore.New(declarations(), rulesFolder)
	store.Reload()
	// A Set is a Store with other methods. The window and the commands convert it
	// back, so that nothing of the store becomes part of this package's API.
	return (*Set)(store)
}

func declarations() []tool.Tool {
	return slices.Concat(
		createMenu(),
		moveMenu(),
		sewMenu(),
		extrudeMenu(),
		chamferMenu(),
		splitMenu(),
		editMenu(),
		embedMenu(),
		booleanMenu(),
		lensMenu(),
	)
}
