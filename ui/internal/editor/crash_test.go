package editor

import (
	"context"
	"image"
	"path/filepath"
	"strings"
	"testing"

	"brin/internal/crash"
	"brin/kernel/format"
	"brin/kernel/testdata/maptest"
	"brin/ui/internal/model"
)

func TestAPanicInTheSceneKeepsTheModelAndDrawsItAgain(t *testing.T) {
	t.Setenv(crash.FolderVariable, t.TempDir())
	e := withModel(t, "cube(2)")
	e.run("Breaking the scene", func(_ context.Context, lent *model.Model) func(*model.Model) {
		lent.Scene = nil
		return nil
	})
	e.Wait()
	if told := e.Notices(); len(told) != 1 || !strings.Contains(told[0].Text, "brin-crash-") {
		t.Fatalf("notices: %v", told)
	}
	e.draw()
	e.stroke(Pointer{}, e.pixelOf(0, 0, 1))
	if len(e.Selection().Darts) != 1 {
		t.Error("the cube cannot be picked")
	}
	maptest.Volume(t, e.Map(), 8)
}

func TestAPanicInAThumbnailLeavesItBlank(t *testing.T) {
	t.Setenv(crash.FolderVariable, t.TempDir())
	painting := <-Paint(func() *image.RGBA { panic("in a thumbnail") }, func() {})
	if painting.Picture == nil || painting.Err == nil || !strings.Contains(painting.Err.Error(), "brin-crash-") {
		t.Errorf("%+v", painting)
	}
}

func TestAWindowThatCannotGoOnLeavesADraft(t *testing.T) {
	folder, e := t.TempDir(), withModel(t, "cube(2)")
	e.KeepDrafts(folder)
	e.use("torus") // a preview is not yet work
	rescued := e.Rescue()
	files, _ := filepath.Glob(filepath.Join(folder, "*"+NativeEnding))
	if !rescued || len(files) != 1 {
		t.Fatalf("rescued is %t, and the drafts are %v", rescued, files)
	}
	m, _, err := format.ReadFile(files[0], format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	maptest.Cells(t, m, 8, 12, 6, 1)
	e.DropDraft()
}
