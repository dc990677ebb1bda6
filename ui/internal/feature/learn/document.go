package learn

import (
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
)

// An ownDocument is the document that a lesson or an exercise has opened.
type ownDocument struct {
	// opened is the editor's count of documents when that one arrived.
	opened int
}

func (d *ownDocument) open(e *editor.Editor, title string, m *gmap.Map, then func()) {
	d.opened = -1
	e.Cancel()
	e.OpenMap(title, m.Clone())
	e.Do(func() {
		d.opened, e.Orbit = e.Opened(), 0
		if !e.Style.Darts {
			e.ToggleDarts()
		}
		e.Select(tool.Selection{Kind: tool.Dart})
		then()
	})
}

// IsOpen reports whether that document is still the one in the window.
func (d *ownDocument) IsOpen(e *editor.Editor) bool { return d.opened > 0 && d.opened == e.Opened() }
