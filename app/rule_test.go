package app_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"brin/app"
)

func TestRuleCommands(t *testing.T) {
	folder := t.TempDir()
	modeler, err := os.ReadFile("../internal/jerboa/testdata/workshop.jme")
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"any-degree.rule": "left *n0<1,2,3> -0- n1<_,2,3>\nright n1<0,2,3>\n",
		"copy.rule":       "left *a<0,1,2>\nright a b<0,1,2>\n",
		"fan.rule":        "left *n0<0,1,3>\nright n0<0,_,3> -1- n1<_,2,3> -0- n2<1,2,3>\npoint n2 = point(n0)\n",
		"Join.rule":       "right mine",
		"shop.jme":        string(modeler),
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(folder)
	for _, c := range []struct {
		args           []string
		code           int
		stdout, stderr string
	}{
		{[]string{"rule", "check", "any-degree.rule", "sew2"}, 1, "sew2: a consistent rule of dimension 3", "any-degree.rule:2:7: cycle α0α2α0α2: n1 "},
		{[]string{"rule", "check", "copy.rule"}, 0, "of dimension 2", "copy.rule:2:9: warning: the new vertex of b will lie on that of a"},
		{[]string{"rule", "check", "none.rule"}, 1, "", "none.rule: "},
		{[]string{"rule", "events", "any-degree.rule"}, 1, "", "cycle"},
		{[]string{"rule", "events", "unsew3"}, 0, "⟨α0, α1, α3⟩ face split, explicit {n0, n1} → {n0} {n1} certain", ""},
		{[]string{"rule", "events", "sew2", "--dimension", "12"}, 2, "", "from 0 to 9"},
		{[]string{"rule", "list"}, 0, "collapse-edge Shrinks an edge to its centre.", ""},
		{[]string{"rule", "show", "sew3"}, 0, "right n0<0,1> -3- n1<0,1>", ""},
		{[]string{"run", "-e", `apply("fan.rule", cube()); print(len(cells(0)))`}, 0, "9", "one vertex of n2 several values"},
		{[]string{"rule", "events", "extrude-face", "triangulate@n6"}, 0, "created {n6, n6_n1, n6_n2} certain", ""},
		{[]string{"rule", "events", "unsew3", "sew3@n0,n1"}, 0, "face unmodified {n0, n1} certain", ""},
		{[]string{"rule", "events", "sew3", "triangulate@n9"}, 1, "", "no node n9"},
		{[]string{"rule", "import", "shop.jme", "--to", "."}, 1, "", "Join.rule holds another rule"},
		{[]string{"rule", "import", "shop.jme", "--to", "shop"}, 0, "Translated: 1. In part: 2. Not consistent: 1. Scripts: 1.", ""},
		{[]string{"rule", "check", "shop/Roof.rule", "shop.jme:Dissolve"}, 1, "Roof.rule: a consistent", "shop.jme:Dissolve:4:7: cycle"},
		{[]string{"rule", "show", "shop.jme"}, 1, "", "as in shop.jme:Roof"},
		{[]string{"run", "-e", `apply("shop.jme:Roof", cube()); print(embedding("age", 1))`}, 0, "8", ""},
		{[]string{"rule", "verify"}, 2, "", "verify"},
		{[]string{"run", "-e", `apply("copy.rule", cube()); print(len(cells(0)))`}, 0, "16", ""},
	} {
		var stdout, stderr strings.Builder
		code := app.Main(c.args, &stdout, &stderr)
		if code != c.code || !strings.Contains(strings.Join(strings.Fields(stdout.String()), " "), c.stdout) || !strings.Contains(stderr.String(), c.stderr) {
			t.Errorf("%v: exit %d\n%s\n%s", c.args, code, &stdout, &stderr)
		}
	}
}

func TestRuleEventsAsJSONCoverEveryOrbitType(t *testing.T) {
	var stdout strings.Builder
	app.Main([]string{"rule", "events", "collapse-edge", "--json"}, &stdout, &stdout)
	var rows []struct{ Orbit json.RawMessage }
	if err := json.Unmarshal([]byte(stdout.String()), &rows); err != nil {
		t.Fatal(err)
	}
	types := map[string]bool{}
	for _, row := range rows {
		types[string(row.Orbit)] = true
	}
	const first = `[{"orbit":[1,2,3],"kind":"split","left":[["n0","n1"]],"right":[["n1"]],"along":[2],"certain":false,"confirm":"map"},`
	if len(types) != 16 || !strings.HasPrefix(stdout.String(), first) {
		t.Errorf("%d orbit types in %s", len(types), &stdout)
	}
}
