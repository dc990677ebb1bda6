//go:build cgo && !nowindow

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/ui/internal/editor"
	"brin/ui/internal/widget"
)

// help lists what the mouse does, and every command that has keys.
type help struct{}

func (*help) size() (width, height float32) { return 900, 620 }

var mouseHelp = []editor.Hint{
	{Input: "Click", Effect: "Select; with Shift, add or take out"},
	{Input: "Drag", Effect: "Select in a box; Shift adds, Ctrl takes out"},
	{Input: "Click again", Effect: "In see-through or wire view, reach the face behind"},
	{Input: "Right click", Effect: "The tools that fit the selection"},
	{Input: "Right drag", Effect: "Orbit; so does Alt+drag"},
	{Input: "Middle drag", Effect: "Pan; so do Shift+right drag and Shift+Alt+drag"},
	{Input: "Wheel", Effect: "Zoom to the pointer"},
	{Input: "With a tool", Effect: "Drag or type to set its value; click or Enter applies; Esc cancels"},
}

func (*help) draw(w *Window) {
	widget.Title(widget.FontSize+1, "Mouse and keys")
	imgui.BeginChildStrV("lists", imgui.Vec2{Y: -imgui.FrameHeightWithSpacing()}, 0, 0)
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(3))
	widget.Heading("Mouse")
	for _, hint := range mouseHelp {
		widget.Pair(hint.Input, hint.Effect, widget.Px(104))
	}
	widget.Wrapped(widget.Colors.Dim, "Where a digit is typed with Shift, as on a French keyboard, Alt takes the place of Shift before it.")
	for _, menu := range menus(w) {
		drawKeys(w, menu)
	}
	imgui.PopStyleVar()
	imgui.EndChild()
	if widget.Toggle("Close", true, widget.Px(100)) {
		w.closeDialog()
	}
}

func drawKeys(w *Window, menu string) {
	const keysWidth = 104
	var widest float32
	for _, c := range w.commands {
		if c.Menu == menu && c.Keys != "" {
			widest = max(widest, widget.Px(keysWidth+12)+widget.Width(c.Title))
		}
	}
	columns := min(3, max(1, int(imgui.ContentRegionAvail().X/max(widest, 1))))
	count, width := 0, imgui.ContentRegionAvail().X/float32(columns)
	for _, c := range w.commands {
		if c.Menu != menu || c.Keys == "" {
			continue
		}
		if count == 0 {
			widget.Heading(menu)
		} else if count%columns > 0 {
			imgui.SameLineV(float32(count%columns)*width, 0)
		}
		widget.Pair(widget.KeyNames(c.Keys), c.Title, widget.Px(keysWidth))
		count++
	}
}
