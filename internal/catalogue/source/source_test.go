package source

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestEveryTextHasItsFrench(t *testing.T) {
	missing, _, err := Compare("../../..")
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range missing {
		t.Errorf("%s: %q has no French; see docs/translating.md", text.File, text.English)
	}
}

func TestWhatCountsAsAText(t *testing.T) {
	const code = `package p
import "some path"
func f() {
	widget.Button("Open…##rule")
	widget.Dim("hollow")
	imgui.BeginChildStr("left side")
	ask("Save " + name + "? It is new.")
	_ = fmt.Errorf("dart %s is free", label)
	_ = Command{Title: "Quit", Keys: "Ctrl Q", Name: "quit"}
	_ = l.Pick("Next one", "Suivant")
	panic("this is a bug")
}`
	root := t.TempDir()
	if os.Mkdir(filepath.Join(root, "ui"), 0o755) != nil || os.WriteFile(filepath.Join(root, "ui", "p.go"), []byte(code), 0o644) != nil {
		t.Fatal("the file was not written")
	}
	texts, err := Texts(root)
	var got []string
	for _, text := range texts {
		got = append(got, text.English)
	}
	if want := []string{"Open…", "hollow", "Save %s? It is new.", "dart %s is free", "Quit"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("found %q (%v), want %q", got, err, want)
	}
}
