//go:build cgo && !nowindow

package ui

import (
	"testing"

	"brin/internal/scene"
)

func TestABrokenSolidIsToldAndMarked(t *testing.T) {
	t.Parallel()
	d := launch(t, writeFile(t, "block.off", block))
	d.wantText("✓ sound")
	d.script("move_cells(0, vertex_at((2, 0, 0)), (-1.2, 0.9, 2))")
	d.wantText("pass through each other")
	d.wantText("✗ not sound")
	d.choose("Frame all")
	d.press("Escape")
	before := d.count(scene.Dark.Fault)
	d.choose("Check the solids")
	d.wantText("Not sound: 4 faces pass through each other.")
	if after := d.count(scene.Dark.Fault); after < before+300 {
		t.Errorf("the faces at fault cover %d pixels", after-before)
	}
	d.press("ctrl+z")
	d.wantText("✓ sound")
}
