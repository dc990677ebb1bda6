// Package tools is what a user can do to a model. Each tool is declared once, in a
// file named after its menu; its panel, menu entry, script function and entry in
// docs/tools.md all come from that declaration.
//
// Another program lists the tools of a [Set], and calls them on a map through the
// scripts of a [Session].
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
		keepingSolids(extrudeMenu()),
		keepingSolids(chamferMenu()),
		keepingSolids(splitMenu()),
		editMenu(),
		embedMenu(),
		booleanMenu(),
		lensMenu(),
	)
}

// A Description tells what a tool does and how a script calls it.
type Description struct {
	// Name is that of the script function. Title is the tool's entry in its Menu.
	Name, Title, Menu string
	// Help says what the tool does and when it refuses.
	Help string
	// Parameters are in the order of the function's arguments.
	Parameters []Parameter
}

// A Parameter is one argument of a tool.
type Parameter struct {
	Name, Help string
	// Default is written as in a script. It is empty for darts, which must be given.
	Default string
}

// List describes the tools, in the order of the menus.
func (s *Set) List() []Description {
	var list []Description
	for _, t := range (*rulestore.Store)(s).Tools().All() {
		list = append(list, describe(t))
	}
	return list
}

func describe(t *tool.Tool) Description {
	description := Description{Name: t.Name, Title: t.Title, Menu: t.Group.String(), Help: t.Help}
	for _, param := range t.NewCall().Params {
		parameter := Parameter{Name: param.Name, Help: param.Help}
		if _, isCells := param.Value.(*tool.Cells); !isCells {
			parameter.Default = param.Value.Literal(nil)
		}
		description.Parameters = append(description.Parameters, parameter)
	}
	return description
}
