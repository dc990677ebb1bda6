//go:build cgo && !nowindow

package widget

import (
	"math"
	"runtime"
	"sort"
	"strings"
	"unsafe"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/catalogue"
	"brin/kernel/gmap"
)

// Observe is told the name and place of each control that is drawn, if it is
// set. That is how tests find what to click. Names are English in every language; what a
// translated control reads is told too, after "shown: ".
var Observe func(name string, low, high imgui.Vec2)

// Name gives the last item a name for [Observe].
func Name(name string) {
	if Observe != nil && imgui.IsItemVisible() {
		english := catalogue.English(name)
		Observe(english, imgui.ItemRectMin(), imgui.ItemRectMax())
		if shown := Shown(name); shown != english {
			Observe("shown: "+shown, imgui.ItemRectMin(), imgui.ItemRectMax())
		}
	}
}

// Button shows a button, whose label is the program's own.
func Button(label string) bool { return Toggle(label, false, 0) }

// Toggle shows a button that is lit while it is on. A width of 0 fits the label.
func Toggle(label string, on bool, width float32) bool {
	if on {
		imgui.PushStyleColorVec4(imgui.ColButton, Vec4(Colors.Accent))
		imgui.PushStyleColorVec4(imgui.ColButtonHovered, Vec4(Colors.Accent))
		imgui.PushStyleColorVec4(imgui.ColText, Vec4(Colors.OnAccent))
		defer imgui.PopStyleColorV(3)
	}
	shown := ShownLabel(label)
	if text, _, _ := strings.Cut(label, "##"); width > 0 && shown != label {
		width = max(width, ButtonWidth(text)) // the width was chosen for the English
	}
	pressed := imgui.ButtonV(shown, imgui.Vec2{X: width})
	Name(label)
	return pressed
}

// ButtonWidth returns how wide a button with this label is.
func ButtonWidth(label string) float32 { return Width(label) + Px(16) }

// Check shows a check box.
func Check(label string, on *bool) bool {
	changed := imgui.Checkbox(ShownLabel(label), on)
	Name(label)
	return changed
}

// Row shows a line that can be chosen, with any text on its left and a dim one
// on its right. The caller pushes an ID if there are several.
func Row(text, aside string, color gmap.Color, chosen bool) bool {
	at, width := imgui.CursorScreenPos(), imgui.ContentRegionAvail().X
	pressed := imgui.SelectableBoolV("##row", chosen, imgui.SelectableFlagsAllowDoubleClick|imgui.SelectableFlagsNoAutoClosePopups, imgui.Vec2{})
	Name(text)
	list, asideAt := imgui.WindowDrawList(), imgui.Vec2{X: at.X + width - Width(aside), Y: at.Y}
	list.AddTextVec2(asideAt, Packed(Colors.Dim), Shown(aside))
	list.AddTextVec2(at, Packed(color), Fitted(text, asideAt.X-at.X-Px(4)))
	return pressed
}

// Fitted returns a text as it is [Shown], and ends it with dots if it is too wide: a number cut
// short reads as another.
func Fitted(text string, width float32) string {
	text = shownTitle(text)
	if imgui.CalcTextSize(text).X <= width {
		return text
	}
	letters := []rune(text)
	tooMany := sort.Search(len(letters), func(n int) bool { return imgui.CalcTextSize(string(letters[:n])+"…").X > width })
	return string(letters[:max(0, tooMany-1)]) + "…"
}

// MenuItem shows an entry of a menu, whose title may be a user's.
func MenuItem(title, keys string, checked, enabled bool) bool {
	// A space without width keeps "##" from beginning an identifier.
	chosen := imgui.MenuItemBoolV(strings.ReplaceAll(shownTitle(title), "#", "#\u200b"), Shown(KeyNames(keys)), checked, enabled)
	Name(title)
	return chosen
}

// Choice shows a list that drops down, and returns the index that is chosen.
func Choice(id string, choices []string, chosen int) int {
	at := imgui.CursorScreenPos().Add(imgui.CurrentStyle().FramePadding())
	list := imgui.WindowDrawList()
	if imgui.BeginComboV("##"+id, "", imgui.ComboFlagsHeightLarge) {
		for k, choice := range choices {
			imgui.PushIDInt(int32(k))
			if Row(choice, "", Colors.Text, k == chosen) {
				chosen = k
				imgui.CloseCurrentPopup()
			}
			imgui.PopID()
		}
		imgui.EndCombo()
	}
	Name(id)
	if chosen >= 0 {
		list.PushClipRectV(at, imgui.ItemRectMax().Sub(imgui.Vec2{X: imgui.FrameHeight()}), true)
		list.AddTextVec2(at, Packed(Colors.Text), Fitted(choices[chosen], imgui.ItemRectMax().X-imgui.FrameHeight()-at.X))
		list.PopClipRect()
	}
	return chosen
}

// Input shows a line of text to edit, and reports whether Enter was pressed in it.
func Input(id, hint string, text *string) (entered bool) {
	imgui.InputTextWithHint("##"+id, Shown(hint), text, imgui.InputTextFlagsAutoSelectAll, nil)
	Name(id)
	return imgui.IsItemDeactivated() && EnterPressed()
}

// EnterPressed reports whether either Enter key went down in this frame.
func EnterPressed() bool {
	return imgui.IsKeyPressedBoolV(imgui.KeyEnter, false) || imgui.IsKeyPressedBoolV(imgui.KeyKeypadEnter, false)
}

// Number shows a field that is dragged, or clicked and typed in.
func Number(id string, value *float64, speed float64) bool {
	// The binding takes the address as an integer, so it must not be on the stack.
	var pinner runtime.Pinner
	defer pinner.Unpin()
	edited := new(*value)
	pinner.Pin(edited)
	changed := imgui.DragScalarV("##"+id, imgui.DataTypeDouble, uintptr(unsafe.Pointer(edited)), float32(speed), 0, 0, "%.6g", imgui.SliderFlagsNoRoundToFormat)
	Name(id)
	if !changed || math.IsNaN(*edited) || math.IsInf(*edited, 0) {
		return false
	}
	if !imgui.CurrentIO().WantTextInput() {
		digits := math.Pow10(-int(math.Floor(math.Log10(speed))))
		*edited = math.Round(*edited*digits) / digits
	}
	*value = *edited
	return true
}

// Vector shows three [Number] fields across the given width.
func Vector(id string, v *r3.Vec, speed float64, width float32, colors [3]gmap.Color) (changed bool) {
	gap := Px(3)
	for axis, coordinate := range []*float64{&v.X, &v.Y, &v.Z} {
		if axis > 0 {
			imgui.SameLineV(0, gap)
		}
		imgui.SetNextItemWidth((width - 2*gap) / 3)
		changed = Number(id+" "+"xyz"[axis:axis+1], coordinate, speed) || changed
		low, high := imgui.ItemRectMin(), imgui.ItemRectMax()
		imgui.WindowDrawList().AddRectFilledV(low, imgui.Vec2{X: low.X + Px(3), Y: high.Y}, Packed(colors[axis]), Px(2), 0)
	}
	return changed
}

// Integer shows a field with buttons that step it.
func Integer(id string, value *int, low, high int) bool {
	edited := int32(*value)
	changed := imgui.InputInt("##"+id, &edited)
	Name(id)
	*value = min(high, max(low, int(edited)))
	return changed
}

// Share shows a slider from 0 to 1.
func Share(id string, value *float64) bool {
	percent := float32(100 * *value)
	imgui.PushItemFlag(imgui.ItemFlagsNoTabStop, true) // Tab shows the darts, also right after a slide
	changed := imgui.SliderFloatV("##"+id, &percent, 0, 100, "%.0f %%", imgui.SliderFlagsAlwaysClamp)
	imgui.PopItemFlag()
	Name(id)
	if changed {
		*value = float64(percent) / 100
	}
	return changed
}

// Color shows a colour, which opens a picker.
func Color(id string, color *gmap.Color) bool {
	v := Vec4(*color)
	levels := [3]float32{v.X, v.Y, v.Z}
	changed := imgui.ColorEdit3V("##"+id, &levels, imgui.ColorEditFlagsDisplayHex|imgui.ColorEditFlagsPickerHueWheel)
	Name(id)
	if changed {
		level := func(k int) uint8 { return uint8(255*levels[k] + 0.5) }
		*color = gmap.Color{R: level(0), G: level(1), B: level(2), A: 255}
	}
	return changed
}

// Scrollbar returns a position from 0 to last, with a share of the whole in view.
// Dear ImGui's own counts pixels in a float32, which cannot tell rows apart beyond
// a few hundred thousand.
func Scrollbar(position, last int, share, height float32) int {
	top, width := imgui.CursorScreenPos(), imgui.CurrentStyle().ScrollbarSize()
	imgui.InvisibleButton("##scroll", imgui.Vec2{X: width, Y: max(1, height)})
	Name("scrollbar")
	grip, color := max(Px(22), height*share), Colors.Raised
	if imgui.IsItemActive() {
		along := float64((imgui.MousePos().Y - top.Y - grip/2) / max(1, height-grip))
		position, color = int(math.Round(min(1, max(0, along))*float64(last))), Colors.Dim
	}
	low := top.Add(imgui.Vec2{X: Px(2), Y: (height - grip) * float32(position) / float32(max(1, last))})
	imgui.WindowDrawList().AddRectFilledV(low, low.Add(imgui.Vec2{X: width - Px(4), Y: grip}), Packed(color), Px(4), 0)
	return position
}
