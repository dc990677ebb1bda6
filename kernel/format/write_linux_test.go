package format_test

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"brin/kernel/format"
	"brin/kernel/gmap"
)

// A limit on the size of files fails a write halfway, as a full disk does.
func TestAFullDiskLeavesTheOldFilesTogether(t *testing.T) {
	const room = 1 << 20 // above what go test writes to its own log
	m := edited(t, cubes(t, 25, 25, 25), func(tx *gmap.Tx) { tx.SetMaterial(2, 0, gmap.Material{Color: red}) })
	folder := t.TempDir()
	old := map[string]string{"a.brin": "old map", "a.obj": "old mesh", "a.mtl": "# Written by brin\nnewmtl old\n"}
	for name, text := range old {
		must(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	var usual syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: usual.Max}))
	_, mapErr := format.WriteFile(filepath.Join(folder, "a.brin"), m)
	_, meshErr := format.WriteFile(filepath.Join(folder, "a.obj"), m)
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))
	wantError(t, mapErr, "a.brin: file too large; the old file is unchanged")
	wantError(t, meshErr, "a.obj: file too large; the old file is unchanged")
	wantFolder(t, folder, old)
}
