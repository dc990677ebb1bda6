//go:build !cgo || nowindow

package ui

import "errors"

// Run opens the window, which a build without cgo does not have.
func Run(Options) error {
	return errors.New("this build has no window, since it was made with CGO_ENABLED=0; build it with 'make', or see 'brin --help' for the commands")
}
