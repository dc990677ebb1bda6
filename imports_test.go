package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layerOf returns the first folder of a path, or the second where that is a layer of its own.
func layerOf(path string) string {
	folders := strings.Split(path, "/")
	if folders[0] == "internal" && (folders[1] == "tools" || folders[1] == "render") {
		return folders[1]
	}
	return folders[0]
}

func TestImportsRunOneWay(t *testing.T) {
	mayImport := map[string][]string{
		"main.go":  {"app"},
		"app":      {"ui", "render", "tools", "kernel", "assets", "internal"},
		"ui":       {"render", "tools", "kernel", "assets", "internal"},
		"render":   {"kernel", "shaders", "internal"},
		"tools":    {"kernel", "assets", "internal"},
		"internal": {"kernel", "assets"},
		"kernel":   {"internal"},
	}
	files := 0
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		files++
		from := layerOf(filepath.ToSlash(path))
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "brin/")
			to := layerOf(imported)
			if ours && (to != from && !slices.Contains(mayImport[from], to) || file.Name.Name == "gmap") {
				t.Errorf("%s imports %s", path, imported)
			}
		}
		return nil
	})
	if err != nil || files == 0 {
		t.Fatalf("read %d files: %v", files, err)
	}
}
