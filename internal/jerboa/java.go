package jerboa

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"brin/kernel/gmap"
)

var (
	javaComment = regexp.MustCompile(`(?s)//[^\n]*|/\*.*?\*/`)
	// A dot after digits belongs to the number, unless a name follows as in n0@1.pos.
	javaToken = regexp.MustCompile(`\d*\.\d+(?:[eE][-+]?\d+)?[fFdD]?|\d+(?:[eE][-+]?\d+)?(?:\.?[fFdD]\b|\.\B)?|[\pL_][\pL\d_]*|[<>=!]=|&&|\|\||::|\S`)
)

func javaTokens(code string) []string {
	return javaToken.FindAllString(javaComment.ReplaceAllString(code, " "), -1)
}

func hasCode(code string) bool { return len(javaTokens(code)) > 0 }

// A reader translates code without branches into one formula, by putting the formula
// of each variable where the variable is used.
type reader struct {
	*translation
	tokens    []string
	variables map[string]value
	depth     int
	loops     int // how many were read, to give each a dart of its own
	inLoop    bool
}

// These bound a formula, which can double in length with each statement.
const (
	maxNesting       = 100
	maxFormulaLength = 10_000
)

// untranslatable is what a reader panics with to give up.
type untranslatable string

func giveUp(format string, args ...any) { panic(untranslatable(fmt.Sprintf(format, args...))) }

// read translates code that returns a value, or a single expression.
func (t *translation) read(code string) (result value, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case untranslatable:
			err = errors.New(string(cause))
		default:
			panic(cause)
		}
	}()
	r := &reader{translation: t, tokens: javaTokens(code), variables: maps.Clone(t.names)}
	for slices.Contains(r.tokens, "return") && !r.accept("return") {
		r.statement()
	}
	result = r.expression(0)
	if !r.accept(";") && len(r.tokens) > 0 {
		r.unexpected()
	}
	return result, nil
}

func (r *reader) peek(ahead int) string {
	if ahead < len(r.tokens) {
		return r.tokens[ahead]
	}
	return ""
}

func (r *reader) next() string {
	if len(r.tokens) == 0 {
		giveUp("the code ends too early")
	}
	token := r.tokens[0]
	r.tokens = r.tokens[1:]
	return token
}

func (r *reader) accept(token string) bool {
	found := r.peek(0) == token
	if found {
		r.next()
	}
	return found
}

func (r *reader) expect(token string) {
	if !r.accept(token) {
		r.unexpected()
	}
}

func (r *reader) unexpected() { giveUp("%q has no plain meaning there", r.next()) }

func isName(token string) bool { return strings.IndexFunc(token, unicode.IsLetter) == 0 }

func (r *reader) statement() {
	name := r.next()
	variable, isVariable := r.variables[name]
	switch {
	case name == ";":
		return
	case name == "for" || name == "foreach":
		r.loop()
		return
	case name == "while" || name == "do":
		giveUp(noPlainLoop)
	case slices.Contains([]string{"if", "switch", "try"}, name):
		giveUp("it has a branch")
	case isVariable && r.accept("="):
		r.variables[name] = converted(r.expression(0), variable.kind)
	case isVariable && r.accept("."):
		r.variables[name] = r.mutated(variable)
	default:
		r.declaration(name)
	}
	r.expect(";")
}

// converted widens an integer that is assigned to a variable for fractions.
func converted(v value, to kind) value {
	if v.kind == integer && to == fraction {
		v.kind = fraction
	}
	return v
}

func (r *reader) declaration(class string) {
	r.skipTypeArguments()
	if !isName(class) || !isName(r.peek(0)) {
		giveUp("%s is not known", class)
	}
	name := r.next()
	kind, _ := kindOfClass(class)
	switch {
	case r.accept("="):
		r.variables[name] = converted(r.expression(0), kind)
	case isListClass(class):
		r.variables[name] = value{kind: list}
	default:
		r.variables[name] = value{kind: kind}
	}
}

func (r *reader) skipTypeArguments() {
	for open := 0; open > 0 || r.peek(0) == "<"; {
		switch r.next() {
		case "<":
			open++
		case ">":
			open--
		}
	}
}

// mutated reads a call of a method that changes its object.
func (r *reader) mutated(v value) value {
	method, arguments := r.next(), r.arguments()
	switch {
	case method == "add" && v.kind == list && are(arguments, vector):
		v.items = slices.Concat(v.items, arguments)
		return v
	case method == "barycenter" && len(arguments) == 1:
		if center, ok := mean(arguments[0]); ok {
			return center
		}
	}
	giveUp("the method %s is not known", method)
	return v
}

func (r *reader) arguments() (all []value) {
	r.expect("(")
	for !r.accept(")") {
		if len(all) > 0 {
			r.expect(",")
		}
		all = append(all, r.expression(0))
	}
	return all
}

var precedences = map[string]int{"||": 1, "&&": 2, "==": 3, "!=": 3, "<": 4, "<=": 4, ">": 4, ">=": 4, "+": 5, "-": 5, "*": 6, "/": 6}

// expression reads operands joined by operators above a precedence.
func (r *reader) expression(above int) value {
	left := r.unary()
	for precedences[r.peek(0)] > above {
		sign := r.next()
		left = combine(left, sign, r.expression(precedences[sign]))
	}
	if len(left.text) > maxFormulaLength {
		giveUp("it is too long")
	}
	return left
}

func combine(a value, sign string, b value) value {
	switch {
	case a.kind == dart && b.kind == dart && (sign == "==" || sign == "!="):
		return compareDarts(a, sign, b)
	case !a.isNumber() || !b.isNumber():
		giveUp("%s is used on other values than numbers", sign)
	case sign == "/" && a.kind == integer && b.kind == integer:
		giveUp("it divides integers, which Java rounds")
	}
	result := operation(a, strings.NewReplacer("&&", "and", "||", "or").Replace(sign), b)
	if precedences[sign] < precedences["+"] {
		result.kind = integer
	}
	return result
}

// compareDarts translates "d@2 == d", which is how Jerboa asks whether a dart is free.
func compareDarts(a value, sign string, b value) value {
	if len(a.text) < len(b.text) {
		a, b = b, a
	}
	rest, isNeighbour := strings.CutPrefix(a.text, "alpha("+b.text+",")
	if !isNeighbour {
		giveUp("it compares two darts")
	}
	isFree := value{kind: integer, text: "free(" + b.text + "," + rest}
	if sign == "!=" {
		return call(integer, "not", isFree)
	}
	return isFree
}

func (r *reader) unary() value {
	r.depth++
	defer func() { r.depth-- }()
	if r.depth > maxNesting {
		giveUp("it is too deeply nested")
	}
	switch {
	case r.accept("-"):
		v := r.unary()
		return value{kind: v.kind, text: "-" + v.operand()}
	case r.accept("!"):
		return call(integer, "not", r.unary())
	case r.peek(0) == "(" && (r.peek(1) == "float" || r.peek(1) == "double") && r.peek(2) == ")":
		r.tokens = r.tokens[3:]
		return converted(r.unary(), fraction)
	}
	return r.suffixes(r.primary())
}

func (r *reader) primary() value {
	token := r.next()
	if v, ok := r.variables[token]; ok {
		return v
	}
	switch {
	case token == "(":
		v := r.expression(0)
		r.expect(")")
		return v
	case token == "<":
		return r.orbit()
	case token == "true":
		return value{kind: integer, text: "1"}
	case token == "false":
		return value{kind: integer, text: "0"}
	case token == "new":
		class := r.next()
		r.skipTypeArguments()
		v, ok := construct(class, r.arguments())
		if !ok {
			giveUp("this constructor of %s is not known", class)
		}
		return v
	case isName(token):
		return r.staticCall(token)
	}
	return number(token)
}

func number(token string) value {
	v, err := strconv.ParseFloat(strings.TrimRight(token, "fFdD"), 64)
	if err != nil {
		giveUp("%q has no plain meaning there", token)
	}
	kind := integer
	if strings.ContainsAny(token, ".eEfFdD") {
		kind = fraction
	}
	return value{kind: kind, text: strconv.FormatFloat(v, 'g', -1, 64)}
}

func (r *reader) staticCall(class string) value {
	if r.peek(0) != "." && r.peek(0) != "::" || r.peek(2) != "(" {
		giveUp("%s is not known", class)
	}
	r.next()
	method := r.next()
	v, ok := staticMethod(class, method, r.arguments())
	if !ok {
		giveUp("the method %s.%s is not known", class, method)
	}
	return v
}

// suffixes reads "@1", "#0", ".embedding" and ".method(…)".
func (r *reader) suffixes(v value) value {
	for {
		switch {
		case v.kind == dart && r.accept("@"):
			v = call(dart, "alpha", v, value{text: strconv.Itoa(r.involution())})
		case v.kind == dart && r.peek(0) == "#" && r.peek(1) == "0":
			r.tokens = r.tokens[2:]
			v = call(dart, "chosen", v)
		case v.kind == dart && r.peek(2) != "(" && r.accept("."):
			e := r.mustEmbedding(r.next())
			v = call(e.kind, e.function, v)
		case r.accept("."):
			method := r.next()
			result, ok := v.method(method, r.arguments())
			if !ok {
				giveUp("the method %s is not known", method)
			}
			v = result
		default:
			return v
		}
	}
}

func (r *reader) mustEmbedding(name string) counterpart {
	e, err := r.embedding(name)
	if err != nil {
		giveUp("%v", err)
	}
	return e
}

func (r *reader) involution() int {
	i, err := strconv.Atoi(r.peek(0))
	if err != nil || i > gmap.MaxDimension {
		r.unexpected()
	}
	r.next()
	return i
}

// orbitType reads the rest of "<0,1>".
func (r *reader) orbitType() (o gmap.OrbitType) {
	for !r.accept(">") {
		r.accept(",")
		o = o.With(r.involution())
	}
	return o
}

// orbit reads the rest of "<0,1>(d)", of "<0,1>_<0>(d)", which has a dart of each
// smaller orbit, and of "<0,1>_pos(d)", which has each value of an embedding once.
func (r *reader) orbit() value {
	o, v := r.orbitType(), value{kind: darts}
	var by gmap.OrbitType
	if r.accept("_") {
		r.expect("<")
		by = r.orbitType()
	} else if name, ok := strings.CutPrefix(r.peek(0), "_"); ok {
		r.next()
		e := r.mustEmbedding(name)
		v, by = value{kind: values, function: e.function, element: e.kind}, e.orbit
	}
	from := r.arguments()
	if !are(from, dart) {
		giveUp("an orbit is taken of something else than a dart")
	}
	v.text = from[0].text + orbitText(o)
	if by&o != 0 {
		v.text += " by " + orbitText(by&o)
	}
	return v
}
