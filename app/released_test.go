package app

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"brin/internal/script"
	"brin/internal/tool"
	"brin/internal/tooltest"
)

// Each release has a folder here. Its interface.txt states, one fact to a line,
// what programs may rely on. Later versions add facts and never take one back.
const releases = "../testdata/released"

var record = flag.Bool("record", false, "write the interface of this version to testdata/released")

// jsonOutputs has a value of each type that a command writes as JSON.
var jsonOutputs = map[string]reflect.Type{
	"info":             reflect.TypeFor[report](),
	"compartments":     reflect.TypeFor[compartmentsReport](),
	"leak":             reflect.TypeFor[leakReport](),
	"rule-events":      reflect.TypeFor[[]predictionReport](),
	"intersect-curves": reflect.TypeFor[curvesReport](),
}

func TestReleasedInterfaceIsKept(t *testing.T) {
	facts := slices.Concat(commandFacts(newRootCommand()), toolFacts(), functionFacts())
	for name, output := range jsonOutputs {
		facts = append(facts, jsonFacts(name, output)...)
	}
	slices.Sort(facts)
	if *record {
		path := filepath.Join(releases, version, "interface.txt")
		if err := os.WriteFile(path, []byte(strings.Join(facts, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, path := range releasedFiles(t, "interface.txt") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			promise := strings.TrimSpace(line)
			if !slices.ContainsFunc(facts, func(fact string) bool { return keeps(fact, promise) }) {
				t.Errorf("%s promises what is gone or changed: %s", path, promise)
			}
		}
	}
}

// The functions that are not tools declare their parameters only by unpacking
// them, so a script calls each by the names of its parameters.
func TestReleasedCallsStillRun(t *testing.T) {
	scripts := releasedFiles(t, "calls.star")
	t.Chdir(t.TempDir())
	for _, path := range scripts {
		var said strings.Builder
		if code := Main([]string{"run", path}, &said, &said); code != exitSuccess {
			t.Errorf("exit %d: %s", code, &said)
		}
	}
}

func releasedFiles(t *testing.T, name string) []string {
	t.Helper()
	folder, err := filepath.Abs(releases)
	if err != nil {
		t.Fatal(err)
	}
	paths, err := filepath.Glob(filepath.Join(folder, "*", name))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no release has a file %s: %v", name, err)
	}
	return paths
}

const rangeFact = "range %s %g %g"

// keeps reports whether a fact is the promised one, or a range that contains it.
func keeps(fact, promise string) bool {
	if fact == promise || !strings.HasPrefix(fact, "range ") || !strings.HasPrefix(promise, "range ") {
		return fact == promise
	}
	var name, oldName string
	var low, high, oldLow, oldHigh float64
	_, err := fmt.Sscanf(fact, rangeFact, &name, &low, &high)
	_, oldErr := fmt.Sscanf(promise, rangeFact, &oldName, &oldLow, &oldHigh)
	return err == nil && oldErr == nil && name == oldName && low <= oldLow && oldHigh <= high
}

func commandFacts(command *cobra.Command) []string {
	path := command.CommandPath()
	facts := []string{"command " + path}
	describe := func(f *pflag.Flag) {
		facts = append(facts, fmt.Sprintf("flag %s --%s is a %s, by default %q", path, f.Name, f.Value.Type(), f.DefValue))
		if f.Shorthand != "" {
			facts = append(facts, fmt.Sprintf("flag %s -%s is --%s", path, f.Shorthand, f.Name))
		}
	}
	command.LocalFlags().VisitAll(describe)
	command.InheritedFlags().VisitAll(describe)
	for _, child := range command.Commands() {
		facts = append(facts, commandFacts(child)...)
	}
	return facts
}

func toolFacts() (facts []string) {
	for _, tool := range tooltest.All() {
		call := tool.NewCall()
		// Cells have no default, so one more of them would break every call.
		facts = append(facts, fmt.Sprintf("function %s needs %d", tool.Name, len(call.Cells())))
		for position, param := range call.Params {
			facts = append(facts, parameterFacts(tool.Name+"."+param.Name, position, param.Value)...)
		}
	}
	return facts
}

func parameterFacts(name string, position int, value tool.Value) []string {
	facts := []string{fmt.Sprintf("parameter %s is number %d", name, position+1)}
	switch v := value.(type) {
	case *tool.Cells:
		facts = append(facts, fmt.Sprintf("parameter %s takes a dart", name))
		if !v.Single {
			facts = append(facts, fmt.Sprintf("parameter %s takes a list", name))
		}
		if v.Variadic {
			facts = append(facts, fmt.Sprintf("parameter %s takes all further arguments", name))
		}
		return facts
	case *tool.Number:
		facts = append(facts, fmt.Sprintf(rangeFact, name, v.Min, v.Max), fmt.Sprintf("parameter %s takes fractions", name))
	case *tool.Integer:
		facts = append(facts, fmt.Sprintf(rangeFact, name, float64(v.Min), float64(v.Max)))
	case *tool.Text:
		for _, choice := range v.Choices {
			facts = append(facts, fmt.Sprintf("parameter %s takes %q", name, choice))
		}
	}
	return append(facts, fmt.Sprintf("parameter %s is by default %s", name, value.Literal(nil)))
}

func functionFacts() (facts []string) {
	for _, function := range script.Functions() {
		facts = append(facts, "function "+function.Name)
	}
	return facts
}

// jsonFacts describes what encoding/json makes of a type, field by field.
func jsonFacts(path string, t reflect.Type) (facts []string) {
	switch t.Kind() {
	case reflect.Pointer:
		return jsonFacts(path, t.Elem())
	case reflect.Slice, reflect.Array:
		return jsonFacts(path+"[]", t.Elem())
	case reflect.Map:
		return jsonFacts(path+"{}", t.Elem())
	case reflect.Struct:
		for field := range t.Fields() {
			name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
			switch {
			case field.Anonymous && name == "":
				facts = append(facts, jsonFacts(path, field.Type)...)
			case field.IsExported() && name != "-":
				facts = append(facts, jsonFacts(path+"."+name, field.Type)...)
				if options == "" {
					facts = append(facts, "json "+path+"."+name+" is always there")
				}
			}
		}
		if len(facts) > 0 {
			return facts
		}
	}
	return []string{"json " + path + " is " + jsonType(t)}
}

func jsonType(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Bool:
		return "true or false"
	case reflect.String:
		return "a string"
	case reflect.Float32, reflect.Float64:
		return "a number"
	}
	return "an integer" // of any size: big.Int too
}
