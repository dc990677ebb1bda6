//go:build cgo && !nowindow

package ui

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
)

func launchOnTheHull(t *testing.T) *driver {
	t.Helper()
	const title = "Ship's hull"
	d := launch(t)
	d.do("mousemove", "800", "400")
	for turns := 0; turns < 30 && (!strings.Contains(d.text(), title) || d.place(title).Center().Y > 700); turns++ {
		d.do("click", "--repeat", "2", "5")
	}
	d.click(title)
	d.choose("Find the compartments")
	d.wantText("11 compartments and the outside")
	return d
}

func TestPicturesOfCompartments(t *testing.T) {
	if *pictures == "" {
		t.Skip("'make pictures' runs this")
	}
	d := launchOnTheHull(t)
	d.screenshot(filepath.Join(*pictures, "compartments.png"))
	d.click("Octree")
	d.do("mousemove", "1000", "8")
	d.wantText("The seeds find the same compartments")
	d.screenshot(filepath.Join(*pictures, "octree.png"))
}

func TestFindTheGapInTheHull(t *testing.T) {
	t.Parallel()
	d := launchOnTheHull(t)
	d.wantText("1 face dangling")
	if d.count(scene.Dark.Fault) < 100 {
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
	if off := r2.Norm(r2.Sub(d.at(x, y, z), d.place("scene").Center())); off > 5 || d.count(scene.Dark.Current) < 300 {
		t.Errorf("the gap is %.0f pixels from the middle, and %d pixels show the path", off, d.count(scene.Dark.Current))
	}

	d.script("polygon([(2, -3.25, 2.5), (2, -4, 2.5), (2, -3.875, 1.875)])")
	d.wantText("12 compartments and the outside")
	d.click("Find the leak")
	d.wantText("The faces keep the two points apart.")
}

func TestExploreTheCompartments(t *testing.T) {
	t.Parallel()
	const boxWithBulkhead = "OFF\n12 7 0\n0 0 0\n3 0 0\n0 1 0\n3 1 0\n0 0 1\n3 0 1\n0 1 1\n3 1 1\n1 0 0\n1 1 0\n1 1 1\n1 0 1\n" +
		"4 0 2 3 1\n4 4 5 7 6\n4 0 1 5 4\n4 2 6 7 3\n4 0 4 6 2\n4 1 3 7 5\n4 8 9 10 11\n"
	path := filepath.Join(t.TempDir(), "walls.off")
	if err := os.WriteFile(path, []byte(boxWithBulkhead), 0o600); err != nil {
		t.Fatal(err)
	}
	d := launch(t, path)
	d.choose("Find the compartments")
	d.wantText("2 compartments and the outside")
	onLarge := d.at(2.3, 0.5, 0.5)
	before := d.colorAt(onLarge)
	if d.click("Compartment 1", "Isolate"); d.colorAt(onLarge) == before {
		t.Error("the large compartment is still shown beside the isolated one")
	}
	d.click("Graph", "wall 1–2")
	d.wantText("1 + 2 joined: volume 3")

	d.click("Octree")
	d.wantText("The seeds find the same compartments")
	junctions := d.count(scene.Dark.Selected)
	if d.click("☑ Junction"); d.count(scene.Dark.Selected) >= junctions/10 {
		t.Errorf("%d pixels of junction nodes remain of %d", d.count(scene.Dark.Selected), junctions)
	}
	d.click("Spread")
	d.wantText("Seed 2 of 3 fills compartment")

	d.click("List", "Make volumes")
	d.wantCells(12, 20, 11, 2)
}
