//go:build cgo && !nowindow

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/ui/internal/widget"
)

// captionShare is how much of the window's height lies under the picture in a presentation.
const captionShare = 0.35

// Present leaves only the picture, with large numbers, and a caption under it. With nil,
// the menus and the panels come back.
func (w *Window) Present(caption Content) {
	if hider, ok := w.caption.(Hider); ok {
		hider.Hide(w)
	}
	w.caption, w.Style.LargeNumbers = caption, caption != nil
	w.start.wanted, w.start.left = false, true
	w.Wake()
}

// IsPresenting reports whether the window shows a presentation.
func (w *Window) IsPresenting() bool { return w.caption != nil }

func (w *Window) drawPresentation() {
	w.dock.draw(w, false)
	screen := imgui.MainViewport()
	size := screen.Size()
	picture := imgui.Vec2{X: size.X, Y: float32(int((1 - captionShare) * size.Y))}
	imgui.PushStyleVarFloat(imgui.StyleVarWindowRounding, 0)
	defer imgui.PopStyleVar()
	imgui.SetNextWindowPos(screen.Pos())
	imgui.SetNextWindowSize(picture)
	w.viewport.draw(w, "##presented picture")

	imgui.SetNextWindowPos(screen.Pos().Add(imgui.Vec2{Y: picture.Y}))
	imgui.SetNextWindowSize(imgui.Vec2{X: size.X, Y: size.Y - picture.Y})
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, widget.Size(16, 8))
	imgui.BeginV("##caption", nil, presentedFlags)
	imgui.PopStyleVar()
	w.caption.Draw(w)
	imgui.End()
}

const presentedFlags = imgui.WindowFlagsNoDecoration | imgui.WindowFlagsNoMove | imgui.WindowFlagsNoDocking | imgui.WindowFlagsNoSavedSettings
