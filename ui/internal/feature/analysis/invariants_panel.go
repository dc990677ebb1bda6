//go:build cgo && !nowindow

package analysis

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/document"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/word"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

const invariantsTitle = "Invariants"

// invariantsPanel shows the homology of the map, and the loops that generate H1.
type invariantsPanel struct {
	overlays *overlaysPanel
	of       model.Version
	invariants
}

type invariants struct {
	groups invariant.Groups
	err    error
	loops  []invariant.Loop
	word   string
}

func (p *invariantsPanel) Hide(w *panel.Window) { w.Emphasize(invariantsTitle) }

func (p *invariantsPanel) compute(w *panel.Window, of model.Version) {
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

func (p *invariantsPanel) Draw(w *panel.Window) {
	// Up to this size the groups follow every edit; above it they would hold editing up.
	const liveDarts = 50_000
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	p.Hide(w)
	status, column := w.Status(), widget.Px(84)
	if status.Darts == 0 || !status.Valid {
		widget.Wrapped(widget.Colors.Dim, "Invariants need a valid map with some darts.")
		return
	}
	if names := status.SurfaceNames(); names != "" {
		widget.Pair("Surface", names, column)
	}
	widget.Pair("χ", strings.TrimPrefix(status.EulerText(), "χ = ")+map[bool]string{true: ", orientable", false: ", not orientable"}[status.Orientable], column)
	widget.Tip(status.EulerHelp())
	if status.OnlySurfaces {
		drawGroups(invariant.SurfaceHomology(status.Surfaces...), column)
	}
	outdated := false
	w.Borrow(func(lent *model.Model) {
		now := lent.Version()
		outdated = p.of != now || errors.Is(p.err, context.Canceled)
		live := lent.Map().Len() <= liveDarts && p.of != now
		if outdated && w.Session() == nil && (live || widget.Button("Compute homology")) {
			outdated = false
			p.compute(w, now)
		}
	})
	if outdated {
		return
	}
	if !status.OnlySurfaces {
		p.drawWholeMap(column)
	}
	p.drawLoops(w)
	if p.word != "" {
		widget.Pair("Plane model", strings.ReplaceAll(p.word, "^-1", "⁻¹"), column)
	}
	if status.OnlySurfaces && imgui.TreeNodeStr(widget.Shown(fmt.Sprintf("As a %d-G-map", status.Dimension))) {
		widget.Wrapped(widget.Colors.Dim, "Here each surface counts as a volume too.")
		widget.Pair("χ", phrase.Signed(status.Euler()), column)
		p.drawWholeMap(column)
		imgui.TreePop()
	}
}

var raised = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

func drawGroups(groups invariant.Groups, column float32) {
	for i, betti := range groups.Betti {
		power := strconv.Itoa(betti)
		name := strings.Replace(groups.Name(i), "^"+power, raised.Replace(power), 1)
		widget.Pair(fmt.Sprintf("H%d", i), fmt.Sprintf("%s   (b%d = %d)", name, i, betti), column)
	}
}

func (p *invariantsPanel) drawWholeMap(column float32) {
	if p.err != nil {
		widget.Wrapped(widget.Colors.Bad, phrase.Sentence(p.err.Error()))
	}
	drawGroups(p.groups, column)
	if flaw := p.groups.NotBall; flaw != nil {
		widget.Wrapped(widget.Colors.Warning, fmt.Sprintf("Not every cell is a ball: %s. These are the groups of the barycentric subdivision.", flaw.Reason))
	}
}

func (p *invariantsPanel) drawLoops(w *panel.Window) {
	const most = 24
	if len(p.loops) == 0 {
		return
	}
	if on := p.overlays.on["loops"]; widget.Check("Draw the generator loops", &on) {
		p.overlays.set(w, "loops", on)
	}
	for k, loop := range p.loops[:min(most, len(p.loops))] {
		widget.Swatch(w.Style.Theme.LoopColor(k))
		if widget.Text(fmt.Sprintf("Loop %d, %s", k+1, phrase.Counted(tool.Edge, len(loop)))); imgui.IsItemHovered() {
			w.Emphasize(invariantsTitle, overlay.Emphasis{Selection: tool.Selection{Kind: tool.Edge, Darts: loop}, Color: w.Style.Theme.LoopColor(k), Weight: 3.5})
		}
	}
	if len(p.loops) > most {
		widget.Dim(fmt.Sprintf("and %d more", len(p.loops)-most))
	}
}
