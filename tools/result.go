package tools

import (
	"brin/internal/tool"
	"brin/kernel/gmap"
)

// made wraps up the usual kernel call, which returns one dart or an error.
func made(kind tool.Kind) func(gmap.Dart, error) (tool.Result, error) {
	return func(d gmap.Dart, err error) (tool.Result, error) { return madeAll(kind)([]gmap.Dart{d}, err) }
}

// madeAll is made for a call that returns several darts.
func madeAll(kind tool.Kind) func([]gmap.Dart, error) (tool.Result, error) {
	return func(darts []gmap.Dart, err error) (tool.Result, error) {
		return tool.Result{Made: tool.Selection{Kind: kind, Darts: darts}}, err
	}
}
