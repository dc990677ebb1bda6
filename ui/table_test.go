//go:build cgo && !nowindow

package ui

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
)

const moebiusTable = "\t1\t2\t3\t4\t5\t6\t7\t8\t9\t10\t11\t12\t13\t14\t15\t16\n" +
	"α0\t2\t1\t4\t3\t6\t5\t8\t7\t10\t9\t12\t11\t14\t13\t16\t15\n" +
	"α1\t8\t3\t2\t5\t4\t7\t6\t1\t16\t11\t10\t13\t12\t15\t14\t9\n" +
	"α2\t1\t2\t16\t15\t5\t6\t11\t12\t9\t10\t7\t8\t13\t14\t4\t3\n"

func TestAPastedTableIsNamedAndEdited(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.press("ctrl+v")
	d.wantText("The clipboard holds no text")
	d.copyText(moebiusTable)
	d.press("ctrl+v")
	d.wantText("Möbius strip")
	d.wantCells(4, 6, 2)
	if numbers := slices.DeleteFunc(d.Labels, func(l scene.Label) bool { return l.Dart < 0 }); len(numbers) != 16 {
		t.Errorf("%d darts are numbered", len(numbers))
	}

	d.setShare("Fold", 1)
	if d.Camera.Looks(scene.Top) {
		t.Error("the surface is not folded")
	}
	d.setShare("Fold", 0)

	for k, dart := range []string{"3", "4", "15", "16"} {
		d.fill("Go to dart", dart)
		d.doubleClick("α2(" + dart + ")")
		d.typeText(dart)
		if k == 0 {
			d.wantText("α2 is not an involution") // before Enter
			if d.count(scene.Dark.Fault) == 0 {
				t.Error("no dart is marked as at fault")
			}
		}
		d.press("Return", "Escape")
	}
	if d.wantCells(6, 7, 2); d.Surfaces != "disc" {
		t.Errorf("the surface is called %q", d.Surfaces)
	}
}

func TestKeysWalkDartsAndTheTableFollows(t *testing.T) {
	t.Parallel()
	d := launch(t, writeFile(t, "strip.txt", moebiusTable))
	d.click("dart 3")
	d.press("2", "1", "0") // 3 → 16 → 9 → 10
	d.wantText("Dart 10")
	d.place("dart 10")
	d.click("α0", "α2")
	d.wantText("⟨α0, α2⟩: 2 darts, the edge")
	if d.count(scene.Dark.Orbit) == 0 {
		t.Error("the orbit is not highlighted")
	}
}

func TestTheTableScrollsAtAMillionDarts(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("New model")
	d.click("Learn workspace")
	d.script("square_grid(354, 354)")
	bar := d.place("scrollbar")
	d.drag(bar.Center(), r2.Add(bar.Max, r2.Vec{X: -3, Y: 5}))
	d.click("dart 1002528")
	d.wantText("Dart 1002528")
}
