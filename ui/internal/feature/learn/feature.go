//go:build cgo && !nowindow

package learn

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/teach/exercise"
	"brin/internal/teach/language"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

func commands(w *panel.Window, lessons *lessonPanel, exercises *exercisePanel) []*panel.Command {
	return panel.InMenu("Learn",
		&panel.Command{Title: "Take the tour", Help: "Lessons from one dart to sewn volumes, in English or French.", Run: func() { lessons.takeTour(w) }},
		&panel.Command{Title: "Do an exercise", Help: "Exercises with hints, solutions and a checker, in English or French.", Run: func() { exercises.begin(w) }},
		&panel.Command{Title: "Open an exercise file…", Run: func() {
			w.AskForFile("Open", []string{exercise.Ending}, func(path string) { exercises.read(w, path) })
		}},
		&panel.Command{Title: "Step through an algorithm", Run: func() { w.Enter(algorithmTitle) }})
}

// drawLanguages ends a line with the choice of language.
func drawLanguages(w *panel.Window) {
	width := widget.Px(36)
	imgui.SameLine()
	imgui.SetCursorPosX(imgui.CursorPosX() + max(0, imgui.ContentRegionAvail().X-2*width-widget.Px(2)))
	for l, name := range []string{language.English: "EN", language.French: "FR"} {
		if widget.Toggle(name, w.Language() == language.Language(l), width) {
			w.Settings.Language = language.Language(l).Code()
		}
		imgui.SameLineV(0, widget.Px(2))
	}
	imgui.NewLine()
}

func faultText(fault exercise.Fault, l language.Language) string {
	return phrase.Sentence(fault.Text.In(l))
}

// Feature adds the lessons, the exercises and the algorithms to the window.
func Feature() panel.Feature {
	lessons := &lessonPanel{}
	exercises := &exercisePanel{lessons: lessons}
	lessons.exercises = exercises
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: lessonTitle, Place: panel.UnderViewport, Rank: 1, Workspaces: panel.Learn, Content: lessons},
			{Title: exerciseTitle, Place: panel.UnderViewport, Rank: 2, Workspaces: panel.Learn, Content: exercises},
			{Title: algorithmTitle, Place: panel.UnderViewport, Rank: 3, Workspaces: panel.Learn, Content: &algorithmPanel{Player: NewPlayer()}},
		},
		Commands:  func(w *panel.Window) []*panel.Command { return commands(w, lessons, exercises) },
		EachFrame: func(w *panel.Window) { exercises.follower.Update(w.Editor) },
		StartButtons: []panel.StartButton{
			{Label: "Learn G-maps: take the tour", Run: lessons.takeTour},
			{Label: "Do an exercise", Run: exercises.begin},
		},
	}
}
