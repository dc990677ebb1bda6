package jerboa

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"brin/kernel/gmap"
	"brin/kernel/rule"
)

// A translation is a rule being written. Each statement is tried before it is added,
// so that one which brin would refuse costs only itself.
type translation struct {
	Rule
	source     sourceRule
	dimension  int
	embeddings []embedding
	body       string
	faults     int              // of the graphs
	names      map[string]value // what a formula can use: left nodes and parameters
	declared   map[string]string
}

func translateRule(name string, source sourceRule, dimension int, embeddings []embedding) Rule {
	t := &translation{Rule: Rule{Name: name}, source: source, dimension: dimension, embeddings: embeddings, names: map[string]value{}, declared: map[string]string{}}
	t.graphs()
	t.parameters()
	t.precondition(source.Precondition)
	for _, n := range source.Left.Nodes {
		t.precondition(n.Precondition)
	}
	for _, n := range source.Right.Nodes {
		for _, formula := range n.Formulas {
			if err := t.formula(n, formula.Embedding, formula.Code); err != nil {
				t.leaveOut("the formula for %s of %s: %v", formula.Embedding, n.Name, err)
			}
		}
	}
	for _, step := range [...][2]string{{"preprocess", source.Preprocess}, {"midprocess", source.Midprocess}, {"postprocess", source.Postprocess}} {
		if hasCode(step[1]) {
			t.leaveOut("the code of its %s", step[0])
		}
	}
	t.Text = comment("", cmp.Or(strings.TrimSpace(source.Comment), "Applies the Jerboa rule "+name+".")) + "\n"
	for _, note := range t.Untranslated {
		t.Text += comment(UntranslatedHeading, note+".")
	}
	for _, note := range t.Assumed {
		t.Text += comment("Assumed:", note+".")
	}
	t.Text += t.body
	return t.Rule
}

// comment wraps a text into lines that begin with "#".
func comment(heading, text string) string {
	lines := []string{"#"}
	for word := range strings.FieldsSeq(heading + " " + text) {
		if last := lines[len(lines)-1]; last != "#" && len(last)+len(word) >= lineWidth {
			lines = append(lines, "#")
		}
		lines[len(lines)-1] += " " + word
	}
	return strings.Join(lines, "\n") + "\n"
}

func (t *translation) leaveOut(format string, args ...any) {
	t.Untranslated = append(t.Untranslated, fmt.Sprintf(format, args...))
}

func faultsOf(text string) rule.Faults {
	_, err := rule.Parse("", text)
	faults, _ := errors.AsType[rule.Faults](err)
	return faults
}

// add appends a statement, unless that gives the rule another fault.
func (t *translation) add(statement string) error {
	text := t.body + statement + "\n"
	if faults := faultsOf(text); len(faults) > t.faults {
		return errors.New(faults[len(faults)-1].Message)
	}
	t.body = text
	return nil
}

func (t *translation) graphs() {
	source := &t.source
	source.dropEmptyLabels()
	source.orderHooks()
	t.Assumed = source.complete()
	t.body = source.Left.statement("left") + source.Right.statement("right")
	t.faults = len(faultsOf(t.body))
	for _, n := range source.Left.Nodes {
		t.names[n.Name] = value{kind: dart, text: nodeName(n.Name)}
	}
	for _, n := range slices.Concat(source.Left.Nodes, source.Right.Nodes) {
		if n.Multiplicity != "" && n.Multiplicity != "{1}" {
			t.leaveOut("the multiplicity %s of %s, which stands for one copy here", n.Multiplicity, n.Name)
		}
	}
}

// declare adds the declaration of a name, or of a variant of it if that one is taken.
func (t *translation) declare(keyword, name, rest string) (declared string, err error) {
	for _, declared = range [...]string{nodeName(name), nodeName(name) + "_"} {
		if err = t.add(keyword + " " + declared + " " + rest); err == nil {
			return declared, nil
		}
	}
	return "", err
}

func (t *translation) parameters() {
	slices.SortStableFunc(t.source.Values, func(a, b param) int { return cmp.Compare(a.Order, b.Order) })
	for _, p := range t.source.Values {
		kind, known := kindOfClass(p.Class)
		if !known {
			t.leaveOut("the parameter %s, whose type %s is no number, vector or colour", p.Name, p.Class)
			continue
		}
		name, err := t.declare("param", p.Name, "= "+t.constant(kind, p.Default, p.Name))
		if err != nil {
			t.leaveOut("the parameter %s: %v", p.Name, err)
			continue
		}
		t.names[p.Name] = value{kind: kind, text: name}
	}
}

// constant translates the default of a parameter or an embedding. Zero stands in for
// one that is missing or is not a literal.
func (t *translation) constant(of kind, code, name string) string {
	zero := map[kind]string{integer: "0", fraction: "0", vector: "(0, 0, 0)", color: `"#000000"`}[of]
	if !hasCode(code) {
		return zero
	}
	v, err := t.read(code)
	if err != nil || !v.fits(of) || len(faultsOf("right a@0\nparam p = "+v.text)) > 0 {
		t.leaveOut("the default of %s, which is zero here", name)
		return zero
	}
	return v.text
}

func (t *translation) precondition(code string) {
	if !hasCode(code) {
		return
	}
	v, err := t.read(code)
	if err == nil && !v.fits(integer) {
		err = errors.New("it gives no truth value")
	}
	if err == nil {
		err = t.add("require " + v.text)
	}
	if err != nil {
		t.leaveOut("the precondition, so the rule applies wherever it matches: %v", err)
	}
}

func (t *translation) formula(n node, name, code string) error {
	if !hasCode(code) {
		return nil
	}
	v, err := t.read(code)
	if err != nil {
		return err
	}
	target, err := t.embedding(name)
	if err != nil {
		return err
	}
	if !v.fits(target.kind) {
		return errors.New("it gives a value of another type")
	}
	return t.add(fmt.Sprintf("%s %s = %s", target.statement, nodeName(n.Name), v.text))
}

// A counterpart is what one of Jerboa's embeddings is in brin.
type counterpart struct {
	kind                kind
	orbit               gmap.OrbitType
	function, statement string // that reads it, and that sets it
}

// embedding declares an embedding at its first use, unless it is the point or the colour.
func (t *translation) embedding(name string) (counterpart, error) {
	k := slices.IndexFunc(t.embeddings, func(e embedding) bool { return e.Name == name })
	if k < 0 {
		return counterpart{}, fmt.Errorf("%s is no embedding of the modeler", name)
	}
	e := t.embeddings[k]
	kind, known := kindOfClass(e.Class)
	orbit := orbitType(e.Orbit)
	switch {
	case !known:
		return counterpart{}, fmt.Errorf("the type %s is no number, vector or colour", e.Class)
	case k == t.positionEmbedding():
		return counterpart{kind, orbit, "point", "point"}, nil
	case k == slices.IndexFunc(t.embeddings, isFaceColor):
		return counterpart{kind, orbit, "color", "color"}, nil
	}
	if _, begun := t.declared[name]; !begun {
		t.declared[name] = "" // its default may name it
		declared, err := t.declare("embedding", name, "on "+orbitText(orbit)+" = "+t.constant(kind, e.Default, name))
		if err != nil {
			return counterpart{}, err
		}
		t.declared[name] = declared
	}
	return counterpart{kind, orbit, t.declared[name], "set " + t.declared[name]}, nil
}

// positionEmbedding returns the vector on vertices that has a usual name, or else the first.
func (t *translation) positionEmbedding() int {
	isOnVertices := func(e embedding) bool {
		kind, _ := kindOfClass(e.Class)
		return kind == vector && orbitType(e.Orbit) == gmap.Vertex.UpTo(t.dimension)
	}
	if k := slices.IndexFunc(t.embeddings, func(e embedding) bool {
		return isOnVertices(e) && slices.Contains([]string{"point", "pos", "position"}, strings.ToLower(e.Name))
	}); k >= 0 {
		return k
	}
	return slices.IndexFunc(t.embeddings, isOnVertices)
}

func isFaceColor(e embedding) bool {
	kind, _ := kindOfClass(e.Class)
	return kind == color && orbitType(e.Orbit).UpTo(2) == gmap.Loop
}
