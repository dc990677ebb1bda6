//go:build cgo && !nowindow

package learn

import (
	"slices"

	"brin/internal/teach/exercise"
	"brin/ui/internal/model"
	"brin/ui/internal/panel"
)

const exerciseTitle = "Exercises"

// exercisePanel sets a question, and checks the map in the window against it. This file
// leads from one exercise to another, and exercise_draw.go shows the present one.
type exercisePanel struct {
	lessons *lessonPanel
	written []*exercise.Exercise
	all     []*Practice
	chosen  int
	// follower works whether or not the panel is open.
	follower Follower
	// grown is true when text has been added below, to be scrolled to.
	grown bool
	// What is being typed: the student's name, and the darts of a blank table.
	student, darts string
}

// add lists the parts of an exercise, and reports whether it could.
func (p *exercisePanel) add(w *panel.Window, e *exercise.Exercise) bool {
	practices, err := Practices(e, w.Settings)
	if err != nil {
		w.Fail(err)
		return false
	}
	p.written, p.all = append(p.written, e), append(p.all, practices...)
	return true
}

// present is at first the first exercise that is not solved yet.
func (p *exercisePanel) present(w *panel.Window) *Practice {
	if p.all == nil {
		for _, e := range exercise.BuiltIn() {
			p.add(w, e)
		}
		p.student = w.Settings.Student
		p.chosen = max(0, slices.IndexFunc(p.all, func(practice *Practice) bool { return !practice.IsSolved() }))
	}
	return p.all[p.chosen]
}

func (p *exercisePanel) read(w *panel.Window, path string) {
	e, err := exercise.ReadFile(path)
	if w.Dismiss(); err != nil {
		w.Fail(err)
		return
	}
	p.present(w)
	if first := len(p.all); p.add(w, e) {
		w.Enter(exerciseTitle)
		p.choose(w, first)
	}
}

func (p *exercisePanel) begin(w *panel.Window) {
	w.Enter(exerciseTitle)
	if !p.present(w).IsOpen(w.Editor) {
		p.choose(w, p.chosen)
	}
}

// choose leaves a map that the user has brought in the window, since it may be the answer.
func (p *exercisePanel) choose(w *panel.Window, chosen int) {
	p.lessons.load()
	if w.HasModel() && !p.present(w).IsOpen(w.Editor) && !p.lessons.IsOpen(w.Editor) && !p.all[chosen].Part.AsksText() {
		p.chosen = chosen
		return
	}
	p.goTo(w, chosen)
}

func (p *exercisePanel) goTo(w *panel.Window, chosen int) {
	p.replacing(w, func() {
		p.chosen = chosen
		p.all[chosen].Resume(w.Editor, w.Language())
	})
}

// replacing asks about unsaved work, unless that is an answer which the settings can keep.
func (p *exercisePanel) replacing(w *panel.Window, proceed func()) {
	p.lessons.load()
	w.Conclude()
	w.WhenFree(func(lent *model.Model) {
		if p.present(w).Keep(w.Editor, lent.Map()) {
			proceed()
		} else {
			p.lessons.replacing(w, proceed)
		}
	})
}

// setStudent changes to the variants of another name.
func (p *exercisePanel) setStudent(w *panel.Window, name string) {
	p.replacing(w, func() {
		written := p.written
		w.Settings.Student, p.written, p.all = name, nil, nil
		for _, e := range written {
			p.add(w, e)
		}
		p.chosen = min(p.chosen, len(p.all)-1)
		p.present(w).Resume(w.Editor, w.Language())
	})
}

func (p *exercisePanel) handIn(w *panel.Window) {
	now, l := p.present(w), w.Language()
	name := now.Part.ID
	if student := exercise.NormalSeed(w.Settings.Student); student != "" {
		name += "-" + student
	}
	types := []panel.FileType{{Name: l.Pick("Text (.txt)", "Texte (.txt)"), Endings: []string{".txt"}}}
	w.AskToWriteAs(l.Pick("Hand in", "Rendre"), name, types, func(path string) { now.HandIn(w.Editor, l, path) })
}

func (p *exercisePanel) hidesSurface(w *panel.Window) bool {
	return p.all != nil && p.present(w).HidesSurface(w.Editor)
}

func (p *exercisePanel) Hide(w *panel.Window) { p.present(w).Hide(w.Editor) }
