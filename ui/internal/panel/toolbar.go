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
	// From this squeeze on, the icon stands alone. Before, it is shown only if that is modesAlone.
	aloneFrom squeeze
}

// A squeeze is how much of its text the toolbar gives up, to fit a narrow window.
type squeeze int

const (
	allLabels squeeze = iota
	modesAlone
	undoAlone
	shadingAlone
)

// toolbar has its buttons in groups, which are never parted.
var toolbar = []struct {
	workspaces Workspaces
	buttons    []toolbarButton
}{
	{Everywhere, []toolbarButton{
		{"Dart", "Dart mode", icon.OfMode(tool.Dart), modesAlone},
		{"Vertex", "Vertex mode", icon.OfMode(tool.Vertex), modesAlone},
		{"Edge", "Edge mode", icon.OfMode(tool.Edge), modesAlone},
		{"Face", "Face mode", icon.OfMode(tool.Face), modesAlone},
		{"Volume", "Volume mode", icon.OfMode(tool.Volume), modesAlone},
		{"Component", "Component mode", icon.OfMode(tool.Component), modesAlone},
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
		{"Shaded", "Shaded", icon.Shaded, shadingAlone},
		{"See-through", "See-through", icon.SeeThrough, shadingAlone},
		{"Wire", "Wire", icon.Wire, shadingAlone},
	}},
	{Model | Analyse, []toolbarButton{{label: "Creases", command: "Creases only"}}},
	{Everywhere, []toolbarButton{{"Undo", "Undo", icon.Undo, undoAlone}, {"Redo", "Redo", icon.Redo, undoAlone}}},
}

// The room between the toolbar's buttons, its groups and its rows, in points.
const buttonGap, groupGap, tightGroupGap, rowGap = 2, 14, 6, 3

// A placedButton knows its row, its distance from the left and its width.
type placedButton struct {
	toolbarButton
	row      int
	x, width float32
	hasIcon  bool
}

func (b toolbarButton) width(by squeeze) float32 {
	switch {
	case !b.showsIcon(by):
		return widget.ButtonWidth(b.label)
	case by >= b.aloneFrom:
		return widget.IconButtonWidth("")
	}
	return widget.IconButtonWidth(b.label)
}

func (b toolbarButton) showsIcon(by squeeze) bool {
	return b.icon != nil && (b.aloneFrom == modesAlone || by >= b.aloneFrom)
}

// placeButtons fills as many rows as it takes.
func placeButtons(space Workspaces, room float32, by squeeze) (placed []placedButton, rows int) {
	var x float32
	rows = 1
	for _, group := range toolbar {
		if !group.workspaces.has(space) {
			continue
		}
		end := x
		for _, b := range group.buttons {
			end += b.width(by) + widget.Px(buttonGap)
		}
		if end > room && x > 0 {
			rows, x = rows+1, 0
		}
		for _, b := range group.buttons {
			placed = append(placed, placedButton{b, rows - 1, x, b.width(by), b.showsIcon(by)})
			x += b.width(by) + widget.Px(buttonGap)
		}
		if x += widget.Px(groupGap); by >= undoAlone {
			x -= widget.Px(groupGap - tightGroupGap)
		}
	}
	return placed, rows
}

// drawToolbar puts icons in the place of labels, and then adds rows, in a narrow window.
func drawToolbar(w *Window) {
	room := imgui.MainViewport().Size().X - widget.Px(16)
	placed, rows := placeButtons(w.Workspace(), room, allLabels)
	for by := modesAlone; by <= shadingAlone && rows > 1; by++ {
		if tighter, fewer := placeButtons(w.Workspace(), room, by); fewer < rows {
			placed, rows = tighter, fewer
		}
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
	if !b.hasIcon {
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
