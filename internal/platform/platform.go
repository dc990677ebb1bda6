// Package platform holds what Linux, Windows and macOS each do their own way: the
// terminal, the user's language and folders, and the names of keys.
package platform

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// A Program takes its arguments and its two outputs, and returns its exit code.
type Program func(args []string, stdout, stderr io.Writer) int

// A Place is a folder that the file dialog offers by name.
type Place struct{ Name, Path string }

// Locale returns the user's locale, such as "fr_FR.UTF-8" or "fr-CA", or "" if there is none.
// The variables of POSIX come first on every system, so that a user can choose.
func Locale() string {
	if chosen := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG")); chosen != "" {
		return chosen
	}
	return systemLocale()
}

// DraftsFolder returns where unsaved work is kept, given the folder of the settings.
func DraftsFolder(settings string) string {
	// Windows copies the settings to a server at each logout from a school's computer.
	// Drafts are large, and their locks mean something on one computer only.
	if local, err := os.UserCacheDir(); err == nil && runtime.GOOS == "windows" {
		return filepath.Join(local, "brin", "drafts")
	}
	return filepath.Join(settings, "drafts")
}

// ToClipboard gives a text the line ends that the system's other programs expect.
func ToClipboard(text string) string {
	if runtime.GOOS == "windows" {
		return strings.ReplaceAll(FromClipboard(text), "\n", "\r\n")
	}
	return text
}

// FromClipboard gives a pasted text brin's line ends.
func FromClipboard(text string) string { return strings.ReplaceAll(text, "\r\n", "\n") }
