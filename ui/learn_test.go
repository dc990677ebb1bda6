//go:build cgo && !nowindow

package ui

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
)

// onDart returns a place on the dart whose number is drawn beside it.
func (d *driver) onDart(label string) r2.Vec {
	d.t.Helper()
	for _, l := range d.Labels {
		if l.Text == label {
			return r2.Add(d.place("scene").Min, l.Center)
		}
	}
	d.t.Fatalf("no dart is numbered %s", label)
	return r2.Vec{}
}

func (d *driver) sewDarts(a, b string) {
	d.t.Helper()
	d.clickAt(d.onDart(a))
	d.clickAt(d.onDart(b))
}

func (d *driver) writeEntry(entry, label string) {
	d.t.Helper()
	d.doubleClick(entry)
	d.typeText(label)
	d.press("Return")
}

func TestFirstLessonWaitsForTheStudent(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("Learn G-maps: take the tour")
	d.click("EN", "Next")
	d.wantText("▶ Click the dart.")
	d.clickAt(d.onDart("1"))
	d.click("Next")
	d.writeEntry("α0(1)", "2")
	d.wantText("Not yet. α0 is not an involution")
	d.writeEntry("α0(2)", "1")
	d.click("Next")
	d.sewDarts("2", "3")
	d.click("FR")
	d.wantText("✓ C'est un arc de deux arêtes.")
	d.click("Suivant")
	d.sewDarts("1", "6")
	d.wantCells(3, 3)
	d.click("Suivant")
	d.press("0", "1", "0")
	d.wantText("▶ Vous êtes sur le brin 1.")
	d.press("1")
	d.click("Suivant")
	d.wantText("α2 coud deux faces")
}

func TestAnExerciseFromWrongToRight(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("Do an exercise")
	d.click("EN")
	d.sewDarts("5", "30")
	d.click("Check")
	d.wantText("This is a disc; an annulus has 2 boundaries, not 1.")
	d.click("Hint")
	d.wantText("Hint 1: A face with eight edges")
	d.sewDarts("13", "21")
	d.click("Check")
	d.wantText("This is a Möbius strip; an annulus is orientable.")
	if d.press("ctrl+z"); strings.Contains(d.text(), "This is") {
		t.Error("the verdict outlives its map")
	}
	d.sewDarts("13", "22")
	d.click("Check")
	d.wantText("✓ That is right.")
}

func TestStepsInvariantsAndOverlays(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("Learn workspace", "Learn menu", "Step through an algorithm")
	d.click("Example", "▶", "▶", "▶", "▶", "◀")
	d.wantText("α0(1) = 2 enters the queue. | Queue | 2 | Marked | 1")
	d.click("Algorithm", "Orientation", "▶|")
	d.wantText("so the map is not orientable")
	d.click("Analyse menu", "Show the incidence graph")
	d.wantText("face 9")
	d.click("Analyse menu", "Homology and invariants")
	d.wantText("H1 | ℤ   (b1 = 1)")
	before := d.count(scene.Dark.LoopColor(0))
	if d.click("Draw the generator loops"); d.count(scene.Dark.LoopColor(0)) < before+500 {
		t.Error("the loop is not drawn")
	}
}
