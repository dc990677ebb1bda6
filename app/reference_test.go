package app

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"brin/internal/script"
	"brin/internal/tool"
	"brin/internal/tooltest"
)

var update = flag.Bool("update", false, "rewrite docs/tools.md")

func TestReferenceIsCurrent(t *testing.T) {
	page := reference()
	if *update {
		if err := os.WriteFile("../docs/tools.md", []byte(page), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if strings.ReplaceAll(readPage(t, "tools.md"), "\r", "") != page {
		t.Error("docs/tools.md differs from the declarations: run go test ./app -run TestReference -update")
	}
}

var markdown = strings.NewReplacer("|", `\|`, "*", `\*`, "<", `\<`)

func reference() string {
	var contents, page strings.Builder
	group := tool.Group(-1)
	for _, tool := range tooltest.All() {
		if tool.Group != group {
			group = tool.Group
			fmt.Fprintf(&page, "\n## %s\n", group)
			fmt.Fprintf(&contents, "\n- **%s:**", group)
		}
		fmt.Fprintf(&contents, " [%s](#%[1]s)", tool.Name)
		describeTool(&page, tool)
	}
	page.WriteString("\n## Other functions\n\n| Function | Does |\n|---|---|\n")
	functions := slices.Clone(script.Functions())
	slices.SortFunc(functions, func(a, b script.Function) int { return strings.Compare(a.Name, b.Name) })
	for _, f := range functions {
		fmt.Fprintf(&page, "| `%s(%s)` | %s |\n", f.Name, f.Parameters, markdown.Replace(f.Help))
	}
	return "# Tool reference\n\n" +
		"Each tool is a menu entry and a [script](scripts.md) function. The window takes darts from the selection, and fits\n" +
		"the other values to it. `make pictures` writes this page from the declarations in `tools`.\n" +
		contents.String() + "\n- [Other functions](#other-functions)\n" + page.String()
}

func describeTool(page *strings.Builder, declared *tool.Tool) {
	place := fmt.Sprintf("*%s ▸ %s*", declared.Group, declared.Title)
	if declared.Key != "" {
		place += " (" + declared.Key + ")"
	}
	fmt.Fprintf(page, "\n### %s\n\n%s. %s\n", declared.Name, place, markdown.Replace(declared.Help))
	params := declared.NewCall().Params
	if len(params) > 0 {
		page.WriteString("\n| Parameter | Default | Means |\n|---|---|---|\n")
	}
	for _, param := range params {
		value := ""
		if _, isCells := param.Value.(*tool.Cells); !isCells {
			value = "`" + param.Value.Literal(nil) + "`"
		}
		fmt.Fprintf(page, "| `%s` | %s | %s |\n", param.Name, value, markdown.Replace(param.Help+allowed(param.Value)))
	}
}

func allowed(value tool.Value) string {
	switch v := value.(type) {
	case *tool.Integer:
		return fmt.Sprintf(" From %d to %d.", v.Min, v.Max)
	case *tool.Number:
		if !math.IsInf(v.Max, 0) {
			return fmt.Sprintf(" From %g to %g.", v.Min, v.Max)
		}
	case *tool.Text:
		if len(v.Choices) > 0 {
			return " One of: " + strings.Join(v.Choices, ", ") + "."
		}
	}
	return ""
}
