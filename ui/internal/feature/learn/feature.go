//go:build cgo && !nowindow

package learn

import (
	"brin/internal/teach/exercise"
	"brin/internal/teach/language"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
)

const hideNameKeys = "Shift+N"

// classroom holds the teaching panels.
type classroom struct {
	lessons    *lessonPanel
	exercises  *exercisePanel
	algorithms *algorithmPanel
	// hidesNames is the teacher's choice. An exercise may hide them too.
	hidesNames bool
}

func (c *classroom) update(w *panel.Window) {
	c.exercises.follower.Update(w.Editor)
	w.HidesNames = c.hidesNames || c.exercises.hidesSurface(w)
}

func (c *classroom) commands(w *panel.Window) []*panel.Command {
	lessons, exercises := c.lessons, c.exercises
	return panel.InMenu("Learn",
		&panel.Command{Title: "Take the tour", Help: "Lessons from one dart to sewn volumes, in English or French.", Run: func() { lessons.takeTour(w) }},
		&panel.Command{Title: "Do an exercise", Help: "Exercises with hints, solutions and a checker, in English or French.", Run: func() { exercises.begin(w) }},
		&panel.Command{Title: "Open an exercise file…", Run: func() {
			w.AskForFile("Open", []string{exercise.Ending}, func(path string) { exercises.read(w, path) })
		}},
		&panel.Command{Title: "Step through an algorithm", Run: func() { w.Enter(algorithmTitle) }},
		&panel.Command{
			Title: "Present", Keys: "F5", Help: "Shows only the picture, with large numbers, and an algorithm to step through with PageDown and the arrows.",
			Run: func() { c.algorithms.present(w) },
		},
		&panel.Command{
			Title: "Hide the surface's name", Keys: hideNameKeys, Help: "Lets a class find it.",
			Checked: func() bool { return w.HidesNames }, Run: func() { c.hidesNames = !c.hidesNames },
		},
		&panel.Command{
			Title: "Sew by pointing", Keys: "Shift+S", Section: true, Help: "A click on one free dart and a click on another sew them. So does a drag.",
			Checked: w.IsSewing, Run: func() { w.SetSewing(!w.IsSewing()) },
		},
		&panel.Command{
			Title: "Tidy the net", Help: "Faces stay in place while you sew. This lays them out anew, side by side where they are sewn.",
			Enabled: w.IsUntidy, Run: w.Tidy,
		})
}

func faultText(fault exercise.Fault, l language.Language) string {
	return phrase.Sentence(fault.Text.In(l))
}

// Feature adds the lessons, the exercises and the algorithms to the window.
func Feature() panel.Feature {
	lessons := &lessonPanel{}
	exercises := &exercisePanel{lessons: lessons}
	lessons.exercises = exercises
	algorithms := &algorithmPanel{Player: NewPlayer()}
	class := &classroom{lessons: lessons, exercises: exercises, algorithms: algorithms}
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: lessonTitle, Place: panel.UnderViewport, Rank: 1, Workspaces: panel.Learn, Content: lessons},
			{Title: exerciseTitle, Place: panel.UnderViewport, Rank: 2, Workspaces: panel.Learn, Content: exercises},
			{Title: algorithmTitle, Place: panel.UnderViewport, Rank: 3, Workspaces: panel.Learn, Content: algorithms},
		},
		Commands:  class.commands,
		EachFrame: class.update,
		Keys:      func(w *panel.Window, _ []rune) bool { return algorithms.takeKeys(w) },
		StartButtons: []panel.StartButton{
			{Label: "Learn G-maps: take the tour", Run: lessons.takeTour},
			{Label: "Do an exercise", Run: exercises.begin},
		},
	}
}
