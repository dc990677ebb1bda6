// Package script runs Starlark on a document. Every tool is a function, beside
// the few that query the map or handle the document itself.
package script

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"go.starlark.net/lib/json"
	"go.starlark.net/lib/math"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"brin/internal/document"
	"brin/internal/query"
	"brin/internal/rulestore"
	"brin/internal/tool"
)

// An Interpreter runs scripts on one document and keeps their variables.
type Interpreter struct {
	Document *document.Document
	// Rules has the tools that scripts can call, the user's rules among them.
	Rules *rulestore.Store
	// Output gets what the script prints; Warnings, what files lost or lacked, and what
	// tools did to solids.
	Output, Warnings io.Writer
	// Echo prints the value of a script that is one expression, as a console does.
	Echo bool

	ctx     context.Context
	globals starlark.StringDict
	calls   atomic.Uint64
	thread  *starlark.Thread
	// leavings are the calls of the running script that took only some of an object.
	leavings []*leaving
}

var dialect = &syntax.FileOptions{Set: true, While: true, TopLevelControl: true, GlobalReassign: true, Recursion: true}

// Run runs source, which error messages call name. The steps that were done
// before an error stay done.
func (in *Interpreter) Run(ctx context.Context, name, source string) error {
	in.ctx = ctx
	if in.globals == nil {
		in.globals = starlark.StringDict{"math": math.Module, "json": json.Module, "range": boundedRange}
		maps.Copy(in.globals, sizedBuiltins())
	}
	// Users' rules may have come or changed since the last run.
	for name, builtin := range in.builtins() {
		if old, isBuiltin := in.globals[name].(*starlark.Builtin); !in.globals.Has(name) || isBuiltin && old.Name() == name {
			in.globals[name] = builtin
		}
	}
	thread := &starlark.Thread{Print: func(_ *starlark.Thread, line string) { in.print(in.Output, line) }}
	in.thread = thread
	defer in.warnOfLeavings()
	defer runLimits().guard(ctx, thread, &in.calls)()
	file, err := dialect.Parse(name, source, 0)
	if err != nil {
		return err
	}
	checkRepeats(file)
	if expression, ok := soleExpression(file); ok && in.Echo {
		value, err := starlark.EvalExprOptions(dialect, thread, expression, in.globals)
		if err == nil && value != starlark.None {
			in.print(in.Output, value.String())
		}
		return located(err)
	}
	return located(starlark.ExecREPLChunk(file, thread, in.globals))
}

func (in *Interpreter) print(to io.Writer, line string) {
	if to != nil {
		// A closed pipe is no reason to stop modelling.
		_, _ = fmt.Fprintln(to, line)
	}
}

func soleExpression(file *syntax.File) (syntax.Expr, bool) {
	if len(file.Stmts) != 1 {
		return nil, false
	}
	statement, ok := file.Stmts[0].(*syntax.ExprStmt)
	if !ok {
		return nil, false
	}
	return statement.X, true
}

// located puts the innermost line of script in front of an error.
func located(err error) error {
	var failure *starlark.EvalError
	if !errors.As(err, &failure) {
		return err
	}
	for depth := range failure.CallStack {
		if position := failure.CallStack.At(depth).Pos; position.Line > 0 {
			return fmt.Errorf("%s: %w", position, err)
		}
	}
	return err
}

// A Function is a script function that is not a tool.
type Function struct {
	Name, Parameters, Help string

	run func(in *Interpreter, call arguments) (starlark.Value, error)
}

// Functions returns the script functions that are not tools.
func Functions() []Function {
	return slices.Concat(
		eventFunctions(),
		fileFunctions(),
		historyFunctions(),
		lensFunctions(),
		measureFunctions(),
		objectFunctions(),
		queryFunctions(),
		ruleFunctions(),
		selectionFunctions(),
		soundnessFunctions(),
	)
}

// firstFunctions have always gone before a user's rule of the same name.
var firstFunctions = strings.Fields(`alpha apply cells darts edge_at edge_loop edge_ring euler_counts events face_at face_loop lens_step
	named new orbit point read read_text redo step undo vertex_at volume_at write`)

type arguments struct {
	name       string
	positional starlark.Tuple
	named      []starlark.Tuple
}

func (in *Interpreter) builtins() starlark.StringDict {
	all := starlark.StringDict{}
	define := func(name string, run func(arguments) (starlark.Value, error)) {
		all[name] = starlark.NewBuiltin(name,
			func(_ *starlark.Thread, _ *starlark.Builtin, positional starlark.Tuple, named []starlark.Tuple) (starlark.Value, error) {
				in.calls.Add(1)
				defer in.calls.Add(1)
				return run(arguments{name, positional, named})
			})
	}
	for _, function := range Functions() {
		define(function.Name, func(call arguments) (starlark.Value, error) { return function.run(in, call) })
	}
	for _, tool := range in.Rules.Tools().All() {
		// A user's rule keeps its name when a later version adds a function of that name.
		if !all.Has(tool.Name) || !slices.Contains(firstFunctions, tool.Name) {
			define(tool.Name, func(call arguments) (starlark.Value, error) { return in.runTool(tool, call) })
		}
	}
	return all
}

func (in *Interpreter) runTool(declared *tool.Tool, given arguments) (starlark.Value, error) {
	call := declared.NewCall()
	var pairs []any
	var intents []*query.Query
	var operand starlark.Value // the argument with the first cells
	for k, param := range call.Params {
		pairs = append(pairs, param.Name+"?", unpackFunc(func(value starlark.Value) error {
			if cells, ok := param.Value.(*tool.Cells); ok {
				intents = appendIntents(intents, value)
				if cells == call.Cells()[0] {
					operand = value
				}
			}
			return argument{in.Document.Map(), param.Value}.Unpack(value)
		}))
		if cells, ok := param.Value.(*tool.Cells); ok && cells.Variadic && len(given.positional) > k+1 {
			given.positional = append(given.positional[:k:k], given.positional[k:])
		}
	}
	if err := given.unpack(pairs...); err != nil {
		return nil, err
	}
	left := in.leavingOf(call)
	result, err := in.Document.Apply(in.ctx, call, intents...)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", declared.Name, err)
	}
	in.noteLeaving(left)
	in.warnOfSolid(declared, result.Warning)
	switch {
	case len(result.Made.Darts) > 0:
		return in.resultOfLastStep(result.Made.Kind, result.Made.Darts[0]), nil
	case declared.Group == tool.GroupMove && operand != nil:
		return in.moved(call.Cells()[0], operand), nil
	}
	return starlark.None, nil
}

// moved returns what a transform was given: one dart, or a list.
func (in *Interpreter) moved(cells *tool.Cells, given starlark.Value) starlark.Value {
	kind := cells.Kind
	if cells.Dimension != nil {
		kind = min(tool.Kind(cells.Dimension.V), tool.Volume)
	}
	if _, isList := given.(starlark.Iterable); isList {
		return given
	}
	// The dart goes on standing for the step that made it.
	from := source{kind: kind}
	if d, ok := given.(dartValue); ok && d.source != nil {
		from.step = d.source.step
	}
	return dartValue{in.Document.Map(), cells.Dart(), &from}
}

// unpack takes pairs of a name and a destination, as starlark.UnpackArgs does.
func (a arguments) unpack(pairs ...any) error {
	return starlark.UnpackArgs(a.name, a.positional, a.named, pairs...)
}
