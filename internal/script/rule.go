package script

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"
)

func ruleFunctions() []Function {
	return []Function{
		{"apply", "rule, darts…, parameter=value…",
			"Applies a rule, given by its name or by the path of a .rule file, with a dart for each of its hooks. " +
				"A rule with one hook also takes several darts or a list, and is applied to each of their orbits.", (*Interpreter).applyRule},
	}
}

func (in *Interpreter) applyRule(call arguments) (starlark.Value, error) {
	if len(call.positional) == 0 {
		return nil, errors.New(`apply: want a rule and its darts, as in apply("triangulate", d)`)
	}
	name, err := toText(call.positional[0])
	if err != nil {
		return nil, fmt.Errorf("apply: for the rule: %w", err)
	}
	tool, err := in.Rules.FindRule(name)
	if err != nil {
		return nil, fmt.Errorf("apply: %w", err)
	}
	var darts starlark.Tuple
	for _, value := range call.positional[1:] {
		if list, isList := value.(starlark.Iterable); isList {
			for d := range starlark.Elements(list) {
				darts = append(darts, d)
			}
		} else {
			darts = append(darts, value)
		}
	}
	switch hooks := len(tool.NewCall().Cells()); {
	case hooks == 1 && len(darts) > 0:
		darts = starlark.Tuple{darts}
	case hooks != len(darts):
		return nil, fmt.Errorf("apply: %s takes a dart for each of its hooks: %d, not %d", name, hooks, len(darts))
	}
	return in.runTool(tool, arguments{name: call.name, positional: darts, named: call.named})
}
