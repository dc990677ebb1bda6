package script

import (
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"brin/internal/script/hush"
	"brin/kernel/memory"
)

func init() { hush.End() }

// A script can be stopped only between two of its steps. This file asks for memory
// ahead of the single steps that make a large value from small ones.

// In bytes: a place in a list, and at most that with a new number or pair in it.
const bytesPerPlace, bytesPerNewItem = 16, 64

// factorName is that of [asFactor] among the globals. No script can spell it.
const factorName = "*"

// sizedBuiltins returns the globals that check sizes: the one that [checkRepeats]
// calls, and those that stand in for Starlark's makers of collections.
func sizedBuiltins() starlark.StringDict {
	all := starlark.StringDict{factorName: starlark.NewBuiltin(factorName, asFactor)}
	for _, name := range []string{"enumerate", "list", "reversed", "set", "sorted", "tuple", "zip"} {
		all[name] = starlark.NewBuiltin(name, collect)
	}
	return all
}

func collect(thread *starlark.Thread, builtin *starlark.Builtin, positional starlark.Tuple, named []starlark.Tuple) (starlark.Value, error) {
	var items int64
	for k, argument := range positional {
		if length := int64(starlark.Len(argument)); k == 0 || length >= 0 && length < items {
			items = length // zip ends with its shortest argument
		}
	}
	if err := memory.Check(items * bytesPerNewItem); err != nil {
		return nil, fmt.Errorf("%s: %w", builtin.Name(), err)
	}
	return starlark.Universe[builtin.Name()].(*starlark.Builtin).CallInternal(thread, positional, named)
}

// checkRepeats passes the right operand of each * and *= through [asFactor]. Starlark has
// no hook for its operators, but leaves one to an operand whose type it does not know.
func checkRepeats(file *syntax.File) {
	wrap := func(operand *syntax.Expr, at syntax.Position) {
		*operand = &syntax.CallExpr{Fn: &syntax.Ident{NamePos: at, Name: factorName}, Lparen: at, Args: []syntax.Expr{*operand}, Rparen: at}
	}
	syntax.Walk(file, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.BinaryExpr:
			if node.Op == syntax.STAR {
				wrap(&node.Y, node.OpPos)
			}
		case *syntax.AssignStmt:
			if node.Op == syntax.STAR_EQ {
				wrap(&node.RHS, node.OpPos)
			}
		}
		return true
	})
}

func asFactor(_ *starlark.Thread, _ *starlark.Builtin, operand starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	if _, isInt := operand[0].(starlark.Int); isInt || bytesOf(operand[0]) > 0 {
		return factor{operand[0]}, nil
	}
	return operand[0], nil
}

// A factor is the right operand of a product that may repeat a list or a string.
type factor struct{ starlark.Value }

// Binary multiplies, if there is room for the result.
func (f factor) Binary(op syntax.Token, left starlark.Value, _ starlark.Side) (starlark.Value, error) {
	repeated, count := left, f.Value
	if _, isInt := left.(starlark.Int); isInt {
		repeated, count = count, repeated
	}
	if bytes := bytesOf(repeated); bytes > 0 {
		// Starlark itself refuses any other count, and a result of 2³⁰ items or more.
		if times, err := starlark.AsInt32(count); err == nil {
			if err := memory.Check(bytes * int64(times)); err != nil {
				return nil, err
			}
		}
	}
	return starlark.Binary(op, left, f.Value)
}

// bytesOf returns what one more copy of a value takes, or 0 if * does not repeat it.
func bytesOf(value starlark.Value) int64 {
	switch value.(type) {
	case starlark.String, starlark.Bytes:
		return int64(starlark.Len(value))
	case *starlark.List, starlark.Tuple:
		return int64(starlark.Len(value)) * bytesPerPlace
	}
	return 0
}
