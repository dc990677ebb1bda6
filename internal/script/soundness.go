package script

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"brin/internal/tool"
	"brin/kernel/soundness"
)

func soundnessFunctions() []Function {
	const scope = " It judges the whole solids of the darts, or without darts the whole map."
	return []Function{
		judging("is_sound", "Tells whether solids are [sound](solids.md): closed, facing outwards, and with no face that crosses another or lies folded on it."+scope,
			func(_ *Interpreter, report soundness.Report) starlark.Value { return starlark.Bool(report.IsSound()) }),
		judging("unsound_faces", "Returns a dart of each face that keeps a solid from being sound."+scope,
			func(in *Interpreter, report soundness.Report) starlark.Value {
				faces := tool.Selection{Kind: tool.Face}
				for _, problem := range slices.Concat(report.Gaps, report.Problems) {
					faces.Darts = append(faces.Darts, problem.Faces...)
				}
				faces.Darts = in.Document.Map().Distinct(faces.Darts, tool.Face.Orbit())
				return in.cellList(faces, nil)
			}),
	}
}

func judging(name, help string, answer func(*Interpreter, soundness.Report) starlark.Value) Function {
	return Function{name, "darts=None", help, func(in *Interpreter, call arguments) (starlark.Value, error) {
		m := in.Document.Map()
		var value starlark.Value
		if err := call.unpack("darts??", &value); err != nil {
			return nil, err
		}
		var cells tool.Cells
		if value != nil {
			if err := (argument{m, &cells}).Unpack(value); err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			if len(cells.V) == 0 {
				return answer(in, soundness.Report{}), nil
			}
		}
		report, err := soundness.Check(in.ctx, m, cells.V...)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		return answer(in, report), nil
	}}
}

// warnOfSolid passes on a tool's warning, with the number of its step.
func (in *Interpreter) warnOfSolid(declared *tool.Tool, warning tool.Warning) {
	if warning.Text == "" {
		return
	}
	_, step := in.Document.Steps()
	line := fmt.Sprintf("warning: after step %d (%s), %s", step, declared.Name, warning.Text)
	if len(warning.Faces) > 0 {
		line += " (" + tool.FacesByDarts(in.Document.Map(), warning.Faces) + ")"
	}
	in.print(in.Warnings, line)
}
