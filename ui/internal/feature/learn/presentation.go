//go:build cgo && !nowindow

package learn

import (
	"math"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/kernel/gmap"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

// presentation is the caption under the picture in a lecture: the algorithm's code and
// state, as large as they fit.
type presentation struct{ *algorithmPanel }

// present begins at the selected dart, or at the first; without a model, at the example.
func (p *algorithmPanel) present(w *panel.Window) {
	w.Conclude()
	w.Present(presentation{p})
	if !w.HasModel() {
		p.openExample(w)
	} else if w.Current() == gmap.NoDart {
		w.Walk(0)
	}
	w.FrameAll()
}

func (p presentation) Draw(w *panel.Window) {
	p.drawChoice(w)
	p.drawExample(w)
	if nextButton(w.Language().Pick("End (Esc)", "Quitter (Échap)"), true, false) {
		w.Present(nil)
		return
	}
	keys := w.Language().Pick("PageDown or → steps on, PageUp or ← back", "Page suiv. ou → avance, Page préc. ou ← recule")
	if imgui.SameLine(); widget.Width(keys) < imgui.ContentRegionAvail().X {
		widget.Dim(keys)
	} else {
		imgui.NewLine()
	}
	p.drawRun(w, true)
}

// takeKeys steps the algorithm. In a presentation it keeps the keys of the tools from
// editing the map, since their panel is out of sight and a remote control sends letters too.
func (p *algorithmPanel) takeKeys(w *panel.Window) (taken bool) {
	anyOf := func(keys ...string) bool { return slices.ContainsFunc(keys, widget.Pressed) }
	presenting := w.IsPresenting()
	switch {
	case !presenting && !p.shown:
		return false
	case anyOf("PageDown") || presenting && anyOf("Right", "Down", "Space"):
		p.Seek(p.At + 1)
	case anyOf("PageUp") || presenting && anyOf("Left", "Up", "Backspace"):
		p.Seek(p.At - 1)
	case !presenting:
		return false
	case anyOf("Home"):
		p.Seek(0)
	case anyOf("End"):
		p.Seek(math.MaxInt)
	case anyOf("Esc"):
		w.Present(nil)
	case anyOf("Z", hideNameKeys, "Ctrl+Q"):
		return false
	}
	return true
}
