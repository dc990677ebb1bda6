package document

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"brin/internal/tool"
	"brin/kernel/format"
	"brin/kernel/gmap"
)

// Export returns a script that rebuilds the map that is shown. Its values are
// variables at the top, it selects cells as the steps do, and it holds the meshes that
// were imported. Steps that are passed over are comments.
func (d *Document) Export(ctx context.Context) (string, error) {
	if err := d.withTracesUpTo(ctx, d.at, func() error { return nil }); err != nil {
		return "", err
	}
	wordings, err := d.wordings(ctx)
	if err != nil {
		return "", err
	}
	x := exporter{labels: map[string]string{startLabel: startLabel}, cited: map[string]bool{}, returns: map[string]bool{}, used: map[string]bool{}}
	start := d.root.saved.get()
	x.addMap(startLabel, start, start.Dimension() != 3)
	for k, s := range d.steps[:d.at.number] {
		x.addStep(s, wordings[k])
		if s.diverged {
			x.add("", "# The steps up to here no longer give quite the model that was saved.")
		}
	}
	return x.String(), x.err
}

type exporter struct {
	labels map[string]string // the script numbers its steps afresh
	count  int
	// By the script's labels: the steps that names cite, those that return a dart, and
	// those of which that dart is used. used has the other variables too.
	cited, returns, used map[string]bool
	variables            []string
	blocks               []block
	meshes               []string
	err                  error
}

// A block is the lines of one step.
type block struct {
	label string
	lines []string
}

func (x *exporter) add(label string, lines ...string) {
	x.blocks = append(x.blocks, block{label, lines})
}

// cite returns the script's label for a step that a name refers to, and notes that the
// script must declare it. A step that the script lacks gets a label that no step has.
func (x *exporter) cite(step string) string {
	label, ok := x.labels[step]
	if !ok {
		return "deleted"
	}
	x.cited[label] = true
	return label
}

// refer returns the variable that holds the result of a step, or else its label in quotes.
func (x *exporter) refer(step string) string {
	if label := x.labels[step]; x.returns[label] {
		x.used[label] = true
		return label
	}
	return strconv.Quote(x.cite(step))
}

func (x *exporter) addStep(s *Step, words wording) {
	title := strings.Join(strings.Fields(s.Title), " ")
	if reason := strings.Join(strings.Fields(s.whyNotExported()), " "); reason != "" {
		x.add("", "# "+title+" is left out: "+reason+".")
		return
	}
	x.count++
	label := labelOf(strings.TrimRight(s.label, digits), x.count)
	if s.mesh != nil {
		x.add("", "# "+title)
		x.addMap(label, s.mesh.get(), s.replaces)
	} else {
		x.addCall(label, s, words)
	}
	x.labels[s.label] = label
}

func (s *Step) whyNotExported() string {
	if s.Off {
		return "it is switched off"
	}
	if slices.ContainsFunc(s.choices, func(c choice) bool { return c.meant.cites(savedLabel) }) {
		return errOtherMap.Error()
	}
	return s.Problem
}

func (x *exporter) addCall(label string, s *Step, words wording) {
	cells := s.cells()
	w := scribe{x.cite, x.refer, func(rule string, param tool.Param, _ bool) string {
		if len(cells) > 0 && tool.Value(cells[0].Dimension) == param.Value {
			return param.Value.Literal(nil) // it goes with the cells
		}
		return x.variable(label, rule, param)
	}}
	texts := make([]string, len(cells))
	for k := range cells {
		if k >= len(words.results) || words.results[k] == nil {
			texts[k] = w.terms(words.choices[k].meant)
			continue
		}
		var variables []string
		for _, step := range words.results[k] {
			variables = append(variables, x.refer(step))
		}
		if texts[k] = strings.Join(variables, ", "); len(variables) > 1 {
			texts[k] = "[" + texts[k] + "]"
		}
	}
	if len(cells) == 1 && cells[0].Single && len(cells[0].V) > 1 {
		x.add(label, "for part in "+texts[0]+":", "    "+w.call(s.Call, []string{"part"}))
		return
	}
	x.returns[label] = len(s.returned) > 0
	x.add(label, w.call(s.Call, texts))
}

// variable declares the variable for a parameter of a step, or of one of its selections.
func (x *exporter) variable(label, rule string, param tool.Param) string {
	stem := label + "_" + param.Name
	if rule != "" {
		stem = label + "_" + rule + "_" + param.Name
	}
	name := stem
	for count := 2; x.used[name]; count++ {
		name = stem + "_" + strconv.Itoa(count)
	}
	x.used[name] = true
	x.variables = append(x.variables, name+" = "+param.Value.Literal(nil))
	return name
}

func (x *exporter) addMap(label string, m *gmap.Map, afresh bool) {
	if afresh {
		x.add("", fmt.Sprintf("new(%d)", m.Dimension()))
	}
	if m.End() == 0 {
		return
	}
	lines, err := meshLines(m)
	if err != nil {
		x.err = err
	}
	for k, line := range lines {
		quoted := strconv.Quote(line)
		lines[k] = quoted[1 : len(quoted)-1]
	}
	x.meshes = append(x.meshes, label+`_mesh = """\`+"\n"+strings.Join(lines, "\n")+"\n"+`"""`)
	x.returns[label] = m.Len() > 0
	x.add(label, "read_text("+label+"_mesh)")
}

// meshLines returns a map as the lines of a .brin file.
func meshLines(m *gmap.Map) ([]string, error) {
	var text strings.Builder
	_, err := format.Write(&text, nativeEnding, m)
	return strings.Split(strings.TrimSuffix(text.String(), "\n"), "\n"), err
}

func (x *exporter) String() string {
	lines := []string{"# Rebuild the model with: brin run THIS_FILE -o model.brin"}
	if len(x.variables) > 0 {
		lines = append(lines, "# Vary it by adding, for example: --set "+strconv.Quote(strings.Replace(x.variables[0], " = ", "=", 1)), "")
		lines = append(lines, x.variables...)
	}
	lines = append(lines, "")
	// The meshes are long, so they come last, and the steps wait for them in a function.
	indent := ""
	if len(x.meshes) > 0 {
		lines, indent = append(lines, "def build():"), "    "
	}
	for _, b := range x.blocks {
		if x.cited[b.label] {
			lines = append(lines, indent+"step("+strconv.Quote(b.label)+")")
		}
		for k, line := range b.lines {
			if k == 0 && x.used[b.label] {
				line = b.label + " = " + line
			}
			lines = append(lines, wrapped(indent, line)...)
		}
	}
	if len(x.meshes) > 0 {
		lines = slices.Concat(lines, []string{""}, x.meshes, []string{"", "build()"})
	}
	return strings.Join(lines, "\n") + "\n"
}

// wrapped breaks a long call between its arguments.
func wrapped(indent, line string) (lines []string) {
	const width = 110
	start, comma, depth, quoted := 0, 0, 0, false
	if strings.HasPrefix(line, "#") {
		return []string{indent + line}
	}
	for k := 0; k < len(line); k++ {
		switch c := line[k]; {
		case quoted && c == '\\':
			k++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case depth == 1 && (c == ',' || c == '+' && line[k-1] == ' '):
			comma = k + 1
		}
		if len(indent)+k-start >= width && comma > start {
			lines = append(lines, indent+line[start:comma])
			if start = comma + len(" "); len(lines) == 1 {
				indent += "    "
			}
		}
	}
	return append(lines, indent+line[start:])
}
