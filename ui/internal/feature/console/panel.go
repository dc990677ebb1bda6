//go:build cgo && !nowindow

package console

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/catalogue"
	"brin/ui/internal/notice"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

// console runs lines of script, and shows those that the window's tools amount to.
type console struct {
	line     string
	earlier  []string
	recalled int // how far back in earlier
	last     notice.LogLine
	length   int
}

func (c *console) Draw(w *panel.Window) {
	focus := imgui.IsWindowAppearing()
	imgui.PushFont(widget.Mono, widget.FontSize-1)
	defer imgui.PopFont()
	imgui.BeginChildStrV("log", imgui.Vec2{Y: -imgui.FrameHeightWithSpacing()}, 0, imgui.WindowFlagsHorizontalScrollbar)
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(2))
	log := w.Log()
	widget.EachVisible(len(log), func(k int) {
		if line := log[k]; line.Level == notice.Typed {
			widget.Dim("› " + catalogue.Verbatim(line.Text))
		} else if line.Level == notice.Printed {
			widget.Text(catalogue.Verbatim(line.Text))
		} else {
			widget.Colored(panel.LevelColor(line.Level), line.Text)
		}
	})
	if len(log) > 0 && (len(log) != c.length || log[len(log)-1] != c.last) {
		c.length, c.last = len(log), log[len(log)-1]
		imgui.SetScrollHereYV(1)
	}
	imgui.PopStyleVar()
	imgui.EndChild()
	if focus {
		imgui.SetKeyboardFocusHere()
	}
	imgui.SetNextItemWidth(-0.01)
	entered := imgui.InputTextWithHint("##script", widget.Shown("A line of script, such as chamfer_edges(cells(1), 0.1)"), &c.line,
		imgui.InputTextFlagsEnterReturnsTrue|imgui.InputTextFlagsCallbackHistory, c.recall)
	widget.Name("script")
	if entered {
		if line := strings.TrimSpace(c.line); line != "" {
			c.earlier = append(c.earlier, line)
			w.Execute("console", line)
		}
		c.line, c.recalled = "", 0
		imgui.SetKeyboardFocusHereV(-1)
	}
}

// recall brings earlier lines back with the arrow keys.
func (c *console) recall(data imgui.InputTextCallbackData) int {
	if data.EventFlag() != imgui.InputTextFlagsCallbackHistory { // the binding also calls when it resizes
		return 0
	}
	if data.EventKey() == imgui.KeyUpArrow {
		c.recalled = min(c.recalled+1, len(c.earlier))
	} else {
		c.recalled = max(c.recalled-1, 0)
	}
	data.DeleteChars(0, data.BufTextLen())
	if c.recalled > 0 {
		data.InsertChars(0, c.earlier[len(c.earlier)-c.recalled])
	}
	return 0
}
