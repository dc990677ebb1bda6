//go:build cgo

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/document"
	"brin/internal/tool"
	"brin/ui/internal/editor"
	"brin/ui/internal/widget"
)

// A stepForm has the values of one step and what can be done with it. It edits a
// call of its own, since a worker may be replaying the step's.
type stepForm struct {
	step *document.Step
	call *tool.Call
	// changing is true from the first change of a field until that is let go.
	changing bool
}

func (f *stepForm) isOf(step *document.Step) bool {
	return f.step != nil && f.step.Label() == step.Label()
}

func (f *stepForm) draw(w *Window, history editor.History, k int) {
	step := history.Steps[k]
	if f.changing = f.changing && imgui.IsAnyItemActive(); f.step != step && !f.changing && !w.Busy() {
		if f.step, f.call = step, nil; step.Call != nil {
			f.call = step.Call.Clone()
		}
	}
	if !f.isOf(step) {
		return
	}
	imgui.PushIDStr(step.Label())
	defer imgui.PopID()
	f.drawActions(w, history, k)
	if f.call != nil && f.drawValues(w) {
		w.ChangeStep(k, f.call, f.changing)
		f.changing = true
	}
}

func (f *stepForm) drawActions(w *Window, history editor.History, k int) {
	if f.call != nil && f.call.Wants() != "" {
		if widget.Toggle("Pick again", history.Problems[k] != "", 0) {
			w.BeginErrand(editor.Repicking, k)
		}
		widget.Tip("Goes back to before this step, to give it other cells.")
		imgui.SameLineV(0, widget.Px(4))
	}
	if widget.Button("Insert before") {
		w.BeginErrand(editor.Inserting, k)
	}
	widget.Tip("Goes back to before this step. The next tool that you use is inserted there.")
	imgui.SameLineV(0, widget.Px(4))
	if widget.Button("Delete") {
		w.DeleteStep(k)
	}
	widget.Name("Delete step")
	widget.Tip("Takes the step out. Undo brings it back.")
}

func (f *stepForm) drawValues(w *Window) (changed bool) {
	cells := f.call.Cells()
	for _, param := range f.call.Params {
		if len(cells) > 0 && tool.Value(cells[0].Dimension) == param.Value {
			continue // it goes with the cells
		}
		imgui.PushIDStr(param.Name)
		changed = drawParam(w, param) || changed
		imgui.PopID()
	}
	return changed
}
