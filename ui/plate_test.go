//go:build cgo && !nowindow

package ui

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/testdata/maptest"
)

// A tally counts what a user does: each click, drag, shortcut and typed value.
type tally struct {
	*driver
	actions int
}

func (u *tally) click(names ...string) {
	u.t.Helper()
	u.actions += len(names)
	u.driver.click(names...)
}

func (u *tally) clickAt(p r2.Vec) {
	u.actions++
	u.driver.clickAt(p)
}

func (u *tally) drag(from, to r2.Vec) {
	u.actions++
	u.driver.drag(from, to)
}

func (u *tally) press(key string) {
	u.actions++
	u.driver.press(key)
}

// enter types a value, and ends it with Tab or Return.
func (u *tally) enter(value, ending string) {
	u.actions++
	u.typeText(value)
	u.driver.press(ending)
}

// plateVolume is that of the tutorial's part. Its corners are regular polygons of 24 sides
// between them, and each hole is a prism with a frustum on top.
func plateVolume(radius float64, sides int) float64 {
	const length, width, thickness, corner, sink = 80, 50, 6, 8, 1.5
	n := float64(sides)
	perRadiusSquared := n * math.Sin(2*math.Pi/n) / 2
	outline := length*width - 4*corner*corner + 12*math.Sin(2*math.Pi/24)*corner*corner
	wide := radius + sink/math.Cos(math.Pi/n) // the chamfer is measured square to each edge
	hole := perRadiusSquared * (radius*radius*(thickness-sink) + sink*(radius*radius+radius*wide+wide*wide)/3)
	return outline*thickness - 4*hole
}

// makePlate follows docs/tutorial.md.
func (u *tally) makePlate() {
	u.t.Helper()
	u.click("New model", "Box", "High x")
	u.enter("80", "Tab")
	u.enter("50", "Tab")
	u.enter("6", "Return")
	u.click("Apply")

	u.press("e")
	u.clickAt(u.at(80, 0, 3))
	u.press("i")
	u.click("Chamfer edges", "Segments")
	u.enter("6", "Return")
	u.enter("8", "Return")
	u.wantCells(56, 84, 30, 1)

	u.clickAt(u.at(40, 25, 6))
	u.click("Draw a circle")
	u.drag(u.at(12, 12, 6), u.at(16, 12, 6))
	u.click("Apply", "Repeat in rows", "Apply")
	u.press("x")
	u.enter("-10", "Return")

	u.clickAt(u.at(40, 25, 6))
	u.click("Select menu", "Edges menu", "Holes of the faces")
	u.press("t")
	u.enter("1.5", "Return")
}

func TestAPlateWithCountersunkHolesIsMadeAndThenChanged(t *testing.T) {
	t.Parallel()
	d := launch(t)
	u := &tally{driver: d}
	u.makePlate()
	if t.Logf("%d actions", u.actions); u.actions > 30 {
		t.Errorf("the plate took %d actions", u.actions)
	}
	m := d.saveAs("plate.brin")
	maptest.Clean(t, m)
	maptest.Volume(t, m, plateVolume(4, 24))

	d.click("Step 3")
	d.fill("Radius", "5")
	d.fill("Sides", "10")
	m = d.saveAs("changed.brin")
	maptest.Clean(t, m)
	maptest.Volume(t, m, plateVolume(5, 10))
}
