//go:build cgo && !nowindow

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/query"
	"brin/ui/internal/widget"
)

// DrawQuery shows how cells are selected, with a field for each size and direction. It
// reports whether one was changed.
func DrawQuery(w *Window, q *query.Query) (changed bool) {
	imgui.PushIDStr(q.Rule.Name)
	defer imgui.PopID()
	widget.Wrapped(widget.Colors.Dim, "Selected by: "+q.Rule.Title)
	widget.Tip(q.Rule.Summary())
	for _, param := range q.Params {
		if query.IsQuantity(param) {
			imgui.PushIDStr(param.Name)
			changed = DrawParam(w, param) || changed
			imgui.PopID()
		}
	}
	return changed
}
