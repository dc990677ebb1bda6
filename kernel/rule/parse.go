package rule

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// maxNodes bounds a side, which keeps checking and drawing quick.
const maxNodes = 256

// Parse reads, checks and compiles a rule. The error is a [Faults]. Even then the
// rule has as much of its graphs as could be read, to be drawn; it matches nothing.
func Parse(name, text string) (*Rule, error) {
	p := &parser{rule: &Rule{Name: name, Help: leadingComment(text)}, names: map[string]symbol{}}
	var sides, others [][]token
	for _, tokens := range statements(text) {
		if first := tokens[0].text; first == "left" || first == "right" {
			sides = append(sides, tokens)
		} else {
			others = append(others, tokens)
		}
	}
	p.read(sides)
	p.finishSides()
	readable := len(p.faults) == 0
	if readable {
		p.faults = p.rule.check()
		p.read(others)
	}
	if len(sides) == 0 && len(p.faults) == 0 {
		p.faults = Faults{position{1, 1}.fault("", `a rule needs a line that begins with "left" or "right"`)}
	}
	if len(p.faults) == 0 {
		p.faults = p.rule.compile()
	}
	if len(p.faults) > 0 {
		slices.SortStableFunc(p.faults, func(a, b Fault) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
		return p.rule, p.faults
	}
	return p.rule, nil
}

func leadingComment(text string) string {
	var words []string
	for line := range strings.Lines(strings.TrimSpace(text)) {
		comment, ok := strings.CutPrefix(strings.TrimSpace(line), "#")
		if !ok {
			break
		}
		words = append(words, strings.Fields(comment)...)
	}
	return strings.Join(words, " ")
}

type parser struct {
	cursor
	rule    *Rule
	faults  Faults
	allFree [2][]allFreeMark // the "all@i" of the left and of the right
	names   map[string]symbol
	depth   int
}

type allFreeMark struct {
	i  int
	at position
}

func (p *parser) read(statements [][]token) {
	for _, p.tokens = range statements {
		p.try(p.statement)
	}
}

// try runs read, and records the [Fault] that it panics with, if any. So a fault
// ends only its own statement, and one parse can report several.
func (p *parser) try(read func()) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case Fault:
			p.faults = append(p.faults, cause)
			p.depth = 0
		default:
			panic(cause)
		}
	}()
	read()
}

func (p *parser) statement() {
	switch {
	case p.accept("left"):
		p.side(&p.rule.Left, &p.allFree[0])
	case p.accept("right"):
		p.side(&p.rule.Right, &p.allFree[1])
	case p.accept("param"):
		p.param()
	case p.accept("let"):
		p.definition()
	case p.accept("point"):
		p.setting(&p.rule.formulas.points, nil, Vector)
	case p.accept("require"):
		p.precondition()
	case p.accept("embedding"):
		p.embedding()
	case p.accept("set"):
		embedding := p.declaredEmbedding()
		p.setting(&p.rule.formulas.sets, embedding, min(embedding.Type, Vector))
	case p.accept("color"):
		p.rule.formulas.colors = append(p.rule.formulas.colors, p.assignment(p.cellWord(), "=", Vector))
	case p.accept("flip"):
		p.rule.formulas.flips = append(p.rule.formulas.flips, p.assignment(2, "if", Number))
	default:
		p.expected("one of " + strings.Join(slices.Concat(keywords, softKeywords), ", "))
	}
	p.take(endToken, "the end of the statement")
}

// side reads chains such as "*a<0,1>@3 -2- b", and "all@3".
func (p *parser) side(side *Side, allFree *[]allFreeMark) {
	for p.peek().kind != endToken {
		switch at := p.peek().at; {
		case p.accept(";") || p.accept(","):
		case p.accept("all"):
			p.expect("@")
			for more := true; more; more = p.accept("@") {
				*allFree = append(*allFree, allFreeMark{p.involution(), at})
			}
		default:
			for from := p.node(side); p.peek().text == "-"; {
				at := p.next().at
				i := p.involution()
				p.expect("-")
				to := p.node(side)
				link(*side, i, from, to, at)
				from = to
			}
		}
	}
}

func (p *parser) node(side *Side) int {
	isHook := p.accept("*")
	name := p.take(nameToken, "the name of a node")
	n := side.find(name.text)
	if n == None {
		n = len(*side)
		if n == maxNodes {
			panic(name.at.fault(name.text, "a side can have %d nodes at most", maxNodes))
		}
		*side = append(*side, Node{Name: name.text, Twin: None, at: name.at})
		for i := range (*side)[n].Links {
			(*side)[n].Links[i] = None
		}
	}
	node := &(*side)[n]
	node.Hook = node.Hook || isHook
	if p.accept("<") {
		label := p.label()
		if node.Label != nil && !slices.Equal(node.Label, label) {
			panic(name.at.fault(node.Name, "%s has the label %s on this side already", node.Name, node.LabelText()))
		}
		node.Label, node.at = label, name.at
	}
	for p.peek().text == "@" {
		at := p.next().at
		link(*side, p.involution(), n, n, at)
	}
	return n
}

func (p *parser) label() []int {
	label := []int{}
	p.list(">", func() {
		switch {
		case len(label) > gmap.MaxDimension:
			p.expected("the end of the label, which has a position for every involution")
		case p.accept("_"):
			label = append(label, None)
		default:
			label = append(label, p.involution())
		}
	})
	return label
}

func link(side Side, i, a, b int, at position) {
	for _, ends := range [...][2]int{{a, b}, {b, a}} {
		node := &side[ends[0]]
		if old := node.Links[i]; old != None && old != ends[1] {
			panic(at.fault(node.Name, "form: %s has two α%d links, but a dart has only one", node.Name, i))
		}
	}
	side[a].Links[i], side[b].Links[i] = b, a
}

// finishSides does what needs both sides: it pairs the nodes of one name, applies
// each "all@i", and finds the rule's dimension.
func (p *parser) finishSides() {
	r := p.rule
	for n := range r.Right {
		if twin := r.Left.find(r.Right[n].Name); twin != None {
			r.Right[n].Twin, r.Left[twin].Twin = twin, n
			if r.Right[n].Label == nil {
				r.Right[n].Label = r.Left[twin].Label
			}
		}
		r.Right[n].Hook = false
	}
	for s, side := range [...]Side{r.Left, r.Right} {
		for n := range side {
			for _, free := range p.allFree[s] {
				p.try(func() { link(side, free.i, n, n, free.at) })
			}
			for i := range side[n].involutions().Indices() {
				r.Dimension = max(r.Dimension, i)
			}
		}
	}
}

// param reads `name = value [from low to high] ["help"]`.
func (p *parser) param() {
	name := p.newName()
	param := Param{Name: name, Min: math.Inf(-1), Max: math.Inf(1)}
	p.expect("=")
	at := p.peek().at
	param.Type, param.Default = p.literal()
	if param.Type == Number {
		if p.accept("from") {
			param.Min = p.number()
			p.expect("to")
			param.Max = p.number()
		}
		if v := param.Default.X; v < param.Min || v > param.Max {
			panic(at.fault("", "%g does not lie from %g to %g", v, param.Min, param.Max))
		}
	}
	if p.peek().kind == textToken {
		param.Help = strings.Trim(p.next().text, `"`)
	}
	p.names[name] = argument(len(p.rule.Params), param.Type)
	p.rule.Params = append(p.rule.Params, param)
}

// literal reads a number, a vector or a colour, in the form of [Param.Default].
func (p *parser) literal() (Type, r3.Vec) {
	at := p.peek().at
	if p.peek().kind == textToken {
		return Color, p.colorLiteral()
	}
	if !p.accept("(") {
		return Number, r3.Vec{X: p.number()}
	}
	var xyz []float64
	p.list(")", func() { xyz = append(xyz, p.number()) })
	if len(xyz) != 3 {
		panic(at.fault("", "a vector has 3 coordinates, not %d", len(xyz)))
	}
	return Vector, r3.Vec{X: xyz[0], Y: xyz[1], Z: xyz[2]}
}

func (p *parser) newName() string {
	name := p.take(nameToken, "a name")
	if _, taken := p.lookUp(name.text); taken || p.rule.Right.find(name.text) != None {
		panic(name.at.fault("", "the name %s is taken", name.text))
	}
	return name.text
}

// cellWord reads the "vertex" of "color vertex n0 = …". Without one, it is the face.
func (p *parser) cellWord() int {
	for i := range gmap.MaxMaterialDimension + 1 {
		if p.peek().text == gmap.CellName(i) && p.tokens[1].kind == nameToken {
			p.next()
			return i
		}
	}
	return 2
}

func (p *parser) assignment(cell int, sign string, want Type) assignment {
	a := p.target(cell, sign)
	a.term = p.typed(want)
	return a
}

// setting reads "node = formula" or "node = either", for a declared embedding or,
// if that is nil, for the point.
func (p *parser) setting(to *[]assignment, embedding *embedding, want Type) {
	a := p.target(0, "=")
	a.embedding = embedding
	if _, isName := p.lookUp("either"); !isName && p.accept("either") {
		to = &p.rule.formulas.eithers
	} else {
		a.term = p.typed(want)
	}
	*to = append(*to, a)
}

// target reads the node that a formula is for, and the sign after it.
func (p *parser) target(cell int, sign string) assignment {
	name := p.take(nameToken, "a node of the right side")
	n := p.rule.Right.find(name.text)
	if n == None {
		panic(name.at.fault(name.text, "the right side has no node %s", name.text))
	}
	p.expect(sign)
	return assignment{node: n, cell: cell, at: name.at}
}
