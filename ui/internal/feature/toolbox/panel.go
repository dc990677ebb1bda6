//go:build cgo && !nowindow

package toolbox

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/tool"
	"brin/ui/internal/editor"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

// toolsPanel lists the tools that fit the selection, or shows the one in hand.
type toolsPanel struct{}

func (toolsPanel) Draw(w *panel.Window) {
	if s := w.Session(); s != nil {
		drawSession(w, s)
		return
	}
	if selection := w.Selection(); len(selection.Darts) > 0 {
		widget.Colored(w.Style.Theme.Selected, "For "+phrase.Counted(selection.Kind, len(selection.Darts)))
	} else if w.HasModel() {
		widget.Wrapped(widget.Colors.Dim, "Select something to see the tools for it.")
	}
	drawIntent(w)
	imgui.BeginChildStr("list")
	defer imgui.EndChild()
	likely, others := w.Offered()
	for _, declared := range likely {
		drawRow(w, declared)
	}
	var shapes, rest []*tool.Tool
	for _, declared := range others {
		if declared.NewCall().IsShape() {
			shapes = append(shapes, declared)
		} else {
			rest = append(rest, declared)
		}
	}
	if len(likely) == 0 {
		drawShapes(w, shapes)
	}
	for k, declared := range rest {
		if k == 0 || rest[k-1].Group != declared.Group {
			widget.Heading(declared.Group.String())
		}
		drawRow(w, declared)
	}
	if len(likely) > 0 {
		drawShapes(w, shapes)
	}
}

func drawRow(w *panel.Window, declared *tool.Tool) {
	imgui.PushIDStr(declared.Name)
	if widget.Row(declared.Title, widget.KeyNames(declared.Key), widget.Colors.Text, false) {
		w.OpenTool(declared)
	}
	widget.Tip(declared.Help)
	imgui.PopID()
}

func drawSession(w *panel.Window, s *editor.Session) {
	declared, colors := s.Call.Tool, widget.Colors
	widget.Title(widget.FontSize+1, declared.Title)
	width, buttonRows := (imgui.ContentRegionAvail().X-imgui.CurrentStyle().ItemSpacing().X)/2, float32(1)
	if width < max(widget.ButtonWidth("Apply"), widget.ButtonWidth("Cancel")) {
		width, buttonRows = imgui.ContentRegionAvail().X, 2
	}
	imgui.BeginChildStrV("form", imgui.Vec2{Y: -buttonRows * imgui.FrameHeightWithSpacing()}, 0, 0)
	widget.Wrapped(colors.Dim, declared.Summary())
	widget.Tip(declared.Help)
	if !s.Ready {
		widget.Wrapped(w.Style.Theme.Selected, fmt.Sprintf("Pick %s in the viewport.", s.Call.Wants()))
	}
	for _, param := range s.Call.Params {
		if cells := s.Call.Cells(); len(cells) > 0 && tool.Value(cells[0].Dimension) == param.Value {
			continue // the selection mode sets it
		}
		imgui.PushIDStr(declared.Name + param.Name)
		if panel.DrawParam(w, param) {
			s.Changed()
		}
		imgui.PopID()
	}
	if showsResult := !s.ShowsPairs; s.HasPairs() {
		if widget.Check("Show the result", &showsResult) {
			s.ShowsPairs = !showsResult
			s.Changed()
		}
		widget.Tip("Otherwise lines show which dart will meet which.")
	}
	if s.Notice.Text != "" {
		widget.Wrapped(panel.LevelColor(s.Notice.Level), s.Notice.Text)
	}
	if s.CanApply() && s.Script != "" {
		widget.Code(colors.Dim, s.Script)
		widget.Tip("The line of script that does the same.")
	}
	imgui.EndChild()
	imgui.BeginDisabledV(!s.CanApply())
	if widget.Toggle("Apply", true, width) {
		w.Apply()
	}
	imgui.EndDisabled()
	if buttonRows == 1 {
		imgui.SameLine()
	}
	if widget.Toggle("Cancel", false, width) {
		w.Cancel()
	}
}
