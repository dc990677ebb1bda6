//go:build cgo && !nowindow

package rules

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/catalogue"
	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/kernel/rule"
	"brin/ui/internal/widget"
)

// ruleSource is the text of a rule, with line numbers and marks under its faults.
// The field is as large as its text and a window around it scrolls, so that what
// is drawn behind the field moves with it.
type ruleSource struct {
	shown            *Draft
	cursor, followed int // in bytes
}

func (s *ruleSource) draw(draft *Draft, size imgui.Vec2) {
	imgui.PushFont(widget.Mono, widget.FontSize-1.5)
	defer imgui.PopFont()
	if s.shown != draft {
		s.shown = draft
		imgui.SetNextWindowScroll(imgui.Vec2{})
	}
	imgui.PushStyleColorVec4(imgui.ColChildBg, widget.Vec4(widget.Colors.Field))
	imgui.BeginChildStrV("source", size, 0, imgui.WindowFlagsHorizontalScrollbar)
	imgui.PopStyleColor()
	defer imgui.EndChild()

	lines, longest := strings.Split(draft.Text, "\n"), float32(0)
	for _, line := range lines {
		longest = max(longest, widget.Width(line))
	}
	padding, letter, height := imgui.CurrentStyle().FramePadding(), widget.Width("0"), imgui.TextLineHeight()
	gutter := letter*float32(max(2, len(strconv.Itoa(len(lines))))) + widget.Px(3)
	origin, room := imgui.CursorScreenPos().Add(padding).Add(imgui.Vec2{X: gutter}), imgui.ContentRegionAvail()
	for k := range lines {
		number := strconv.Itoa(k + 1)
		at := origin.Add(imgui.Vec2{X: -padding.X - widget.Width(number), Y: float32(k) * height})
		imgui.WindowDrawList().AddTextVec2(at, widget.Packed(scene.Faded(widget.Colors.Dim, 0.7)), number)
	}
	tip := markFaults(draft.Faults, lines, origin, widget.Colors.Bad)
	if len(draft.Faults) == 0 {
		tip = markFaults(draft.Rule.Warnings, lines, origin, widget.Colors.Warning)
	}

	imgui.SetCursorPosX(gutter)
	for _, color := range []imgui.Col{imgui.ColFrameBg, imgui.ColChildBg} {
		imgui.PushStyleColorVec4(color, imgui.Vec4{})
	}
	field := imgui.Vec2{X: max(room.X-gutter, longest+2*letter+2*padding.X), Y: max(room.Y, float32(len(lines)+1)*height+2*padding.Y)}
	typed := draft.Text
	imgui.InputTextMultiline("##rule text", &draft.Text, field, imgui.InputTextFlagsCallbackAlways|imgui.InputTextFlagsNoHorizontalScroll,
		func(data imgui.InputTextCallbackData) int {
			if data.EventFlag() == imgui.InputTextFlagsCallbackAlways { // the binding also calls when it resizes
				s.cursor = int(data.CursorPos())
			}
			return 0
		})
	imgui.PopStyleColorV(2)
	widget.Name("rule text")
	if imgui.IsKeyPressedBoolV(imgui.KeyEscape, false) {
		draft.Text = typed // Dear ImGui would take back all that was typed since the click
	}
	if imgui.IsItemActive() && s.cursor != s.followed {
		s.followed = s.cursor
		scrollToCursor(draft.Text[:min(s.cursor, len(draft.Text))], gutter)
	}
	if tip != "" && imgui.IsItemHovered() && imgui.BeginTooltip() {
		imgui.PushFont(widget.Regular, widget.FontSize)
		imgui.PushTextWrapPosV(widget.Px(340))
		widget.Text(tip)
		imgui.PopTextWrapPos()
		imgui.PopFont()
		imgui.EndTooltip()
	}
}

// markFaults marks the word that each fault points at, and returns the messages
// of those under the pointer.
func markFaults(faults []rule.Fault, lines []string, origin imgui.Vec2, color gmap.Color) string {
	var messages []string
	for _, fault := range faults {
		line := []rune(lines[min(fault.Line, len(lines))-1])
		first := min(fault.Column-1, len(line))
		word := slices.IndexFunc(append(slices.Clone(line[first:]), ' '), func(r rune) bool { return unicode.IsSpace(r) || r == '(' })
		low := origin.Add(imgui.Vec2{X: widget.Width(catalogue.Verbatim(string(line[:first]))), Y: float32(fault.Line-1) * imgui.TextLineHeight()})
		high := low.Add(imgui.Vec2{X: widget.Width(strings.Repeat("0", max(1, word))), Y: imgui.TextLineHeight()})
		imgui.WindowDrawList().AddRectFilled(low, high, widget.Packed(scene.Faded(color, 0.25)))
		imgui.WindowDrawList().AddLineV(imgui.Vec2{X: low.X, Y: high.Y}, high, widget.Packed(color), widget.Px(1))
		if imgui.IsMouseHoveringRect(low, high) {
			messages = append(messages, fault.Message)
		}
	}
	return strings.Join(messages, "\n")
}

// scrollToCursor keeps in view the end of the text that comes before the cursor.
func scrollToCursor(before string, gutter float32) {
	height := imgui.TextLineHeight()
	x := gutter + widget.Width("0")*float32(utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]))
	y := height * float32(strings.Count(before, "\n"))
	view := imgui.WindowSize()
	imgui.SetScrollXFloat(min(max(imgui.ScrollX(), x+3*height-view.X), max(0, x-gutter-height)))
	imgui.SetScrollYFloat(min(max(imgui.ScrollY(), y+3*height-view.Y), y))
}
