//go:build cgo && !nowindow

package objects

import (
	"context"
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/catalogue"
	"brin/internal/document"
	"brin/internal/tool"
	"brin/internal/tool/direct"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

const objectsTitle = "Objects"

// liveDarts is the size of map up to which the list follows each edit. Above it, that
// would hold editing up.
const liveDarts = 200_000

// hoveredWeight is as strong as the highlight under the pointer in the viewport.
const hoveredWeight = 0.5

type objectsPanel struct {
	List
	of       model.Version
	isHidden []bool // for each row
	// isStale is true while the rows' darts may no longer be in the map.
	isStale bool

	// typed is the text of the name field, which is for the object of the dart typedFor.
	typed    string
	typedFor gmap.Dart
	isTyping bool
}

func (*objectsPanel) Hide(w *panel.Window) { w.Emphasize(objectsTitle) }

func (p *objectsPanel) Draw(w *panel.Window) {
	p.Hide(w)
	w.Borrow(func(lent *model.Model) { p.update(w, lent) })
	if len(p.Rows) == 0 {
		if !p.isStale {
			widget.Wrapped(widget.Colors.Dim, "The solids and surfaces of the model are listed here, to name, select, hide and colour them.")
		}
		return
	}
	imgui.BeginDisabledV(p.isStale)
	defer imgui.EndDisabled()
	selected := p.RowsOf(w.Selection().Darts)
	p.drawName(w, selected)
	p.drawButtons(w, selected)
	imgui.BeginChildStr("objects")
	defer imgui.EndChild()
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	widget.EachVisible(len(p.Rows), func(k int) { p.drawRow(w, k, slices.Contains(selected, k)) })
}

func (p *objectsPanel) update(w *panel.Window, lent *model.Model) {
	switch m := lent.Map(); {
	case p.of == lent.Version() || w.IsPreviewing():
	case m.Len() <= liveDarts:
		p.List, p.of = ListOf(m), lent.Version()
	case widget.Button("List the objects of this large map"):
		w.Run("Listing the objects", func(_ context.Context, lent *document.Document) func() {
			list, of := ListOf(lent.Map()), model.VersionOf(lent.Map())
			return func() { p.List, p.of, p.isHidden = list, of, make([]bool, len(list.Rows)) }
		})
	}
	p.isStale, p.isHidden = p.of != lent.Version(), p.isHidden[:0]
	for _, row := range p.Rows {
		p.isHidden = append(p.isHidden, !p.isStale && !lent.Scene.Shows(row.Parts[0]))
	}
}

// drawName shows the field for the name of the one selected object. What is typed counts
// when the field is left, by Enter or by a click elsewhere.
func (p *objectsPanel) drawName(w *panel.Window, selected []int) {
	if !p.isTyping {
		p.typed, p.typedFor = "", gmap.NoDart
		if len(selected) == 1 {
			p.typed, p.typedFor = p.Rows[selected[0]].Name, p.Rows[selected[0]].Parts[0]
		}
	}
	hint := "Type a name"
	if p.typedFor == gmap.NoDart {
		hint = "Select one object to name it"
	}
	imgui.BeginDisabledV(p.typedFor == gmap.NoDart)
	defer imgui.EndDisabled()
	imgui.SetNextItemWidth(-1)
	widget.Input("Object name", hint, &p.typed)
	if p.isTyping = imgui.IsItemActive(); imgui.IsItemDeactivatedAfterEdit() && !p.isStale && p.typedFor != gmap.NoDart {
		p.Rename(w.Editor, p.RowsOf([]gmap.Dart{p.typedFor})[0], p.typed)
	}
}

func (p *objectsPanel) drawButtons(w *panel.Window, selected []int) {
	hasParts := slices.ContainsFunc(selected, func(row int) bool { return len(p.Rows[row].Parts) > 1 })
	for k, button := range []struct {
		label   string
		enabled bool
		tool    *tool.Tool
	}{
		{"Colour…", len(selected) > 0, &direct.ColorObject},
		{"Group", len(selected) > 1, &direct.GroupObjects},
		{"Separate", hasParts, &direct.SeparateParts},
	} {
		if k > 0 {
			widget.Flow(widget.ButtonWidth(button.label))
		}
		if widget.EnabledButton(button.label, button.enabled, false) {
			w.Invoke(w.Rules.Tools().Find(button.tool.Name))
		}
		widget.Tip(button.tool.Summary())
	}
}

func (p *objectsPanel) drawRow(w *panel.Window, k int, isSelected bool) {
	row := p.Rows[k]
	imgui.PushStyleVarY(imgui.StyleVarFramePadding, 0)
	defer imgui.PopStyleVar()
	if isShown := !p.isHidden[k]; imgui.Checkbox("##shown", &isShown) {
		w.SetHidden(row.Components(), !isShown)
	}
	widget.Name(fmt.Sprintf("Show %s", row.Title))
	widget.Tip("Shows the object, or hides it. It is saved either way.")
	imgui.SameLine()
	widget.Swatch(row.Color)
	color := widget.Colors.Text
	if p.isHidden[k] {
		color = widget.Colors.Dim
	}
	title := row.Title
	if row.Name != "" {
		title = catalogue.Verbatim(row.Name)
	}
	if widget.Row(title, row.Detail, color, isSelected) {
		io := imgui.CurrentIO()
		p.Choose(w.Editor, k, io.KeyShift() || io.KeyCtrl())
	}
	if imgui.IsItemHovered() && !isSelected {
		whole := tool.Selection{Kind: tool.Component, Darts: row.Components()}
		w.Emphasize(objectsTitle, overlay.Emphasis{Selection: whole, Color: w.Style.Theme.Hovered, Weight: hoveredWeight})
	}
}
