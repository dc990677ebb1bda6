//go:build cgo && !nowindow

package widget

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/ui/internal/icon"
)

// IconButtonWidth returns how wide an [IconButton] with this label is.
func IconButtonWidth(label string) float32 {
	if label == "" {
		return Px(icon.Side + 12)
	}
	return Px(icon.Side+18) + Width(label)
}

// IconButton is a [Toggle] with an icon before its label. If the width leaves no
// room for the label, it shows the icon alone.
func IconButton(drawing icon.Icon, label string, on bool, width float32) bool {
	at, color := imgui.CursorScreenPos(), Colors.Text
	if on {
		color = Colors.OnAccent
	}
	pressed := Toggle("##"+label, on, width)
	Name(label)
	list := imgui.WindowDrawList()
	drawIcon(list, drawing, at.Add(imgui.Vec2{X: Px(6), Y: (imgui.FrameHeight() - Px(icon.Side)) / 2}), color)
	if indent := Px(icon.Side + 11); width > IconButtonWidth("") {
		list.AddTextVec2(at.Add(imgui.Vec2{X: indent, Y: imgui.CurrentStyle().FramePadding().Y}), Packed(color), Fitted(label, width-indent))
	}
	return pressed
}

func drawIcon(list *imgui.DrawList, drawing icon.Icon, corner imgui.Vec2, color gmap.Color) {
	for _, stroke := range drawing {
		for _, p := range stroke.Points {
			list.PathLineTo(corner.Add(Size(float32(p.X), float32(p.Y))))
		}
		switch {
		case stroke.Filled:
			list.PathFillConvex(Packed(color))
		case stroke.Faint:
			list.PathStrokeV(Packed(scene.Faded(color, 0.45)), 0, Px(1))
		default:
			list.PathStrokeV(Packed(color), 0, Px(1.1))
		}
	}
}
