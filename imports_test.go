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

// mayImport lists, for each top-level folder, the others that it may import:
// app → ui → render, tools → internal → kernel. assets and shaders are data.
var mayImport = map[string][]string{
	"main.go":  {"app", "internal"},
	"app":      {"ui", "render", "tools", "internal", "kernel", "assets"},
	"ui":       {"render", "tools", "internal", "kernel", "assets"},
	"render":   {"internal", "kernel"},
	"tools":    {"internal", "kernel"},
	"internal": {"kernel", "assets", "shaders"},
	"kernel":   {},
}

// testSupport hands the real tools to the tests of the packages below them.
const testSupport = "internal/tooltest"

func layerOf(path string) string {
	layer, _, _ := strings.Cut(path, "/")
	return layer
}

// isAllowed takes the path of a file and of a package of brin, both from the root.
func isAllowed(file, imported string) bool {
	from, to := layerOf(file), layerOf(imported)
	isTest := strings.HasSuffix(file, "_test.go") || strings.HasPrefix(file, testSupport+"/")
	switch {
	case isTest && from != "kernel":
		return true
	case imported == testSupport:
		return false
	case strings.HasPrefix(file, "kernel/gmap/") && !isTest:
		return slices.Contains([]string{"kernel/internal/bulk", "kernel/internal/parallel", "kernel/memory"}, imported) // the core reads on its own
	}
	return to == from || slices.Contains(mayImport[from], to)
}

func TestImportsRunOneWay(t *testing.T) {
	files := 0
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		files++
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "brin/")
			if ours && !isAllowed(filepath.ToSlash(path), imported) {
				t.Errorf("%s imports %s", path, imported)
			}
		}
		return nil
	})
	if err != nil || files == 0 {
		t.Fatalf("read %d files: %v", files, err)
	}
}
