package rules_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"brin/internal/document"
	"brin/internal/tooltest"
	"brin/kernel/event"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
	"brin/kernel/rule"
	"brin/ui/internal/feature/rules"
)

func TestUnsavedDraftOutlivesTheWindowUntilItIsSaved(t *testing.T) {
	store := tooltest.WithFolder(filepath.Join(t.TempDir(), "rules"))
	d := rules.Resume(store)
	if d.Name != "triangulate" || !d.IsTool() || d.Update() {
		t.Fatalf("the first draft is %+v", d)
	}
	d.Text += "color n2 = (1, 0, 0)\n"
	if !d.Update() || d.Name != "my-triangulate" || d.IsTool() {
		t.Fatalf("the changed draft is called %s", d.Name)
	}
	next := rules.Resume(store)
	if next.Name != d.Name || next.Text != d.Text || !next.Modified() {
		t.Fatalf("resumed %+v", next)
	}
	if _, err := next.Save(); err != nil || !next.IsTool() || next.Modified() || store.Find("rule_my_triangulate") == nil {
		t.Fatalf("saving: %v", err)
	}
	if name := rules.Resume(store).Name; name != "triangulate" {
		t.Errorf("after saving, %s is resumed", name)
	}
	other := rules.New(store)
	if other.Name = d.Name; !other.Replaces() || next.Replaces() {
		t.Error("only another rule of the same name replaces it")
	}
}

func TestDrawingStaysWhileALineIsHalfTyped(t *testing.T) {
	store := tooltest.WithFolder(filepath.Join(t.TempDir(), "rules"))
	d := rules.New(store)
	d.Text = strings.Replace(d.Text, "-1- n1", "-1 n1", 1)
	if d.Update(); len(d.Faults) == 0 || len(d.Rule.Right) != 3 || d.Table != nil {
		t.Errorf("faults %v, %d right nodes", d.Faults, len(d.Rule.Right))
	}
}

func TestPreviewConfirmsEvents(t *testing.T) {
	m, _ := gmap.Build(3, func(tx *gmap.Tx) error { _, err := primitive.Grid(tx, 1, 1, 1); return err })
	document, preview := document.New(m), rules.Open(tooltest.Builtin(), rules.Blank).Preview()
	call := preview.Tool.NewCall()
	call.Cells()[0].V = []gmap.Dart{0}
	for range 2 {
		if _, err := document.Preview(t.Context(), call.Clone()); err != nil {
			t.Fatal(err)
		}
	}
	all, err := preview.Confirm(t.Context(), document)
	if err != nil || len(all) != 16 || all[2][0].Kind != event.Split || len(all[2][0].After) != 4 {
		t.Fatalf("%v, %v; want the face split in 4", all, err)
	}
	if document.Discard(); preview.InEffect(m) {
		t.Error("a discarded preview is in effect")
	}
}

func TestChainIsLaidOutWithShortLinks(t *testing.T) {
	r, _ := rule.Parse("chain", "right c -0- d -1- e; a -0- b -1- c")
	for columns := 1; columns < 7; columns++ {
		places, size := rules.LayOut(r.Right, columns)
		for n, node := range r.Right {
			a := places[n]
			if a.Column >= min(columns, size.Column) || a.Row >= size.Row || slices.Index(places, a) != n {
				t.Fatalf("%d columns: %v in %v", columns, places, size)
			}
			for _, to := range node.Links {
				if to == rule.None {
					continue
				}
				if x, y := a.Column-places[to].Column, a.Row-places[to].Row; x*x+y*y != 1 {
					t.Errorf("%d columns: %s is not beside %s", columns, node.Name, r.Right[to].Name)
				}
			}
		}
	}
}
