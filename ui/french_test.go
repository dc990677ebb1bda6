//go:build cgo && !nowindow

package ui

import (
	"strings"
	"testing"
)

func TestTheWindowSpeaksFrench(t *testing.T) {
	t.Parallel()
	d := launchInClass(t, Options{})
	d.click("shown: Nouveau modèle")
	d.script(`name_object(cube(), "Isolate"); print("Two triangles")`)
	d.wantText("shown: ✓ 3-G-carte valide")
	d.wantText("shown: 48 brins")
	d.script("sew(2, darts()[0], darts()[9])")
	d.wantText("n'est pas 2-libre : α2 le lie au brin")

	// What the user named or printed is in the catalogue too, and stays as it is.
	d.click("Objects tab")
	d.press("F2")
	d.place("Two triangles")
	d.wantNoText("shown: Deux triangles")
	d.press("Escape", "F2")
	d.place("Show Isolate")
	d.wantNoText("shown: Isoler")

	// The palette takes French, with or without its accents.
	d.choose("decoudre")
	d.wantText("shown: Sépare deux cellules")
	d.press("Escape")
	d.choose("English")
	d.wantNoText("shown: ")
}

func (d *driver) wantNoText(text string) {
	d.t.Helper()
	if strings.Contains(d.text(), text) {
		d.t.Errorf("the window shows %q", text)
	}
}
