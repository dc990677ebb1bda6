//go:build cgo && !nowindow

package table

import "brin/ui/internal/panel"

// Feature adds the α table to the window, both ways round.
func Feature() panel.Feature {
	table, rows := &tablePanel{grid: newGrid(false)}, &rowsPanel{grid: newGrid(true), dimension: 2}
	return panel.Feature{
		Panels: []panel.Panel{
			{Title: "α table", Place: panel.BottomRight, OpenIn: panel.Learn | panel.Analyse, Content: table},
			{Title: rowsTitle, Place: panel.UnderViewport, Rank: 4, Workspaces: panel.Learn, Content: rows},
		},
		Commands: func(w *panel.Window) []*panel.Command {
			return panel.InMenu("Learn", &panel.Command{
				Title: "New table…", Help: "Begins a dart table of some size, to be typed in.", Run: func() { rows.askForTable(w) },
			})
		},
		Keys:         func(w *panel.Window, typed []rune) bool { return rows.takeKeys(w, typed) || table.takeKeys(w, typed) },
		StartButtons: []panel.StartButton{{Label: "Type a dart table", Run: rows.askForTable}},
	}
}
