package app

import (
	"os"
	"strings"
	"testing"
)

func TestTeachingCommands(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("LC_ALL", "C")
	if os.Mkdir("class", 0o755) != nil || os.WriteFile("class/name.txt", []byte("un disque\n"), 0o644) != nil {
		t.Fatal("cannot write the answers")
	}
	for _, c := range []struct {
		line string
		code int
		says string
	}{
		{"exercise list --lang fr", exitSuccess, "Deux sphères (3.5a, 3.5b)"},
		{"exercise list --lang de", exitWrongCall, "en and fr"},
		{"exercise show 3.7b --solution", exitSuccess, "Solution: a Möbius strip"},
		{"exercise show 3.8", exitRefused, "one of 3.1, 3.2"},
		{"exercise solution 3.5 -o x.txt", exitWrongCall, "has 2 parts"},
		{"exercise solution 3.3 -o class/klein.csv", exitSuccess, ""},
		{"exercise solution 3.4 -o class/torus.md", exitSuccess, ""},
		{"exercise check 3.3 class/klein.csv", exitSuccess, "a right answer to 3.3"},
		{"exercise check 3.3 class/torus.md class/klein.csv", exitRefused, "this is a torus; a Klein bottle is not orientable"},
		{"exercise check 3.3 missing.txt", exitRefused, "missing.txt"},
		{"exercise check 3.7 class/name.txt", exitSuccess, "a right answer to 3.7d"},
		{"exercise check 3.7b class/name.txt", exitRefused, "a disc is orientable"},
		{"exercise grade 3.3 class -o class/marks.csv", exitSuccess, "1 right out of 3"},
		{"exercise grade 3.3 class -o class/marks.csv", exitSuccess, "1 right out of 3"},
		{"exercise grade 3.4 class --semicolons", exitSuccess, "torus.md;3.4;right;1;"},
		{"exercise grade 3.4 nowhere", exitRefused, "no such folder"},
		{"exercise show 4.1b --solution", exitSuccess, "Solution: {5, 6, 7, 8}"},
		{"exercise show 3.3 --seed zoe", exitWrongCall, "has no variants"},
		{"exercise solution 3.6 --seed Zoé -o class/zoe.txt", exitSuccess, ""},
		{"exercise check 3.6 --seed zoe class/zoe.txt", exitSuccess, "a right answer"},
		{"exercise check 3.6 --seed ali class/zoe.txt", exitRefused, "a wrong answer"},
		{"exercise grade 3.6 class --seeds-from-names", exitSuccess, "zoe.txt,3.6,right,1,,zoe"},
		{"check --lang fr class/klein.csv", exitSuccess, "une 2-G-carte valide"},
		{"compare class/klein.csv class/klein.csv --pairs", exitSuccess, "32\t32"},
		{"compare class/klein.csv class/torus.md", exitRefused, "orientable: no against yes"},
		{"info class/klein.csv --homology", exitSuccess, "ℤ ⊕ ℤ/2"},
		{"info class/klein.csv --homology --json", exitSuccess, `"homology":{"betti":[1,1,0],"torsion":[[],[2],[]]}`},
		{"run -e torus() -o solid.brin", exitSuccess, ""},
		{"info solid.brin", exitSuccess, "χ           0\n"},
		{"info solid.brin --homology", exitSuccess, "H1          ℤ^2\nH2          ℤ\nas 3-G-map  χ = -1"},
		{"info solid.brin --homology --json", exitSuccess, `"count":1,"homology":{"betti":[1,2,1],"torsion":[[],[],[]]}`},
		{"render class/torus.md -o torus.svg --overlay dual,loops", exitSuccess, ""},
		{"render class/torus.md -o torus.svg --overlay holes", exitWrongCall, "boundary, dual"},
	} {
		var out strings.Builder
		if code := Main(strings.Fields(c.line), &out, &out); code != c.code || !strings.Contains(out.String(), c.says) {
			t.Errorf("brin %s: exit %d, want %d and %q:\n%s", c.line, code, c.code, c.says, &out)
		}
	}
}
