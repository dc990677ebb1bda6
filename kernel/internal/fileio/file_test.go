package fileio

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func oldFile(t *testing.T, mode fs.FileMode) string {
	path := filepath.Join(t.TempDir(), "100%s <b>##x")
	must(t, os.WriteFile(path, []byte("old"), mode))
	must(t, os.Chmod(path, mode))
	return path
}

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

// wantAlone asserts the content of a file, and that no draft lies beside it.
func wantAlone(t *testing.T, path, want string) {
	t.Helper()
	data, err := Read(path)
	must(t, err)
	entries, err := os.ReadDir(filepath.Dir(path))
	if must(t, err); string(data) != want || len(entries) != 1 {
		t.Errorf("the file holds %q, and its folder %v", data, entries)
	}
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || err.Error() != want {
		t.Errorf("error = %v, want %s", err, want)
	}
}

func TestReplaceKeepsLinksAndPermissions(t *testing.T) {
	path, link := oldFile(t, 0o646), filepath.Join(t.TempDir(), "link")
	must(t, os.Symlink(path, link))
	must(t, Replace(link, writeNew))
	wantAlone(t, path, "new")
	info, err := os.Stat(path)
	must(t, err)
	if target, _ := os.Readlink(link); target != path || info.Mode().Perm() != 0o646 {
		t.Errorf("the link leads to %q, of mode %v", target, info.Mode())
	}
}

func TestAFullDiskLeavesTheOldFile(t *testing.T) {
	path := oldFile(t, 0o600)
	err := Replace(path, func(w io.Writer) error {
		must(t, writeNew(w))
		return &fs.PathError{Op: "write", Path: "draft", Err: syscall.ENOSPC}
	})
	wantError(t, err, path+": "+syscall.ENOSPC.Error()+"; the old file is unchanged")
	if wantAlone(t, path, "old"); !errors.Is(err, syscall.ENOSPC) {
		t.Error("the cause is lost")
	}
}

func TestAPanicLeavesTheOldFile(t *testing.T) {
	path := oldFile(t, 0o600)
	defer func() {
		_ = recover()
		wantAlone(t, path, "old")
	}()
	_ = Replace(path, func(w io.Writer) error { panic(writeNew(w)) })
}

func TestAReadOnlyFileIsRefused(t *testing.T) {
	path := oldFile(t, 0o444)
	wantError(t, Replace(path, writeNew), path+": the file is read-only")
	wantAlone(t, path, "old")
}

func TestAMissingFolderIsNamed(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "missing")
	path := filepath.Join(folder, "a")
	wantError(t, Replace(path, writeNew), path+": there is no folder "+folder)
	if _, err := Read(path); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("error = %v", err)
	}
}

func TestTheLimitOnReading(t *testing.T) {
	path := oldFile(t, 0o600)
	_, err := read(path, 3)
	must(t, err)
	_, err = read(path, 2)
	wantError(t, err, "the file has 3 bytes, and brin reads up to 2 bytes")
	if got := Size(MaxSize + 1); got != "4.1 GiB" {
		t.Errorf("just above the limit is %s", got)
	}
}
