//go:build cgo

package panel

import (
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/lens"
	"brin/ui/internal/widget"
)

const lensEditsTitle = "Lens edits"

func init() {
	panelKinds = append(panelKinds, panelKind{title: lensEditsTitle, place: bottomRight, rank: 2, create: func() content { return &lensEditsPanel{} }})
}

// lensEditsPanel has the formula, the tools and the limits of the chosen lens.
type lensEditsPanel struct {
	// before is the map as it was when a tool was opened here, until its first preview.
	before mapVersion
}

// keepInSight frames the model if a tool's first preview has made it outgrow the view.
func (e *lensEditsPanel) keepInSight(w *Window) {
	m, s := w.Map(), w.Session()
	if m == nil || s != nil && e.before == (mapVersion{m, m.Revision()}) {
		return
	}
	if s != nil && e.before.m == m && slices.Contains([]string{"mev", "make_edge", "abstraction"}, s.Call.Tool.Name) {
		bounds, view := w.Scene().Bounds(), w.View()
		if slices.ContainsFunc(r3.Box{Min: bounds.Min, Max: bounds.Max}.Vertices(), func(corner r3.Vec) bool {
			pixel, _ := view.Project(corner)
			return !r2.Box{Max: view.Size}.Contains(pixel)
		}) {
			w.FrameAll()
		}
	}
	e.before = mapVersion{}
}

func (e *lensEditsPanel) open(w *Window, tool *tool.Tool) {
	w.Conclude()
	w.Do(func() { e.before = mapVersion{w.Map(), w.Map().Revision()} })
	w.Open(tool)
}

func (e *lensEditsPanel) draw(w *Window) {
	e.keepInSight(w)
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
	edits := p.lens.Edits(w.Rules)
	for k, tool := range edits {
		_, label, _ := strings.Cut(tool.Title, ": ")
		if k > 0 {
			widget.Flow(widget.ButtonWidth(label))
		}
		if s := w.Session(); widget.Toggle(label, s != nil && s.Call.Tool == tool, 0) {
			e.open(w, tool)
		}
		widget.Tip(tool.Help)
	}
	if len(edits) == 0 {
		widget.Wrapped(widget.Colors.Dim, "This lens only reads. It follows the edits of any tool.")
	}
	widget.Heading("Other views")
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
