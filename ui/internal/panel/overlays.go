//go:build cgo

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/render"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
	"brin/ui/internal/widget"
)

const overlaysTitle = "Overlays"

func init() {
	panelKinds = append(panelKinds, panelKind{title: overlaysTitle, place: bottomLeft, rank: 1, create: func() content {
		return &overlaysPanel{on: make(map[string]bool)}
	}})
	commandSets = append(commandSets, overlayCommands)
	everyFrame = append(everyFrame, func(w *Window) { contentOf[*overlaysPanel](w).followTheme(w) })
}

// overlaysPanel switches the overlays, which stay on when it is closed.
type overlaysPanel struct {
	on    map[string]bool
	theme *render.Theme
}

func overlayCommands(w *Window) []*command {
	p := contentOf[*overlaysPanel](w)
	commands := []*command{
		{title: "Homology and invariants", section: true, run: func() { w.enter(invariantsTitle) }},
		{title: "Show the incidence graph", run: func() { w.enter(incidenceTitle) }},
	}
	for _, overlay := range render.Overlays() {
		commands = append(commands, &command{
			title: overlay.Title + " overlay", help: overlay.Help,
			checked: func() bool { return p.on[overlay.Name] }, run: func() { p.set(w, overlay.Name, !p.on[overlay.Name]) },
		})
	}
	return inMenu("Analyse", commands...)
}

func (p *overlaysPanel) set(w *Window, name string, on bool) {
	p.on[name], p.theme = on, nil
	// The centres of volumes lie behind their faces.
	if scene := w.Scene(); on && name != "loops" && name != "boundary" && scene != nil && scene.IsSewn(3) && w.Style.Shading == render.Shaded {
		w.Style.Shading = render.SeeThrough
	}
	p.followTheme(w)
}

func (p *overlaysPanel) followTheme(w *Window) {
	if p.theme == w.Style.Theme {
		return
	}
	p.theme = w.Style.Theme
	for _, overlay := range render.Overlays() {
		var draw editor.Overlay
		if p.on[overlay.Name] {
			draw = func(_ *gmap.Map, scene *render.Scene) []*render.Highlight { return overlay.Draw(scene, w.Style.Theme) }
		}
		w.SetOverlay(overlay.Name, draw)
	}
}

func (p *overlaysPanel) draw(w *Window) {
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	for _, overlay := range render.Overlays() {
		if on := p.on[overlay.Name]; widget.Check(overlay.Title, &on) {
			p.set(w, overlay.Name, on)
		}
		widget.Tip(overlay.Help)
	}
	if widget.Button("Incidence graph…") {
		w.showPanel(incidenceTitle)
	}
	if status := w.Status(); !status.Valid {
		widget.Wrapped(widget.Colors.Warning, "An invalid map has no overlays.")
	} else if status.Darts > render.MaxOverlayDarts {
		widget.Wrapped(widget.Colors.Warning, "Overlays are drawn up to "+editor.Grouped(render.MaxOverlayDarts)+" darts.")
	}
}
