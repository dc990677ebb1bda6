//go:build cgo

package panel

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/ui/internal/editor"
	"brin/ui/internal/widget"
)

func init() {
	panelKinds = append(panelKinds, panelKind{title: "History", place: bottomRight, rank: 1, openAtFirst: true, create: func() content { return &historyPanel{} }})
}

// historyPanel lists the steps. Clicking one goes back, or forward, to it.
type historyPanel struct{ done int }

func (p *historyPanel) draw(w *Window) {
	history := w.History()
	imgui.BeginDisabledV(history.Done == 0)
	if widget.Button("Copy as a script") {
		w.Do(func() { copyScript(w) })
	}
	imgui.EndDisabled()
	imgui.BeginChildStr("steps")
	defer imgui.EndChild()
	if history.Done != p.done {
		p.done = history.Done
		imgui.SetScrollFromPosYFloatV(imgui.CursorStartPos().Y+float32(p.done)*imgui.TextLineHeightWithSpacing(), 0.6)
	}
	eachVisible(len(history.Steps)+1, func(k int) {
		title, color := "Start", widget.Colors.Text
		if k > 0 {
			title = history.Steps[k-1].Title
		}
		if k > history.Done {
			color = widget.Colors.Dim
		}
		if widget.Row(title, "", color, k == history.Done) {
			w.GoTo(k)
		}
		if k > 0 && imgui.IsItemHovered() && !w.Busy() {
			widget.Tip(shortened(history.Steps[k-1].Script(), 400))
		}
	})
}

// eachVisible draws, of many lines of one height, those that are on screen.
func eachVisible(count int, draw func(k int)) {
	clipper := imgui.NewListClipper()
	defer clipper.Destroy()
	for clipper.Begin(int32(count)); clipper.Step(); {
		for k := clipper.DisplayStart(); k < clipper.DisplayEnd(); k++ {
			imgui.PushIDInt(k)
			draw(int(k))
			imgui.PopID()
		}
	}
}

func copyScript(w *Window) {
	var script strings.Builder
	history := w.History()
	for _, step := range history.Steps[:history.Done] {
		script.WriteString(step.Script() + "\n")
	}
	imgui.SetClipboardText(script.String())
	w.Dismiss()
	w.Tell(editor.Notice{Text: "The script is on the clipboard."})
}
