// Package tooltest gives tests brin's tools. Only tests import it.
package tooltest

import (
	"sync"

	"brin/internal/rulestore"
	"brin/internal/tool"
	"brin/tools"
)

// Builtin returns the tools without any rules of the user's. Tests share the store,
// which cannot change since it has no folder.
var Builtin = sync.OnceValue(func() *rulestore.Store { return WithFolder("") })

// WithFolder returns the tools with the rules of a folder.
func WithFolder(folder string) *rulestore.Store { return (*rulestore.Store)(tools.NewSet(folder)) }

// Find returns a built-in tool, or nil.
func Find(name string) *tool.Tool { return Builtin().Find(name) }

// All returns the built-in tools.
func All() []*tool.Tool { return Builtin().Tools().All() }
