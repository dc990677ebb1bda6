//go:build cgo && !nowindow

package ui

import (
	"image"
	"strings"
	"testing"
)

func TestOnlyPixelsAreScaledOnAFineScreen(t *testing.T) {
	room := image.Pt(3000, 1600)
	for system, want := range map[string]image.Point{"darwin": {1440, 900}, "windows": {2880, 1600}, "linux": {2880, 1600}} {
		if got := sizeOnScreen(system, 0, 2, room); got != want {
			t.Errorf("%s: %v, want %v", system, got, want)
		}
	}
}

func TestOnlyLinuxIsToldOfDISPLAYAndMesa(t *testing.T) {
	for _, system := range []string{"darwin", "windows", "linux"} {
		display, driver := noDisplay(system).Error(), noOpenGL(system).Error()
		if want := system == "linux"; strings.Contains(display, "DISPLAY") != want || strings.Contains(driver, "Mesa") != want {
			t.Errorf("%s is told %q and %q", system, display, driver)
		}
	}
}
