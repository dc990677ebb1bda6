//go:build cgo && !nowindow

package panel

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/tool"
	"brin/ui/internal/status"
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
		if s.Valid && s.Solids.Count > 0 {
			gap()
			drawSoundness(w, s.Solids)
		}
		if s.Stale {
			colors.Text = colors.Dim
		}
		for _, count := range countsThatFit(s) {
			gap()
			widget.Colored(colors.Text, count)
		}
		if !s.Valid || s.Darts == 0 {
			return
		}
		gap()
		widget.Colored(colors.Text, s.EulerText())
		widget.Tip(s.EulerHelp())
		gap()
		widget.Dim(map[bool]string{true: "orientable", false: "not orientable"}[s.Orientable])
		gap()
		widget.Title(widget.FontSize, s.SurfaceNames())
		widget.Tip("The surfaces: the orbits ⟨α0, α1, α2⟩, up to homeomorphism.")
	})
}

// countsThatFit leaves the last counts out of a narrow bar, so that χ and the name of the
// surface stay in sight.
func countsThatFit(s status.Status) []string {
	const boldFactor = 1.15 // the name is set in bold type
	gap := widget.Px(16)
	room := imgui.WindowWidth() - imgui.ItemRectMax().X + imgui.WindowPos().X
	if s.Valid && s.Darts > 0 {
		room -= widget.Width(s.EulerText()) + widget.Width("not orientable") + boldFactor*widget.Width(s.SurfaceNames()) + 3*gap
	}
	counts := s.Counts()
	for k, count := range counts {
		if room -= gap + widget.Width(count); room < 0 {
			return counts[:k]
		}
	}
	return counts
}

func drawSoundness(w *Window, solids status.Solids) {
	color, text := widget.Colors.Good, "✓ sound"
	tip := "Every solid is closed and faces outwards, and no face passes through another of its solid."
	if len(solids.Problems) > 0 {
		color, text = widget.Colors.Warning, "✗ not sound"
		tip = tool.WarningOf("Click to mark the faces at fault: %s.", solids.Problems).Text
	}
	if solids.Stale {
		color, text, tip = widget.Colors.Dim, "not checked yet", "A large solid is checked once the edit is done."
	}
	widget.Colored(color, text)
	if imgui.IsItemClicked() {
		w.CheckSolids()
	}
	widget.Tip(tip)
}
