//go:build cgo && !nowindow

package ui

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func (d *driver) shows(name string) bool {
	return slices.ContainsFunc(d.Controls, func(c control) bool { return c.Name == name })
}

func (d *driver) wantShown(shown bool, names ...string) {
	d.t.Helper()
	for _, name := range names {
		if d.shows(name) != shown {
			d.t.Fatalf("%q is shown: %t, want %t, in: %s", name, !shown, shown, d.text())
		}
	}
}

func TestEachWorkspaceHasItsOwnPanelsAndIsRemembered(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("New model")
	d.wantShown(true, "Chamfer menu", "History tab")
	d.wantShown(false, "Learn menu", "Rules menu", "α table tab")
	d.press("F2", "Escape")

	d.choose("Edit rules") // the palette reaches into another workspace
	d.wantShown(true, "Rules menu", "Rule editor tab", "α table tab")
	d.wantShown(false, "Chamfer menu", "Console tab")
	d.xdotool("key", "ctrl+q")
	if d.answersTo("") {
		t.Fatal("the window is still open")
	}

	d.start(Options{Files: []string{writeFile(t, "block.off", block)}})
	d.wantShown(true, "Rules menu", "Rule editor tab")
	d.click("Model workspace")
	d.wantShown(true, "Console tab", "History tab")
	d.wantShown(false, "Rule editor tab")
	if tools, scene := d.place("Tools tab"), d.place("scene"); tools.Max.X > scene.Min.X {
		t.Errorf("the Tools panel at %v is not docked beside the viewport at %v", tools, scene)
	}
}

func TestMenusAndButtonsAreInReachOnAProjector(t *testing.T) {
	t.Parallel()
	d := newDriver(t, "1024x768")
	d.start(Options{Scale: 1.5, Files: []string{writeFile(t, "block.off", block)}})
	screen := r2.NewBox(0, 0, 1024, 768)
	for _, name := range []string{"Dart", "Component", "Snap", "Wire", "Redo", "Analyse workspace"} {
		if box := d.place(name); !screen.Contains(box.Max) {
			t.Errorf("%s is at %v", name, box)
		}
	}
	if more, first := d.place("More menu"), d.place("Model workspace"); more.Max.X > first.Min.X {
		t.Errorf("More at %v runs into the workspaces at %v", more, first)
	}
	d.click("More menu", "Help menu", "Mouse and keys")
	d.wantText("Zoom to the pointer")
}
