package rulestore_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"brin/internal/document"
	"brin/internal/rulestore"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/testdata/maptest"
)

const spike = `# Raises a pyramid.
param lambda = 1
left  *f<0,1,3>
right f<0,_,3> -1- a<_,2,3> -0- b<1,2,3>
point b = center(f<0,1>) + lambda * normal(f)
`

func TestUsersRuleComesChangesAndGoesWithoutARestart(t *testing.T) {
	folder := t.TempDir()
	store := tooltest.WithFolder(folder)
	path := filepath.Join(folder, "My spike.RULE")
	in := interpreterWith(store)
	tooltest.MustRun(t, in, "d = cube()")
	if err := os.WriteFile(path, []byte("\uFEFF"+strings.ReplaceAll(spike, "\n", "\r\n")), 0o644); err != nil {
		t.Fatal(err)
	}
	if problems := store.Reload(); len(problems) > 0 || store.Find("rule_My_spike").Help != "Raises a pyramid." {
		t.Fatal(problems)
	}
	tooltest.MustRun(t, in, "rule_My_spike(d, lambda_=3)")
	maptest.Volume(t, in.Document.Map(), 2)

	if err := os.WriteFile(path, []byte(strings.Replace(spike, "a<_,2,3>", "a<_,2,_>", 1)), 0o644); err != nil {
		t.Fatal(err)
	}
	const fault = "My spike.RULE:4:20: incident links: a is created without α3"
	if problems := store.Reload(); len(problems) != 1 || !strings.Contains(problems[0].Error(), fault) || len(store.Reload()) > 0 {
		t.Errorf("problems = %v, want %q once", problems, fault)
	}
	if err := in.Run(t.Context(), "test", `apply("My spike", d)`); !strings.Contains(fmt.Sprint(err), fault) {
		t.Errorf("applying the broken rule: %v", err)
	}

	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	if store.Reload(); store.Find("rule_My_spike") != nil {
		t.Error("the tool outlives its file")
	}
}

func TestSaveRule(t *testing.T) {
	store := tooltest.WithFolder(t.TempDir())
	in := interpreterWith(store)
	for _, height := range []string{"3", "6"} {
		if _, err := store.SaveRule("a-b", strings.Replace(spike, "= 1", "= "+height, 1)); err != nil {
			t.Fatal(err)
		}
		tooltest.MustRun(t, in, "rule_a_b(cube())")
	}
	maptest.Volume(t, in.Document.Map(), 2+3)
	for name, want := range map[string]string{"": "cannot name", "../x": "cannot name", "sew2": "library", "a_b": "would both be"} {
		if _, err := store.SaveRule(name, spike); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("saving as %q: %v, want %q", name, err, want)
		}
	}
}

func interpreterWith(store *rulestore.Store) *script.Interpreter {
	return &script.Interpreter{Document: document.New(gmap.New(3)), Rules: store}
}

func TestStoresDoNotShareRules(t *testing.T) {
	mine, other := tooltest.WithFolder(t.TempDir()), tooltest.WithFolder(t.TempDir())
	if _, err := mine.SaveRule("spike", spike); err != nil {
		t.Fatal(err)
	}
	if other.Reload(); mine.Find("rule_spike") == nil || other.Find("rule_spike") != nil {
		t.Error("a saved rule must be a tool of its own store, and of no other")
	}
}
