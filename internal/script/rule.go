package script

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"go.starlark.net/starlark"
)

func ruleFunctions() []Function {
	return []Function{
		{"apply", "rule, darts…, parameter=value…",
			"Applies a rule, given by its name, by the path of a .rule file or as modeler.jme:Name, with a dart for each of its hooks. " +
				"A rule with one hook also takes several darts or a list, and is applied to each of their orbits.", (*Interpreter).applyRule},
		{"embedding", "name, d", "Returns the number or the three numbers that a rule has set for an embedding at d, or None.", (*Interpreter).embedding},
	}
}

func (in *Interpreter) embedding(call arguments) (starlark.Value, error) {
	m := in.Document.Map()
	var name string
	var at starlark.Value
	if err := call.unpack("name", &name, "d", &at); err != nil {
		return nil, err
	}
	d, err := toDart(m, at)
	if err != nil {
		return nil, fmt.Errorf("embedding: %w", err)
	}
	for _, attribute := range m.Attributes() {
		if text := m.Attribute(attribute, d); attribute.Name == name && text != "" {
			return numbersIn(text), nil
		}
	}
	return starlark.None, nil
}

// numbersIn returns a number, a tuple of them, or the text itself if it is neither.
func numbersIn(text string) starlark.Value {
	var numbers starlark.Tuple
	for field := range strings.FieldsSeq(text) {
		v, err := strconv.ParseFloat(field, 64)
		if err != nil {
			return starlark.String(text)
		}
		numbers = append(numbers, starlark.Float(v))
	}
	if len(numbers) == 1 {
		return numbers[0]
	}
	return numbers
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
