//go:build cgo

package panel

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/kernel/lens"
	"brin/ui/internal/widget"
)

const lensEditsTitle = "Lens edits"

func init() {
	panelKinds = append(panelKinds, panelKind{title: lensEditsTitle, place: bottomRight, rank: 2, create: func() content { return lensEditsPanel{} }})
}

// lensEditsPanel has the formula, the tools and the limits of the chosen lens.
type lensEditsPanel struct{}

func (lensEditsPanel) draw(w *Window) {
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	p := contentOf[*lensPanel](w)
	if p.update(w); p.survey != nil && p.survey.Formula != "" {
		color := widget.Colors.Good
		if !p.survey.Holds {
			color = widget.Colors.Bad
		}
		widget.Wrapped(widget.Colors.Text, p.survey.Formula)
		widget.Wrapped(color, p.survey.Values)
	}
	if p.survey != nil && p.survey.Note != "" {
		widget.Wrapped(widget.Colors.Dim, p.survey.Note)
	}
	edits := p.lens.Edits()
	for k, tool := range edits {
		label, _, _ := strings.Cut(tool.Title, ":")
		if k > 0 {
			widget.Flow(widget.ButtonWidth(label))
		}
		if s := w.Session(); widget.Toggle(label, s != nil && s.Call.Tool == tool, 0) {
			w.Open(tool)
		}
		widget.Tip(tool.Title + ". " + tool.Help)
	}
	if len(edits) == 0 {
		widget.Wrapped(widget.Colors.Dim, "This lens only reads. It follows the edits of any tool.")
	}
	if widget.Button("Compare storage…") {
		w.showPanel(storageTitle)
	}
	if p.lens.Structure == lens.CellTuples {
		if widget.Flow(widget.ButtonWidth("Incidence graph…")); widget.Button("Incidence graph…") {
			w.showPanel(incidenceTitle)
		}
	}
	widget.Heading("Limits")
	widget.Wrapped(widget.Colors.Dim, p.lens.Limits)
	widget.Heading("Names")
	widget.Wrapped(widget.Colors.Dim, "v, e, f and s are the vertex, edge, face and solid whose lowest dart follows. "+
		"7′ lies outside the border at dart 7, f7* is the dual of f7, and (f7) is inactive.")
}
