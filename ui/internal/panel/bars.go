//go:build cgo && !nowindow

package panel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/ui/internal/widget"
)

// bar draws a strip along the top or the bottom of the window.
func bar(id string, side imgui.Dir, height float32, draw func()) {
	imgui.PushStyleColorVec4(imgui.ColWindowBg, widget.Vec4(widget.Colors.Bar))
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, widget.Size(8, 4))
	open := imgui.InternalBeginViewportSideBar(id, imgui.MainViewport(), side, height+widget.Px(8),
		imgui.WindowFlagsNoScrollbar|imgui.WindowFlagsNoScrollWithMouse|imgui.WindowFlagsNoSavedSettings)
	imgui.PopStyleVar()
	imgui.PopStyleColor()
	if open {
		draw()
	}
	imgui.End()
}

// toolbar lists commands by their titles, in groups that have a name.
var toolbar = []struct {
	name   string
	titles []string
}{
	{"Select", []string{"Dart mode", "Vertex mode", "Edge mode", "Face mode", "Volume mode", "Component mode"}},
	{"", []string{"Move gizmo", "Rotate gizmo", "Scale gizmo", "Snap"}},
	{"Show", []string{"Darts"}},
	{"", []string{"Shaded", "See-through", "Wire"}},
	{"", []string{"Undo", "Redo"}},
}

func drawToolbar(w *Window) {
	bar("##toolbar", imgui.DirUp, imgui.FrameHeight(), func() {
		for _, group := range toolbar {
			if group.name != "" {
				imgui.AlignTextToFramePadding()
				widget.Dim(group.name)
				imgui.SameLine()
			}
			for _, title := range group.titles {
				toolbarButton(w, w.commands[slices.IndexFunc(w.commands, func(c *Command) bool { return c.Title == title })])
				imgui.SameLineV(0, widget.Px(2))
			}
			imgui.SameLineV(0, widget.Px(18))
		}
		imgui.NewLine()
	})
}

func toolbarButton(w *Window, c *Command) {
	label, _, _ := strings.Cut(c.Title, " ")
	imgui.BeginDisabledV(!c.isEnabled())
	if widget.Toggle(label, c.Checked != nil && c.Checked(), 0) {
		w.execute(c)
	}
	imgui.EndDisabled()
	if c.Keys == "" {
		widget.Tip(c.Help)
	} else {
		widget.Tip(strings.TrimSpace(c.Help + " Key: " + c.Keys))
	}
}

func drawStatusBar(w *Window) {
	bar("##status", imgui.DirDown, imgui.TextLineHeight(), func() {
		s, colors := w.Status(), widget.Colors
		gap := func() { imgui.SameLineV(0, widget.Px(16)) }
		if s.Valid {
			widget.Colored(colors.Good, fmt.Sprintf("✓ valid %d-G-map", s.Dimension))
			widget.Tip("Every αi is an involution, and so is αiαj for i+2 ≤ j.")
		} else {
			widget.Colored(colors.Bad, fmt.Sprintf("✗ not a valid %d-G-map", s.Dimension))
			widget.Tip("The inspector lists the broken conditions.")
		}
		if s.Stale {
			colors.Text = colors.Dim
		}
		for _, count := range s.Counts() {
			gap()
			widget.Colored(colors.Text, count)
		}
		if !s.Valid || s.Darts == 0 {
			return
		}
		gap()
		widget.Colored(colors.Text, strings.Replace(fmt.Sprintf("χ = %d", s.Euler()), "-", "−", 1))
		widget.Tip("The Euler characteristic: vertices − edges + faces − volumes … In a 3-G-map a cube has χ = 1, since its volume counts; its surface has χ = 2.")
		gap()
		widget.Dim(map[bool]string{true: "orientable", false: "not orientable"}[s.Orientable])
		gap()
		widget.Title(widget.FontSize, s.SurfaceNames())
		widget.Tip("The surfaces: the orbits ⟨α0, α1, α2⟩, up to homeomorphism.")
	})
}
