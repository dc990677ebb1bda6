package fileio

import (
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
)

func TestAReadOnlyFolderLeavesTheOldFile(t *testing.T) {
	path := oldFile(t, 0o666)
	folder := filepath.Dir(path)
	must(t, os.Chmod(filepath.Dir(folder), 0o755))
	must(t, os.Chmod(folder, 0o555))
	defer func() { must(t, os.Chmod(folder, 0o700)) }()
	if os.Geteuid() == 0 {
		// Root may write anywhere, so this thread acts as nobody.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		must(t, syscall.Setfsuid(65534))
		defer func() { must(t, syscall.Setfsuid(0)) }()
	}
	wantError(t, Replace(path, writeNew), path+": the folder is read-only (permission denied); the old file is unchanged")
	wantAlone(t, path, "old")
}

func TestAPipeIsWrittenAndReadInPlace(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	written := make(chan error)
	go func() { written <- Replace(path, writeNew) }()
	_, err := read(path, 2)
	must(t, <-written)
	wantError(t, err, "the file has more than the 2 bytes that brin reads")
}
