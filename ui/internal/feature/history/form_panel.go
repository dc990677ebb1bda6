//go:build cgo && !nowindow

package history

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/document"
	"brin/internal/query"
	"brin/internal/tool"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

// A stepForm has the values of one step and what can be done with it. It edits a
// call of its own, since a worker may be replaying the step's.
type stepForm struct {
	step       *document.Step
	call       *tool.Call
	selections []*query.Query
	// changing is true from the first change of a field until that is let go.
	changing bool
}

func (f *stepForm) isOf(step *document.Step) bool {
	return f.step != nil && f.step.Label() == step.Label()
}

func (f *stepForm) draw(w *panel.Window, history editor.History, reviser *Reviser, k int) {
	step := history.Steps[k]
	f.changing = f.changing && imgui.IsAnyItemActive()
	if f.step != step && !f.changing {
		w.Borrow(func(*model.Model) {
			f.step, f.call, f.selections = step, nil, step.Selections()
			if step.Call != nil {
				f.call = step.Call.Clone()
			}
		})
	}
	if !f.isOf(step) {
		return
	}
	imgui.PushIDStr(step.Label())
	defer imgui.PopID()
	f.drawActions(w, history, reviser, k)
	if f.call != nil && f.drawValues(w) {
		reviser.ChangeStep(w.Editor, k, f.call, f.changing)
		f.changing = true
	}
	for index, q := range f.selections {
		if index > 0 && !query.HasQuantities(q) {
			continue // it only says where the first one starts
		}
		imgui.PushIDInt(int32(index))
		if panel.DrawQuery(w, q) {
			reviser.ChangeSelection(w.Editor, k, index, q, f.changing)
			f.changing = true
		}
		imgui.PopID()
	}
}

// selectMade selects the seam of a boolean, and of another step its cells of the present mode.
func selectMade(w *panel.Window, step *document.Step) {
	q := query.New("made_by")
	q.Dimension().V = int(min(w.Selection().Kind, tool.Volume))
	if group, isTool := step.Group(); isTool && group == tool.GroupBoolean {
		q = query.New("seam")
	}
	q.Step().V = step.Label()
	w.SelectFound(q)
}

func (f *stepForm) drawActions(w *panel.Window, history editor.History, reviser *Reviser, k int) {
	if f.call != nil && f.call.Wants() != "" {
		if widget.Toggle("Pick again", history.Problems[k] != "", 0) {
			reviser.GoBack(w.Editor, Repicking, k)
		}
		widget.Tip("Goes back to before this step, to give it other cells.")
		imgui.SameLineV(0, widget.Px(4))
	}
	if widget.Button("Insert before") {
		reviser.GoBack(w.Editor, Inserting, k)
	}
	widget.Tip("Goes back to before this step. The next tool that you use is inserted there.")
	imgui.SameLineV(0, widget.Px(4))
	if widget.Button("Delete") {
		w.DeleteStep(k)
	}
	widget.Name("Delete step")
	widget.Tip("Takes the step out. Undo brings it back.")
	widget.Flow(widget.ButtonWidth("Select its cells"))
	if widget.EnabledButton("Select its cells", k < history.Done && !f.step.Off && history.Problems[k] == "", false) {
		selectMade(w, f.step)
	}
	widget.Tip("Selects what is left of the cells that the step made, or the seam of a boolean.")
}

func (f *stepForm) drawValues(w *panel.Window) (changed bool) {
	cells := f.call.Cells()
	for _, param := range f.call.Params {
		if len(cells) > 0 && tool.Value(cells[0].Dimension) == param.Value {
			continue // it goes with the cells
		}
		imgui.PushIDStr(param.Name)
		changed = panel.DrawParam(w, param) || changed
		imgui.PopID()
	}
	return changed
}
