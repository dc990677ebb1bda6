package naming

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"brin/kernel/gmap"
)

// Text writes a choice, with each label of a step passed through label.
func (c Choice) Text(label func(step string) string) string {
	w := writer{label: label}
	if c.every {
		w.WriteString("every " + c.kind.String())
		if len(c.names) > 0 {
			w.WriteString(" of ")
		}
	}
	w.names(c.names, "; ")
	return w.String()
}

func (c Choice) String() string { return c.Text(func(step string) string { return step }) }

type writer struct {
	strings.Builder
	label func(string) string
}

func (w *writer) names(names []Name, separator string) {
	for k, name := range names {
		if k > 0 {
			w.WriteString(separator)
		}
		w.WriteString(name.kind.String())
		for k, s := range name.origins {
			if k > 0 {
				w.WriteString(" +")
			}
			w.WriteString(" ")
			w.origin(s)
		}
		for _, p := range name.parts {
			w.WriteString(" part " + w.label(p.step))
			if p.half != noHalf {
				w.WriteString(" " + halfNames[p.half])
			}
			if p.witness != nil {
				w.enclosed("(", []Name{*p.witness}, ")")
			}
		}
		if name.at != nil {
			w.WriteString(" at ")
			w.origin(*name.at)
		}
	}
}

func (w *writer) enclosed(open string, names []Name, end string) {
	w.WriteString(open)
	w.names(names, ", ")
	w.WriteString(end)
}

func (w *writer) origin(s origin) {
	w.WriteString(w.label(s.step))
	if s.word != "" {
		w.WriteString(":" + string(s.word))
	}
	switch {
	case s.form == cut && s.forward:
		w.enclosed("[+", s.from, "]")
	case s.form == cut:
		w.enclosed("[-", s.from, "]")
	case s.form == beside:
		w.enclosed("{", s.from, "}")
	case len(s.from) > 0:
		w.enclosed("(", s.from, ")")
	}
	if s.index > 0 {
		w.WriteString("#" + strconv.Itoa(s.index))
	}
	if s.check > 0 {
		w.WriteString("~" + strconv.Itoa(s.check))
	}
}

var (
	labelPattern  = regexp.MustCompile(`^[\pL_][\pL0-9_]*`)
	numberPattern = regexp.MustCompile(`^[1-9][0-9]{0,7}`)
)

// IsLabel reports whether a step can be called so: by an identifier, as in a script.
func IsLabel(text string) bool { return text != "" && labelPattern.FindString(text) == text }

// A parser stops at its first error, and reads nothing after that.
type parser struct {
	rest  string
	label func(string) string
	depth int
	err   error
}

// Parse reads what [Choice.Text] writes, with each label passed through label.
func Parse(text string, label func(step string) string) (c Choice, err error) {
	p := parser{rest: text, label: label}
	c.every = p.accept("every")
	if c.every {
		c.kind = p.kind()
		if c.kind > Volume {
			p.fail("vertex, edge, face or volume after every")
		}
		if p.accept("of") {
			c.names = []Name{p.name()}
		}
	} else {
		for more := true; more; more = p.accept(";") {
			c.names = append(c.names, p.name())
		}
	}
	if strings.TrimSpace(p.rest) != "" {
		p.fail("the end of the name")
	}
	return c, p.err
}

func (p *parser) fail(wanted string) {
	if p.err == nil {
		p.err, p.rest = fmt.Errorf("expected %s, found %.24q", wanted, strings.TrimSpace(p.rest)), ""
	}
}

func (p *parser) accept(token string) (found bool) {
	p.rest, found = strings.CutPrefix(strings.TrimLeft(p.rest, " \t\r\n"), token)
	return found
}

func (p *parser) expect(token string) {
	if !p.accept(token) {
		p.fail(strconv.Quote(token))
	}
}

func (p *parser) match(pattern *regexp.Regexp, wanted string) string {
	p.accept("")
	text := pattern.FindString(p.rest)
	if text == "" || !p.accept(text) {
		p.fail(wanted)
	}
	return text
}

func (p *parser) kind() Kind {
	k := slices.IndexFunc(kindNames[:], p.accept)
	if k < 0 {
		p.fail("a kind of cell, such as edge")
	}
	return Kind(max(0, k))
}

func (p *parser) step() string { return p.label(p.match(labelPattern, "the label of a step")) }

func (p *parser) number() int {
	n, _ := strconv.Atoi(p.match(numberPattern, "a number"))
	return min(n, gmap.MaxDartNumbers)
}

func (p *parser) name() (name Name) {
	p.depth++
	if p.depth > 2*fullDepth {
		p.fail("a name that is less deeply nested")
		return name
	}
	name.kind = p.kind()
	for more := true; more; more = p.accept("+") {
		name.origins = append(name.origins, p.origin())
	}
	for p.accept("part") {
		name.parts = append(name.parts, p.part())
	}
	if p.accept("at") {
		name.at = new(p.origin())
	}
	p.depth--
	return name
}

func (p *parser) part() splitPart {
	part := splitPart{step: p.step()}
	part.half = half(1 + slices.IndexFunc(halfNames[1:], p.accept))
	if p.accept("(") {
		part.witness = new(p.name())
		p.expect(")")
	} else if part.half == noHalf {
		p.fail(`"(", above or below`)
	}
	return part
}

func (p *parser) faces(end string) (names []Name) {
	for more := true; more; more = len(names) < mostFaces && p.accept(",") {
		names = append(names, p.name())
	}
	p.expect(end)
	return names
}

func (p *parser) origin() origin {
	s := origin{step: p.step()}
	if p.accept(":") {
		s.word = word(p.match(wordPattern, "a word of digits"))
	}
	switch {
	case p.accept("("):
		s.from = []Name{p.name()}
		if s.word == "" {
			s.form = copied
		}
		p.expect(")")
		if s.form == copied && p.accept("#") {
			s.index = p.number()
		}
		return s
	case s.word != "":
		return s
	case p.accept("["):
		s.form, s.forward = cut, p.accept("+")
		if !s.forward {
			p.expect("-")
		}
		s.from = p.faces("]")
	case p.accept("{"):
		s.form, s.from = beside, p.faces("}")
	}
	if p.accept("#") {
		s.index = p.number()
		if len(s.from) == 0 {
			s.form = counted
		}
		if p.accept("~") {
			s.check = p.number()
		}
	}
	return s
}
