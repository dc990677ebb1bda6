package rule

import (
	"encoding/hex"
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// formulas are the statements of a rule that concern the embedding.
type formulas struct {
	points, colors, flips []assignment
	sets                  []assignment // of the declared embeddings
	// eithers are the orbits that may take the value of any orbit merged into them.
	eithers       []assignment
	preconditions []precondition
	variables     int      // darts that sums and definitions bind
	memos         []string // what each memo of an [env] holds
}

type assignment struct {
	node, cell int
	embedding  *embedding // nil for a point, a colour or a flip, which are on cells
	at         position
	term
}

// An evaluator is a compiled formula. A number is three equal coordinates, so
// one arithmetic serves numbers, vectors and colours. Zero is false.
type evaluator func(*env) r3.Vec

// A term is a formula of type Number or Vector, in two forms: value computes it
// in a map, and shape writes it as symbols, for the check of the embeddings.
type term struct {
	Type
	value evaluator
	shape shaper
}

// A dartTerm is a formula for a dart, in the same two forms.
type dartTerm struct {
	value func(*env) gmap.Dart
	path  func(*algebra) path
}

// A symbol is what a name stands for, and has one of its fields set. dart is for
// the name of a dart. read is for any other: it parses the arguments, if there are
// any.
type symbol struct {
	dart *dartTerm
	read func(p *parser) term
}

// maxDepth bounds the nesting of a formula, and with it the stack.
const maxDepth = 200

func number(v float64) r3.Vec { return r3.Vec{X: v, Y: v, Z: v} }

func truth(holds bool) r3.Vec {
	if holds {
		return number(1)
	}
	return r3.Vec{}
}

func constant(t Type, v r3.Vec) term {
	return term{t, func(*env) r3.Vec { return v }, func(a *algebra) combination {
		if t == Number {
			return scalar(v.X)
		}
		return a.atom(fmt.Sprint(v))
	}}
}

// argument returns the symbol of parameter k. In a formula, a colour is a vector.
func argument(k int, t Type) symbol {
	value := term{min(t, Vector), func(e *env) r3.Vec { return e.arguments[k] }, applied(fmt.Sprint("parameter ", k))}
	return symbol{read: func(*parser) term { return value }}
}

func (p *parser) lookUp(name string) (symbol, bool) {
	if n := p.rule.Left.find(name); n != None {
		return symbol{dart: &dartTerm{
			func(e *env) gmap.Dart { return e.match.left[n*e.match.size+e.copy] },
			func(a *algebra) path { return path{node: n, copy: a.copy} },
		}}, true
	}
	if known, ok := p.names[name]; ok {
		return known, true
	}
	known, ok := functions[name]
	return known, ok
}

func (p *parser) name(what string) symbol {
	name := p.take(nameToken, what)
	known, ok := p.lookUp(name.text)
	switch {
	case !ok && p.rule.Right.find(name.text) != None:
		panic(name.at.fault(name.text, "%s is created, but a formula reads the map as it was: use a node of the left side", name.text))
	case !ok:
		panic(name.at.fault("", "%s is not a node, a parameter, a function or defined above", name.text))
	}
	return known
}

// bind reads a formula in which name is a dart, and returns where that dart is kept.
func (p *parser) bind(name string, read func()) (variable int) {
	variable = p.rule.formulas.variables
	p.rule.formulas.variables++
	p.names[name] = symbol{dart: &dartTerm{
		func(e *env) gmap.Dart { return e.variables[variable] },
		func(a *algebra) path { return a.variables[variable] },
	}}
	defer delete(p.names, name)
	read()
	return variable
}

// definition reads "name = formula" or "name(d) = formula".
func (p *parser) definition() {
	name := p.newName()
	var body term
	if !p.accept("(") {
		p.expect("=")
		body = cancellable(p.expression())
		body.shape = remembered(name, body.shape)
		p.names[name] = symbol{read: func(*parser) term { return body }}
		return
	}
	variable := p.bind(p.newName(), func() {
		p.expect(")")
		p.expect("=")
		body = cancellable(p.expression())
	})
	p.names[name] = ofDart(body.Type, func(e *env, d gmap.Dart) r3.Vec {
		e.variables[variable] = d
		return body.value(e)
	}, func(a *algebra, d path) combination {
		a.variables[variable] = d
		return body.shape(a)
	})
}

// cancellable makes a term give up once the edit is cancelled: definitions that use
// each other can take any time.
func cancellable(t term) term {
	return term{t.Type, func(e *env) r3.Vec {
		if e.cancelled() {
			return r3.Vec{}
		}
		return t.value(e)
	}, bounded(t.shape)}
}

func (p *parser) typed(want Type) term {
	at := p.peek().at
	t := p.expression()
	if words := [...]string{"a number", "a vector"}; t.Type != want {
		panic(at.fault("", "expected %s, but this is %s", words[want], words[t.Type]))
	}
	return t
}

func (p *parser) enterNesting() {
	p.depth++
	if p.depth > maxDepth {
		panic(p.peek().at.fault("", "the formula is too long or too deeply nested: name its parts with let"))
	}
}

func (p *parser) expression() term { return p.binary(1) }

// binary reads operands joined by operators of at least the given precedence.
func (p *parser) binary(precedence int) term {
	defer func(depth int) { p.depth = depth }(p.depth)
	left := p.operand()
	for {
		op, ok := operators[p.peek().text]
		if !ok || op.precedence < precedence {
			return left
		}
		p.enterNesting()
		sign := p.next()
		right := p.binary(op.precedence + 1)
		if !op.accepts(left.Type, right.Type) {
			panic(sign.at.fault("", "%s takes %s", sign.text, op.takes))
		}
		left = term{max(left.Type, right.Type), op.combine(left.value, right.value), operation(sign.text, left.shape, right.shape)}
	}
}

func (p *parser) operand() term {
	p.enterNesting()
	switch first := p.peek(); {
	case p.accept("-"):
		t := p.operand()
		return term{t.Type, func(e *env) r3.Vec { return r3.Sub(r3.Vec{}, t.value(e)) }, func(a *algebra) combination { return t.shape(a).times(-1) }}
	case first.kind == numberToken:
		return constant(Number, number(p.number()))
	case first.kind == textToken:
		return constant(Vector, p.colorLiteral())
	case p.accept("("):
		return p.parenthesized()
	default:
		known := p.name("a value")
		if known.read == nil {
			panic(first.at.fault("", "%s is a dart, not a value: its position is point(%[1]s)", first.text))
		}
		return known.read(p)
	}
}

// parenthesized reads the rest of "(a)" or "(x, y, z)".
func (p *parser) parenthesized() term {
	x := p.expression()
	if x.Type == Vector || !p.accept(",") {
		p.expect(")")
		return x
	}
	y := p.typed(Number)
	p.expect(",")
	z := p.typed(Number)
	p.expect(")")
	return term{Vector, func(e *env) r3.Vec { return r3.Vec{X: x.value(e).X, Y: y.value(e).X, Z: z.value(e).X} },
		applied("vector", x.shape, y.shape, z.shape)}
}

func (p *parser) colorLiteral() r3.Vec {
	digits, marked := strings.CutPrefix(strings.Trim(p.peek().text, `"`), "#")
	levels, err := hex.DecodeString(digits)
	if !marked || err != nil || len(levels) != 3 {
		p.expected(`a colour, as "#rrggbb"`)
	}
	p.next()
	return r3.Scale(1.0/math.MaxUint8, r3.Vec{X: float64(levels[0]), Y: float64(levels[1]), Z: float64(levels[2])})
}

// dart reads a left node, a bound name, "chosen(node)" or "alpha(d, i, …)".
func (p *parser) dart() dartTerm {
	first := p.peek()
	if first.text == "chosen" && p.tokens[1].text == "(" {
		return p.chosenDart()
	}
	if first.text != "alpha" || p.tokens[1].text != "(" {
		known := p.name("a node of the left side")
		if known.dart == nil {
			panic(first.at.fault("", "expected a node of the left side, but %s is a value", first.text))
		}
		return *known.dart
	}
	p.enterNesting()
	p.next()
	p.next()
	from := p.dart()
	p.expect(",")
	var word []int
	p.list(")", func() { word = append(word, p.involution()) })
	return dartTerm{
		func(e *env) gmap.Dart { return e.m.Follow(from.value(e), word...) },
		func(a *algebra) path { return a.follow(from.path(a), word...) },
	}
}

// chosenDart reads "chosen(node)": the one dart of a left node that goes with
// the dart that the caller gave for the hook.
func (p *parser) chosenDart() dartTerm {
	p.next()
	p.next()
	n := p.rule.Left.find(p.peek().text)
	if n == None {
		p.expected("a node of the left side")
	}
	p.next()
	p.expect(")")
	return dartTerm{
		func(e *env) gmap.Dart { return e.match.Left(n)[0] },
		func(*algebra) path { return path{node: n, chosen: true} },
	}
}

// An orbitTerm is the darts of an orbit, or one of each smaller orbit in it.
type orbitTerm struct {
	from  dartTerm
	o, by gmap.OrbitType
}

// orbit reads "d<0,1>" or "d<1,2> by <2>".
func (p *parser) orbit() orbitTerm {
	t := orbitTerm{from: p.dart()}
	t.o = p.orbitType()
	if p.accept("by") {
		at := p.peek().at
		t.by = p.orbitType()
		if t.by&^t.o != 0 {
			panic(at.fault("", "%v is not a part of %v", t.by, t.o))
		}
	}
	return t
}

func (p *parser) orbitType() (o gmap.OrbitType) {
	if !p.accept("<") {
		p.expected("the type of an orbit, such as <0,1>")
	}
	p.list(">", func() { o = o.With(p.involution()) })
	return o
}
