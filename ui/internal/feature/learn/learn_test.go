package learn

import (
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/teach/exercise"
	"brin/internal/teach/language"
	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/testdata/maptest"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/settings"
)

func newEditor() *editor.Editor { return editor.New(settings.Load(""), tooltest.Builtin()) }

func TestEveryStepWaitsAndCanBeDone(t *testing.T) {
	e, tour, steps := newEditor(), NewTour(), 0
	for lesson, number, exists := 0, 0, true; exists; lesson, number, exists = tour.Beside(1) {
		tour.GoTo(e, lesson, number, language.French)
		e.Wait()
		step := tour.Step()
		if tour.Update(e); tour.Done || len(e.Notices()) > 0 {
			t.Errorf("%s does not wait, or says %v", step.Title, e.Notices())
		}
		tour.Show(e, language.English)
		e.Wait()
		if tour.Update(e); !tour.Done {
			t.Errorf("%s is not done by its own solution: %v, %v", step.Title, tour.Faults, e.Notices())
		}
		for _, text := range []language.Text{tour.Lessons[lesson].Title, step.Title, step.Text, step.Task, step.Outcome} {
			if slices.Contains(text[:], "") {
				t.Errorf("%s lacks a translation of %q", step.Title, text)
			}
		}
		steps++
	}
	if e.Status().Dimension != 3 || steps < 15 {
		t.Errorf("the tour ends after %d steps, in dimension %d", steps, e.Status().Dimension)
	}
}

func TestAStepSaysWhatIsMissing(t *testing.T) {
	e, tour := newEditor(), NewTour()
	tour.GoTo(e, 2, 0, language.English)
	e.Execute("student", "sew(2, 8, 20)")
	e.Wait()
	if tour.Update(e); tour.Done || !strings.HasPrefix(tour.Faults[0].Text.In(language.English), "this is a Möbius strip") {
		t.Errorf("done = %t, faults = %v", tour.Done, tour.Faults)
	}
	e.OpenMap("Another annulus", maptest.Quilt(3, 1, maptest.Straight, maptest.Unsewn))
	e.Wait()
	if tour.Update(e); tour.Done || tour.IsOpen(e) {
		t.Error("another document counts for the lesson")
	}
}

func TestAVerdictGoesWithItsMap(t *testing.T) {
	found, _ := exercise.Find("3.4")
	e := newEditor()
	practices, _ := Practices(found, e.Settings)
	p := practices[0]
	p.Open(e, language.English, Solution, p.Part.Solution)
	p.Check(e)
	e.Wait()
	if p.Update(e); !p.IsRight() || p.IsSolved() {
		t.Fatalf("checked = %t, faults = %v", p.Checked, p.Faults)
	}
	e.Execute("student", "unsew(2, 1)")
	e.Wait()
	if p.Update(e); p.Checked || p.Part.Solution.IsFree(2, 0) {
		t.Error("the verdict outlives an edit, or the edit has changed the exercise")
	}
}

func TestTheNetStaysInView(t *testing.T) {
	e, follower := newEditor(), Follower{}
	e.Size = r2.Vec{X: 700, Y: 400}
	e.OpenMap("Square", maptest.Quilt(1, 1, maptest.Unsewn, maptest.Unsewn))
	edit := func(line string) (moved bool) {
		e.Wait()
		follower.Update(e)
		before := e.Camera
		e.Execute("student", line)
		e.Wait()
		follower.Update(e)
		return e.Camera != before
	}
	inView := func() (is bool) {
		e.Borrow(func(lent *model.Model) { is = isInView(lent.Scene.Bounds(), e.View()) })
		return is
	}
	if !edit(`plane_model("a b c d e f g h i j")`) || !inView() {
		t.Error("the net has grown out of the viewport")
	}
	if e.Camera.Zoom(0.2, e.Camera.Target); edit("sew(2, 1, 9)") {
		t.Error("an edit undoes the user's zoom")
	}
}

func TestPlayingTheExamples(t *testing.T) {
	for algorithm, want := range map[Algorithm]string{
		OrbitSearch: "The queue is empty", FaceWithQueue: "The queue is empty", FaceWithoutMarks: "more than once",
		Orientation: "not orientable", Sewing: "α3 has sewn", SplittingAVolume: "two volumes", ChamferingAVertex: "a face with 3 vertices",
	} {
		e, p, now := newEditor(), NewPlayer(), time.Now()
		p.Algorithm = algorithm
		title, m, darts := p.Example()
		e.OpenMap(title, m)
		e.Do(func() { e.Select(tool.Selection{Kind: tool.Dart, Darts: darts}) })
		e.Wait()
		p.Update(e, now)
		e.Wait()
		p.Toggle()
		p.Update(e, now)
		if p.Update(e, now.Add(p.Pause/2)); p.At != 1 {
			t.Fatalf("%s: at step %d before its pause is over", title, p.At)
		}
		for p.Playing {
			now = now.Add(p.Pause)
			p.Update(e, now)
		}
		if got := p.Trace.Steps[p.At].Sentence; !p.IsOver() || !strings.Contains(got, want) {
			t.Errorf("%s ends with %q, want %q", p.Trace.Title, got, want)
		}
	}
}
