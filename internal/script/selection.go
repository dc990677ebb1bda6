package script

import (
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"brin/internal/query"
	"brin/internal/tool"
)

func selectionFunctions() (functions []Function) {
	for _, rule := range query.Rules() {
		var parameters []string
		for k, param := range rule.NewCall().Params {
			switch {
			case isRequired(k, param):
				parameters = append(parameters, param.Name)
			case query.IsScope(param):
				parameters = append(parameters, param.Name+"=None")
			default:
				parameters = append(parameters, param.Name+"="+param.Value.Literal(nil))
			}
		}
		functions = append(functions, Function{rule.Name, strings.Join(parameters, ", "), rule.Help,
			func(in *Interpreter, call arguments) (starlark.Value, error) { return in.find(rule, call) }})
	}
	return functions
}

// isRequired is true of the parameters of a rule that have no sensible default.
func isRequired(position int, param tool.Param) bool {
	switch param.Value.(type) {
	case *tool.Cells, *tool.Text:
		return !query.IsScope(param)
	case *tool.Integer:
		return position == 0
	}
	return false
}

func (in *Interpreter) find(rule *query.Rule, call arguments) (starlark.Value, error) {
	q := query.New(rule.Name)
	var pairs []any
	looksNowhere := false
	for k, param := range q.Params {
		name := param.Name
		if !isRequired(k, param) {
			name += "??" // which takes None for the default
		}
		pairs = append(pairs, name, unpackFunc(func(value starlark.Value) error {
			if param.Value == tool.Value(q.Step()) {
				return in.unpackStep(value, q.Step())
			}
			if err := (argument{in.Document.Map(), param.Value}).Unpack(value); err != nil {
				return err
			}
			if cells, ok := param.Value.(*tool.Cells); ok {
				q.Intents = appendIntents(q.Intents, value)
				looksNowhere = looksNowhere || len(cells.V) == 0 && query.IsScope(param)
				if cells.AnyKind {
					cells.Picked = kindOf(value)
				}
			}
			return nil
		}))
	}
	if err := call.unpack(pairs...); err != nil || looksNowhere {
		return starlark.NewList(nil), err
	}
	found, err := in.Document.Find(in.ctx, q)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", call.name, err)
	}
	return in.cellList(found, q), nil
}

// unpackStep takes what a tool returned, even if that dart is gone, or the label of a step.
func (in *Interpreter) unpackStep(value starlark.Value, step *tool.Text) error {
	if label, ok := starlark.AsString(value); ok {
		step.V = in.Document.OwnLabel(label)
		return nil
	}
	if darts := dartsIn(value); len(darts) > 0 && darts[0].source != nil && darts[0].source.step != "" {
		step.V = darts[0].source.step
		return nil
	}
	return fmt.Errorf("got a %s that no tool returned, want the result of a tool or the label of a step", value.Type())
}

// appendIntents appends the queries that found the darts of a list. One dart that was
// taken out of its list no longer stands for the query.
func appendIntents(intents []*query.Query, value starlark.Value) []*query.Query {
	if _, isOneDart := value.(dartValue); isOneDart {
		return intents
	}
	if tuple, ok := value.(starlark.Tuple); ok && !slices.ContainsFunc(tuple, func(v starlark.Value) bool { return v.Type() == "list" }) {
		return intents // the arguments of a variadic tool, one dart each
	}
	for _, d := range dartsIn(value) {
		if d.source != nil && d.source.query != nil && !slices.Contains(intents, d.source.query) {
			intents = append(intents, d.source.query)
		}
	}
	return intents
}
