//go:build cgo && !nowindow

package ui

import (
	"testing"

	"brin/internal/scene"
	"brin/kernel/testdata/maptest"
)

func TestASolidIsCutAwayAlongTheCurvesShown(t *testing.T) {
	t.Parallel()
	d := launch(t, writeFile(t, "block.off", block))
	d.script("box((0.75, 0.75, 0.5), (1.25, 1.25, 1.5))")
	d.choose("Frame all")
	before := d.count(scene.Dark.Current)
	d.choose("Show the intersection curves")
	d.wantText("Segments")
	if after := d.count(scene.Dark.Current); after < before+100 {
		t.Errorf("the curves cover %d pixels", after-before)
	}
	d.clickAt(d.at(1.25, 0.75, 1))
	d.wantText("at (1.25, 0.75, 1)")
	d.wantText("On an edge of the face of dart")
	d.wantText("λ = (0.5, 0.5)")

	d.click("Component")
	d.clickAt(d.at(0.5, 0.25, 1))
	d.shiftClickAt(d.at(1, 1, 1.5))
	d.choose("Difference")
	d.wantCells(16, 25, 11)
	d.press("Escape")
	d.wantCells(16, 24, 12)
	d.choose("Difference")
	d.press("Return")
	d.wantText("No faces pass through")
	maptest.Volume(t, d.saveAs("cut.brin"), 4-0.125)
}

func TestAnOpenOperandShowsItsBorder(t *testing.T) {
	t.Parallel()
	d := launch(t, writeFile(t, "block.off", block))
	d.script("polygon([(-1, -1, 0.5), (3, -1, 0.5), (3, 3, 0.5), (-1, 3, 0.5)])")
	d.choose("Frame all")
	d.click("Component")
	d.choose("All or none")
	d.choose("Union")
	d.wantText("is not closed")
	if pixels := d.count(scene.Dark.Fault); pixels < 500 {
		t.Errorf("the border covers %d pixels", pixels)
	}
	d.press("Escape")
	d.choose("Cut surfaces along each other")
	d.wantText("close 2 regions off")
	d.press("Return")
	d.wantCells(16, 25, 12, 3)
}
