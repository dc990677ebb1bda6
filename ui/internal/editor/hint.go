package editor

import (
	"slices"

	"brin/internal/tool"
)

// A Hint says what a button or a key does at the moment.
type Hint struct{ Input, Effect string }

// Hints returns the line under the viewport, the most useful first.
func (e *Editor) Hints() []Hint {
	if e.ShowsStandIn() {
		return e.standIn.Hints
	}
	camera := []Hint{{"Right drag", "orbit"}, {"Shift+right drag", "pan"}, {"Wheel", "zoom"}}
	s, kind := e.Session(), e.Selection().Kind.String()
	switch {
	case e.IsMeasuring():
		return append([]Hint{{"Click two points", "measure"}, {"Ctrl", "no snap"}, {"Esc", "stop"}}, camera...)
	case s == nil && e.Gizmo != NoGizmo && len(e.Selection().Darts) > 0:
		return append([]Hint{{"Drag a handle", [...]string{"", "move", "rotate", "scale"}[e.Gizmo]}, {"Ctrl", e.snapHint()}, {"Click", "select"}}, camera...)
	case s == nil && e.IsSewing():
		return append(e.sewingHints(), camera...)
	case s == nil:
		hints := []Hint{{"Click", "select " + kind}, {"Shift+click", "add"}}
		if e.Style.Darts && len(e.Selection().Darts) > 0 {
			hints[1] = Hint{"0 1 2 3", "follow α"}
		}
		return slices.Concat(hints, camera, []Hint{{"Right click", "tools"}, {"Drag", "box"}})
	case !s.Ready:
		return append([]Hint{{"Click", "pick " + s.Call.Wants()}, {"Esc", "cancel"}}, camera...)
	}
	if s.draws() {
		return append(s.drawingHints(), camera...)
	}
	hints := []Hint{{"Click or Enter", "apply"}, {"Esc", "cancel"}}
	if number, name := value[*tool.Number](s.Call); number != nil {
		hints = append([]Hint{{"Drag or type", name}, {"Ctrl", e.snapHint()}}, hints...)
	}
	return append(hints, camera...)
}

func (e *Editor) snapHint() string {
	if e.Snap {
		return "no snap"
	}
	return "snap"
}
