//go:build cgo && !nowindow

package curves

import "brin/ui/internal/panel"

// Feature adds the intersection curves to the window.
func Feature() panel.Feature {
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: curvesTitle, Place: panel.TopRight, Rank: 4, Workspaces: panel.Model | panel.Analyse, Content: &curvesPanel{chosen: -1}},
		},
		Commands: func(w *panel.Window) []*panel.Command {
			return panel.InMenu("Boolean", &panel.Command{
				Title: "Show the intersection curves", Section: true, Run: func() { w.Enter(curvesTitle) },
				Help: "Draws where faces meet, and tells what each point lies in. The model is not changed.",
			})
		},
	}
}
