package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAHistoryIsSavedExportedAndVaried(t *testing.T) {
	model, script := filepath.Join(t.TempDir(), "a.brin"), filepath.Join(t.TempDir(), "a.star")
	wantAnswer(t, 0, "", "run", "-e", "prism(sides=5); chamfer_edges(extrude(face_at((1, 1, 0)), 0.5), 0.1)", "-o", model)
	wantAnswer(t, 0, "  1  prism(sides=5)\n  2  extrude(named(\"face prism1", "history", model)
	if err := os.WriteFile(script, []byte(wantAnswer(t, 0, "prism1_sides = 5", "history", model, "--script")), 0o600); err != nil {
		t.Fatal(err)
	}
	wantAnswer(t, 0, `"cells":[16,26,12,1]`, "run", script, "--json")
	wantAnswer(t, 0, `"cells":[22,35,15,1]`, "run", script, "--json", "--set", "prism1_sides=8", "--set", "prism1_height = 2 * 1.5")
	wantAnswer(t, 1, "has no parameter sides; it has prism1_radius, ", "run", script, "--set", "sides=8")
	wantAnswer(t, 1, `the value "8 8" of prism1_sides is not an expression`, "run", script, "--set", "prism1_sides=8 8")
	wantAnswer(t, 2, "--set takes NAME=VALUE", "run", script, "--set", "8")

	// Commands and scripts that want only the map say nothing of its history.
	for _, args := range [][]string{{"check", model}, {"run", "-e", "read('" + model + "')"}} {
		if printed := wantAnswer(t, 0, "", args...); strings.Contains(printed, "warning") {
			t.Errorf("%v: %s", args, printed)
		}
	}
}

func TestSetTakesAnyParameterOfAScript(t *testing.T) {
	const code = "é = 1; name = 'a'\nat = 1, 2\nsize = [1][\n0]\nprint(é, name, at, size)\nsize += 1\nfail(size)"
	wantAnswer(t, 1, "1 two words (3, 4) 7\n", "run", "-e", code, "--set", "name=two words", "--set", "at=3, 4", "--set", "size=7")
	wantAnswer(t, 1, "-e:7:5: fail: 3", "run", "-e", code, "--set", "size=1", "--set", "size=2", "--set", "name='b'")
}
