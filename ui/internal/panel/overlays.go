//go:build cgo

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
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
	theme *scene.Theme
}

func overlayCommands(w *Window) []*command {
	p := contentOf[*overlaysPanel](w)
	commands := []*command{
		{title: "Homology and invariants", section: true, run: func() { w.enter(invariantsTitle) }},
		{title: "Show the incidence graph", run: func() { w.enter(incidenceTitle) }},
	}
	for _, overlay := range scene.Overlays() {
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
	if drawn := w.Scene(); on && name != "loops" && name != "boundary" && drawn != nil && drawn.IsSewn(3) && w.Style.Shading == scene.Shaded {
		w.Style.Shading = scene.SeeThrough
	}
	p.followTheme(w)
}

func (p *overlaysPanel) followTheme(w *Window) {
	if p.theme == w.Style.Theme {
		return
	}
	p.theme = w.Style.Theme
	for _, overlay := range scene.Overlays() {
		var draw editor.Overlay
		if p.on[overlay.Name] {
			draw = func(_ *gmap.Map, scene *scene.Scene) []*scene.Highlight { return overlay.Draw(scene, w.Style.Theme) }
		}
		w.SetOverlay(overlay.Name, draw)
	}
}

func (p *overlaysPanel) draw(w *Window) {
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	for _, overlay := range scene.Overlays() {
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
	} else if status.Darts > scene.MaxOverlayDarts {
		widget.Wrapped(widget.Colors.Warning, "Overlays are drawn up to "+editor.Grouped(scene.MaxOverlayDarts)+" darts.")
	}
}
