//go:build cgo && !nowindow

package ui

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func TestAnEarlyStepIsEditedInTheWindow(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("New model", "History tab")
	d.script("prism(sides=5); extrude(face_at((0.3, 0.2, 0)), 0.5); chamfer_edges(edge_at((0.7, 0.15, 0.5)), 0.05)")
	d.wantCells(17, 28, 13, 1)

	d.click("Step 1")
	d.fill("Sides", "8")
	d.wantCells(23, 37, 16, 1)
	d.press("ctrl+z")
	d.wantCells(17, 28, 13, 1)
	d.press("ctrl+y")
	d.wantCells(23, 37, 16, 1)

	// The saved file has the steps, and they can still be edited.
	path := filepath.Join(d.home, "nut.brin")
	d.saveAs("nut.brin")
	d = launch(t, path)
	d.click("History tab", "Step 2 on")
	d.wantText("its edge came from step 2 (Extrude faces), which is switched off")
	d.wantCells(16, 24, 10, 1)
	if !strings.HasPrefix(d.Title, "•") {
		t.Errorf("the title %q does not tell of unsaved work", d.Title)
	}
	d.click("Step 3", "Pick again")
	d.wantText("Pick one or more edges in the viewport for step 3.")
	d.clickAt(d.at(0.4268, -0.1768, 0.5))
	d.click("Use the selection")
	d.wantCells(18, 27, 11, 1)
}

func TestStepsAreScrubbedInsertedAndDeletedInTheWindow(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("New model", "History tab")
	d.script("cube(); chamfer_edges(edge_at((0, -0.5, 0.5)), 0.1)")
	d.wantCells(10, 15, 7, 1)

	slider := d.place("Steps shown")
	d.drag(r2.Vec{X: slider.Max.X - 5, Y: slider.Center().Y}, slider.Center())
	d.wantText("The model is shown before step 2.")
	d.wantCells(8, 12, 6, 1)
	d.click("Show all steps", "Step 2", "Insert before")
	d.script("split_edge(edge_at((0, -0.5, 0.5)))")
	if want := []string{"Cube", "Split edge", "Chamfer edges"}; !slices.Equal(d.Steps, want) {
		t.Fatalf("the steps are %v", d.Steps)
	}
	d.wantCells(12, 18, 8, 1)
	d.click("Delete step")
	d.wantCells(9, 13, 6, 1)
	d.press("ctrl+z", "ctrl+z")
	d.wantCells(10, 15, 7, 1)
}
