package fileio

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"syscall"

	"brin/kernel/memory"
)

// MaxSize is the size of the largest file that [Read] takes. Files are read whole.
const MaxSize int64 = 4 << 30

// Read is os.ReadFile with a limit, and with an error of the form "path: cause".
func Read(path string) ([]byte, error) {
	data, err := read(path, MaxSize)
	return data, named(path, err)
}

func read(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // nothing was written
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > limit {
		return nil, fmt.Errorf("the file has %s, and brin reads up to %s", Size(info.Size()), Size(limit))
	}
	// Readers hold the file and about twice as much before they make a dart.
	if err := memory.Check(3 * info.Size()); err != nil {
		return nil, err
	}
	// A pipe has no size until it ends.
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if size, err := data.ReadFrom(io.LimitReader(file, limit+1)); err != nil || size > limit {
		return nil, cmp.Or(err, fmt.Errorf("the file has more than the %s that brin reads", Size(limit)))
	}
	return data.Bytes(), nil
}

// Size writes a number of bytes for a message, rounded up.
func Size(size int64) string {
	x, units := float64(size), []string{"bytes", "KiB", "MiB", "GiB"}
	for x >= 1024 && len(units) > 1 {
		x, units = x/1024, units[1:]
	}
	return fmt.Sprintf("%g %s", math.Ceil(10*x)/10, units[0])
}

// Replace gives the file at path the content that write produces, or leaves it
// as it was. It follows symbolic links, keeps the file's permissions, and
// refuses a file that is read-only. Its errors begin with the path.
func Replace(path string, write func(io.Writer) error) error {
	return named(path, replace(path, write))
}

func replace(path string, write func(io.Writer) error) error {
	if err := checkName(path); err != nil {
		return err
	}
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		return writeInPlace(path, write)
	case old.Mode().Perm()&0o200 == 0:
		return errors.New("the file is read-only")
	}
	err = writeAndRename(followLinks(path), old, write)
	if _, fromSystem := errors.AsType[syscall.Errno](err); fromSystem && old != nil {
		return fmt.Errorf("%w; the old file is unchanged", cause(err))
	}
	return err
}

// writeAndRename writes a draft beside the old file, which is nil if there is none.
func writeAndRename(path string, old fs.FileInfo, write func(io.Writer) error) error {
	folder, _ := filepath.Split(path)
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	draft, err := os.OpenFile(folder+".brin-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("there is no folder %s", filepath.Clean(folder))
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("the folder is read-only (%w)", cause(err))
	case err != nil:
		return err
	}
	defer func() {
		// After the rename there is nothing left to close or remove.
		_, _ = draft.Close(), os.Remove(draft.Name())
	}()
	if old != nil {
		// The umask may have taken bits away. Some file systems have none to set.
		_ = draft.Chmod(mode)
	}
	if err := write(draft); err != nil {
		return err
	}
	if err := errors.Join(draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return rename(draft.Name(), path)
}

// writeInPlace is for pipes and devices, which a rename would destroy.
func writeInPlace(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}

// followLinks differs from filepath.EvalSymlinks in that the end of the chain
// need not exist. The caller has ruled out a cycle.
func followLinks(path string) string {
	for {
		target, err := os.Readlink(path)
		if err != nil {
			return path
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = folder + target // Join would resolve ".." before the links in folder
		}
		path = target
	}
}

// named puts the path that the user gave in front of an error.
func named(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, cause(err))
}

// cause drops the system call and the draft's name.
func cause(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	if failure, ok := errors.AsType[*os.LinkError](err); ok {
		return failure.Err
	}
	return err
}
