package document_test

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/format"
)

// frozenHistory must open and replay in every later version.
var frozenHistory = filepath.Join("..", "..", "testdata", "history", "version-1.brin")

func writeTemporary(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func frozenText(t testing.TB) string {
	t.Helper()
	text, err := os.ReadFile(frozenHistory)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

const triangleMesh = "v 5 0 0\nv 6 0 0\nv 5 1 0\nf 1 2 3\n"

// frozenModel is what the frozen file holds, but for a step that is switched off.
func frozenModel(sides int) string {
	return nut + "nut(" + strconv.Itoa(sides) + ", 1)\nextrude(read_text(" + strconv.Quote(triangleMesh) + "), 1)\n" +
		"difference(face_at((0, 0, -1)), cube(0.4, (0, 0, -0.5)))\nsplit_edge(edge_at((0.2, 0, -0.5)))"
}

func TestTheFrozenHistoryCanBeEdited(t *testing.T) {
	c, warned := tooltest.OpenConstruction(t, frozenHistory)
	if steps, shown := c.Steps(); warned != "" || len(steps) != 9 || shown != 9 || !steps[8].Off || c.CanUndo() {
		t.Fatalf("%d steps, %d shown, and the warning %q", len(steps), shown, warned)
	}
	c.WantModel(frozenModel(5))
	// The tools of today may number their darts otherwise than those that made the file.
	const rim = "; split_edge(edge_at((0, 0.2, -0.5)))"
	c.Run(rim[2:])
	c.Set(1, "sides", 8)
	c.WantProblems()
	c.WantModel(frozenModel(8) + rim)
}

func TestAFileWithoutStepsIsTheStartOfAHistory(t *testing.T) {
	c, _ := tooltest.OpenConstruction(t, writeTemporary(t, "a.obj", triangleMesh))
	c.Run("chamfer_edges(extrude(1, 1), 0.1)")
	c = c.Reopened()
	c.Set(1, "distance", 2)
	c.WantModel("chamfer_edges(extrude(read_text(" + strconv.Quote(triangleMesh) + "), 2), 0.1)")

	path := filepath.Join(t.TempDir(), "plain.brin")
	_, err := format.WriteFile(path, c.Map())
	c.Must(err)
	plain, warned := tooltest.OpenConstruction(t, path)
	if steps, _ := plain.Steps(); len(steps) > 0 || warned != "" || !plain.Map().Equal(c.Map()) {
		t.Errorf("%d steps, and the warning %q", len(steps), warned)
	}
}

func TestAnImportedMeshIsNotReadAgain(t *testing.T) {
	for _, before := range []string{"", "cube(); ", "cube(); new(2); "} {
		path := writeTemporary(t, "a.obj", triangleMesh)
		c := tooltest.Construct(t, before+"extrude(read("+strconv.Quote(path)+"), 1)")
		c.Must(os.Remove(path))
		c = c.Reopened()
		c.InsertAfter(0, "tetrahedron(center=(0, 9, 0))")
		c.WantProblems()
		c.WantModel("tetrahedron(center=(0, 9, 0)); " + before + "extrude(read_text(" + strconv.Quote(triangleMesh) + "), 1)")
		c.WantExportToRebuild()
	}
}

func TestStepsThatAreNotShownAreSaved(t *testing.T) {
	for shown := range 3 {
		c := tooltest.Construct(t, nut+"nut(5, 2)")
		whole := c.Map().Clone()
		c.Must(c.GoTo(context.Background(), shown))
		for _, opened := range []tooltest.Construction{c.Written(), c.Reopened()} {
			opened.WantMap(c.Map(), "in the file")
			opened.Must(opened.GoTo(context.Background(), math.MaxInt))
			opened.WantMap(whole, "at the end")
		}
	}
}

func TestDartsWithoutNamesAreNotTakenForOthers(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.brin")
	c := tooltest.Construct(t, "cube(); chamfer_edges(3, 0.1)")
	_, err := c.WriteFile(path, format.WriteOptions{})
	c.Must(err)
	text, err := os.ReadFile(path)
	c.Must(err)
	// This is how it looks when another version of a tool numbers its darts otherwise.
	c, _ = tooltest.OpenConstruction(t, writeTemporary(t, "b.brin", strings.Replace(string(text), `"darts":[3]`, `"darts":[9]`, 1)))
	c.Set(1, "size", 2)
	c.WantProblems("", "picked on a map that the steps before it no longer give")
}

func TestAStepWhoseToolIsMissingIsKept(t *testing.T) {
	const chamferOfNut = "(-0.39, 1.2, 0.45)"
	ctx := context.Background()
	c, warned := tooltest.OpenConstruction(t, writeTemporary(t, "a.brin", strings.Replace(frozenText(t), `"tool":"chamfer_edges"`, `"tool":"rule_mine"`, 1)))
	if !strings.Contains(warned, `step 3 (Chamfer edges) is kept, but cannot be replayed: its tool "rule_mine" is not installed`) {
		t.Errorf("warned %q", warned)
	}
	saved := c.Map().Clone()
	c.Must(c.GoTo(ctx, 4))
	c.Must(c.GoTo(ctx, 9))
	c.WantMap(saved, "after going back and forth")
	// The first face has darts that the missing step did not touch. The second is of its making.
	c.Run("triangulate(face_at((5.2, 0.2, 0))); triangulate(face_at(" + chamferOfNut + "))")
	exported, err := c.Export(ctx)
	if c.Must(err); !strings.Contains(exported, "is not installed") || !strings.Contains(exported, "no longer give quite the model") {
		t.Errorf("the script does not say what it lacks:\n%s", exported)
	}

	c.Set(1, "height", 0.9)
	c.WantProblems("", "", "not installed", "", "", "", "", "", "", "", "picked on a map that the steps before it no longer give")
	path := filepath.Join(t.TempDir(), "b.brin")
	_, err = c.Save(ctx, path, format.WriteOptions{})
	c.Must(err)
	c.Undo()
	if c.Undo(); !c.Undo() || !c.Map().Equal(saved) {
		t.Error("undo does not bring the saved map back")
	}

	text, err := os.ReadFile(path)
	c.Must(err)
	c, _ = tooltest.OpenConstruction(t, writeTemporary(t, "c.brin", strings.Replace(string(text), `"tool":"rule_mine"`, `"tool":"chamfer_edges"`, 1)))
	c.Set(1, "height", 1)
	c.WantModel(frozenModel(5) + "; triangulate(face_at((5.2, 0.2, 0)))")
}

func TestADamagedHistoryLeavesTheModelWhole(t *testing.T) {
	whole, _ := tooltest.OpenConstruction(t, frozenHistory)
	for _, damage := range [][3]string{
		{`"version":1`, `"version":3`, "version 3, from a newer brin"},
		{`{"version"`, `{version"`, "its first line is not a header"},
		{`"steps":9`, `"steps":12`, "should have 12 steps, but has 9"},
		{`"shown":9`, `"shown":-1`, "shows -1 steps of 9"},
		{`"dimension":3`, `"dimension":99`, "the dimension is 99"},
		{`"step":"extrude2"`, `"step":"prism1"`, `step 2: "prism1" is no label, or is taken`},
		{`"step":"extrude2"`, `"step":"x\"); write(\"y"`, "is no label"},
		{`"title":"Prism"`, `"title":7`, "step 1: json: cannot unmarshal number"},
		{`"mesh":"history-mesh-1"`, `"mesh":"../other.obj"`, `step 4: the section "../other.obj" with its mesh is missing`},
		{"`dimension 2`", "`dimension x`", "step 4: history-mesh-1.brin: line 3"},
		{"[text history]", "[text story]", "the list of steps is missing"},
		{`"tool":"prism"`, `"tool":"write"`, `its tool "write" is not installed`},
		{`"sides":5`, `"sides":2`, "sides is 2, but must be from 3"},
		{`"sides":5`, `"sides":"five"`, "its parameter sides cannot be read"},
		{`"sides":5`, `"corners":5`, `its tool has no parameter "corners"`},
		{`"face prism1`, `"fase prism1`, `expected a kind of cell, such as edge, found "fase`},
		{`"face prism1`, `"` + strings.Repeat("face a(", 1000), "less deeply nested"},
	} {
		text := strings.Replace(frozenText(t), damage[0], damage[1], 1)
		if c, warned := tooltest.OpenConstruction(t, writeTemporary(t, "a.brin", text)); !strings.Contains(warned, damage[2]) || !c.Map().Equal(whole.Map()) {
			t.Errorf("%.40s: warned %q, want %q", damage[1], warned, damage[2])
		}
	}
}

func TestTheScriptOfAHistoryIsVaried(t *testing.T) {
	c, _ := tooltest.OpenConstruction(t, frozenHistory)
	exported, err := c.Export(context.Background())
	c.Must(err)
	tooltest.Construct(t, exported).WantModel(frozenModel(5))
	for _, line := range []string{"\nprism1_sides = 5\n", "prism(radius=prism1_radius, height=prism1_height, sides=prism1_sides,", "is left out: it is switched off."} {
		if !strings.Contains(exported, line) {
			t.Errorf("the script lacks %q:\n%s", line, exported)
		}
	}
	varied, err := script.Set("a.star", exported, "prism1_sides", "8")
	c.Must(err)
	tooltest.Construct(t, varied).WantModel(frozenModel(8))
	// The labels of the script are its own, whatever the document has given out.
	tooltest.Construct(t, "prism(center=(0, 9, 0))\n"+varied).WantModel("prism(center=(0, 9, 0))\n" + frozenModel(8))
}

func FuzzHistory(f *testing.F) {
	model, history, _ := strings.Cut(frozenText(f), "[text history]\n")
	f.Add(history)
	f.Add("`{\"version\":1,\"steps\":2,\"shown\":0,\"dimension\":3}`\n`{\"step\":\"a\",\"tool\":\"cube\"}`\n" +
		"`{\"step\":\"b\",\"tool\":\"split_edge\",\"darts\":{\"d\":[3]},\"map\":{\"end\":48,\"check\":48}}`\n[end]\n")
	f.Fuzz(func(t *testing.T, history string) {
		path := writeTemporary(t, "a.brin", model+"[text history]\n"+history)
		document, _, err := document.Open(context.Background(), path, format.Options{}, tooltest.Builtin())
		if err != nil {
			return
		}
		c, opened := tooltest.Construction{Document: document, T: t}, document.Map().Clone()
		steps, _ := c.Steps()
		for _, step := range steps {
			step.Script()
		}
		if again, _ := c.Written().Steps(); len(again) != len(steps) {
			t.Fatalf("%d steps were written, and %d read", len(steps), len(again))
		}
		// A file may ask for as much work as a user may.
		ctx, cancel := context.WithTimeout(context.Background(), 200*time.Millisecond)
		defer cancel()
		if _, err := c.Export(ctx); err == nil {
			_ = c.Switch(ctx, 0, true)
		} else {
			c.WantMap(opened, "after a failed export")
		}
	})
}

func TestTheRimOfAFileOfVersion1IsSeenAsOne(t *testing.T) {
	const model = "cylinder(1, 1, %d); chamfer_edges(edge_loop(edge_at((0.97, 0.13, 0.5))), 0.04)"
	c, _ := tooltest.OpenConstruction(t, filepath.Join(filepath.Dir(frozenHistory), "version-1-rim.brin"))
	c.Set(1, "sides", 25)
	c.WantProblems()
	c.WantModel(fmt.Sprintf(model, 25))
}

func TestTheFrozenSelectionsCanBeEdited(t *testing.T) {
	const model = "c = difference(cube(4), cylinder(0.5, 9, %d, (1, 0, 0))); chamfer_edges(on_plane(1, (0, 0, 2), of=seam(c)), 0.1)\n" +
		"split_volume(cells(3), (0, 0, 0), (1, 0, 0)); extrude(face_at((-1, 0, 2)), 1)"
	path := filepath.Join(filepath.Dir(frozenHistory), "version-2.brin")
	c, warned := tooltest.OpenConstruction(t, path)
	c.Set(2, "sides", 7)
	c.WantProblems()
	if difference := partsDiffer(c.Map(), tooltest.Modelled(t, fmt.Sprintf(model, 7))); difference != "" || warned != "" {
		t.Error(difference, warned)
	}
	text, err := os.ReadFile(path)
	c.Must(err)
	for _, damage := range [][3]string{
		{`"select":"seam"`, `"select":"write"`, `there is no selection "write"`},
		{`"distance":0,`, `"distance":-1,`, "must be at least 0"},
		{`"distance":0,`, `"gap":0,`, `has no parameter "gap"`},
		{`"kinds":{"of":1}`, `"kinds":{"of":9}`, "9 is no kind of cell"},
	} {
		if _, warned := tooltest.OpenConstruction(t, writeTemporary(t, "a.brin", strings.Replace(string(text), damage[0], damage[1], 1))); !strings.Contains(warned, damage[2]) {
			t.Errorf("%s: warned %q, want %q", damage[1], warned, damage[2])
		}
	}
}
