//go:build cgo && !nowindow

package ui

import (
	"testing"

	"brin/kernel/testdata/maptest"
)

func TestShellOpensTheSelectedFaceAndPreviewsThroughEvents(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("New model")
	d.script("box((0, 0, 0), (2, 2, 1)); chamfer_edges(edge_at((2, 0, 0.5)), 0.1)")
	d.press("3")
	d.clickAt(d.at(1, 1, 1))
	d.choose("Shell")
	d.fill("Thickness", "0.05")
	d.wantCells(20, 35, 17, 1)
	d.fill("Thickness", "1.5")
	d.wantText("no cavity")
	// The wall is now thicker than the chamfer, which the inside loses.
	d.fill("Thickness", "0.25")
	d.click("Apply")
	maptest.Volume(t, d.saveAs("tray.brin"), 4-0.005-1.5*1.5*0.75)
	d.press("ctrl+z")
	d.wantCells(10, 15, 7, 1)
}
