// Package direct declares the tools whose values the window sets itself, with a gizmo
// or from the α table. Their parameters are fields, which the compiler checks.
package direct

import "brin/internal/tool"

// A Typed is a tool whose parameters are the fields of V.
type Typed[V any] struct {
	// Tool is the declaration, for the registry.
	Tool tool.Tool

	declare func(*tool.Params) (V, tool.Action)
}

func newTyped[V any](heading tool.Tool, declare func(*tool.Params) (V, tool.Action)) *Typed[V] {
	heading.Declare = func(p *tool.Params) tool.Action {
		_, action := declare(p)
		return action
	}
	return &Typed[V]{Tool: heading, declare: declare}
}

// NewCall returns a call with its default values, and the parameters that hold them.
func (t *Typed[V]) NewCall() (call *tool.Call, values V) {
	capturing := t.Tool
	capturing.Declare = func(p *tool.Params) (action tool.Action) {
		values, action = t.declare(p)
		return action
	}
	call = capturing.NewCall()
	call.Tool = &t.Tool
	return call, values
}
