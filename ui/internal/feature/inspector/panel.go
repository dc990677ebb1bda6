//go:build cgo && !nowindow

package inspector

import (
	"fmt"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/catalogue"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

// inspectorPanel describes the current dart and the selection, and what is wrong with
// an invalid map.
type inspectorPanel struct{ Inspector }

func (*inspectorPanel) Hide(w *panel.Window) { w.Emphasize("inspector") }

func (p *inspectorPanel) Draw(w *panel.Window) {
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	p.Hide(w)
	p.Update(w.Editor)
	dart := p.Dart
	if dart.Dart == gmap.NoDart {
		widget.Wrapped(widget.Colors.Dim, "Click the model, or a row of the α table, to inspect a dart.")
	} else {
		drawDart(w, dart)
		drawOrbit(w, len(dart.Images))
	}
	drawProblems(w)
	drawFacts("Around the dart", dart.Facts)
	drawFacts("Selection", p.Selection)
}

func drawFacts(heading string, facts []Fact) {
	if len(facts) > 0 {
		widget.Heading(heading)
	}
	for _, fact := range facts {
		widget.Pair(fact.Name, fact.Value, widget.Px(72))
	}
}

func drawDart(w *panel.Window, dart DartFacts) {
	widget.Title(widget.FontSize+1, "Dart "+dart.Label)
	width := (imgui.ContentRegionAvail().X - imgui.CurrentStyle().ItemSpacing().X) / 2
	for i, image := range dart.Images {
		if i%2 == 1 {
			imgui.SameLine()
		}
		text := " → " + catalogue.Verbatim(image.Label)
		if image.Dart == dart.Dart {
			text = " is free"
		}
		at := imgui.CursorScreenPos().Add(imgui.CurrentStyle().FramePadding())
		if widget.Toggle(fmt.Sprintf("##follow α%d", i), false, width) {
			w.Walk(i)
		}
		widget.Tip(fmt.Sprintf("Go to α%d of this dart. Key: %[1]d", i))
		name, list := fmt.Sprintf("α%d", i), imgui.WindowDrawList()
		list.PushClipRectV(at, imgui.ItemRectMax(), true)
		list.AddTextVec2(at, widget.Packed(w.Style.Theme.AlphaColor(i)), name)
		list.AddTextVec2(at.Add(imgui.Vec2{X: widget.Width(name)}), widget.Packed(widget.Colors.Text), widget.Shown(text))
		list.PopClipRect()
	}
}

func drawOrbit(w *panel.Window, involutions int) {
	widget.Heading("Highlight an orbit")
	for i := range involutions {
		if i > 0 {
			widget.Flow(widget.Px(50))
		}
		if on := w.Orbit.Has(i); widget.Check(fmt.Sprintf("α%d", i), &on) {
			w.Orbit ^= gmap.Alphas(i)
			w.Style.Darts = true
		}
	}
	if orbit := w.Orbit.UpTo(involutions - 1); orbit != 0 {
		w.Borrow(func(lent *model.Model) { describeOrbit(w, lent.Map(), orbit, involutions) })
	}
}

func describeOrbit(w *panel.Window, m *gmap.Map, orbit gmap.OrbitType, involutions int) {
	const mostListed = 48
	w.FindOrbits(m, w.IsPreviewing())
	darts, text := w.CurrentOrbit(), orbit.String()
	text += ": " + phrase.Counted(tool.Dart, len(darts))
	for i := range involutions {
		if orbit == gmap.CellOrbit(i).UpTo(involutions-1) {
			text += ", the " + gmap.CellName(i)
		}
	}
	if orbit == gmap.Component.UpTo(involutions-1) {
		text += ", the component"
	}
	widget.Wrapped(w.Style.Theme.Orbit, text)
	if len(darts) <= mostListed {
		labels := make([]string, len(darts))
		for k, d := range darts {
			labels[k] = m.Label(d)
		}
		widget.Wrapped(widget.Colors.Dim, "{"+strings.Join(labels, ", ")+"}")
	}
}

func drawProblems(w *panel.Window) {
	problems := w.Status().Problems
	if len(problems) == 0 {
		return
	}
	widget.Heading("Broken conditions")
	for _, problem := range problems {
		widget.Wrapped(widget.Colors.Bad, problem.Text)
		if imgui.IsItemHovered() {
			w.Emphasize("inspector", overlay.Emphasis{Selection: tool.Selection{Kind: tool.Dart, Darts: problem.Darts}, Color: w.Style.Theme.Hovered, Weight: 1.5})
		}
		if imgui.IsItemClicked() {
			w.Select(tool.Selection{Kind: tool.Dart, Darts: problem.Darts[:1]})
		}
	}
}
