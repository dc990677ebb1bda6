package jerboa

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/primitive"
	"brin/kernel/rule"
	"brin/kernel/testdata/maptest"
)

func workshop(t testing.TB) []byte {
	data, err := os.ReadFile("testdata/workshop.jme")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestEachRuleSaysWhatWasLeftOut(t *testing.T) {
	rules, err := Translate([]byte("\uFEFF" + strings.ReplaceAll(string(workshop(t)), "\n", "\r\n")))
	if err != nil || len(rules) != 5 {
		t.Fatal(len(rules), err)
	}
	for k, want := range []struct{ notes, text, fault string }{
		{"[the formula for tag of f: the method Tag.fresh is not known] []", "param length_ = 1.5", ""},
		{"[the code of its postprocess] []", "left  *b<0,1>@3; *a<0,1>@3", ""},
		{"[] [f must be 2-free", "*f<0,1,3>@2", ""},
		{"[] []", "w<_,2,3>", "cycle α0α2α0α2"},
		{"[it is a script", "", "a rule needs a line"},
	} {
		r := rules[k]
		faults := faultsOf(r.Text).Error()
		if !strings.HasPrefix(fmt.Sprint(r.Untranslated, r.Assumed), want.notes) || !strings.Contains(r.Text, want.text) || !strings.Contains(faults, want.fault) || want.fault == "" && faults != "" {
			t.Errorf("%+v has the faults %q, want %+v", r, faults, want)
		}
	}
}

func TestTranslatedRuleRuns(t *testing.T) {
	rules, _ := Translate(workshop(t))
	roof, err := rule.Parse("roof", rules[0].Text)
	if err != nil || len(roof.Warnings) > 0 || roof.Help != "Puts a roof on a square." {
		t.Fatal(err, roof.Warnings, roof.Help)
	}
	m := gmap.New(3)
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		_, err := primitive.SquareGrid(tx, 1, 1)
		return err
	})
	apply := func(tx *gmap.Tx) error { return roof.Apply(tx, []gmap.Dart{0}, nil, nil) }
	maptest.Edit(t, m, apply)
	maptest.Near(t, "the height", m.Point(m.End()-1).Z, 1.5)
	if c, age := m.Material(2, 0).Color, m.Attribute(gmap.Attribute{Name: "age", Orbit: gmap.Loop}, 0); c != (gmap.Color{R: 200, G: 40, A: 255}) || age != "8" {
		t.Errorf("colour %v, age %q", c, age)
	}
	maptest.Refused(t, m, "precondition", apply)
}

func TestFormulas(t *testing.T) {
	scope := &translation{dimension: 3, embeddings: []embedding{{Name: "pos", Class: "Point3", Orbit: "1,2,3"}}, names: map[string]value{"n": {kind: dart, text: "n"}}}
	for code, want := range map[string]string{
		"return n@0@1.pos;":                        "point(alpha(alpha(n, 0), 1))",
		"return n#0.pos.addn(1., -.5f, 2e1);":      "point(chosen(n)) + (1, -0.5, 20)",
		"return Point3::middle(<0,1>_pos(n));":     "center(n<0,1> by <1>)",
		"return n.pos.addn(n.pos).mul(1 - (2-3));": "(point(n) + point(n)) * (1 - (2 - 3))",
		"float k = 1; return k / 2;":               "1 / 2",
		"return new Color(1f, 0.5f, 0f);":          "(1, 0.5, 0)",
		"return !(n != n@2) || n.pos.z() > 0;":     "not(not(free(n, 2))) or (dot(point(n), (0, 0, 1)) > 0)",
		"JerboaList<@ebd<pos>> l; l.add(n.pos); l.add(n@0.pos); Vec3 c; c.barycenter(l); return c;": "(point(n)\n  + point(alpha(n, 0))) / 2",
		"return 1 / 2;":         "it divides integers, which Java rounds",
		"for (;;) {} return 1;": noPlainLoop,
		"float k = 2; Vec3 s = n.pos; for (JerboaDart d : <1>(n)) s = s.addn(d@0.pos.mul(k)); return s;": "point(n) + sum(each1_ in n<1>:\n  (point(alpha(each1_, 0)) * 2))",
		"JerboaList l; for (JerboaDart d : <0>(n)) { l.add(d.pos); } return Vec3.middle(l);":             "mean(each1_ in n<0>:\n  point(each1_))",
		"Vec3 s = n.pos; for (JerboaDart d : <1>(n)) s = s.addn(s); return s;":                           noPlainLoop,
		"Vec3 s = n.pos; for (JerboaDart d : <1>(n)) s = d.pos; return s;":                               noPlainLoop,
		"return n.mass;":               "mass is no embedding of the modeler",
		"return Vec3.askForCoords();":  "the method Vec3.askForCoords is not known",
		"return (1":                    "the code ends too early",
		strings.Repeat("(", 500) + "1": "it is too deeply nested",
	} {
		v, err := scope.read(code)
		if err != nil {
			v.text = err.Error()
		}
		if v.text != want {
			t.Errorf("%.70s\n got %s\nwant %s", code, v.text, want)
		}
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"":                        "no XML",
		"<svg/>":                  "begins with <svg>",
		"<jerboamodelereditor/>":  "no rules",
		string(workshop(t)[:900]): "unexpected EOF",
	} {
		if _, err := Translate([]byte(text)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%.30q: %v, want %q", text, err, want)
		}
	}
}

// A name must be safe for a file, whatever the modeler holds.
func FuzzTranslate(f *testing.F) {
	f.Add(workshop(f))
	f.Add([]byte(strings.ReplaceAll(string(workshop(f)), "Join", "../Roof")))
	f.Fuzz(func(t *testing.T, data []byte) {
		rules, _ := Translate(data)
		for _, r := range rules {
			if r.Name == "" || strings.ContainsAny(r.Name, `./\`) {
				t.Errorf("a rule is named %q", r.Name)
			}
		}
	})
}
