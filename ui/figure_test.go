//go:build cgo && !nowindow

package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"brin/internal/scene"
	"brin/kernel/gmap"
)

// exportDrawing answers the open dialog with an SVG file, and reads that back.
func (d *driver) exportDrawing(name string) string {
	d.t.Helper()
	path := filepath.Join(d.home, name)
	d.wantText("On white")
	d.typeText(path)
	d.press("Return")
	svg, err := os.ReadFile(path)
	if err != nil {
		d.t.Fatal(err)
	}
	return string(svg)
}

func TestFiguresShowWhatTheScreenShows(t *testing.T) {
	t.Parallel()
	hex := func(c gmap.Color) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
	want := func(svg string, parts ...string) {
		t.Helper()
		for _, part := range append(parts, `fill="#ffffff"`) {
			if !strings.Contains(svg, part) {
				t.Errorf("the figure lacks %s", part)
			}
		}
		if strings.Contains(svg, hex(scene.Dark.Sky)) || strings.Contains(svg, hex(scene.Dark.Current)) {
			t.Error("the figure has colours of the dark theme")
		}
	}
	d := launch(t)
	d.click("Learn workspace", "Learn menu", "Step through an algorithm")
	d.click("Example")
	d.click("▶", "▶", "▶", "Export…")
	want(d.exportDrawing("step.svg"), hex(scene.Light.Current), ">4/", ">Queue")

	d.click("Analyse menu", "Show the incidence graph")
	d.click("Export…")
	want(d.exportDrawing("graph.svg"), ">vertex<", ">face<")

	d.choose("Look through a lens")
	d.choose("Export a picture")
	want(d.exportDrawing("view.svg"), hex(scene.Light.Current))
}
