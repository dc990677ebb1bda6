package learn

import (
	"strings"

	"brin/internal/teach/exercise"
	"brin/internal/teach/language"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
)

// A Tour is a student's way through the lessons.
type Tour struct {
	ownDocument
	Lessons []*Lesson
	// Lesson and Number are the place of the present step, counted from 0.
	Lesson, Number int
	// Done stays true once the student has done what the step asks.
	Done bool
	// Faults say why the student's edits do not do that yet.
	Faults []exercise.Fault

	checked gmap.Revision
}

// NewTour stands at the first step, and has opened nothing yet.
func NewTour() *Tour { return &Tour{Lessons: Lessons()} }

// Step returns the present step.
func (t *Tour) Step() *Step { return t.Lessons[t.Lesson].Steps[t.Number] }

// Beside returns the place of the next step (by 1) or the one before (by -1).
func (t *Tour) Beside(by int) (lesson, number int, exists bool) {
	lesson, number = t.Lesson, t.Number+by
	switch {
	case number == len(t.Lessons[lesson].Steps):
		return lesson + 1, 0, lesson+1 < len(t.Lessons)
	case number < 0 && lesson > 0:
		return lesson - 1, len(t.Lessons[lesson-1].Steps) - 1, true
	}
	return lesson, number, number >= 0
}

// GoTo replaces the document by the map that a step starts from.
func (t *Tour) GoTo(e *editor.Editor, lesson, number int, l language.Language) {
	t.Lesson, t.Number, t.Done, t.Faults = lesson, number, false, nil
	step := t.Step()
	t.open(e, step.Title.In(l), step.start, func() {
		e.SetSewing(strings.HasPrefix(step.show, "sew("))
		if step.from != "" {
			e.GoToDart(step.from)
		}
	})
}

// Update looks at what the student has done.
func (t *Tour) Update(e *editor.Editor) {
	if !t.Done && t.IsOpen(e) {
		e.BorrowSettled(func(m *gmap.Map) { t.check(e, m) })
	}
}

func (t *Tour) check(e *editor.Editor, m *gmap.Map) {
	step := t.Step()
	if m.Revision() != t.checked || t.Faults == nil {
		t.checked, t.Faults = m.Revision(), step.mapFaults(m)
	}
	t.Done = t.Faults == nil && step.isShown(e, m)
	if t.Done && e.IsUntidy() {
		e.Tidy() // the outcome speaks of faces that lie side by side
	}
}

// Show does the step for the student, from its start.
func (t *Tour) Show(e *editor.Editor, l language.Language) {
	step := t.Step()
	t.GoTo(e, t.Lesson, t.Number, l)
	e.Do(func() {
		if step.show != "" {
			e.Execute("lesson", step.show)
		}
		if step.current != "" {
			e.GoToDart(step.current)
		}
		if e.Orbit = step.orbit; step.folded {
			e.Fold(1)
		}
	})
}
