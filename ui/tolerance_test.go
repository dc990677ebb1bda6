//go:build cgo && !nowindow

package ui

import "testing"

func TestAToleranceClosesAGapInThePanel(t *testing.T) {
	d := launch(t)
	d.script("box((0, 0, 0), (1, 1, 1)); polygon([(0.5, 0, 0), (0.5, 1, 0), (0.5, 1, 0.9999), (0.5, 0, 0.9999)])")
	d.choose("Find the compartments")
	d.wantText("1 face dangling")
	d.fill("Gap tolerance", "0.001")
	d.wantText("2 compartments and the outside")
	d.click("Make volumes")
	d.wantCells(12, 20, 11, 2)
}
