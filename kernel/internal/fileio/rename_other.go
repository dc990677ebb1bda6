//go:build !windows

package fileio

import "os"

// checkName has nothing to turn down: any name will do.
func checkName(string) error { return nil }

func rename(from, to string) error { return os.Rename(from, to) }
