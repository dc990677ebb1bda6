package jerboa

import (
	"fmt"
	"maps"
	"strings"
)

// standIn marks a variable's value from before a loop. No formula has this character.
const standIn = "§"

const noPlainLoop = "it has a loop that is no plain sum over an orbit"

// loop reads the rest of "for (JerboaDart d : orbit) {…}". Its body may add one
// term to each total, which becomes a sum, and one item to each empty list.
func (r *reader) loop() {
	if r.inLoop || r.peek(0) != "(" || r.peek(3) != ":" {
		giveUp(noPlainLoop)
	}
	name := r.peek(2)
	r.tokens = r.tokens[4:]
	orbit := r.expression(0)
	if orbit.kind != darts {
		giveUp(noPlainLoop)
	}
	r.expect(")")
	r.loops++
	bound := fmt.Sprintf("each%d_", r.loops)

	before := r.variables
	r.variables = maps.Clone(before)
	for name, v := range before {
		if v.isArithmetic() {
			r.variables[name] = value{kind: v.kind, text: standIn + name + standIn}
		}
	}
	r.variables[name] = value{kind: dart, text: bound}
	r.body()
	r.variables = afterLoop(before, r.variables, bound+" in "+orbit.text)
}

func (r *reader) body() {
	r.inLoop = true
	defer func() { r.inLoop = false }()
	if !r.accept("{") {
		r.statement()
		return
	}
	for !r.accept("}") {
		r.statement()
	}
}

// afterLoop returns the variables after all rounds, from those after one round.
func afterLoop(before, once map[string]value, over string) map[string]value {
	var constants []string
	for name, v := range before {
		if mark := standIn + name + standIn; once[name].text == mark {
			constants = append(constants, mark, v.operand())
		}
	}
	// A stand-in that is left belongs to a variable that changes from round to round.
	each := func(term string) string {
		term = strings.NewReplacer(constants...).Replace(term)
		if strings.Contains(term, standIn) {
			giveUp(noPlainLoop)
		}
		return over + ":\n  " + term
	}
	after := maps.Clone(before)
	for name, v := range before {
		now, mark := once[name], standIn+name+standIn
		term, isTotal := strings.CutPrefix(now.text, mark+" + ")
		switch {
		case v.kind == list && len(v.items) == 0 && len(now.items) == 1:
			after[name] = value{kind: gathered, text: each(now.items[0].text), element: now.items[0].kind}
		case isTotal:
			after[name] = operation(v, "+", call(now.kind, "sum", value{text: each(term)}))
		case now.text != mark && (now.text != v.text || v.isArithmetic()) || len(now.items) != len(v.items):
			giveUp(noPlainLoop)
		}
	}
	return after
}
