//go:build cgo && !nowindow

package panel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/catalogue"
	"brin/internal/tool"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

// spelling turns a name in scripts into one in the window.
var spelling = strings.NewReplacer("_", " ", "center", "centre", "color", "colour")

// minorSpeed slows the dragging of a tolerance, so that a pixel is about the rounding of single precision.
const minorSpeed = 1e-4

// DrawParam shows the field of one parameter, and reports whether it changed.
func DrawParam(w *Window, param tool.Param) (changed bool) {
	if _, fromSelection := param.Value.(*tool.Cells); fromSelection {
		return false
	}
	name, column := spelling.Replace(param.Name), widget.Px(84)
	if len(name) > 2 {
		name = phrase.Capitalized(name)
	}
	perPixel := w.View().PixelSize(w.Camera.Distance)
	imgui.BeginGroup()
	switch value := param.Value.(type) {
	case *tool.Flag:
		// The name in scripts is translated, since "Flip" or "Home" mean something else in a menu.
		label := name
		if english := spelling.Replace(param.Name); widget.Shown(english) != english {
			label = catalogue.Verbatim(phrase.Capitalized(widget.Shown(english)))
			defer widget.Name(name)
		}
		changed = widget.Check(label, &value.V)
	case *tool.Number:
		widget.Label(name, column)
		speed := [...]float64{tool.Ratio: 0.004, tool.Length: perPixel, tool.Degrees: 1}[value.Unit]
		if value.Minor {
			speed *= minorSpeed
		}
		changed = widget.Number(name, &value.V, speed)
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
	case *tool.Outlines:
		changed = drawHoles(w, value, perPixel)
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
	widget.Dim(fmt.Sprintf("%s: click in the viewport", name))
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

// drawHoles lists the holes of a polygon. Clicks in the viewport add to the last one.
func drawHoles(w *Window, holes *tool.Outlines, speed float64) (changed bool) {
	for k := 0; k < len(holes.V); k++ {
		imgui.PushIDInt(int32(k))
		changed = drawPoints(w, fmt.Sprintf("Hole %d", k+1), &holes.V[k], speed) || changed
		widget.Flow(widget.ButtonWidth("Remove"))
		if widget.Button("Remove") {
			holes.V, changed = slices.Delete(holes.V, k, k+1), true
		}
		imgui.PopID()
	}
	if widget.Button("Draw a hole") {
		holes.V, changed = append(holes.V, tool.Points{}), true
	}
	return changed
}
