package rule

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

type operator struct {
	precedence int
	takes      string
	accepts    func(a, b Type) bool
	combine    func(a, b evaluator) evaluator
}

func onNumbers(precedence int, holds func(a, b float64) bool) operator {
	return operator{precedence, "two numbers", func(a, b Type) bool { return a == Number && b == Number },
		func(a, b evaluator) evaluator { return func(e *env) r3.Vec { return truth(holds(a(e).X, b(e).X)) } }}
}

func sameType(a, b Type) bool { return a == b }

var operators = map[string]operator{
	"or":  onNumbers(1, func(a, b float64) bool { return a != 0 || b != 0 }),
	"and": onNumbers(2, func(a, b float64) bool { return a != 0 && b != 0 }),
	"==":  onNumbers(3, func(a, b float64) bool { return a == b }),
	"!=":  onNumbers(3, func(a, b float64) bool { return a != b }),
	"<":   onNumbers(3, func(a, b float64) bool { return a < b }),
	"<=":  onNumbers(3, func(a, b float64) bool { return a <= b }),
	">":   onNumbers(3, func(a, b float64) bool { return a > b }),
	">=":  onNumbers(3, func(a, b float64) bool { return a >= b }),
	"+": {4, "two numbers or two vectors", sameType,
		func(a, b evaluator) evaluator { return func(e *env) r3.Vec { return r3.Add(a(e), b(e)) } }},
	"-": {4, "two numbers or two vectors", sameType,
		func(a, b evaluator) evaluator { return func(e *env) r3.Vec { return r3.Sub(a(e), b(e)) } }},
	"*": {5, "a number on one side: for two vectors there are dot and cross", func(a, b Type) bool { return a == Number || b == Number },
		func(a, b evaluator) evaluator {
			return func(e *env) r3.Vec {
				u, v := a(e), b(e)
				return r3.Vec{X: u.X * v.X, Y: u.Y * v.Y, Z: u.Z * v.Z}
			}
		}},
	"/": {5, "a number on its right", func(_, b Type) bool { return b == Number },
		func(a, b evaluator) evaluator { return func(e *env) r3.Vec { return divide(a(e), b(e).X) } }},
}

func divide(v r3.Vec, by float64) r3.Vec { return r3.Vec{X: v.X / by, Y: v.Y / by, Z: v.Z / by} }

// functions has the built-in functions. It is filled by init to avoid an
// initialization cycle: they parse their arguments, and the parser looks them up.
var functions map[string]symbol

func init() {
	functions = map[string]symbol{
		"point":  ofDart(Vector, (*env).point, valueOn("point", gmap.Vertex)),
		"color":  ofDart(Vector, (*env).color, valueOn("color", gmap.Face)),
		"normal": ofDart(Vector, (*env).normal, valueOn("normal", gmap.Loop)),
		"free":   called((*parser).free),
		"center": ofOrbit("center", Vector, (*env).center, (*algebra).center),
		"count":  ofOrbit("count", Number, func(_ *env, darts []gmap.Dart) r3.Vec { return number(float64(len(darts))) }, (*algebra).count),
		"sum":    called(func(p *parser) term { return p.sum(false) }),
		"mean":   called(func(p *parser) term { return p.sum(true) }),
		"if":     called((*parser).choice),
		"lerp":   called((*parser).lerp),
		"dot":    ofTwo("dot", Vector, Number, func(a, b r3.Vec) r3.Vec { return number(r3.Dot(a, b)) }),
		"cross":  ofTwo("cross", Vector, Vector, r3.Cross),
		"min":    ofTwo("min", Number, Number, func(a, b r3.Vec) r3.Vec { return number(min(a.X, b.X)) }),
		"max":    ofTwo("max", Number, Number, func(a, b r3.Vec) r3.Vec { return number(max(a.X, b.X)) }),
		"unit":   ofOne("unit", Vector, Vector, geom.Unit),
		"length": ofOne("length", Vector, Number, func(v r3.Vec) r3.Vec { return number(geom.Length(v)) }),
		"not":    ofOne("not", Number, Number, func(v r3.Vec) r3.Vec { return truth(v.X == 0) }),
		"abs":    ofNumber("abs", math.Abs),
		"sqrt":   ofNumber("sqrt", math.Sqrt),
		"sin":    ofNumber("sin", func(degrees float64) float64 { sin, _ := geom.SinCos(degrees); return sin }),
		"cos":    ofNumber("cos", func(degrees float64) float64 { _, cos := geom.SinCos(degrees); return cos }),
	}
}

// called reads the parentheses around a function's arguments.
func called(arguments func(p *parser) term) symbol {
	return symbol{read: func(p *parser) term {
		p.expect("(")
		t := arguments(p)
		p.expect(")")
		return t
	}}
}

func ofNumber(name string, f func(float64) float64) symbol {
	return ofOne(name, Number, Number, func(v r3.Vec) r3.Vec { return number(f(v.X)) })
}

func ofOne(name string, takes, gives Type, f func(r3.Vec) r3.Vec) symbol {
	return called(func(p *parser) term {
		a := p.typed(takes)
		return term{gives, func(e *env) r3.Vec { return f(a.value(e)) }, applied(name, a.shape)}
	})
}

func ofTwo(name string, takes, gives Type, f func(a, b r3.Vec) r3.Vec) symbol {
	return called(func(p *parser) term {
		a := p.typed(takes)
		p.expect(",")
		b := p.typed(takes)
		return term{gives, func(e *env) r3.Vec { return f(a.value(e), b.value(e)) }, applied(name, a.shape, b.shape)}
	})
}

func ofDart(gives Type, f func(*env, gmap.Dart) r3.Vec, shape func(*algebra, path) combination) symbol {
	return called(func(p *parser) term {
		d := p.dart()
		return term{gives, func(e *env) r3.Vec { return f(e, d.value(e)) }, func(a *algebra) combination { return shape(a, d.path(a)) }}
	})
}

// ofOrbit declares a function that has one value on a whole orbit, and so is
// memoized.
func ofOrbit(name string, gives Type, f func(*env, []gmap.Dart) r3.Vec, shape func(*algebra, orbitTerm) combination) symbol {
	return called(func(p *parser) term {
		orbit, memos := p.orbit(), &p.rule.formulas.memos
		key := fmt.Sprint(name, orbit.o, orbit.by)
		if !slices.Contains(*memos, key) {
			*memos = append(*memos, key)
		}
		memo := slices.Index(*memos, key)
		return term{gives, func(e *env) r3.Vec { return e.memoized(memo, &orbit, f) }, func(a *algebra) combination { return shape(a, orbit) }}
	})
}

func (p *parser) free() term {
	d := p.dart()
	p.expect(",")
	i := p.involution()
	return term{Number, func(e *env) r3.Vec { return truth(e.m.IsFree(i, d.value(e))) },
		func(a *algebra) combination { return a.free(d.path(a), i) }}
}

// sum reads "d in ORBIT: formula".
func (p *parser) sum(isMean bool) term {
	name := p.newName()
	p.expect("in")
	orbit := p.orbit()
	p.expect(":")
	var body term
	variable := p.bind(name, func() { body = p.expression() })
	return cancellable(term{body.Type, func(e *env) (total r3.Vec) {
		base := len(e.darts)
		darts := e.representatives(e.push(orbit.from.value(e), orbit.o), orbit.by)
		for _, d := range darts {
			e.variables[variable] = d
			total = r3.Add(total, body.value(e))
		}
		e.darts = e.darts[:base]
		if isMean {
			return divide(total, float64(len(darts)))
		}
		return total
	}, func(a *algebra) combination {
		return a.sum(orbit, isMean, func(a *algebra, d path) combination {
			a.variables[variable] = d
			return body.shape(a)
		})
	}})
}

// choice reads "condition, then, otherwise".
func (p *parser) choice() term {
	condition := p.typed(Number)
	p.expect(",")
	then := p.expression()
	p.expect(",")
	otherwise := p.typed(then.Type)
	return term{then.Type, func(e *env) r3.Vec {
		if condition.value(e).X != 0 {
			return then.value(e)
		}
		return otherwise.value(e)
	}, applied("if", condition.shape, then.shape, otherwise.shape)}
}

func (p *parser) lerp() term {
	a := p.expression()
	p.expect(",")
	b := p.typed(a.Type)
	p.expect(",")
	t := p.typed(Number)
	return term{a.Type, func(e *env) r3.Vec { return geom.Lerp(a.value(e), b.value(e), t.value(e).X) },
		operation("+", a.shape, operation("*", t.shape, operation("-", b.shape, a.shape)))}
}

func (e *env) point(d gmap.Dart) r3.Vec {
	e.missing = e.missing || !e.m.HasPoint(d)
	return e.m.Point(d)
}

func (e *env) color(d gmap.Dart) r3.Vec {
	c := e.m.Material(2, d).Color
	e.missing = e.missing || c == gmap.Color{}
	return divide(r3.Vec{X: float64(c.R), Y: float64(c.G), Z: float64(c.B)}, math.MaxUint8)
}

func (e *env) normal(d gmap.Dart) r3.Vec {
	e.point(d) // only to note a missing point
	return measure.Normal(e.m, d)
}

// center adds offsets from one point, which loses fewer digits far from the origin.
func (e *env) center(darts []gmap.Dart) r3.Vec {
	var total r3.Vec
	first := e.point(darts[0])
	for _, d := range darts[1:] {
		total = r3.Add(total, r3.Sub(e.point(d), first))
	}
	return r3.Add(first, divide(total, float64(len(darts))))
}
