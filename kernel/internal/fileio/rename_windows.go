package fileio

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"
)

// sharingViolation is ERROR_SHARING_VIOLATION.
const sharingViolation = syscall.Errno(32)

// A virus scanner or the search index opens each new file for a moment, during which Windows
// lets nobody rename or replace it. Two seconds outlast that; an editor holds on for longer.
const (
	renameTries = 40
	renamePause = 50 * time.Millisecond
)

// checkName explains what Windows would only call an incorrect parameter.
func checkName(path string) error {
	if strings.ContainsAny(filepath.Base(path), `<>:"|?*`) {
		return errors.New(`on Windows a file name cannot contain < > : " | ? or *`)
	}
	return nil
}

func rename(from, to string) error {
	for range renameTries {
		err := os.Rename(from, to)
		if !errors.Is(err, sharingViolation) && !errors.Is(err, syscall.ERROR_ACCESS_DENIED) {
			return err
		}
		time.Sleep(renamePause)
	}
	return errors.New("the file is open in another program, or is not yours to replace; the old file is unchanged")
}
