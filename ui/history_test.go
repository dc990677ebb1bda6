//go:build cgo

package ui

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func TestStepsAreScrubbedInsertedAndDeletedInTheWindow(t *testing.T) {
	d := launch(t)
	d.click("New model", "History tab")
	d.script("cube(); chamfer_edges(edge_at((0, -0.5, 0.5)), 0.1)")
	d.wantCells(10, 15, 7, 1)

	slider := d.place("Steps shown")
	d.drag("1", r2.Vec{X: slider.Max.X - 5, Y: slider.Center().Y}, slider.Center())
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
