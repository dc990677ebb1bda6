//go:build cgo && !nowindow

package widget

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/catalogue"
	"brin/kernel/gmap"
)

// unbroken keeps the signs that French sets off by a space on the line of their word.
var unbroken = strings.NewReplacer(" :", "\u00a0:", " ;", "\u00a0;", " ?", "\u00a0?", " »", "\u00a0»", "« ", "«\u00a0")

// Text shows any text, in the language of the window. imgui.Text would read it as a C format.
func Text(text string) {
	imgui.TextUnformatted(unbroken.Replace(Shown(text)))
	Name(text)
}

// Colored shows text in a colour.
func Colored(color gmap.Color, text string) {
	imgui.PushStyleColorVec4(imgui.ColText, Vec4(color))
	Text(text)
	imgui.PopStyleColor()
}

// Dim shows text that matters less.
func Dim(text string) { Colored(Colors.Dim, text) }

// Remark shows dim text on one line. What does not fit is left to its tip.
func Remark(text string) {
	if room := imgui.ContentRegionAvail().X; Width(text) > room {
		Dim(catalogue.Verbatim(Fitted(text, room)))
		Tip(text)
	} else {
		Dim(text)
	}
}

// Wrapped shows text in lines that fit the panel.
func Wrapped(color gmap.Color, text string) {
	imgui.PushTextWrapPos()
	Colored(color, text)
	imgui.PopTextWrapPos()
}

// Title shows bold text of a size in points.
func Title(size float32, text string) {
	imgui.PushFont(Bold, size)
	Text(text)
	imgui.PopFont()
}

// Code shows script, wrapped.
func Code(color gmap.Color, text string) {
	imgui.PushFont(Mono, FontSize-1.5)
	Wrapped(color, catalogue.Verbatim(text))
	imgui.PopFont()
}

// Heading begins a part of a panel. The text is the program's own.
func Heading(text string) {
	imgui.PushStyleColorVec4(imgui.ColText, Vec4(Colors.Dim))
	imgui.PushFont(Bold, FontSize-2)
	imgui.SeparatorText(Shown(text))
	imgui.PopFont()
	imgui.PopStyleColor()
}

// Tip explains the last item when the pointer rests on it.
func Tip(text string) {
	if text != "" && imgui.IsItemHoveredV(imgui.HoveredFlagsDelayNormal|imgui.HoveredFlagsAllowWhenDisabled) && !imgui.IsItemActive() && imgui.BeginTooltip() {
		imgui.PushTextWrapPosV(Px(340))
		Text(text)
		imgui.PopTextWrapPos()
		imgui.EndTooltip()
	}
}

// Width returns how wide a text is as it is [Shown].
func Width(text string) float32 { return imgui.CalcTextSize(Shown(text)).X }

// Flow puts the next item on the same line if there is room for that width.
func Flow(width float32) {
	imgui.SameLine()
	if imgui.ContentRegionAvail().X < width {
		imgui.NewLine()
	}
}

// Label begins a line of a form: a name, then room for a field to the right edge.
func Label(name string, column float32) {
	start := imgui.CursorPosX()
	imgui.AlignTextToFramePadding()
	Dim(name)
	if Width(name) < column-Px(4) {
		imgui.SameLine()
		imgui.SetCursorPosX(start + column)
	}
	imgui.SetNextItemWidth(-0.01)
}

// Pair shows a name and its value in two columns.
func Pair(name, value string, column float32) {
	start := imgui.CursorPosX()
	Dim(name)
	imgui.SameLine()
	imgui.SetCursorPosX(max(imgui.CursorPosX(), start+column))
	if room := imgui.ContentRegionAvail().X; Width(value) > room && room < Px(100) {
		imgui.NewLine() // a column so narrow would have a word to a line
		imgui.SetCursorPosX(start + Px(10))
	}
	if Width(value) > imgui.ContentRegionAvail().X {
		value = catalogue.Verbatim(strings.ReplaceAll(Shown(value), ", ", ",\n")) // or it would break at a decimal point
	}
	Wrapped(Colors.Text, value)
}
