//go:build cgo && !nowindow

package panel

import (
	"math"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/widget"
)

const viewportTitle = "Viewport"

// viewport shows the scene and passes the pointer on to the editor.
type viewport struct {
	low, high imgui.Vec2
	density   float32 // pixels to a unit of Dear ImGui: 2 on a Retina screen
	held      editor.Button
}

func (v *viewport) toScreen(pixel r2.Vec) imgui.Vec2 {
	return imgui.Vec2{X: v.low.X + float32(pixel.X)/v.density, Y: v.low.Y + float32(pixel.Y)/v.density}
}

func (v *viewport) draw(w *Window, windowName string) {
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, imgui.Vec2{})
	flags := imgui.WindowFlagsNoScrollbar | imgui.WindowFlagsNoScrollWithMouse | imgui.WindowFlagsNoMove
	if w.IsPresenting() {
		flags |= presentedFlags
	}
	open := imgui.BeginV(windowName, nil, flags)
	imgui.PopStyleVar()
	defer imgui.End()
	size := imgui.ContentRegionAvail().Sub(imgui.Vec2{Y: imgui.FrameHeight()})
	if !open || size.X < 8 || size.Y < 8 {
		return
	}
	v.low, v.density = imgui.CursorScreenPos(), imgui.CurrentIO().DisplayFramebufferScale().X
	v.high = v.low.Add(size)
	w.Size = r2.Vec{X: math.Floor(float64(size.X * v.density)), Y: math.Floor(float64(size.Y * v.density))}
	w.Style.Scale = float64(widget.Px(v.density))

	imgui.SetNextItemAllowOverlap()
	imgui.InvisibleButtonV("##scene", size, imgui.ButtonFlagsMouseButtonLeft|imgui.ButtonFlagsMouseButtonRight|imgui.ButtonFlagsMouseButtonMiddle)
	widget.Name("scene")
	if w.Point(v.pointer()) {
		imgui.OpenPopupStr("tools")
	}
	w.Update()
	w.Borrow(func(lent *model.Model) {
		w.host.DrawScene(w.ShownScene(lent), w.View(), &w.Style, w.Highlights(lent))
	})
	list := imgui.WindowDrawList()
	list.PushClipRectV(v.low, v.high, true)
	list.AddImageV(*imgui.NewTextureRefTextureID(w.host.SceneTexture()), v.low, v.high, imgui.Vec2{Y: 1}, imgui.Vec2{X: 1}, math.MaxUint32)
	v.drawLabels(w, list)
	v.drawMarks(w.Marks(), list)
	v.drawAxes(w, list)
	v.drawLegend(w, list)
	v.drawInvitation(w, list)
	list.PopClipRect()
	v.drawHints(w, list)
	v.drawFold(w)
	v.drawNotices(w)
	w.Seen()
	if imgui.BeginPopup("tools") {
		drawContextMenu(w)
		imgui.EndPopup()
	}
}

// pointer reads the mouse, right after the scene's invisible button.
func (v *viewport) pointer() editor.Pointer {
	io, at := imgui.CurrentIO(), imgui.MousePos().Sub(v.low).Mul(v.density)
	buttons := map[editor.Button]imgui.MouseButton{editor.Left: imgui.MouseButtonLeft, editor.Right: imgui.MouseButtonRight, editor.Middle: imgui.MouseButtonMiddle}
	if !imgui.IsItemActive() {
		v.held = editor.NoButton
	}
	for button, imguiButton := range buttons {
		if imgui.IsItemActivated() && imgui.IsMouseClickedBool(imguiButton) {
			v.held = button
		}
	}
	return editor.Pointer{
		At: r2.Vec{X: float64(at.X), Y: float64(at.Y)}, Over: imgui.IsItemHovered(), Held: v.held,
		Wheel: float64(io.MouseWheel()), Shift: io.KeyShift(), Ctrl: io.KeyCtrl(), Alt: io.KeyAlt(),
	}
}

func (v *viewport) drawLabels(w *Window, list *imgui.DrawList) {
	labels := w.Labels()
	if len(labels) == 0 {
		return
	}
	imgui.PushFont(widget.Regular, float32(scene.LabelSize*labels[0].Zoom))
	defer imgui.PopFont()
	for _, label := range labels {
		color := label.Color
		if label.Dart == w.Current() && label.Dart != gmap.NoDart {
			color = w.Style.Theme.Current
		}
		at := v.toScreen(label.Center).Sub(imgui.CalcTextSize(label.Text).Mul(0.5))
		list.AddTextVec2(at.Add(imgui.Vec2{X: 0.5, Y: 0.5}), widget.Packed(color), label.Text)
	}
}

func (v *viewport) drawMarks(marks []overlay.Mark, list *imgui.DrawList) {
	for _, mark := range marks {
		color := widget.Packed(mark.Color)
		if mark.Text != "" {
			at := v.toScreen(mark.Points[0])
			if v.low.X < at.X && at.X < v.high.X { // a text near the edge moves in, to be read whole
				at.X = max(v.low.X, min(at.X, v.high.X-widget.Width(mark.Text)-widget.Px(6)))
			}
			plate(list, at, at.Add(imgui.CalcTextSize(widget.Shown(mark.Text))), widget.Size(5, 2))
			list.AddTextVec2(at, color, widget.Shown(mark.Text))
			continue
		}
		for _, point := range mark.Points {
			list.PathLineTo(v.toScreen(point))
		}
		if mark.Width == 0 {
			list.PathFillConvex(color)
		} else {
			list.PathStrokeV(color, 0, float32(mark.Width)/v.density)
		}
	}
}

// plate puts a backing under text that lies on the scene.
func plate(list *imgui.DrawList, low, high, margin imgui.Vec2) {
	list.AddRectFilledV(low.Sub(margin), high.Add(margin), widget.Packed(scene.Faded(widget.Colors.Bar, 0.82)), widget.Px(5), 0)
}
