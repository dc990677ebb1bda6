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
	d.script(`name_object(cube(), "Box"); print("Two triangles")`)
	d.place("shown: Modèle")
	d.wantText("shown: ✓ 3-G-carte valide")
	d.wantText("shown: 48 brins")
	d.script("sew(2, darts()[0], darts()[9])")
	d.wantText("n'est pas 2-libre : α2 le lie au brin")
	for _, usersOwn := range []string{"Box", "Two triangles"} {
		d.place(usersOwn)
	}
	d.wantNoText("shown: Deux triangles")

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
