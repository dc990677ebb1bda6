//go:build !cgo || nowindow

package ui

import (
	"errors"
	"fmt"
	"runtime"
)

// Run opens the window, which a build without cgo does not have.
func Run(Options) error {
	if runtime.GOOS == "linux" && runtime.GOARCH != "amd64" {
		return fmt.Errorf("brin has no window on Linux for %s; see 'brin --help' for the commands", runtime.GOARCH)
	}
	return errors.New("this build has no window, since it was made with CGO_ENABLED=0; build it with 'make', or see 'brin --help' for the commands")
}
