//go:build cgo && !nowindow

package lenses

import (
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/internal/tool/lenstool"
	"brin/kernel/lens"
	"brin/ui/internal/feature/analysis"
	"brin/ui/internal/model"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

const lensEditsTitle = "Lens edits"

// lensEditsPanel has the formula, the tools and the limits of the chosen lens.
type lensEditsPanel struct {
	chosen *lensPanel
	// before is the map as it was when a tool was opened here, until its first preview.
	before model.Version
}

// keepInSight frames the model if a tool's first preview has made it outgrow the view.
func (e *lensEditsPanel) keepInSight(w *panel.Window, lent *model.Model) {
	s := w.Session()
	if s != nil && e.before == lent.Version() {
		return
	}
	growing := []string{lenstool.MEV, lenstool.MakeEdge, lenstool.Abstraction}
	if s != nil && e.before.SameMap(lent.Version()) && slices.Contains(growing, s.Call.Tool.Name) {
		bounds, view := lent.Scene.Bounds(), w.View()
		if slices.ContainsFunc(r3.Box{Min: bounds.Min, Max: bounds.Max}.Vertices(), func(corner r3.Vec) bool {
			pixel, _ := view.Project(corner)
			return !r2.Box{Max: view.Size}.Contains(pixel)
		}) {
			w.FrameAll()
		}
	}
	e.before = model.Version{}
}

func (e *lensEditsPanel) open(w *panel.Window, tool *tool.Tool) {
	w.Conclude()
	w.WhenFree(func(lent *model.Model) { e.before = lent.Version() })
	w.Open(tool)
}

func (e *lensEditsPanel) Draw(w *panel.Window) {
	w.Borrow(func(lent *model.Model) { e.keepInSight(w, lent) })
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	p := e.chosen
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
	if p.survey != nil && p.survey.Refusal == nil && p.lens.Structure == lens.FaceHypergraph {
		imgui.BeginDisabledV(w.IsPreviewing()) // its darts may be those of the preview
		drawFeatureTree(w, p.survey.Features)
		imgui.EndDisabled()
	}
	widget.Heading("Other views")
	if widget.Button("Compare storage…") {
		w.ShowPanel(storageTitle)
	}
	if p.lens.Structure == lens.CellTuples {
		if widget.Flow(widget.ButtonWidth("Incidence graph…")); widget.Button("Incidence graph…") {
			w.ShowPanel(analysis.IncidenceTitle)
		}
	}
	widget.Heading("Limits")
	widget.Wrapped(widget.Colors.Dim, p.lens.Limits)
	widget.Heading("Names")
	widget.Wrapped(widget.Colors.Dim, "v, e, f and s are the vertex, edge, face and solid whose lowest dart follows. "+
		"7′ lies outside the border at dart 7, f7* is the dual of f7, and (f7) is inactive.")
}
