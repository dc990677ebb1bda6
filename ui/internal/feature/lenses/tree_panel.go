//go:build cgo && !nowindow

package lenses

import (
	"fmt"
	"strconv"
	"strings"

	"brin/internal/tool"
	"brin/internal/tool/lenstool"
	"brin/kernel/lens/feature"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

// drawFeatureTree shows the hierarchy of the hypergraph, and a button for each level of detail.
func drawFeatureTree(w *panel.Window, tree []feature.Feature) {
	widget.Heading("Tree of features")
	if len(tree) == 0 {
		widget.Wrapped(widget.Colors.Dim, "It is empty. Select a solid and choose “find all”, or set some faces aside.")
		return
	}
	widget.Dim("Level of detail")
	deepest := 0
	for _, f := range tree {
		deepest = max(deepest, f.Level)
	}
	for level := range deepest + 1 {
		label := strconv.Itoa(level)
		widget.Flow(widget.ButtonWidth(label))
		if widget.Toggle(label, ShowsLevel(tree, level), 0) {
			w.Execute("level of detail", fmt.Sprintf("%s(%d)", lenstool.LevelOfDetail, level))
			w.FrameAll()
		}
		widget.Name(fmt.Sprintf("Level %d", level))
		widget.Tip("Puts back the features down to this level, and sets the deeper ones aside.")
	}
	widget.EachVisible(len(tree), func(k int) {
		f := tree[k]
		color, aside := widget.Colors.Text, phrase.Counted(tool.Face, len(f.Faces))
		if f.IsAside {
			color, aside = widget.Colors.Dim, "set aside"
		}
		title := fmt.Sprintf("%s▸ %s %d", strings.Repeat("    ", f.Level-1), phrase.Capitalized(f.Kind), f.Number)
		if widget.Row(title, aside, color, false) {
			w.Select(tool.Selection{Kind: tool.Face, Darts: f.Faces})
		}
		widget.Name(fmt.Sprintf("Feature %d", f.Number))
	})
}
