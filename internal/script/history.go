package script

import (
	"fmt"

	"go.starlark.net/starlark"

	"brin/internal/document"
	"brin/kernel/gmap"
)

func historyFunctions() []Function {
	return []Function{
		{"new", "dimension=3", "Starts again from an empty map.", (*Interpreter).newMap},
		{"undo", "", "Takes back the last step.", moveInHistory((*document.Document).Undo)},
		{"redo", "", "Does the last undone step again.", moveInHistory((*document.Document).Redo)},
		{"step", "label", "Gives the next step a label, by which names can speak of it.", (*Interpreter).step},
		{"named", "name", "Returns a dart of each cell that a name stands for, such as \"face cube1:2\". " +
			"A script exported from the history finds its cells in this way.", (*Interpreter).named},
	}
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

func moveInHistory(move func(*document.Document) bool) func(*Interpreter, arguments) (starlark.Value, error) {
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

func (in *Interpreter) step(call arguments) (starlark.Value, error) {
	var label string
	if err := call.unpack("label", &label); err != nil {
		return nil, err
	}
	if err := in.Document.Announce(label); err != nil {
		return nil, fmt.Errorf("step: %w", err)
	}
	return starlark.None, nil
}

func (in *Interpreter) named(call arguments) (starlark.Value, error) {
	var name string
	if err := call.unpack("name", &name); err != nil {
		return nil, err
	}
	cells, err := in.Document.Named(in.ctx, name)
	if err != nil {
		return nil, fmt.Errorf("named: %w", err)
	}
	return in.cellList(cells, nil), nil
}
