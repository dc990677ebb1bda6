package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func formatSample(name string) string { return filepath.Join("..", "testdata", "formats", name) }

// wantAnswer asserts a command's exit code, and returns all that it printed.
func wantAnswer(t *testing.T, code int, says string, args ...string) string {
	t.Helper()
	var printed strings.Builder
	if got := Main(args, &printed, &printed); got != code || !strings.Contains(printed.String(), says) {
		t.Fatalf("%v: exit %d with %q, want %d with %q", args, got, printed.String(), code, says)
	}
	return printed.String()
}

func TestConvertSaysWhatItLeavesOut(t *testing.T) {
	out := filepath.Join(t.TempDir(), "100%s <b>##x.off")
	wantAnswer(t, 0, "warning: "+out+": left out the α3 links of 1 face", "convert", formatSample("house.vtk"), out)
	wantAnswer(t, 0, `"cells":[13,20,11],"components":2`, "info", "--json", out)
	wantAnswer(t, 2, `no format with the ending ".step"`, "convert", "missing.obj", "a.step")
	wantAnswer(t, 1, "needs coordinates", "convert", formatSample("annulus.txt"), out)
	wantAnswer(t, 0, out+": a valid 2-G-map", "check", out)
}

func TestConvertCarriesSectionsAlong(t *testing.T) {
	in, out := formatSample("version-1.brin"), filepath.Join(t.TempDir(), "a.brin")
	if printed := wantAnswer(t, 0, "", "convert", in, out); printed != "" {
		t.Errorf("printed %q", printed)
	}
	if text, err := os.ReadFile(out); err != nil || !strings.Contains(string(text), "[text notes]\n`a \"triangle\"") {
		t.Errorf("wrote %s, %v", text, err)
	}
	wantAnswer(t, 0, `left out the section "notes"`, "convert", in, out+".txt")
}

func TestCheckGoesOnAfterABadFile(t *testing.T) {
	invalid := filepath.Join(t.TempDir(), "a.txt")
	if err := os.WriteFile(invalid, []byte("d i j k\nα0 j k i\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	printed := wantAnswer(t, 1, "annulus.txt: a valid 2-G-map", "check", "missing.obj", invalid, formatSample("annulus.txt"))
	if !strings.Contains(printed, "missing.obj: no such file") || strings.Count(printed, "α0 is not an involution") != 3 {
		t.Errorf("printed %s", printed)
	}
}

func TestACrackNamesTheToleranceThatClosesIt(t *testing.T) {
	inFolderWith(t, map[string]string{"a.obj": "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 0 4e-6\nv 1 1 0\nv 0 1 0\nf 1 2 3\nf 4 5 6\n"})
	wantAnswer(t, 0, "--weld 8e-06 joins them", "info", "a.obj")
	wantAnswer(t, 0, `"cells":[4,5,2]`, "info", "--json", "--weld", "8e-06", "a.obj")
	wantAnswer(t, 0, "a tolerance of 8e-06 would sew 1 edge more", "run", "-e", `read("a.obj"); sew_coincident(2, 1e-6)`)
}
