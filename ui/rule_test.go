//go:build cgo && !nowindow

package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"brin/kernel/gmap"
)

func cubeWithItsTopSelected(t *testing.T) *driver {
	d := launch(t)
	d.click("New model")
	d.choose("Cube")
	d.press("Return")
	d.clickAt(d.at(0, 0, 0.5))
	return d
}

func TestRuleIsWrittenPreviewedAndSavedAsATool(t *testing.T) {
	t.Parallel()
	d := cubeWithItsTopSelected(t)
	d.choose("Edit rules")
	d.wantText("*n0⟨0,1,3⟩")
	d.click("rule text")
	d.press("ctrl+End")
	d.typeText("right n3<0,1,_>")
	d.wantText("Line 5: incident links: n3 is created without α2 and α3")
	d.typeText("@2@3")
	d.wantText("Consistent, but the new vertex of n3")
	d.press("Return")
	d.typeText("point n3 = point(n0) + normal(n0) / 4")
	d.press("Escape")
	d.wantText("Consistent: this rule")

	pink := gmap.Color{R: 240, G: 120, B: 215}
	before := d.count(pink)
	d.click("Preview")
	d.wantCells(13, 20, 10, 2)
	if after := d.count(pink); after < before+100 {
		t.Errorf("%d pixels have the colour of n3, and %d had before", after, before)
	}
	d.click("Static events")
	d.wantText("Created {n3}")
	d.wantText("In the preview: 5 created, 4 modified")
	d.click("Preview")
	d.wantCells(8, 12, 6, 1)

	d.click("Save as a tool")
	d.wantText("in scripts as rule_my_triangulate")
	d.click("Rules menu", "My-triangulate rule", "Apply")
	d.wantCells(13, 20, 10, 2)
}

func TestRulePutIntoTheFolderBecomesATool(t *testing.T) {
	t.Parallel()
	d := cubeWithItsTopSelected(t)
	folder := filepath.Join(d.home, "brin", "rules")
	if err := os.MkdirAll(folder, 0o755); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{"100%s.rule": "left *a<0,1>\nright a<0,_>", "cut.rule": "left *a<0,2,3>\nright a<_,2,3> -0- b<1,2,3>\npoint b = center(a<0>)"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	time.Sleep(250 * time.Millisecond) // the folder is looked at five times a second at most
	d.click("Analyse workspace", "Rules menu")
	d.wantText("100%s.rule:2:7: incident links")
	d.click("Cut rule", "Apply")
	d.wantCells(12, 16, 6, 1)
}

func TestEventLogIsFilteredShownAndExported(t *testing.T) {
	t.Parallel()
	d := cubeWithItsTopSelected(t)
	d.choose("Triangulate rule")
	d.press("Return")
	d.choose("Show the event log")
	d.wantText("1 split, 5 created, 5 modified")
	d.click("orbit type", "Vertex ⟨1,2,3⟩")
	d.wantText("1 created, 4 modified")

	ghost := gmap.Color{R: 255, G: 80, B: 200}
	before := d.count(ghost)
	d.click("Created vertex 57")
	d.wantText("The vertex of dart 57 was created from the face of dart 41.")
	if after := d.count(ghost); after < before+50 {
		t.Errorf("%d pixels show the face that it came from, and %d did before", after, before)
	}

	path := filepath.Join(d.home, "events.json")
	d.click("Export…")
	d.typeText(path)
	d.press("Return")
	if data, err := os.ReadFile(path); !strings.Contains(string(data), `"kind":"created","before":[],"after":[57],"origin":[41,42,43,44,45,46,47,48]`) {
		t.Errorf("exported %s, %v", data, err)
	}
	d.click("‹")
	d.wantText("8 created")
}

func TestJerboaRuleIsOpenedAndFollowedByAnother(t *testing.T) {
	t.Parallel()
	d := cubeWithItsTopSelected(t)
	path, err := filepath.Abs("../internal/jerboa/testdata/workshop.jme")
	if err != nil {
		t.Fatal(err)
	}
	d.choose("Open a Jerboa modeler…")
	d.typeText(path)
	d.press("Return")
	d.wantText("not consistent")
	d.click("Dissolve")
	d.wantText("cycle α0α2α0α2")
	d.click("Roof")
	d.wantText("a part of the original is not translated")
	d.click("Preview")
	d.wantCells(9, 16, 9, 1)
	d.click("Static events")
	d.fill("following rules", "insert-vertex@f")
	d.wantText("it needs α2 of f")
	d.fill("following rules", "insert-vertex@rafter")
	d.wantText("Created {rafter_n1, top_n1}")
}
