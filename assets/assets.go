// Package assets holds the files that are built into the program.
package assets

import (
	"cmp"
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
)

//go:embed examples
var examples embed.FS

// An Example is a script or a map file whose first line is "# Title: description".
type Example struct {
	File, Title, Description string
	Source                   string
	// ShowsDarts is true of those in the folder "darts", which are about them.
	ShowsDarts bool
}

// Examples returns the built-in examples, the simplest first.
func Examples() []Example {
	var all []Example
	// Neither walking nor reading can fail on files that are in the program.
	_ = fs.WalkDir(examples, "examples", func(name string, entry fs.DirEntry, _ error) error {
		if source, _ := examples.ReadFile(name); !entry.IsDir() {
			heading, _, _ := strings.Cut(string(source), "\n")
			title, description, _ := strings.Cut(strings.TrimPrefix(heading, "# "), ": ")
			all = append(all, Example{entry.Name(), title, description, string(source), path.Base(path.Dir(name)) == "darts"})
		}
		return nil
	})
	first := []string{"cube.star", "sewn-cubes.star", "table.txt", "bracket.star", "vase.star", "house.star"}
	rank := func(e Example) uint { return uint(slices.Index(first, e.File)) } // -1 comes last
	slices.SortStableFunc(all, func(a, b Example) int { return cmp.Compare(rank(a), rank(b)) })
	return all
}
