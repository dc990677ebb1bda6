//go:build cgo && !nowindow

package ui

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/object"
	"brin/kernel/testdata/maptest"
)

func TestObjectsAreHandledWholeAndListed(t *testing.T) {
	t.Parallel()
	d := launch(t, writeFile(t, "parts.star", "difference(cube(), cube(0.5))\ndifference(box((1,0,0),(4,1,1)), box((2,-1,-1),(3,2,2)))"))
	d.click("Run", "Objects tab", "Component")
	d.clickAt(d.at(0, 0, 0.5))
	d.fill("Object name", "Cup ##1 %d")
	d.click("Colour…")
	d.press("Return")
	d.press("shift+d")
	d.fill("Offset x", "-2")
	d.click("Apply")
	d.choose("Frame all")
	d.wantText("Cup ##1 %d 2")

	// The copy is selected, and a drag of the gizmo's centre scales its cavity too.
	d.choose("Scale gizmo")
	d.drag(d.at(-2, 0, 0), r2.Add(d.at(-2, 0, 0), r2.Vec{X: 30}))
	d.press("Escape")
	d.click("Show Solid 2", "Cup ##1 %d")
	d.press("Delete", "Return")
	m := d.saveAs("parts.brin")
	objects := object.All(m)
	if len(objects) != 2 || len(objects[0].Parts) != 2 || objects[1].Name != "Cup ##1 %d 2" || len(objects[1].Cavities) != 1 {
		t.Fatalf("the objects are %+v", objects)
	}
	cup := objects[1].Parts[0]
	outer := measure.ShellOf(m, cup).Volume
	if outer < 1.1 || m.Material(3, cup).Color == (gmap.Color{}) {
		t.Errorf("the copy encloses %g and has the colour %v", outer, m.Material(3, cup).Color)
	}
	maptest.Volume(t, m, 2+outer*7/8)
}

func TestAComplexOfMixedDimensionAndATreeOfFeatures(t *testing.T) {
	t.Parallel()
	d := launch(t, writeFile(t, "mixed.star", "cube(2)\npolygon([(-2,-2,0),(2,-2,0),(2,2,0),(-2,2,0)])\npolyline([(0.5,0,-2),(0.5,0,2)])"))
	d.click("Run")
	d.choose("Look through a lens")
	d.click("structure", "Selective geometric complex", "Component")
	d.choose("All or none")
	d.click("subdivide")
	d.wantText("are A, B, C")
	d.press("Return")
	d.click("select")
	d.fill("Set", "A & B | C")
	d.wantText("Active: 1 face, 4 edges.")
	d.click("Apply", "simplify")
	d.press("Return")
	d.wantCells(6, 5, 2, 2)

	d.script("new(3); b = union(box((0,0,0),(6,6,1)), box((1,1,1),(4,4,2))); difference(b, box((2,2,1.5),(3,3,3)), box((5,5,-1),(5.5,5.5,3)))")
	d.click("structure", "Face adjacency hypergraph", "Volume")
	d.choose("Frame all")
	d.clickAt(d.at(5, 1, 1))
	d.click("find all")
	d.press("Return")
	d.click("Level 1")
	d.wantText("Features set aside: 1.")
	d.click("Level 0")
	d.wantText("Features set aside: 3.")
	d.click("Level 2")
	maptest.Volume(t, d.saveAs("features.brin"), 36+9-0.5-0.25)
}
