package tooltest

import (
	"context"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tool"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

// A Construction is a document whose history a test edits. Steps count from 1.
type Construction struct {
	*document.Document
	T *testing.T
}

// Construct runs a script on a new document.
func Construct(t *testing.T, source string) Construction {
	t.Helper()
	c := Construction{Document: document.New(gmap.New(3)), T: t}
	c.Run(source)
	return c
}

// Run runs more script, which must succeed.
func (c Construction) Run(source string) {
	c.T.Helper()
	MustRun(c.T, &script.Interpreter{Rules: Builtin(), Document: c.Document}, source)
}

// Must ends the test if there is an error.
func (c Construction) Must(err error) {
	c.T.Helper()
	if err != nil {
		c.T.Fatal(err)
	}
}

// Step returns step n, counted from 1.
func (c Construction) Step(n int) *document.Step {
	steps, _ := c.Steps()
	return steps[n-1]
}

// Changed returns the call of a step with one other value: a number, or three.
func (c Construction) Changed(n int, name string, to ...float64) *tool.Call {
	call := c.Step(n).Call.Clone()
	switch value := call.Params[slices.IndexFunc(call.Params, func(p tool.Param) bool { return p.Name == name })].Value.(type) {
	case *tool.Integer:
		value.V = int(to[0])
	case *tool.Number:
		value.V = to[0]
	case *tool.Vector:
		value.V = r3.Vec{X: to[0], Y: to[1], Z: to[2]}
	}
	return call
}

// Set gives a parameter of step n another value, and replays.
func (c Construction) Set(n int, name string, to ...float64) {
	c.T.Helper()
	c.Must(c.Change(context.Background(), n-1, c.Changed(n, name, to...), false))
}

// InsertAfter runs a script after step n, and replays the later steps.
func (c Construction) InsertAfter(n int, source string) {
	c.T.Helper()
	c.Must(c.GoTo(context.Background(), n))
	c.Run(source)
	c.Must(c.GoTo(context.Background(), math.MaxInt))
}

// WantProblems takes a part of the problem of each step, or "" where there is none.
func (c Construction) WantProblems(want ...string) {
	c.T.Helper()
	steps, _ := c.Steps()
	for k, step := range steps {
		if wanted := append(want, make([]string, len(steps))...)[k]; !strings.Contains(step.Problem, wanted) || wanted == "" && step.Problem != "" {
			c.T.Fatalf("step %d has the problem %q, want %q", k+1, step.Problem, wanted)
		}
	}
}

// WantModel compares the map with one that is modelled directly, whatever its darts are numbered.
func (c Construction) WantModel(source string) {
	c.T.Helper()
	if difference := ShapesDiffer(c.Map(), Modelled(c.T, source)); difference != "" {
		exported, _ := c.Export(context.Background())
		c.T.Fatalf("%s from %s\n%s", difference, source, exported)
	}
	maptest.Sound(c.T, c.Map())
}

// ShapesDiffer tells how two models differ whatever their darts are numbered, or returns "".
func ShapesDiffer(a, b *gmap.Map) string {
	if !slices.Equal(invariant.Summarize(a).Cells, invariant.Summarize(b).Cells) {
		return "the numbers of cells differ"
	}
	for d := range a.Cells(0) {
		if p, q := a.Point(d), b.Point(measure.Nearest(b, 0, a.Point(d))); math.Hypot(p.X-q.X, math.Hypot(p.Y-q.Y, p.Z-q.Z)) > 1e-9 {
			return "a point differs"
		}
	}
	return ""
}

// OpenConstruction opens a file with its history, and also returns what opening it warned of.
func OpenConstruction(t *testing.T, path string) (Construction, string) {
	t.Helper()
	document, warnings, err := document.Open(context.Background(), path, format.Options{}, Builtin())
	if err != nil {
		t.Fatal(err)
	}
	var said []string
	for _, warning := range warnings {
		said = append(said, warning.Text)
	}
	return Construction{Document: document, T: t}, strings.Join(said, "\n")
}

// Reopened saves the document as a user does, and opens it.
func (c Construction) Reopened() Construction {
	c.T.Helper()
	return c.through(func(path string) ([]format.Warning, error) {
		return c.Save(context.Background(), path, format.WriteOptions{})
	})
}

// Written is reopened for an autosave, which names no cells.
func (c Construction) Written() Construction {
	c.T.Helper()
	return c.through(func(path string) ([]format.Warning, error) { return c.WriteFile(path, format.WriteOptions{}) })
}

func (c Construction) through(write func(path string) ([]format.Warning, error)) Construction {
	c.T.Helper()
	path := filepath.Join(c.T.TempDir(), "a.brin")
	_, err := write(path)
	c.Must(err)
	opened, _ := OpenConstruction(c.T, path)
	return opened
}

// WantExportToRebuild runs the exported script, and compares the shapes.
func (c Construction) WantExportToRebuild() {
	c.T.Helper()
	exported, err := c.Export(context.Background())
	c.Must(err)
	// Words for cells may give a tool other darts of them, and so number its new darts otherwise.
	if rebuilt := Modelled(c.T, exported); !rebuilt.Equal(c.Map()) && (!rebuilt.Embedded() || rebuilt.Len() != c.Map().Len() || ShapesDiffer(rebuilt, c.Map()) != "") {
		c.T.Fatalf("the script gives another map:\n%s", exported)
	}
}

// WantMap compares the map with another, dart for dart.
func (c Construction) WantMap(want *gmap.Map, when string) {
	c.T.Helper()
	if !c.Map().Equal(want) {
		c.T.Fatal("the map is another " + when)
	}
}

// Replay has every step run again, and find its cells by their names.
func (c Construction) Replay() {
	c.T.Helper()
	if steps, _ := c.Steps(); len(steps) > 0 {
		c.Must(c.Switch(context.Background(), 0, !steps[0].Off))
	}
}
