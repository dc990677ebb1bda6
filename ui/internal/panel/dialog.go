//go:build cgo && !nowindow

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/ui/internal/widget"
)

// A dialog is in front of everything until it ends. There is one at a time.
type dialog interface {
	// size is in points; a height of 0 fits the content.
	size() (width, height float32)
	draw(w *Window)
}

func (w *Window) open(d dialog) { w.dialog = d }
func (w *Window) closeDialog()  { w.dialog = nil }

func (w *Window) drawDialog() {
	const id = "##dialog"
	shown := w.dialog
	if shown != nil {
		if !imgui.IsPopupOpenStr(id) {
			imgui.OpenPopupStr(id)
		}
		screen, size := imgui.MainViewport().Size(), widget.Size(shown.size())
		imgui.SetNextWindowSize(imgui.Vec2{X: min(size.X, 0.96*screen.X), Y: min(size.Y, 0.9*screen.Y)})
		imgui.SetNextWindowPosV(imgui.Vec2{X: screen.X / 2, Y: 0.47 * screen.Y}, imgui.CondAlways, imgui.Vec2{X: 0.5, Y: 0.5})
	}
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, widget.Size(16, 14))
	open := imgui.BeginPopupModalV(id, nil, imgui.WindowFlagsNoTitleBar|imgui.WindowFlagsNoResize|imgui.WindowFlagsNoMove|imgui.WindowFlagsNoSavedSettings)
	imgui.PopStyleVar()
	if !open {
		return
	}
	if shown != nil {
		shown.draw(w)
	}
	if widget.Pressed("Esc") {
		w.closeDialog()
	}
	if w.dialog != shown || shown == nil {
		imgui.CloseCurrentPopup()
	}
	imgui.EndPopup()
}

// An Answer is a button of a question. It closes the dialog, then runs.
type Answer struct {
	Label string
	Run   func()
}

// A Question has answers, of which Enter gives the first.
type Question struct {
	Title, Text string
	Answers     []Answer
}

// Ask puts a question in front of everything.
func (w *Window) Ask(q *Question) { w.dialog = q }

func (*Question) size() (width, height float32) { return 440, 0 }

func (q *Question) draw(w *Window) {
	imgui.PushTextWrapPos()
	widget.Title(widget.FontSize+1, q.Title)
	imgui.PopTextWrapPos()
	widget.Wrapped(widget.Colors.Dim, q.Text)
	imgui.Spacing()
	for k, a := range q.Answers {
		if k > 0 {
			imgui.SameLine()
		}
		if widget.Toggle(a.Label, k == 0, widget.Px(110)) || k == 0 && widget.EnterPressed() && !imgui.IsWindowAppearing() {
			w.closeDialog()
			if a.Run != nil {
				a.Run()
			}
		}
	}
}

// UnlessUnsaved does what would replace or close the document, after asking if
// that would lose work.
func (w *Window) UnlessUnsaved(proceed func()) {
	w.Conclude()
	w.Do(func() {
		if !w.Modified() {
			proceed()
			return
		}
		w.Ask(&Question{
			Title: "Save the changes to " + w.Name() + "?", Text: "They will be lost otherwise.",
			Answers: []Answer{{"Save", func() { w.save(proceed) }}, {"Don't save", proceed}, {"Cancel", nil}},
		})
	})
}
