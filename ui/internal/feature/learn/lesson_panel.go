//go:build cgo && !nowindow

package learn

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

const lessonTitle = "Lessons"

// lessonPanel is the guided tour.
type lessonPanel struct {
	*Tour     // nil until it is first needed
	exercises *exercisePanel
}

func (p *lessonPanel) load() {
	if p.Tour == nil {
		p.Tour = NewTour()
	}
}

func (p *lessonPanel) takeTour(w *panel.Window) {
	p.load()
	if w.Enter(lessonTitle); !p.IsOpen(w.Editor) {
		p.goTo(w, p.Lesson, p.Number)
	}
}

// replacing asks about unsaved work, unless that is only the lesson's own map.
func (p *lessonPanel) replacing(w *panel.Window, proceed func()) {
	if p.IsOpen(w.Editor) && w.Path() == "" {
		w.Do(proceed)
	} else {
		w.UnlessUnsaved(proceed)
	}
}

func (p *lessonPanel) goTo(w *panel.Window, lesson, number int) {
	p.replacing(w, func() { p.GoTo(w.Editor, lesson, number, w.Language()) })
}

func (p *lessonPanel) Draw(w *panel.Window) {
	p.load()
	p.Update(w.Editor)
	p.drawBar(w)
	l, step := w.Language(), p.Step()
	imgui.BeginChildStr(fmt.Sprint("step", p.Lesson, p.Number, p.Done))
	defer imgui.EndChild()
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(3))
	defer imgui.PopStyleVar()
	widget.Title(widget.FontSize, fmt.Sprintf("%d/%d  %s", p.Number+1, len(p.Lessons[p.Lesson].Steps), step.Title.In(l)))
	widget.Wrapped(widget.Colors.Text, step.Text.In(l))
	switch {
	case p.Done:
		widget.Wrapped(widget.Colors.Good, "✓ "+step.Outcome.In(l))
	case p.IsOpen(w.Editor):
		widget.Wrapped(widget.Colors.Warning, "▶ "+step.Task.In(l))
		if len(p.Faults) > 0 && w.History().Done > 0 {
			widget.Wrapped(widget.Colors.Dim, l.Pick("Not yet. ", "Pas encore. ")+faultText(p.Faults[0], l))
		}
	}
}

func (p *lessonPanel) drawBar(w *panel.Window) {
	l := w.Language()
	var titles []string
	for k, lesson := range p.Lessons {
		titles = append(titles, fmt.Sprintf("%d. %s", k+1, lesson.Title.In(l)))
	}
	// The list gives way, so that the buttons keep to one line and leave the rest to the text.
	room := imgui.ContentRegionAvail().X - languagesWidth() - widget.Px(10)
	for _, label := range []string{l.Pick("Back", "Retour"), l.Pick("Restart", "Reprendre"), l.Pick("Show me", "Montrer"), l.Pick("Exercises", "Exercices")} {
		room -= widget.ButtonWidth(label) + imgui.CurrentStyle().ItemSpacing().X
	}
	imgui.SetNextItemWidth(min(max(room, widget.Px(70)), widget.Px(210)))
	if chosen := widget.Choice("Lesson", titles, p.Lesson); chosen != p.Lesson {
		p.goTo(w, chosen, 0)
	}
	defer drawLanguages(w)
	if !p.IsOpen(w.Editor) {
		if nextButton(l.Pick("Open this step", "Ouvrir cette étape"), !w.Busy(), true) {
			p.goTo(w, p.Lesson, p.Number)
		}
		return
	}
	if lesson, number, exists := p.Beside(-1); nextButton(l.Pick("Back", "Retour"), exists, false) {
		p.goTo(w, lesson, number)
	}
	if nextButton(l.Pick("Restart", "Reprendre"), true, false) {
		p.goTo(w, p.Lesson, p.Number)
	}
	if nextButton(l.Pick("Show me", "Montrer"), !p.Done, false) {
		p.replacing(w, func() { p.Show(w.Editor, l) })
	}
	if lesson, number, exists := p.Beside(1); !exists {
		if nextButton(l.Pick("Exercises", "Exercices"), p.Done, true) {
			p.exercises.begin(w)
		}
	} else if nextButton(l.Pick("Next", "Suivant"), p.Done, true) {
		p.goTo(w, lesson, number)
	}
}
