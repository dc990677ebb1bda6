package learn

import (
	"path/filepath"
	"testing"

	"brin/internal/teach/exercise"
	"brin/internal/teach/language"
	"brin/internal/tooltest"
	"brin/ui/internal/editor"
	"brin/ui/internal/settings"
)

// resume opens an exercise as a new run of the program would, with the settings of a folder.
func resume(t *testing.T, folder, id, student string) (*editor.Editor, *Practice) {
	t.Helper()
	e := editor.New(settings.Load(folder), tooltest.Builtin())
	e.Settings.Student = student
	found, err := exercise.Find(id)
	if err != nil {
		t.Fatal(err)
	}
	practices, err := Practices(found, e.Settings)
	if err != nil {
		t.Fatal(err)
	}
	practices[0].Resume(e, language.English)
	e.Wait()
	return e, practices[0]
}

func TestTicksAndAnswersOutliveTheWindow(t *testing.T) {
	folder := t.TempDir()
	e, p := resume(t, folder, "3.1", "")
	e.Execute("student", "sew(2, 5, 30); sew(2, 13, 22)")
	p.Check(e)
	e.Wait()
	e, p = resume(t, folder, "3.1", "")
	if !p.IsSolved() || e.Status().SurfaceNames() != "annulus" {
		t.Errorf("solved = %t, and the map is a %s", p.IsSolved(), e.Status().SurfaceNames())
	}
	p.Restart(e, language.English)
	if e.Wait(); !p.IsSolved() || e.Status().Components != 2 {
		t.Error("starting afresh takes the tick away, or keeps the seams")
	}
}

func TestAStudentsVariantIsHandedInAndGraded(t *testing.T) {
	folder := t.TempDir()
	e, p := resume(t, folder, "4.2", "Zoé")
	if p.View != Given || e.Status().Darts != 16 || !p.HidesSurface(e) {
		t.Error("the given map is not drawn, or the window would name it")
	}
	p.Text = p.Part.Name().In(language.French)
	p.Check(e)
	path := filepath.Join(folder, "answer.txt")
	p.HandIn(e, language.French, path)
	e.Wait()
	written, _ := exercise.Find("4.2")
	if verdict := written.CheckFile(path); !verdict.IsRight() || verdict.Seed != "zoe" || p.HidesSurface(e) {
		t.Errorf("the teacher gets %+v", verdict)
	}
	if _, other := resume(t, folder, "4.2", "Ali"); other.IsSolved() {
		t.Error("one student's tick counts for another's variant")
	}
}
