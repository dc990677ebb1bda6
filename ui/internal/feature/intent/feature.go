//go:build cgo && !nowindow

// Package intent adds the selections by intent to the Select menu.
package intent

import (
	"brin/internal/query"
	"brin/internal/tool"
	"brin/ui/internal/panel"
)

// Feature has no panel: the Tools panel shows the values of the last selection.
func Feature() panel.Feature { return panel.Feature{Commands: commands} }

func commands(w *panel.Window) []*panel.Command {
	hasModel := func() bool { return w.HasModel() && w.Status().Valid }
	hasPicked := func(low, high tool.Kind) func() bool {
		return func() bool {
			s := w.Selection()
			return hasModel() && len(s.Darts) > 0 && low <= s.Kind && s.Kind <= high
		}
	}
	edges, faces := hasPicked(tool.Edge, tool.Edge), hasPicked(tool.Face, tool.Face)
	hasStep := func(rule string) func() bool { return func() bool { return hasModel() && w.LastStepFor(rule) != "" } }
	var all []*panel.Command
	for _, entry := range []struct {
		submenu, rule, keys string
		enabled             func() bool
	}{
		{"Edges", "sharp_edges", "", hasModel},
		{"Edges", "convex_edges", "", hasModel},
		{"Edges", "concave_edges", "", hasModel},
		{"Edges", "rim", "Shift+L", edges},
		{"Edges", "outline", "", faces},
		{"Edges", "holes", "", faces},
		{"Edges", "seam", "", hasStep("seam")},
		{"Faces", "flat_region", "", faces},
		{"Faces", "smooth_region", "", faces},
		{"Faces", "faces_facing", "", hasModel},
		{"Any cells", "similar", "", hasPicked(tool.Vertex, tool.Component)},
		{"Any cells", "in_box", "", hasModel},
		{"Any cells", "on_plane", "", hasModel},
		{"Any cells", "made_by", "", hasStep("made_by")},
		{"Any cells", "objects", "", hasModel},
	} {
		rule := query.Find(entry.rule)
		all = append(all, &panel.Command{
			Submenu: entry.submenu, Title: rule.Title, Keys: entry.keys, Help: rule.Summary(), Section: len(all) == 0,
			Enabled: entry.enabled, Run: func() { w.SelectBy(entry.rule) },
		})
	}
	return panel.InMenu("Select", all...)
}
