package script

import (
	"fmt"
	"strconv"
	"strings"

	"go.starlark.net/syntax"
)

// Set returns a script with another value for one of its parameters. A parameter is
// a variable that the script assigns outside any block; the first assignment counts.
// The value is an expression, and needs no quotes where the parameter is a string.
func Set(name, source, parameter, value string) (string, error) {
	file, err := dialect.Parse(name, source, 0)
	if err != nil {
		return "", err
	}
	var known []string
	for _, statement := range file.Stmts {
		assignment, ok := statement.(*syntax.AssignStmt)
		if !ok || assignment.Op != syntax.EQ {
			continue
		}
		if variable, ok := assignment.LHS.(*syntax.Ident); ok && variable.Name == parameter {
			return replaceValue(source, assignment, parameter, strings.TrimSpace(value))
		} else if ok && variable.Name != "_" {
			known = append(known, variable.Name)
		}
	}
	const most = 30
	switch {
	case len(known) == 0:
		return "", fmt.Errorf("%s has no parameter %s, nor any other: a parameter is a line such as %[2]s = 1", name, parameter)
	case len(known) > most:
		known = append(known[:most], "…")
	}
	return "", fmt.Errorf("%s has no parameter %s; it has %s", name, parameter, strings.Join(known, ", "))
}

func replaceValue(source string, assignment *syntax.AssignStmt, parameter, value string) (string, error) {
	given, err := dialect.ParseExpr(parameter, value, 0)
	if isString(assignment.RHS) && (err != nil || !isString(given)) {
		value, err = strconv.Quote(value), nil
	}
	if err != nil {
		return "", fmt.Errorf("the value %q of %s is not an expression", value, parameter)
	}
	// The old value stays, in a function that is never called, so that errors keep their lines.
	after := offsetOf(source, assignment.OpPos) + len("=")
	return source[:after] + " (" + value + "); _ = lambda:" + source[after:], nil
}

func isString(e syntax.Expr) bool {
	literal, ok := e.(*syntax.Literal)
	return ok && literal.Token == syntax.STRING
}

// offsetOf takes a position, whose column counts runes from 1.
func offsetOf(source string, p syntax.Position) int {
	line, column := int32(1), int32(1)
	for offset, r := range source {
		if line == p.Line && column == p.Col {
			return offset
		}
		column++
		if r == '\n' {
			line, column = line+1, 1
		}
	}
	return len(source)
}
