//go:build cgo && !nowindow

package panel

import (
	"fmt"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/ui/internal/notice"
	"brin/ui/internal/widget"
)

// LevelColor returns the colour of a notice's text.
func LevelColor(level notice.Level) gmap.Color {
	return [...]gmap.Color{widget.Colors.Text, widget.Colors.Warning, widget.Colors.Bad, widget.Colors.Dim, widget.Colors.Text}[level]
}

// drawNotices shows messages, and long work with its Cancel, over the picture.
func (v *viewport) drawNotices(w *Window) {
	imgui.SetCursorScreenPos(v.low.Add(widget.Size(10, 10)))
	drawNoticeBox(w, min(widget.Px(520), v.high.X-v.low.X-widget.Px(110)))
}

func drawNoticeBox(w *Window, width float32) {
	const noticeable, most = 300 * time.Millisecond, 5
	var working string
	if title, elapsed := w.Progress(); elapsed > noticeable {
		working = fmt.Sprintf("%s… %.0f s", title, elapsed.Seconds())
	}
	notices := w.Notices()
	if len(notices) == 0 && working == "" {
		imgui.Dummy(imgui.Vec2{})
		return
	}
	// The box takes its size from the frame before, so in its first frame it would be empty.
	if w.noticedAt != imgui.FrameCount()-1 {
		imgui.PushStyleVarFloat(imgui.StyleVarAlpha, 0.001) // at 0, nothing is measured
		defer imgui.PopStyleVar()
		w.Wake()
	}
	w.noticedAt = imgui.FrameCount()
	imgui.PushStyleColorVec4(imgui.ColChildBg, widget.Vec4(scene.Faded(widget.Colors.Bar, 0.94)))
	defer imgui.PopStyleColor()
	imgui.BeginChildStrV("notices", imgui.Vec2{}, imgui.ChildFlagsAutoResizeX|imgui.ChildFlagsAutoResizeY|imgui.ChildFlagsBorders, 0)
	defer imgui.EndChild()
	if working != "" {
		widget.Text(working)
		imgui.ProgressBarV(-float32(imgui.Time()), widget.Size(220, 6), "")
		if widget.Button("Cancel (Esc)") {
			w.Interrupt()
		}
		return
	}
	imgui.BeginGroup()
	imgui.PushTextWrapPosV(max(width-widget.Px(40), widget.Px(60)))
	for k, told := range notices {
		if k >= most && told.Remedy.Title == "" {
			continue
		}
		widget.Colored(LevelColor(told.Level), told.Text)
		imgui.PushIDInt(int32(k))
		if told.Remedy.Title != "" && widget.Button(told.Remedy.Title) {
			w.Execute(told.Remedy.Title, told.Remedy.Script)
		}
		imgui.PopID()
	}
	if len(notices) > most {
		widget.Dim(fmt.Sprintf("%d more in the console.", len(notices)-most))
	}
	imgui.PopTextWrapPos()
	imgui.EndGroup()
	imgui.SameLine()
	if imgui.SmallButton("×") {
		w.Dismiss()
	}
}
