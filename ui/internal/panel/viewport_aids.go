//go:build cgo && !nowindow

package panel

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/widget"
)

// drawAxes draws the three axes in a corner. Clicking an end looks from there. A net that
// is seen from above has no use for them, and they would cover its darts.
func (v *viewport) drawAxes(w *Window, list *imgui.DrawList) {
	if w.ShowsNet() && w.Camera.Looks(scene.Top) {
		return
	}
	type end struct {
		axis      int
		direction r3.Vec
		from      scene.Viewpoint
	}
	var ends []end
	for _, from := range scene.Viewpoints()[1:] {
		camera := w.Camera
		camera.LookFrom(from)
		toEye := r3.Scale(-1, camera.View(w.Size).Forward)
		ends = append(ends, end{int(math.Round(math.Abs(toEye.Y) + 2*math.Abs(toEye.Z))), toEye, from})
	}
	view, radius := w.View(), widget.Px(8)
	center := imgui.Vec2{X: v.high.X - widget.Px(48), Y: v.low.Y + widget.Px(48)}
	slices.SortStableFunc(ends, func(a, b end) int {
		return cmp.Compare(r3.Dot(b.direction, view.Forward), r3.Dot(a.direction, view.Forward))
	})
	imgui.PushFont(widget.Bold, 11)
	defer imgui.PopFont()
	for _, e := range ends {
		at := center.Add(widget.Size(float32(30*r3.Dot(e.direction, view.Right)), float32(-30*r3.Dot(e.direction, view.Up))))
		color := w.Style.Theme.Axis[e.axis]
		imgui.SetCursorScreenPos(at.Sub(imgui.Vec2{X: radius, Y: radius}))
		imgui.SetNextItemAllowOverlap()
		if imgui.InvisibleButton(e.from.Name, imgui.Vec2{X: 2 * radius, Y: 2 * radius}) {
			w.Camera.LookFrom(e.from)
		}
		widget.Name(e.from.Name + " view")
		if imgui.IsItemHovered() {
			list.AddCircleFilled(at, radius+widget.Px(2), widget.Packed(w.Style.Theme.Text))
		}
		if e.direction.X+e.direction.Y+e.direction.Z < 0 {
			list.AddCircleFilled(at, 0.7*radius, widget.Packed(scene.Faded(color, 0.45)))
			continue
		}
		name := "XYZ"[e.axis : e.axis+1]
		list.AddLineV(center, at, widget.Packed(color), widget.Px(2))
		list.AddCircleFilled(at, radius, widget.Packed(color))
		list.AddTextVec2(at.Sub(imgui.CalcTextSize(name).Mul(0.5)).Add(imgui.Vec2{X: 0.5}), widget.Packed(gmap.Color{A: 220}), name)
	}
}

// drawLegend explains the dart view.
func (v *viewport) drawLegend(w *Window, list *imgui.DrawList) {
	if !w.Style.Darts || !w.Style.Links || !w.HasModel() {
		return
	}
	imgui.PushFont(widget.Regular, scene.LabelSize)
	defer imgui.PopFont()
	theme, height, sample := w.Style.Theme, imgui.TextLineHeight(), widget.Px(22)
	names := []string{"dart"}
	for i := range min(w.Status().Dimension, 4) + 1 {
		names = append(names, fmt.Sprintf("α%d", i))
	}
	names = append(names, "free")
	width := -widget.Px(12)
	for _, name := range names {
		width += sample + widget.Px(17) + widget.Width(name)
	}
	// In a narrow viewport the samples give way.
	if excess := width + widget.Px(24) - (v.high.X - v.low.X); excess > 0 {
		saved := min(excess/float32(len(names)), widget.Px(12))
		sample, width = sample-saved, width-saved*float32(len(names))
	}
	at := imgui.Vec2{X: v.low.X + widget.Px(12), Y: v.high.Y - height - widget.Px(7)}
	plate(list, at, at.Add(imgui.Vec2{X: width, Y: height}), widget.Size(9, 4))
	for k, name := range names {
		from := at.Add(imgui.Vec2{Y: height / 2})
		to := from.Add(imgui.Vec2{X: sample})
		switch i := k - 1; name {
		case "dart":
			list.AddLineV(from, to, widget.Packed(theme.Dart), widget.Px(2.4))
			list.AddCircleFilled(from.Add(widget.Size(2, 0.5)), widget.Px(3.4), widget.Packed(theme.Dart))
		case "free":
			color := widget.Packed(theme.AlphaColor(min(2, len(names)-3)))
			list.AddLineV(from, to.Sub(widget.Size(8, 0)), color, widget.Px(1.4))
			list.AddCircleV(to.Add(widget.Size(-4, 0.5)), widget.Px(3.8), color, 0, widget.Px(1.4))
		default:
			color := widget.Packed(theme.AlphaColor(i))
			list.AddLineV(from, to, color, widget.Px(1.4))
			for tick := range i {
				middle := from.Add(imgui.Vec2{X: sample/2 + widget.Px(4*float32(tick)-2*float32(i-1))})
				list.AddLineV(middle.Sub(widget.Size(0, 4)), middle.Add(widget.Size(0, 4)), color, widget.Px(1.4))
			}
		}
		at.X += sample + widget.Px(5)
		list.AddTextVec2(at, widget.Packed(widget.Colors.Text), widget.Shown(name))
		at.X += widget.Width(name) + widget.Px(12)
	}
}

// foldWidth is that of the slider with its name, or 0 if there is nothing to fold.
func (v *viewport) foldWidth(w *Window) float32 {
	if _, possible := w.Folded(); !possible {
		return 0
	}
	return min(widget.Px(230), 0.36*(v.high.X-v.low.X))
}

// drawFold puts the slider that folds a diagram beside the hints, where it covers no dart.
func (v *viewport) drawFold(w *Window) {
	amount, possible := w.Folded()
	if !possible {
		return
	}
	end := v.high.X - widget.Px(4)
	imgui.SetCursorScreenPos(imgui.Vec2{X: end - v.foldWidth(w), Y: v.high.Y})
	imgui.AlignTextToFramePadding()
	widget.Text("Fold")
	imgui.SameLine()
	imgui.SetNextItemWidth(end - imgui.CursorScreenPos().X)
	if widget.Share("Fold", &amount) {
		w.Fold(amount)
	}
	widget.Tip("Bends the flat diagram into the surface that it stands for.")
}

// drawInvitation says what to do where there is nothing to see.
func (v *viewport) drawInvitation(w *Window, list *imgui.DrawList) {
	var text string
	tooSmall := false
	free := w.Borrow(func(lent *model.Model) { tooSmall = w.Style.Darts && lent.Scene.DartsAreTooSmall(w.View(), &w.Style) })
	switch {
	case w.Session() != nil || !free:
		return
	case !w.HasModel():
		text = "Choose a shape in the Tools panel, or drop a file here."
	case tooSmall:
		text = "Zoom in to see the darts."
	default:
		return
	}
	room := v.high.X - v.low.X - widget.Px(40)
	text = widget.Shown(text)
	size := imgui.CalcTextSizeV(text, false, room)
	at := imgui.Vec2{X: (v.low.X + v.high.X - size.X) / 2, Y: v.low.Y + (v.high.Y-v.low.Y)/4}
	plate(list, at, at.Add(size), widget.Size(12, 8))
	clip := imgui.Vec4{X: v.low.X, Y: v.low.Y, Z: v.high.X, W: v.high.Y} // the binding takes no nil
	list.AddTextFontPtrV(widget.Regular, imgui.FontSize(), at, widget.Packed(widget.Colors.Dim), text, room, &clip)
}

// drawHints says, under the picture, what the mouse and the keys will do.
func (v *viewport) drawHints(w *Window, list *imgui.DrawList) {
	barHeight := imgui.FrameHeight()
	imgui.PushFont(widget.Regular, widget.FontSize-2)
	defer imgui.PopFont()
	at := imgui.Vec2{X: v.low.X + widget.Px(10), Y: v.high.Y + (barHeight-imgui.TextLineHeight())/2}
	for _, hint := range w.Hints() {
		input, effect := widget.Width(hint.Input)+widget.Px(5), widget.Width(hint.Effect)
		if at.X+input+effect > v.high.X-v.foldWidth(w)-widget.Px(10) {
			break
		}
		list.AddTextVec2(at, widget.Packed(widget.Colors.Text), widget.Shown(hint.Input))
		list.AddTextVec2(at.Add(imgui.Vec2{X: input}), widget.Packed(widget.Colors.Dim), widget.Shown(hint.Effect))
		at.X += input + effect + widget.Px(13)
	}
}
