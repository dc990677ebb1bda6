//go:build cgo && !nowindow

package widget

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/catalogue"
	"brin/kernel/gmap"
)

// EachVisible draws, of many lines of one height, those that are on screen.
func EachVisible(count int, draw func(k int)) {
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

// EnabledButton is a button that may be greyed, or lit as the one to press next.
func EnabledButton(label string, enabled, lit bool) bool {
	imgui.BeginDisabledV(!enabled)
	defer imgui.EndDisabled()
	return Toggle(label, lit && enabled, 0)
}

// Swatch begins a line with a dot of some colour.
func Swatch(color gmap.Color) {
	size := imgui.TextLineHeight()
	center := imgui.CursorScreenPos().Add(imgui.Vec2{X: size / 3, Y: size / 2})
	imgui.WindowDrawList().AddCircleFilled(center, size/3, Packed(color))
	imgui.WindowDrawList().AddCircle(center, size/3, Packed(Colors.Dim))
	imgui.Dummy(imgui.Vec2{X: size * 0.6, Y: size})
	imgui.SameLine()
}

// Centered draws a text in the middle of a box, cut off to fit. It is not translated,
// since most are the labels of darts.
func Centered(list *imgui.DrawList, at, size imgui.Vec2, color gmap.Color, text string) {
	text = Fitted(catalogue.Verbatim(text), size.X)
	list.AddTextVec2(at.Add(size.Sub(imgui.CalcTextSize(text)).Mul(0.5)), Packed(color), text)
}
