//go:build cgo && !nowindow

package ui

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

func writeFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

// block is 2 × 2 × 1, and one of its faces is wound the wrong way.
const block = `OFF
8 6 0
0 0 0
2 0 0
2 2 0
0 2 0
0 0 1
2 0 1
2 2 1
0 2 1
4 3 2 1 0
4 4 5 6 7
4 0 1 5 4
4 5 6 2 1
4 2 3 7 6
4 3 0 4 7
`

func TestAMeshIsOpenedEditedAndSaved(t *testing.T) {
	t.Parallel()
	d := newDriver(t, "1280x720")
	d.start(Options{})
	d.click("Open a file…")
	d.typeText(writeFile(t, "block.off", block))
	d.press("Return")
	d.wantCells(8, 12, 6)
	d.wantText("sphere")

	d.do(append(moveTo(d.at(1, 1, 1)), "click", "--repeat", "3", "5")...) // room to grow
	top := d.at(1, 1, 1)
	d.do(moveTo(r2.Vec{X: 1000, Y: 8})...)
	if c := d.colorAt(top); c.R > c.B {
		t.Errorf("the face is %v before it is picked", c)
	}
	d.clickAt(top)
	if c := d.colorAt(top); int(c.R) < int(c.B)+50 {
		t.Errorf("the picked face is %v, not orange", c)
	}

	above := d.at(1, 1.8, 1.45)
	sky := d.colorAt(above)
	d.press("x")
	d.typeText("0.5")
	if d.Tool != "extrude" || len(d.Steps) != 0 || d.colorAt(above) == sky {
		t.Errorf("no preview: tool %q, steps %v", d.Tool, d.Steps)
	}
	d.press("Return")
	d.wantCells(12, 20, 10)

	d.press("Escape", "e")
	d.clickAt(d.at(1, 0, 1.5))
	d.click("Chamfer edges")
	d.fill("Distance", "0.25")
	d.click("Apply")
	d.wantCells(14, 23, 11)

	d.press("Escape", "b")
	d.clickAt(d.at(1, 0, 0.3))
	d.click("Split volume by a plane")
	d.fill("Point z", "0.5")
	d.fill("Normal x", "0")
	d.fill("Normal y", "0")
	d.fill("Normal z", "1")
	d.click("Apply")
	d.wantCells(18, 31, 16, 2)

	// Open an edge and sew it again.
	d.press("Escape", "Escape", "e")
	d.clickAt(d.at(1, 0, 0))
	d.press("u", "Return")
	d.wantCells(18, 32, 16, 2)
	if d.press("Escape", "Escape"); d.count(scene.Dark.Border) == 0 {
		t.Error("the open edge is not marked")
	}
	d.choose("Sew what coincides")
	d.fill("i", "2")
	d.click("Apply")
	d.wantCells(18, 31, 16, 2)

	d.press("Escape", "Escape", "f")
	d.clickAt(d.at(1, 1, 1.5))
	d.press("x", "Return")
	d.wantCells(22, 39, 20, 2)
	d.press("ctrl+z")
	d.wantCells(18, 31, 16, 2)

	m := d.saveAs("block.brin")
	maptest.Sound(t, m)
	maptest.Cells(t, m, 18, 31, 16, 2)
	maptest.Volume(t, m, 2*2*1.5-2*0.25*0.25/2)
	if d.Title != "block.brin — brin" {
		t.Errorf("the title is %q after saving", d.Title)
	}
}

func TestAVaseIsBuiltWithTheMouseAlone(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("New model", "front view", "Polygon")
	profile := []r2.Vec{
		{Y: -1.5}, {X: 0.6, Y: -1.5}, {X: 1.2}, {X: 0.4, Y: 1}, {X: 0.7, Y: 1.5},
		{X: 0.6, Y: 1.5}, {X: 0.3, Y: 1}, {X: 1.1}, {X: 0.5, Y: -1.3}, {Y: -1.3},
	}
	const sides = 24
	volume := 0.0
	for k, p := range slices.Concat(profile, profile[:1]) {
		d.clickAt(r2.Add(d.at(p.X, 0, p.Y), r2.Vec{X: 2, Y: -2})) // the grid makes up for a shaky hand
		if k > 0 {
			q := profile[k-1] // a frustum of a regular pyramid
			volume += sides * math.Sin(2*math.Pi/sides) / 6 * (p.Y - q.Y) * (p.X*p.X + p.X*q.X + q.X*q.X)
		}
	}
	d.wantCells(10, 10, 1, 1)
	d.clickAt(d.at(0.2, 0, -1.4))
	d.click("Revolve", "Apply")
	d.wantCells(8*sides+2, 17*sides, 9*sides, 1)

	// Stand it on the floor with the gizmo, by steps of the grid.
	d.click("Move", "Snap")
	d.drag(d.at(0, 0, 0.3), d.at(0, 0, 1.82))
	d.click("Colour", "Apply")
	d.clickAt(d.at(-2, 0, -1))
	if c := d.colorAt(d.at(0.3, 0, 1)); int(c.R) < int(c.B)+80 {
		t.Errorf("the glaze is %v", c)
	}

	d.click("File menu", "Save", "Save")
	m := readMap(t, filepath.Join(d.home, "Untitled.brin"))
	maptest.Sound(t, m)
	maptest.Volume(t, m, volume)
	maptest.Near(t, "the foot", measure.Bounds(m, slices.Collect(m.Darts())).Min.Z, 0)
	if m.Material(3, m.End()-1) == (gmap.Material{}) {
		t.Error("the colour was not saved")
	}
}
