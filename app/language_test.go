package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func outputOf(args ...string) string {
	var both strings.Builder
	Main(args, &both, &both)
	return both.String()
}

func TestOnlyLangChangesTheLanguage(t *testing.T) {
	t.Setenv("LC_ALL", "fr_FR.UTF-8")
	broken := filepath.Join(t.TempDir(), "Two triangles.txt")
	if err := os.WriteFile(broken, []byte("dart 1 2 3\nα0 2 3 1\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args            []string
		english, french string
	}{
		{[]string{"check", broken}, "Two triangles.txt: α0 is not an involution", "Two triangles.txt : α0 n'est pas une involution"},
		{[]string{"info", broken}, "darts       3\nvalid       no\n", "brins       3\nvalide      non\n"},
		{[]string{"run", "-e", "d = cube(); sew(2, d, d)"}, "sew: dart 1", "sew : le brin 1"},
		{[]string{"run", "-e", `print("Two triangles")`}, "Two triangles\n", "Two triangles\n"},
		{[]string{"run"}, "give either a script file", "donnez soit un fichier de script"},
		{[]string{"compare", "--help"}, "list each dart of A", "lister chaque brin de A"},
	} {
		if got := outputOf(c.args...); !strings.Contains(got, c.english) {
			t.Errorf("%q says %q, want %q", c.args, got, c.english)
		}
		if got := outputOf(append(c.args, "--lang", "fr")...); !strings.Contains(got, c.french) {
			t.Errorf("%q says %q in French, want %q", c.args, got, c.french)
		}
	}
	if english, french := outputOf("info", broken, "--json"), outputOf("info", broken, "--json", "--lang", "fr"); english != french {
		t.Errorf("the JSON is %s, but in French %s", english, french)
	}
}
