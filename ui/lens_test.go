//go:build cgo && !nowindow

package ui

import (
	"testing"

	"brin/internal/scene"
)

func launchLens(t *testing.T) *driver {
	d := launch(t)
	d.click("New model")
	d.choose("Look through a lens")
	return d
}

func TestEulerOperatorsByClicks(t *testing.T) {
	t.Parallel()
	d := launchLens(t)
	for _, operator := range []string{"mvfs", "mev", "mev", "mev"} {
		d.click(operator)
		d.press("Return")
	}
	d.wantText("4 − 3 + 1 − 0 = 2(1 − 0)")
	d.click("Vertex")
	d.clickAt(d.at(0, 0, 0))
	d.shiftClickAt(d.at(0, 1, 0))
	d.click("mef")
	d.wantText("4 − 4 + 2 − 0 = 2(1 − 0)")
	d.press("Return")
	d.click("mev")
	d.press("Return")
	d.click("kemr")
	d.press("Return")
	d.wantText("5 − 4 + 2 − 1 = 2(1 − 0)")
	d.wantText("a loop with no edge")
	d.press("ctrl+z")
	d.wantText("5 − 5 + 2 − 0 = 2(1 − 0)")
}

func TestLensesStepDrawAndRefuse(t *testing.T) {
	t.Parallel()
	d := launchLens(t)
	d.click("structure", "Quad-edge", "Delaunay")
	for _, p := range [][2]float64{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {0, 0}} {
		d.clickAt(d.at(p[0], p[1], 0))
	}
	d.press("Return")
	d.wantCells(5, 8, 4, 1)
	d.click("Rot")
	d.wantText("in the dual")
	d.click("Rot", "Flip")
	d.wantText("the back (flipped)")

	// The glyph is all that is yellow once the darts are hidden, and it goes with the panel.
	d.click("Face", "Darts")
	drawn := d.count(scene.Dark.Current)
	d.click("Inspector tab")
	if left := d.count(scene.Dark.Current); drawn < left+50 {
		t.Errorf("%d pixels are yellow with the lens, and %d without", drawn, left)
	}

	d.choose("Klein bottle")
	d.press("Return")
	d.click("Lens tab", "structure", "Winged-edge")
	d.wantText("Winged-edge needs an orientable surface")
	d.click("Compare storage…")
	d.wantText("is not | Half-edge (GWB)")
	d.wantText("quad-edges")
}
