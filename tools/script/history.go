package script

import (
	"fmt"

	"go.starlark.net/starlark"

	"brin/kernel/gmap"
	"brin/tools"
)

func init() {
	functions = append(functions,
		Function{"new", "dimension=3", "Starts again from an empty map.", (*Interpreter).newMap},
		Function{"undo", "", "Takes back the last step.", moveInHistory((*tools.Document).Undo)},
		Function{"redo", "", "Does the last undone step again.", moveInHistory((*tools.Document).Redo)},
	)
}

func (in *Interpreter) newMap(call arguments) (starlark.Value, error) {
	dimension := 3
	if err := call.unpack("dimension?", &dimension); err != nil {
		return nil, err
	}
	if dimension < 0 || dimension > gmap.MaxDimension {
		return nil, fmt.Errorf("new: dimension is %d, but must be from 0 to %d", dimension, gmap.MaxDimension)
	}
	in.Document.Replace(gmap.New(dimension), "New map", fmt.Sprintf("new(%d)", dimension))
	return starlark.None, nil
}

func moveInHistory(move func(*tools.Document) bool) func(*Interpreter, arguments) (starlark.Value, error) {
	return func(in *Interpreter, call arguments) (starlark.Value, error) {
		if err := call.unpack(); err != nil {
			return nil, err
		}
		if !move(in.Document) {
			return nil, fmt.Errorf("%s: there is nothing to %[1]s", call.name)
		}
		return starlark.None, nil
	}
}
