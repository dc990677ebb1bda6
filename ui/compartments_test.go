//go:build cgo

package ui

import (
	"fmt"
	"math"
	"regexp"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/compartment"
	"brin/render"
)

// openHull opens the example, and the Compartments panel on it.
func openHull(t *testing.T) *driver {
	d := launch(t)
	d.openExample("Ship's hull")
	d.choose("Find the compartments")
	d.wantText("11 compartments and the outside")
	return d
}

func TestFindTheGapInTheHull(t *testing.T) {
	d := openHull(t)
	d.wantText("1 face dangling")
	if d.count(render.Dark.Fault) < 100 {
		t.Error("the dangling bulkhead is not drawn in red")
	}
	d.click("Find the gap")
	var width, x, y, z float64
	said := regexp.MustCompile(`gap about .*? wide at \(.*?\)`).FindString(d.text())
	if _, err := fmt.Sscanf(said, "gap about %g wide at (%g, %g, %g)", &width, &x, &y, &z); err != nil {
		t.Fatalf("%v: %s", err, d.text())
	}
	// The missing corner is a triangle in x = 2, whose inscribed circle is this.
	if math.Abs(width-0.41) > 0.03 || math.Abs(x-2)+math.Abs(y+3.75)+math.Abs(z-2.29) > 0.1 {
		t.Errorf("the window says %q", said)
	}
	d.click("Zoom to the gap")
	if off := r2.Norm(r2.Sub(d.at(x, y, z), d.place("scene").Center())); off > 5 || d.count(render.Dark.Current) < 300 {
		t.Errorf("the gap is %.0f pixels from the middle, and %d pixels show the path", off, d.count(render.Dark.Current))
	}

	d.script("polygon([(2, -3.25, 2.5), (2, -4, 2.5), (2, -3.875, 1.875)])")
	d.wantText("12 compartments and the outside")
	d.click("Find the leak")
	d.wantText("The faces keep the two points apart.")
}

func TestExploreTheCompartments(t *testing.T) {
	d := openHull(t)
	bridge, hold := compartment.ID(1), compartment.ID(11)
	onBridge := d.at(-10.25, 0, 8.25)
	d.clickAt(onBridge)
	d.click("Graph")
	d.wantText(fmt.Sprintf("Compartment %d: volume 31.5", bridge))
	d.click("wall 1–4")
	d.wantText("1 + 4 joined: volume 118.12")
	d.click("wall 0–1")
	d.wantText("1 + 4 open to the outside")
	d.do(moveTo(onBridge)...)
	d.click("Close all walls", "List")

	before := d.colorAt(onBridge)
	d.do(moveTo(d.place("Compartment 1").Center())...)
	d.do("click", "--repeat", "3", "4")
	d.click(fmt.Sprint("Compartment ", hold), "Isolate")
	if d.colorAt(onBridge) == before {
		t.Error("the bridge is still shown beside the isolated hold")
	}

	d.click("Octree")
	d.wantText("The seeds find the same compartments")
	junctions := d.count(render.Dark.Selected)
	if d.click("☑ Junction"); d.count(render.Dark.Selected) >= junctions/10 {
		t.Errorf("%d pixels of junction nodes remain of %d", d.count(render.Dark.Selected), junctions)
	}
	d.click("Spread")
	d.wantText("of 12 fills compartment")

	d.click("List", "Make volumes")
	if d.Status.Cells[3] != 11 || d.Status.Components != 1 || !d.Status.Valid {
		t.Errorf("made %+v", d.Status)
	}
}
