//go:build cgo

package panel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/ui/internal/editor"
	"brin/ui/internal/widget"
)

const toolsTitle = "Tools"

func init() {
	panelKinds = append(panelKinds, panelKind{title: toolsTitle, place: topLeft, openAtFirst: true, create: func() content { return toolsPanel{} }})
}

// toolsPanel lists the tools that fit the selection, or shows the one in hand.
type toolsPanel struct{}

func (toolsPanel) draw(w *Window) {
	if s := w.Session(); s != nil {
		drawSession(w, s)
		return
	}
	if selection := w.Selection(); len(selection.Darts) > 0 {
		widget.Colored(w.Style.Theme.Selected, "For "+editor.Counted(selection.Kind, len(selection.Darts)))
	} else if w.hasModel() {
		widget.Wrapped(widget.Colors.Dim, "Select something to see the tools for it.")
	}
	imgui.BeginChildStr("list")
	defer imgui.EndChild()
	usual, others := w.Offered()
	for k, tool := range slices.Concat(usual, others) {
		if k -= len(usual); k == 0 || k > 0 && others[k-1].Group != tool.Group {
			widget.Heading(tool.Group.String())
		}
		imgui.PushIDStr(tool.Name)
		if widget.Row(tool.Title, tool.Key, widget.Colors.Text, false) {
			w.openTool(tool)
		}
		widget.Tip(tool.Help)
		imgui.PopID()
	}
}

func drawSession(w *Window, s *editor.Session) {
	declared, colors := s.Call.Tool, widget.Colors
	widget.Title(widget.FontSize+1, declared.Title)
	imgui.BeginChildStrV("form", imgui.Vec2{Y: -imgui.FrameHeightWithSpacing()}, 0, 0)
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
		if drawParam(w, param) {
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
		widget.Wrapped(levelColor(s.Notice.Level), s.Notice.Text)
	}
	if s.CanApply() && s.Script != "" {
		widget.Code(colors.Dim, s.Script)
		widget.Tip("The line of script that does the same.")
	}
	imgui.EndChild()
	half := (imgui.ContentRegionAvail().X - imgui.CurrentStyle().ItemSpacing().X) / 2
	imgui.BeginDisabledV(!s.CanApply())
	if widget.Toggle("Apply", true, half) {
		w.Apply()
	}
	imgui.EndDisabled()
	imgui.SameLine()
	if widget.Toggle("Cancel", false, half) {
		w.Cancel()
	}
}

// spelling turns a name in scripts into one in the window.
var spelling = strings.NewReplacer("_", " ", "center", "centre", "color", "colour")

// drawParam shows the field of one parameter, and reports whether it changed.
func drawParam(w *Window, param tool.Param) (changed bool) {
	if _, fromSelection := param.Value.(*tool.Cells); fromSelection {
		return false
	}
	name, column := spelling.Replace(param.Name), widget.Px(84)
	if len(name) > 2 {
		name = editor.Capitalized(name)
	}
	perPixel := w.View().PixelSize(w.Camera.Distance)
	imgui.BeginGroup()
	switch value := param.Value.(type) {
	case *tool.Flag:
		changed = widget.Check(name, &value.V)
	case *tool.Number:
		widget.Label(name, column)
		changed = widget.Number(name, &value.V, [...]float64{tool.Ratio: 0.004, tool.Length: perPixel, tool.Degrees: 1}[value.Unit])
		if changed && !w.typing {
			value.V = min(value.Max, max(value.Min, value.V))
		}
	case *tool.Integer:
		widget.Label(name, column)
		changed = widget.Integer(name, &value.V, value.Min, value.Max)
	case *tool.Text:
		widget.Label(name, column)
		changed = drawText(name, value)
	case *tool.Color:
		widget.Label(name, column)
		changed = widget.Color(name, &value.V)
	case *tool.Vector:
		widget.Dim(name)
		if value.Role == tool.Direction || value.Role == tool.Factors {
			perPixel = 0.01
		}
		changed = widget.Vector(name, &value.V, perPixel, imgui.ContentRegionAvail().X, w.Style.Theme.Axis)
	case *tool.Points:
		changed = drawPoints(w, name, value, perPixel)
	}
	imgui.EndGroup()
	widget.Tip(param.Help)
	return changed
}

func drawText(name string, text *tool.Text) bool {
	was := text.V
	if len(text.Choices) == 0 {
		widget.Input(name, "", &text.V)
	} else if k := widget.Choice(name, text.Choices, slices.Index(text.Choices, was)); k >= 0 {
		text.V = text.Choices[k]
	}
	return text.V != was
}

func drawPoints(w *Window, name string, points *tool.Points, speed float64) (changed bool) {
	widget.Dim(name + ": click on the grid")
	removed := -1
	for k := range points.V {
		imgui.PushIDInt(int32(k))
		changed = widget.Vector(name, &points.V[k], speed, imgui.ContentRegionAvail().X-widget.Px(28), w.Style.Theme.Axis) || changed
		imgui.SameLineV(0, widget.Px(3))
		if widget.Toggle("×", false, widget.Px(25)) {
			removed = k
		}
		imgui.PopID()
	}
	if removed >= 0 {
		points.V, changed = slices.Delete(points.V, removed, removed+1), true
	}
	if widget.Button("Add a point") {
		var next r3.Vec
		if len(points.V) > 0 {
			next = r3.Add(points.V[len(points.V)-1], r3.Vec{X: 1})
		}
		points.V, changed = append(points.V, next), true
	}
	return changed
}
