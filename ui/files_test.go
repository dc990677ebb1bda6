//go:build cgo && !nowindow

package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"brin/internal/tooltest"
	"brin/kernel/format"
)

func TestASoupIsWeldedInOneClickAndExportedWithYUp(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "soup.obj")
	if err := os.WriteFile(path, []byte("v 0 0 0\nv 1 0 0\nv 0 0 2\nv 1 0 0\nv 1 0 2\nv 0 0 2\nf 1 2 3\nf 4 5 6\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := launch(t, path)
	d.wantText("its borders lie on each other")
	d.click("Weld")
	d.wantCells(4, 5, 2)

	exported := filepath.Join(d.home, "upright.obj")
	d.press("ctrl+e")
	d.click("Up axis", "y is up in the file")
	d.fill("File name", exported)
	if data, err := os.ReadFile(exported); !strings.Contains(string(data), "v 1 2 ") {
		t.Errorf("exported %s, %v", data, err)
	}
}

func TestSaveWorksWhileTheConsoleHasTheKeys(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "part.brin")
	if _, err := format.WriteFile(path, tooltest.Modelled(t, "cube()")); err != nil {
		t.Fatal(err)
	}
	d := launch(t, path)
	d.press("F2")
	d.typeText("cube(center=(3, 0, 0))")
	d.press("Return", "ctrl+s")
	if darts := readMap(t, path).Len(); darts != 2*48 {
		t.Errorf("the file has %d darts, and not those of two cubes", darts)
	}
}
