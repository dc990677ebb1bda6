//go:build cgo

package panel

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/document"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/word"
	"brin/ui/internal/editor"
	"brin/ui/internal/widget"
)

const invariantsTitle = "Invariants"

func init() {
	panelKinds = append(panelKinds, panelKind{title: invariantsTitle, place: topRight, rank: 1, create: func() content { return &invariantsPanel{} }})
}

// invariantsPanel shows the homology of the map, and the loops that generate H1.
type invariantsPanel struct {
	of mapVersion
	invariants
}

// A mapVersion identifies what was in the window.
type mapVersion struct {
	m        *gmap.Map
	revision gmap.Revision
}

type invariants struct {
	groups invariant.Groups
	err    error
	loops  []invariant.Loop
	word   string
}

func (p *invariantsPanel) hide(w *Window) { w.Emphasize(invariantsTitle) }

func (p *invariantsPanel) compute(w *Window, of mapVersion) {
	const wordDarts = 100
	p.of, p.invariants = of, invariants{}
	w.Run("Computing homology", func(ctx context.Context, document *document.Document) func() {
		var found invariants
		m := document.Map()
		if found.groups, found.err = invariant.Homology(ctx, m); found.err == nil {
			found.loops = invariant.Generators(m)
		}
		// For one face without a boundary, the word has the letters of the net's arrows.
		if m.Len() <= wordDarts && m.Dimension() >= 2 && m.Count(gmap.Loop) == 1 && 4*m.Count(gmap.Edge) == m.Len() {
			found.word, _ = word.Of(m, slices.Collect(m.Darts())[0]) // some surfaces have none
		}
		return func() { p.invariants = found }
	})
}

func (p *invariantsPanel) draw(w *Window) {
	// Up to this size the groups follow every edit; above it they would hold editing up.
	const liveDarts = 50_000
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	p.hide(w)
	status, column := w.Status(), widget.Px(84)
	if status.Darts == 0 || !status.Valid {
		widget.Wrapped(widget.Colors.Dim, "Invariants need a valid map with some darts.")
		return
	}
	if names := status.SurfaceNames(); names != "" {
		widget.Pair("Surface", names, column)
	}
	widget.Pair("χ", fmt.Sprint(status.Euler())+map[bool]string{true: ", orientable", false: ", not orientable"}[status.Orientable], column)
	if m := w.Map(); m != nil && (p.of != mapVersion{m, m.Revision()} || errors.Is(p.err, context.Canceled)) {
		live := m.Len() <= liveDarts && p.of != mapVersion{m, m.Revision()}
		if w.Session() != nil || !live && !widget.Button("Compute homology") {
			return
		}
		p.compute(w, mapVersion{m, m.Revision()})
	}
	if p.err != nil {
		widget.Wrapped(widget.Colors.Bad, editor.Sentence(p.err.Error()))
	}
	for i, betti := range p.groups.Betti {
		widget.Pair(fmt.Sprintf("H%d", i), fmt.Sprintf("%s   (b%d = %d)", p.groups.Name(i), i, betti), column)
	}
	if flaw := p.groups.NotBall; flaw != nil {
		widget.Wrapped(widget.Colors.Warning, "Not every cell is a ball: "+flaw.Reason+". These are the groups of the barycentric subdivision.")
	}
	p.drawLoops(w)
	if p.word != "" {
		widget.Pair("Plane model", strings.ReplaceAll(p.word, "^-1", "⁻¹"), column)
	}
}

func (p *invariantsPanel) drawLoops(w *Window) {
	const most = 24
	if len(p.loops) == 0 {
		return
	}
	overlays := contentOf[*overlaysPanel](w)
	if on := overlays.on["loops"]; widget.Check("Draw the generator loops", &on) {
		overlays.set(w, "loops", on)
	}
	for k, loop := range p.loops[:min(most, len(p.loops))] {
		swatch(w.Style.Theme.LoopColor(k))
		if widget.Text(fmt.Sprintf("Loop %d, %s", k+1, editor.Counted(tool.Edge, len(loop)))); imgui.IsItemHovered() {
			w.Emphasize(invariantsTitle, editor.Emphasis{Selection: tool.Selection{Kind: tool.Edge, Darts: loop}, Color: w.Style.Theme.LoopColor(k), Weight: 3.5})
		}
	}
	if len(p.loops) > most {
		widget.Dim(fmt.Sprintf("and %d more", len(p.loops)-most))
	}
}
