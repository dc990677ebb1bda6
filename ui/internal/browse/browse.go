// Package browse lists folders for the file dialog.
package browse

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"brin/internal/platform"
)

// An Entry is a file or a folder.
type Entry struct {
	Name     string
	IsFolder bool
	Size     string
}

// List returns the folders, then the files that have one of the endings; all
// files if there are no endings. Hidden files are left out.
func List(folder string, endings []string) ([]Entry, error) {
	found, err := os.ReadDir(folder)
	var entries []Entry
	for _, entry := range found {
		name := entry.Name()
		// Stat follows links, and a broken link is nothing that can be opened.
		info, err := os.Stat(filepath.Join(folder, name))
		switch {
		case err != nil || platform.IsHidden(info):
		case info.IsDir():
			entries = append(entries, Entry{Name: name, IsFolder: true})
		case len(endings) == 0 || slices.Contains(endings, strings.ToLower(filepath.Ext(name))):
			entries = append(entries, Entry{Name: name, Size: size(info.Size())})
		}
	}
	rank := map[bool]int{true: 0, false: 1}
	slices.SortStableFunc(entries, func(a, b Entry) int {
		return cmp.Or(rank[a.IsFolder]-rank[b.IsFolder], strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)))
	})
	return entries, err
}

func size(bytes int64) string {
	if bytes < 1_000_000 {
		return fmt.Sprintf("%d kB", (bytes+999)/1000)
	}
	return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
}

// Resolve returns the path that a typed name means in a folder. It may be a
// whole path, may begin with ~ for the home folder, and may be in quotes, as Windows copies it.
func Resolve(folder, typed string) string {
	if len(typed) > 2 && strings.HasPrefix(typed, `"`) && strings.HasSuffix(typed, `"`) {
		typed = typed[1 : len(typed)-1]
	}
	slashed := filepath.ToSlash(typed)
	if home, err := os.UserHomeDir(); err == nil && (typed == "~" || strings.HasPrefix(slashed, "~/")) {
		return filepath.Join(home, typed[1:])
	}
	// Only Windows has drives. There "D:" means the top of D, and `\` that of the folder's drive.
	if drive := filepath.VolumeName(typed); drive != "" || strings.HasPrefix(slashed, "/") {
		return filepath.Clean(cmp.Or(drive, filepath.VolumeName(folder)) + "/" + strings.TrimLeft(slashed[len(drive):], "/"))
	}
	return filepath.Join(folder, typed)
}
