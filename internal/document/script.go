package document

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"brin/internal/query"
	"brin/internal/tool"
)

// A scribe writes steps as script.
type scribe struct {
	// label returns what a name calls a step, and step what a query is given for one.
	label, step func(string) string
	// value writes the argument for a parameter that is not cells. rule is the name of the
	// selection that has it, or "" if the tool does.
	value func(rule string, param tool.Param, isDefault bool) string
}

// plainScribe writes values in their places, and labels as the document has them.
var plainScribe = scribe{sameLabel, strconv.Quote, func(_ string, param tool.Param, _ bool) string { return param.Value.Literal(nil) }}

// call writes a call of a tool, with the given text for each of its cells.
func (w scribe) call(call *tool.Call, cells []string) string {
	return call.ScriptWith(func(param tool.Param, isDefault bool) string {
		if given, ok := param.Value.(*tool.Cells); ok {
			return cells[slices.Index(call.Cells(), given)]
		}
		return w.value("", param, isDefault)
	})
}

func (w scribe) choices(choices []choice) (texts []string) {
	for _, chosen := range choices {
		texts = append(texts, w.terms(chosen.meant))
	}
	return texts
}

// terms writes an expression for a list of darts.
func (w scribe) terms(all terms) string {
	texts := make([]string, len(all))
	for k, t := range all {
		if t.query != nil {
			texts[k] = w.query(t)
		} else if kind, isEvery := t.names.Every(); isEvery {
			texts[k] = fmt.Sprintf("cells(%d)", kind)
		} else {
			texts[k] = "named(" + strconv.Quote(t.names.Text(w.label)) + ")"
		}
	}
	return strings.Join(texts, " + ")
}

// query gives arguments by position until one is left out, and by name after that.
func (w scribe) query(t term) string {
	q := t.query
	defaults, byName := q.Rule.NewCall().Params, false
	var arguments []string
	for k, param := range q.Params {
		var text, usual string
		switch cells, isCells := param.Value.(*tool.Cells); {
		case isCells:
			text = w.terms(t.inputs[slices.Index(q.Cells(), cells)])
			if text == "" && !query.IsScope(param) {
				text = "[]"
			}
		case param.Value == tool.Value(q.Step()):
			text = w.step(q.Step().V)
		case query.IsQuantity(param):
			usual = defaults[k].Value.Literal(nil)
			text = w.value(q.Rule.Name, param, param.Value.Literal(nil) == usual)
		default:
			text = param.Value.Literal(nil)
			if k > 0 {
				usual = defaults[k].Value.Literal(nil)
			}
		}
		switch {
		case text == usual:
			byName = true
		case byName:
			arguments = append(arguments, param.Name+"="+text)
		default:
			arguments = append(arguments, text)
		}
	}
	return q.Rule.Name + "(" + strings.Join(arguments, ", ") + ")"
}
