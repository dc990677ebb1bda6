//go:build cgo && !nowindow

package panel

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/tool"
	"brin/ui/internal/icon"
	"brin/ui/internal/widget"
)

// A toolbarButton runs the command with some title.
type toolbarButton struct {
	label, command string
	icon           icon.Icon
}

// toolbar has its buttons in groups, which are never parted.
var toolbar = []struct {
	workspaces Workspaces
	buttons    []toolbarButton
}{
	{Everywhere, []toolbarButton{
		{"Dart", "Dart mode", icon.OfMode(tool.Dart)},
		{"Vertex", "Vertex mode", icon.OfMode(tool.Vertex)},
		{"Edge", "Edge mode", icon.OfMode(tool.Edge)},
		{"Face", "Face mode", icon.OfMode(tool.Face)},
		{"Volume", "Volume mode", icon.OfMode(tool.Volume)},
		{"Component", "Component mode", icon.OfMode(tool.Component)},
	}},
	{Model, []toolbarButton{
		{label: "Move", command: "Move gizmo"},
		{label: "Rotate", command: "Rotate gizmo"},
		{label: "Scale", command: "Scale gizmo"},
		{label: "Snap", command: "Snap"},
	}},
	{Learn, []toolbarButton{{label: "Sew", command: "Sew by pointing"}, {label: "Tidy", command: "Tidy the net"}}},
	{Model | Analyse, []toolbarButton{{label: "Measure", command: "Measure"}}},
	{Everywhere, []toolbarButton{{label: "Darts", command: "Darts"}}},
	{Everywhere, []toolbarButton{
		{label: "Shaded", command: "Shaded"},
		{label: "See-through", command: "See-through"},
		{label: "Wire", command: "Wire"},
	}},
	{Model | Analyse, []toolbarButton{{label: "Creases", command: "Creases only"}}},
	{Everywhere, []toolbarButton{{label: "Undo", command: "Undo"}, {label: "Redo", command: "Redo"}}},
}

// The room between the toolbar's buttons, its groups and its rows, in points.
const buttonGap, groupGap, rowGap = 2, 14, 3

// A placedButton knows its row, its distance from the left and its width.
type placedButton struct {
	toolbarButton
	row      int
	x, width float32
}

func (b toolbarButton) width(iconsAlone bool) float32 {
	switch {
	case b.icon == nil:
		return widget.ButtonWidth(b.label)
	case iconsAlone:
		return widget.IconButtonWidth("")
	}
	return widget.IconButtonWidth(b.label)
}

// placeButtons fills as many rows as it takes.
func placeButtons(space Workspaces, room float32, iconsAlone bool) (placed []placedButton, rows int) {
	var x float32
	rows = 1
	for _, group := range toolbar {
		if !group.workspaces.has(space) {
			continue
		}
		end := x
		for _, b := range group.buttons {
			end += b.width(iconsAlone) + widget.Px(buttonGap)
		}
		if end > room && x > 0 {
			rows, x = rows+1, 0
		}
		for _, b := range group.buttons {
			placed = append(placed, placedButton{b, rows - 1, x, b.width(iconsAlone)})
			x += b.width(iconsAlone) + widget.Px(buttonGap)
		}
		x += widget.Px(groupGap)
	}
	return placed, rows
}

// drawToolbar drops the labels beside icons, and then adds rows, in a narrow window.
func drawToolbar(w *Window) {
	room := imgui.MainViewport().Size().X - widget.Px(16)
	placed, rows := placeButtons(w.Workspace(), room, false)
	if rows > 1 {
		placed, rows = placeButtons(w.Workspace(), room, true)
	}
	rowHeight := imgui.FrameHeight() + widget.Px(rowGap)
	bar("##toolbar", imgui.DirUp, float32(rows)*rowHeight-widget.Px(rowGap), func() {
		corner := imgui.CursorPos()
		for _, b := range placed {
			imgui.SetCursorPos(corner.Add(imgui.Vec2{X: b.x, Y: float32(b.row) * rowHeight}))
			b.draw(w)
		}
	})
}

func (b placedButton) draw(w *Window) {
	c := w.commands[slices.IndexFunc(w.commands, func(c *Command) bool { return c.Title == b.command })]
	on := c.Checked != nil && c.Checked()
	var pressed bool
	imgui.BeginDisabledV(!c.isEnabled())
	if b.icon == nil {
		pressed = widget.Toggle(b.label, on, b.width)
	} else {
		pressed = widget.IconButton(b.icon, b.label, on, b.width)
	}
	imgui.EndDisabled()
	if pressed {
		w.execute(c)
	}
	widget.Tip(c.tip())
}
