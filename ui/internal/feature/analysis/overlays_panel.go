//go:build cgo && !nowindow

package analysis

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

const overlaysTitle = "Overlays"

// overlaysPanel switches the overlays, which stay on when it is closed.
type overlaysPanel struct {
	on    map[string]bool
	theme *scene.Theme
}

func (p *overlaysPanel) commands(w *panel.Window) []*panel.Command {
	commands := []*panel.Command{
		{Title: "Check the solids", Section: true, Run: w.CheckSolids,
			Help: "Tells whether each solid is closed, faces outwards and stays clear of itself, and marks the faces that do not."},
		{Title: "Homology and invariants", Run: func() { w.Enter(invariantsTitle) }},
		{Title: "Show the incidence graph", Run: func() { w.Enter(IncidenceTitle) }},
	}
	for _, kind := range scene.Overlays() {
		commands = append(commands, &panel.Command{
			Title: kind.Title + " overlay", Help: kind.Help,
			Checked: func() bool { return p.on[kind.Name] }, Run: func() { p.set(w, kind.Name, !p.on[kind.Name]) },
		})
	}
	return panel.InMenu("Analyse", commands...)
}

func (p *overlaysPanel) set(w *panel.Window, name string, on bool) {
	p.on[name], p.theme = on, nil
	// The centres of volumes lie behind their faces.
	w.Borrow(func(lent *model.Model) {
		if on && name != "loops" && name != "boundary" && lent.Scene.IsSewn(3) && w.Style.Shading == scene.Shaded {
			w.Style.Shading = scene.SeeThrough
		}
	})
	p.followTheme(w)
}

func (p *overlaysPanel) followTheme(w *panel.Window) {
	if p.theme == w.Style.Theme {
		return
	}
	p.theme = w.Style.Theme
	for _, kind := range scene.Overlays() {
		var draw overlay.Builder
		if p.on[kind.Name] {
			draw = func(_ *gmap.Map, scene *scene.Scene) []*scene.Highlight { return kind.Draw(scene, w.Style.Theme) }
		}
		w.SetOverlay(kind.Name, draw)
	}
}

func (p *overlaysPanel) Draw(w *panel.Window) {
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	for _, kind := range scene.Overlays() {
		if on := p.on[kind.Name]; widget.Check(kind.Title, &on) {
			p.set(w, kind.Name, on)
		}
		widget.Tip(kind.Help)
	}
	if widget.Button("Incidence graph…") {
		w.ShowPanel(IncidenceTitle)
	}
	if status := w.Status(); !status.Valid {
		widget.Wrapped(widget.Colors.Warning, "An invalid map has no overlays.")
	} else if status.Darts > scene.MaxOverlayDarts {
		widget.Wrapped(widget.Colors.Warning, "Overlays are drawn up to "+phrase.Grouped(scene.MaxOverlayDarts)+" darts.")
	}
}
