//go:build cgo && !nowindow

package ui

import (
	"math"
	"testing"

	"brin/kernel/testdata/maptest"
)

func TestASelectionByIntentIsKeptInTheHistory(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("New model")
	d.script("prism(1, 1, 8)")
	d.choose("Sharp edges")
	d.wantText("For 24 edges")
	d.fill("Angle", "60")
	d.wantText("For 16 edges")
	d.choose("Chamfer edges")
	d.fill("Distance", "0.1")
	d.click("Apply", "History tab", "Step 1")
	d.fill("Sides", "20")
	d.wantCells(80, 140, 62, 1)

	// Each end is a frustum, whose corners lie 0.1/cos(9°) further in.
	polygon, inner := 10*math.Sin(math.Pi/10), 1-0.1/math.Cos(math.Pi/20)
	maptest.Volume(t, d.saveAs("drum.brin"), polygon*(0.8+0.2*(1+inner+inner*inner)/3))

	d.click("Step 1", "Step 2")
	d.wantText("Selected by: Sharp edges")
	d.click("Select its cells")
	d.wantText("For 40 faces")
}
