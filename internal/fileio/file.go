package fileio

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Read is os.ReadFile with an error of the form "path: cause".
func Read(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	return data, named(path, err)
}

// Replace gives the file at path the content that write produces, or leaves it
// as it was. It follows symbolic links, keeps the file's permissions, and
// refuses a file that is read-only. Its errors begin with the path.
func Replace(path string, write func(io.Writer) error) error {
	return named(path, replace(path, write))
}

func replace(path string, write func(io.Writer) error) error {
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
	path = followLinks(path)
	folder, _ := filepath.Split(path)
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	draft, err := os.OpenFile(folder+".brin-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no folder %s", filepath.Clean(folder))
	} else if err != nil {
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
	return os.Rename(draft.Name(), path)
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

// named replaces the system call and the draft's name by the path that the user gave.
func named(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
