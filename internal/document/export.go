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
// variables at the top, it names cells as the steps do, and it holds the meshes that
// were imported. Steps that are passed over are comments.
func (d *Document) Export(ctx context.Context) (string, error) {
	if err := d.withTracesUpTo(ctx, d.at, func() error { return nil }); err != nil {
		return "", err
	}
	x := exporter{labels: map[string]string{startLabel: startLabel}, cited: map[string]bool{}}
	start := d.root.saved.get()
	x.addMap(startLabel, start, start.Dimension() != 3)
	for _, s := range d.steps[:d.at.number] {
		x.addStep(s)
		if s.diverged {
			x.add("", "# The steps up to here no longer give quite the model that was saved.")
		}
	}
	return x.String(), x.err
}

type exporter struct {
	labels    map[string]string // the script numbers its steps afresh
	count     int
	cited     map[string]bool
	variables []string
	blocks    []block
	meshes    []string
	err       error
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

func (x *exporter) addStep(s *Step) {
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
		x.addCall(label, s)
	}
	x.labels[s.label] = label
}

func (s *Step) whyNotExported() string {
	if s.Off {
		return "it is switched off"
	}
	problem := s.Problem
	for _, choice := range s.choices {
		choice.Text(func(label string) string {
			if label == savedLabel {
				problem = errOtherMap.Error()
			}
			return label
		})
	}
	return problem
}

func (x *exporter) addCall(label string, s *Step) {
	cells := s.cells()
	variable := func(param tool.Param, isDefault bool) string {
		if !isWorthVarying(param, isDefault) || len(cells) > 0 && tool.Value(cells[0].Dimension) == param.Value {
			return param.Value.Literal(nil)
		}
		name := label + "_" + param.Name
		x.variables = append(x.variables, name+" = "+param.Value.Literal(nil))
		return name
	}
	if len(cells) == 1 && cells[0].Single && len(cells[0].V) > 1 {
		loop := "for part in " + s.choiceScript(0, x.cite) + ":"
		x.add(label, loop, "    "+s.Call.ScriptWith(func(param tool.Param, isDefault bool) string {
			if param.Value == tool.Value(cells[0]) {
				return "part"
			}
			return variable(param, isDefault)
		}))
		return
	}
	x.add(label, s.namedScript(x.cite, variable))
}

// isWorthVarying is true of sizes and counts, and of whatever was set.
func isWorthVarying(param tool.Param, isDefault bool) bool {
	switch value := param.Value.(type) {
	case *tool.Number:
		return !isDefault || value.Unit != tool.Ratio || param.Name != "tolerance"
	case *tool.Integer:
		return true
	}
	return !isDefault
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
		for _, line := range b.lines {
			lines = append(lines, indent+line)
		}
	}
	if len(x.meshes) > 0 {
		lines = slices.Concat(lines, []string{""}, x.meshes, []string{"", "build()"})
	}
	return strings.Join(lines, "\n") + "\n"
}

// namedScript is the step's line with names for its cells. value, if it is not nil,
// writes the other arguments.
func (s *Step) namedScript(label func(string) string, value func(param tool.Param, isDefault bool) string) string {
	cells := s.cells()
	return s.Call.ScriptWith(func(param tool.Param, isDefault bool) string {
		if given, ok := param.Value.(*tool.Cells); ok {
			return s.choiceScript(slices.Index(cells, given), label)
		} else if value != nil {
			return value(param, isDefault)
		}
		return param.Value.Literal(nil)
	})
}

func (s *Step) choiceScript(k int, label func(string) string) string {
	if kind, isEvery := s.choices[k].Every(); isEvery {
		return fmt.Sprintf("cells(%d)", kind)
	}
	return "named(" + strconv.Quote(s.choices[k].Text(label)) + ")"
}
