//go:build cgo

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/teach/exercise"
	"brin/internal/teach/language"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
	"brin/ui/internal/widget"
)

func init() {
	commandSets = append(commandSets, learnCommands)
	everyFrame = append(everyFrame, func(w *Window) { contentOf[*exercisePanel](w).follower.Update(w.Editor) })
}

func learnCommands(w *Window) []*command {
	return inMenu("Learn",
		&command{title: "Take the tour", help: "Lessons from one dart to sewn volumes, in English or French.", run: w.takeTour},
		&command{title: "Do an exercise", help: "Exercises with hints, solutions and a checker, in English or French.", run: w.doExercise},
		&command{title: "Open an exercise file…", run: func() {
			w.askForFile("Open", []string{exercise.Ending}, func(path string) { contentOf[*exercisePanel](w).read(w, path) })
		}},
		&command{title: "Step through an algorithm", run: func() { w.enter(algorithmTitle) }})
}

// enter leaves the start screen for a panel.
func (w *Window) enter(title string) {
	w.start.wanted, w.start.left = false, true
	w.showPanel(title)
}

func contentOf[C content](w *Window) (found C) {
	for _, p := range w.panels {
		if c, ok := p.content.(C); ok {
			return c
		}
	}
	return found
}

// tongue returns the language of lessons and exercises.
func (w *Window) tongue() language.Language {
	if l, chosen := language.Parse(w.Settings.Language); chosen {
		return l
	}
	return language.OfUser()
}

// drawLanguages ends a line with the choice of language.
func (w *Window) drawLanguages() {
	width := widget.Px(36)
	imgui.SameLine()
	imgui.SetCursorPosX(imgui.CursorPosX() + max(0, imgui.ContentRegionAvail().X-2*width-widget.Px(2)))
	for l, name := range []string{language.English: "EN", language.French: "FR"} {
		if widget.Toggle(name, w.tongue() == language.Language(l), width) {
			w.Settings.Language = language.Language(l).Code()
		}
		imgui.SameLineV(0, widget.Px(2))
	}
	imgui.NewLine()
}

// enabledButton is a button that may be greyed, or lit as the one to press next.
func enabledButton(label string, enabled, lit bool) bool {
	imgui.BeginDisabledV(!enabled)
	defer imgui.EndDisabled()
	return widget.Toggle(label, lit && enabled, 0)
}

func faultText(fault exercise.Fault, l language.Language) string {
	return editor.Sentence(fault.Text.In(l))
}

// swatch begins a line with a dot of some colour.
func swatch(color gmap.Color) {
	size := imgui.TextLineHeight()
	center := imgui.CursorScreenPos().Add(imgui.Vec2{X: size / 3, Y: size / 2})
	imgui.WindowDrawList().AddCircleFilled(center, size/3, widget.Packed(color))
	imgui.WindowDrawList().AddCircle(center, size/3, widget.Packed(widget.Colors.Dim))
	imgui.Dummy(imgui.Vec2{X: size * 0.6, Y: size})
	imgui.SameLine()
}
