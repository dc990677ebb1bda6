//go:build cgo && !nowindow

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/notices"
	"brin/ui/internal/widget"
)

// licencesDialog lists the works that brin bundles, beside the licence of the chosen one.
type licencesDialog struct {
	all    []notices.Notice
	chosen int
}

func (w *Window) showLicences() { w.open(&licencesDialog{all: notices.All()}) }

func (*licencesDialog) size() (width, height float32) { return 1000, 620 }

func (d *licencesDialog) draw(w *Window) {
	widget.Title(widget.FontSize+1, "Third-party notices")
	widget.Dim("brin contains these libraries and fonts, each under its own licence.")
	height := -imgui.FrameHeightWithSpacing()
	imgui.BeginChildStrV("works", imgui.Vec2{X: widget.Px(300), Y: height}, imgui.ChildFlagsBorders, 0)
	for k, notice := range d.all {
		if widget.Row(notice.Title, "", widget.Colors.Text, k == d.chosen) {
			d.chosen = k
		}
	}
	imgui.EndChild()
	imgui.SameLine()
	// Each text has a name of its own, and so keeps its own place when scrolled.
	imgui.BeginChildStrV(d.all[d.chosen].Title, imgui.Vec2{Y: height}, imgui.ChildFlagsBorders, 0)
	widget.Code(widget.Colors.Text, d.all[d.chosen].Text)
	imgui.EndChild()
	if widget.Toggle("Close", true, widget.Px(100)) {
		w.closeDialog()
	}
}
