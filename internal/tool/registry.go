package tool

import (
	"cmp"
	"slices"
)

// A Finder looks tools up by the names of their script functions.
type Finder interface {
	// Find returns nil if there is no such tool.
	Find(name string) *Tool
}

// A Registry is a list of tools. It never changes, so goroutines may share it.
type Registry struct{ tools []*Tool }

// NewRegistry orders the tools by group and then by title. Two declarations with
// one name are a mistake in the program, so it panics on them.
func NewRegistry(declarations []Tool) Registry {
	var r Registry
	for _, t := range declarations {
		if r.Find(t.Name) != nil {
			panic("tool: " + t.Name + " is declared twice")
		}
		r.tools = append(r.tools, &t)
	}
	slices.SortStableFunc(r.tools, func(a, b *Tool) int {
		return cmp.Or(cmp.Compare(a.Group, b.Group), cmp.Compare(a.Title, b.Title))
	})
	return r
}

// With returns a registry that has more tools at its end.
func (r Registry) With(more []*Tool) Registry { return Registry{slices.Concat(r.tools, more)} }

// All returns the tools in the order of the menus.
func (r Registry) All() []*Tool { return slices.Clone(r.tools) }

// Find implements [Finder].
func (r Registry) Find(name string) *Tool {
	for _, t := range r.tools {
		if t.Name == name {
			return t
		}
	}
	return nil
}
