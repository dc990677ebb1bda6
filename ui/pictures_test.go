//go:build cgo && !nowindow

package ui

import (
	"bytes"
	"flag"
	"path/filepath"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r2"
)

var pictures = flag.String("pictures", "", "the `folder` to write the manual's screenshots to")

// setShare clicks a slider at a share of its length.
func (d *driver) setShare(slider string, share float64) {
	d.t.Helper()
	box := d.place(slider)
	d.clickAt(r2.Vec{X: box.Min.X + 1 + share*(box.Size().X-2), Y: box.Center().Y})
}

// awaitThumbnails waits until the start screen, which draws them one by one, stops changing.
func (d *driver) awaitThumbnails() {
	d.t.Helper()
	for before := []byte(nil); ; time.Sleep(5 * time.Second) {
		now := d.pixels().Pix
		if bytes.Equal(before, now) {
			return
		}
		before = now
	}
}

func TestPictures(t *testing.T) {
	if *pictures == "" {
		t.Skip("'make pictures' runs this")
	}
	d := launch(t)
	shoot := func(name string) {
		d.do("mousemove", "1000", "8")
		d.screenshot(filepath.Join(*pictures, name))
	}
	d.awaitThumbnails()
	shoot("start.png")
	(&tally{driver: d}).makePlate()
	d.press("Escape", "Home")
	d.click("Creases", "Measure")
	d.clickAt(d.at(12, 12, 6))
	d.clickAt(d.at(68, 12, 6))
	shoot("plate.png")

	d = newDriver(t, "1280x720")
	d.start(Options{Language: "fr"})
	d.awaitThumbnails()
	shoot("french.png")

	d = launch(t)
	d.click("New model")
	d.press("F2")
	d.typeText("subdivide(cube(), steps=20)")
	d.press("Return")
	d.wantText("limit of 64000000 darts")
	shoot("refusal.png")

	d = launch(t)
	d.click("New model", "Learn workspace")
	d.script("grid(2,1,1); chamfer_edges(edge_at((2,.5,1)), .5)")
	d.press("Home", "d")
	d.clickAt(d.at(1.3, 0, 0.12))
	d.click("α0", "α1")
	d.setShare("Explode volumes", 0.4)
	d.press("Home")
	d.do(append(moveTo(d.place("scene").Center()), "click", "--repeat", "2", "4")...)
	shoot("window.png")

	d.saveAs("first.brin")
	d.choose("Examples and recent files")
	d.click("Sewn cubes")
	d.choose("Light theme")
	shoot("darts.png")

	d.choose("Examples and recent files")
	d.click("Dart table")
	d.setShare("Fold", 1)
	d.wantText("Möbius strip")
	shoot("folded.png")
}
