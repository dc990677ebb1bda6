package script

import (
	"fmt"

	"go.starlark.net/starlark"

	"brin/internal/tool"
	"brin/kernel/format"
)

func fileFunctions() []Function {
	return []Function{
		{"read", `path, weld=0, all=False, up="", linear=False`,
			"Adds a file to the document and returns its first dart, or with all=True a dart of each of its components. " +
				"weld is the distance up to which points of a mesh are one vertex. " +
				`up is the axis that points up in the file, "y" or "z". linear=True takes the colours of OBJ materials as Blender writes them.`,
			(*Interpreter).read},
		{"read_text", "text", "Adds the map that text holds, as a .brin, OBJ or OFF file or a dart table would, and returns its first dart.",
			(*Interpreter).readText},
		{"write", `path, text=False, up="", linear=False`,
			"Writes the map in the format of the path's ending, and to a .brin file its history too. " +
				"With text=True, STL, PLY and VTU are text instead of binary. up and linear are as for read.", (*Interpreter).write},
	}
}

func (in *Interpreter) read(call arguments) (starlark.Value, error) {
	var path string
	var options format.Options
	var all bool
	weld := unpackFunc(func(value starlark.Value) error {
		var isNumber bool
		options.WeldTolerance, isNumber = starlark.AsFloat(value)
		if !isNumber {
			return fmt.Errorf("got %s, want a number", value.Type())
		}
		return nil
	})
	if err := call.unpack("path", &path, "weld?", weld, "all?", &all, "up?", (*string)(&options.Up), "linear?", &options.LinearColors); err != nil {
		return nil, err
	}
	added, warnings, err := in.Document.Read(in.ctx, path, options)
	in.warn(warnings)
	switch {
	case err != nil:
		return nil, fmt.Errorf("read: %w", err)
	case all:
		return in.cellList(added, nil), nil
	case len(added.Darts) == 0:
		return starlark.None, nil
	}
	return in.resultOfLastStep(tool.Component, added.Darts[0]), nil
}

func (in *Interpreter) readText(call arguments) (starlark.Value, error) {
	var text string
	if err := call.unpack("text", &text); err != nil {
		return nil, err
	}
	m, warnings, err := format.Read("read_text", []byte(text), format.Options{})
	if err != nil {
		return nil, err
	}
	in.warn(warnings)
	offset, err := in.Document.Add(in.ctx, m, "Read a mesh", "read_text(…)")
	if err != nil {
		return nil, fmt.Errorf("read_text: %w", err)
	}
	for d := range m.Darts() {
		return in.resultOfLastStep(tool.Component, offset+d), nil
	}
	return starlark.None, nil
}

func (in *Interpreter) write(call arguments) (starlark.Value, error) {
	var path string
	var options format.WriteOptions
	if err := call.unpack("path", &path, "text?", &options.Text, "up?", (*string)(&options.Up), "linear?", &options.LinearColors); err != nil {
		return nil, err
	}
	warnings, err := in.Document.Save(in.ctx, path, options)
	if err != nil {
		return nil, fmt.Errorf("write: %w", err)
	}
	in.warn(warnings)
	return starlark.None, nil
}

func (in *Interpreter) warn(warnings []format.Warning) {
	for _, warning := range warnings {
		in.print(in.Warnings, "warning: "+warning.Text)
	}
}
