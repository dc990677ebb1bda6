package rule

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"brin/kernel/gmap"
)

// An algebra writes formulas as symbols, in a form that forgets what cannot change
// their value: the order of a sum, or which dart of a vertex its point is read at.
// Two formulas of one form are equal in every map. The converse need not hold.
type algebra struct {
	rule      *Rule
	copy      word // leads to the dart at which the formula is evaluated
	variables []path
	sums      int // how many are open

	atoms       map[string]atom
	definitions map[string]combination // of those without a dart, at this copy
	calls       int
}

// An atom stands for a value that is not taken apart, such as the point of a vertex.
type atom int

// one is the atom whose multiples are the plain numbers.
const one atom = 0

// A combination is a sum of multiples of atoms.
type combination map[atom]float64

// A shaper writes one formula.
type shaper func(*algebra) combination

// maxCalls bounds the definitions and sums that are written out for one formula,
// since definitions that use each other can take any time.
const maxCalls = 2000

func newAlgebra(r *Rule) *algebra {
	return &algebra{rule: r, variables: make([]path, r.formulas.variables), atoms: map[string]atom{}}
}

// write returns the form of a formula at the dart that a word of positions leads to. It is not ok
// if the formula is too large to be written.
func (a *algebra) write(formula shaper, at word) (form string, ok bool) {
	a.copy, a.definitions, a.calls = at, map[string]combination{}, 0
	form = formula(a).String()
	return form, a.calls <= maxCalls
}

func (a *algebra) atom(text string) combination {
	if _, known := a.atoms[text]; !known {
		a.atoms[text] = atom(len(a.atoms) + 1)
	}
	return combination{a.atoms[text]: 1}
}

func scalar(v float64) combination { return combination{one: v} }

func (c combination) asScalar() (v float64, ok bool) {
	_, has := c[one]
	return c[one], len(c) == 0 || len(c) == 1 && has
}

func (c combination) times(factor float64) combination { return combination{}.plus(factor, c) }

// plus returns c + factor·other.
func (c combination) plus(factor float64, other combination) combination {
	total := combination{}
	maps.Copy(total, c)
	for k, multiple := range other {
		total[k] += factor * multiple
	}
	maps.DeleteFunc(total, func(_ atom, multiple float64) bool { return multiple == 0 })
	return total
}

// String leaves out the last digits, in which 1 - 1/3 and 2/3 differ.
func (c combination) String() string {
	var text strings.Builder
	for _, k := range slices.Sorted(maps.Keys(c)) {
		fmt.Fprintf(&text, "%+.12g#%d", c[k], k)
	}
	return text.String()
}

// applied is a function of which nothing is known but its symmetries.
func applied(function string, arguments ...shaper) shaper {
	return func(a *algebra) combination {
		values := make([]combination, len(arguments))
		for k, argument := range arguments {
			values[k] = argument(a)
		}
		return a.apply(function, values...)
	}
}

func (a *algebra) apply(function string, arguments ...combination) combination {
	forms := make([]string, len(arguments))
	for k, argument := range arguments {
		forms[k] = argument.String()
	}
	switch function {
	case "*", "==", "!=", "and", "or", "dot", "min", "max":
		slices.Sort(forms)
	case "length", "abs", "cos":
		forms[0] = min(forms[0], arguments[0].times(-1).String())
	}
	return a.atom(function + "(" + strings.Join(forms, ",") + ")")
}

func operation(sign string, left, right shaper) shaper {
	return func(a *algebra) combination {
		x, y := left(a), right(a)
		xValue, xIsScalar := x.asScalar()
		yValue, yIsScalar := y.asScalar()
		switch {
		case sign == "+":
			return x.plus(1, y)
		case sign == "-":
			return x.plus(-1, y)
		case sign == "*" && xIsScalar:
			return y.times(xValue)
		case sign == "*" && yIsScalar:
			return x.times(yValue)
		case sign == "/" && yIsScalar && yValue != 0:
			return x.times(1 / yValue)
		}
		return a.apply(sign, x, y)
	}
}

func bounded(formula shaper) shaper {
	return func(a *algebra) combination {
		a.calls++
		if a.calls > maxCalls {
			return nil
		}
		return formula(a)
	}
}

// remembered writes a definition without a dart once, however often it is used.
func remembered(name string, formula shaper) shaper {
	return func(a *algebra) combination {
		if _, known := a.definitions[name]; !known {
			open := a.sums
			a.sums = 0
			a.definitions[name] = formula(a)
			a.sums = open
		}
		return a.definitions[name]
	}
}

// valueOn is a function of a dart that has one value on each orbit of type o.
func valueOn(function string, o gmap.OrbitType) func(*algebra, path) combination {
	return func(a *algebra, d path) combination { return a.atom(function + " " + a.representative(d, o).String()) }
}

// congruent returns o with the involutions that carry an orbit of that type onto
// another of the same shape.
func congruent(o gmap.OrbitType) gmap.OrbitType { return o | word{{set: o}}.commutingWith() }

func (a *algebra) free(d path, i int) combination {
	if to := a.rule.Left[d.node].Links[i]; to != None && len(d.tail) == 0 {
		return scalar(truth(to == d.node).X)
	}
	return valueOn(fmt.Sprint("free ", i), congruent(gmap.Alphas(i)))(a, d)
}

func (a *algebra) count(orbit orbitTerm) combination {
	return valueOn(fmt.Sprint("count ", orbit.o, orbit.by), congruent(orbit.o))(a, orbit.from.path(a))
}

func (a *algebra) center(orbit orbitTerm) combination {
	point := valueOn("point", gmap.Vertex)
	if !orbit.o.Has(0) {
		return point(a, orbit.from.path(a))
	}
	return a.sum(orbit, true, point)
}

// sum writes its body at a dart that stands for any of the orbit.
func (a *algebra) sum(orbit orbitTerm, isMean bool, body func(*algebra, path) combination) combination {
	from := orbit.from.path(a)
	a.sums++
	d := a.representative(from, orbit.o)
	d.tail = slices.Concat(d.tail, word{{orbit.o, a.sums}})
	form, start := body(a, d), ""
	for i := range orbit.by.Indices() {
		// If it matters which dart stands for each smaller orbit, it matters where the walk starts.
		if body(a, a.follow(d, i)).String() != form.String() {
			start = from.String()
		}
	}
	a.sums--
	return a.apply(fmt.Sprint("sum ", isMean, start), a.count(orbit), form)
}
