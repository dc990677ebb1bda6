//go:build cgo && !nowindow

package ui

import (
	"testing"

	"brin/internal/scene"
)

func TestAToleranceClosesAGapInThePanel(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("New model")
	d.script("box((0, 0, 0), (1, 1, 1)); polygon([(0.5, 0, 0), (0.5, 1, 0), (0.5, 1, 0.9999), (0.5, 0, 0.9999)])")
	d.choose("Find the compartments")
	d.wantText("1 face dangling")
	d.fill("Gap tolerance", "0.001")
	d.wantText("2 compartments and the outside")
	d.click("Make volumes")
	d.wantCells(12, 20, 11, 2)
}

func TestThePanelNamesTheToleranceForABulkheadThatDanglesInPart(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("New model")
	d.script("box((0, 0, 0), (6, 2, 2)); polygon([(0, 0, 1), (6, 0, 1), (6, 2, 1), (0, 2, 1)]); polygon([(2, 0, 4e-5), (2, 2, 4e-5), (2, 2, 2), (2, 0, 2)])")
	d.choose("Find the compartments")
	d.wantText("1 face dangling in part")
	d.wantText("A tolerance of 0.0005 gives 4.")
	if d.count(scene.Dark.Fault) < 100 {
		t.Error("the part that dangles is not drawn in red")
	}
	d.click("Close the gaps")
	d.wantText("4 compartments and the outside")
	d.setShare("Tolerance slider", 0.05)
	d.wantText("3 compartments and the outside")
	d.setShare("Tolerance slider", 0.85)
	d.wantText("4 compartments and the outside")
	d.click("Octree")
	d.wantText("The seeds find the same compartments")
}
