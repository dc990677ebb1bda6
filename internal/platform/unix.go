//go:build !windows

package platform

import (
	"io/fs"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync"
)

// Run gives a program its command line and its terminal, and returns its exit code.
func Run(program Program) int { return program(os.Args[1:], os.Stdout, os.Stderr) }

// systemLocale asks macOS, which sets no LANG for a program that the Finder starts.
var systemLocale = sync.OnceValue(func() string {
	if runtime.GOOS != "darwin" {
		return ""
	}
	locale, _ := exec.Command("defaults", "read", "-g", "AppleLocale").Output() // without one, English does
	return strings.TrimSpace(string(locale))
})

// Places returns the folders that cannot be reached by going up and down from home.
func Places() []Place { return nil }

// StartFolder returns where the file dialog begins if no file is open.
func StartFolder() string {
	folder, _ := os.Getwd() // without one, the dialog says that it cannot list it
	return folder
}

// IsHidden reports whether the system's file manager leaves a file out.
func IsHidden(file fs.FileInfo) bool { return strings.HasPrefix(file.Name(), ".") }
