package tools

import (
	"brin/internal/tool"
	"brin/kernel/gmap"
)

// made returns a function that turns what a kernel call returns, a dart or an error,
// into a result that selects that dart's cell: made(tool.Face)(edit.Something(tx, d)).
func made(kind tool.Kind) func(gmap.Dart, error) (tool.Result, error) {
	return func(d gmap.Dart, err error) (tool.Result, error) { return madeAll(kind)([]gmap.Dart{d}, err) }
}

// madeAll is like [made], for a call that returns several darts.
func madeAll(kind tool.Kind) func([]gmap.Dart, error) (tool.Result, error) {
	return func(darts []gmap.Dart, err error) (tool.Result, error) {
		return tool.Result{Made: tool.Selection{Kind: kind, Darts: darts}}, err
	}
}
