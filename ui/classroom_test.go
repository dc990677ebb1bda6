//go:build cgo && !nowindow

package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/teach/exercise"
	"brin/kernel/format"
)

// launchInClass opens the window in French, on a projector, with a French keyboard whose
// Caps Lock is a Ctrl key.
func launchInClass(t *testing.T, options Options) *driver {
	t.Helper()
	d := newDriver(t, "1024x768")
	// The keyboard that xdotool types on gets a layout only once it has been used.
	d.xdotool("key", "Shift_L")
	if output, err := d.command("setxkbmap", "fr", "-option", "ctrl:nocaps").CombinedOutput(); err != nil {
		t.Fatalf("setxkbmap: %v: %s", err, output)
	}
	folder := filepath.Join(d.home, "brin")
	if os.Mkdir(folder, 0o755) != nil || os.WriteFile(filepath.Join(folder, "settings.json"), []byte(`{"language": "fr"}`), 0o644) != nil {
		t.Fatal("the settings were not written")
	}
	d.start(options)
	return d
}

// wantInReach checks that controls lie whole within a panel that ends at the α table.
func (d *driver) wantInReach(names ...string) {
	d.t.Helper()
	limit := r2.Vec{X: d.place("scene").Max.X, Y: 768}
	for _, name := range names {
		if end := d.place(name).Max; end.X > limit.X || end.Y > limit.Y {
			d.t.Errorf("%q reaches to %v, past %v", name, end, limit)
		}
	}
}

func TestAKleinBottleInTwentyClicks(t *testing.T) {
	t.Parallel()
	d, clicks := launchInClass(t, Options{}), 0
	click := func(at r2.Vec) {
		d.clickAt(at)
		clicks++
	}
	for _, name := range []string{"Do an exercise", "Exercise", "3.3  Une bouteille de Klein avec quatre carrés"} {
		click(d.place(name).Center())
	}
	// Each dart is clicked where it was before the first sew.
	var places []r2.Vec
	for label := range strings.FieldsSeq("3 16  19 32  5 18  13 26  7 12  23 28  1 29  9 21") {
		places = append(places, d.onDart(label))
	}
	for _, at := range places {
		click(at)
	}
	click(d.place("Vérifier").Center())
	d.wantText("✓ C'est juste.")
	if d.wantInReach("Vérifier", "Rendre…", "Suivant", "FR"); clicks > 21 {
		t.Errorf("it took %d clicks", clicks)
	}

	d.click("Rendre…")
	d.press("Return")
	if klein, _ := exercise.Find("3.3"); !klein.CheckFile(filepath.Join(d.home, "3.3.txt")).IsRight() {
		t.Error("what was handed in is not a right answer")
	}
	d.click("Suivant")
	d.wantCells(16, 16, 4)
	d.drag(places[0], places[1])
	d.click("Vérifier")
	d.wantText("14 arêtes sont encore libres")
	d.press("ctrl+s", "Return")
	if readMap(t, filepath.Join(d.home, "Exercice 3.4.brin")).IsFree(2, 2) {
		t.Error("the drag has not sewn")
	}
	d.click("Exercise", "✓ 3.3  Une bouteille de Klein avec quatre carrés")
	d.wantCells(4, 8, 4)
}

func TestATableTypedFromNothing(t *testing.T) {
	t.Parallel()
	d := launchInClass(t, Options{})
	d.click("Type a dart table")
	d.typeText("16")
	d.press("Return")
	d.typeText("2 1 4 3 6 5 8 7 10 9 12 11 14 13 16 15 ")
	d.typeText("8\t3\t2\t5\t4\t7\t6\t1\t16\t11\t10\t13\t12\t15\t14\t9\t")
	d.press("Right", "Right")
	d.typeText("16 15   11 12")
	d.press("Return", "Escape")
	if d.wantCells(4, 6, 2); d.Surfaces != "Möbius strip" || len(d.Labels) < 16 {
		t.Errorf("the diagram shows a %s with %d labels", d.Surfaces, len(d.Labels))
	}
	if typed := format.Table(d.saveAs("typed.brin"), format.Tabs); !strings.HasSuffix(typed, moebiusTable) {
		t.Errorf("the table is\n%s", typed)
	}

	// These are codes of keys: 66 is Caps Lock, 25 is Z on a French keyboard, and 11 types 2 with Shift.
	d.click("dart 3")
	camera := d.Camera
	d.press("shift+11")
	if d.wantText("Dart 16"); d.Camera != camera {
		t.Error("typing 2 has moved the camera")
	}
	steps := len(d.Steps)
	if d.do("keydown", "66", "key", "25", "keyup", "66"); len(d.Steps) != steps-1 {
		t.Error("Caps Lock and Z do not undo")
	}
}

func TestALectureOnALargeScale(t *testing.T) {
	t.Parallel()
	d := launchInClass(t, Options{Scale: 1.5})
	d.click("Learn G-maps: take the tour")
	d.wantInReach("Retour", "Montrer", "Suivant", "FR")
	d.press("F5")
	d.click("Algorithm", "Chamfering a vertex", "Example")
	d.press("Next", "Right", "Right", "Left")
	d.wantText("3/13  The edge of dart")
	if strings.Contains(d.text(), "File menu") || len(d.Labels) == 0 {
		t.Errorf("the presentation has %d numbers, and shows %s", len(d.Labels), d.text())
	}
	d.press("End", "Delete")
	d.wantText("One vertex has become a face")
	d.press("Escape", "shift+n")
	d.wantCells(8, 12, 6, 1)
	d.wantText("χ = 2 | orientable | name hidden")
}

func TestANetKeepsItsNumbersOnALargeScale(t *testing.T) {
	t.Parallel()
	d := launchInClass(t, Options{Scale: 1.5})
	d.click("Do an exercise", "Exercise", "3.3  Une bouteille de Klein avec quatre carrés")
	if len(d.Labels) != 32 {
		t.Errorf("the net shows %d of its 32 numbers", len(d.Labels))
	}
	if first, last := d.place("Sew"), d.place("Redo"); first.Min.Y != last.Min.Y {
		t.Errorf("the toolbar runs from %v to %v", first, last)
	}
}
