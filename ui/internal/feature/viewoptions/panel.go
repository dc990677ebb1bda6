//go:build cgo && !nowindow

package viewoptions

import (
	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/ui/internal/model"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

// viewPanel has the sliders that open the model up.
type viewPanel struct {
	axis    int
	share   float64
	flipped bool
}

func (p *viewPanel) Draw(w *panel.Window) {
	style, column := &w.Style, widget.Px(66)
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	if shown := style.Darts; widget.Check("Darts##view", &shown) {
		w.ToggleDarts()
	}
	imgui.BeginDisabledV(!style.Darts)
	widget.Flow(widget.Width("Links") + imgui.FrameHeightWithSpacing())
	widget.Check("Links", &style.Links)
	widget.Flow(widget.Width("Numbers") + imgui.FrameHeight())
	widget.Check("Numbers", &style.Numbers)
	imgui.EndDisabled()

	widget.Heading("Explode")
	widget.Label("Edges", column)
	if widget.Share("Explode edges", &style.Explode.Edges) && !style.Darts {
		w.ToggleDarts() // only darts show this one
	}
	widget.Label("Faces", column)
	widget.Share("Explode faces", &style.Explode.Faces)
	widget.Label("Volumes", column)
	widget.Share("Explode volumes", &style.Explode.Volumes)
	p.drawClip(w, column)
}

func (p *viewPanel) drawClip(w *panel.Window, column float32) {
	axis, changed := p.axis, false
	if w.Style.Clip.Normal == (r3.Vec{}) {
		axis = -1
	}
	imgui.Separator()
	widget.Label("Cut away", column)
	for k, name := range []string{"X", "Y", "Z"} {
		if k > 0 {
			imgui.SameLineV(0, widget.Px(2))
		}
		if widget.Toggle(name, k == axis, widget.Px(26)) {
			if changed = true; k == axis {
				axis = -1
			} else {
				axis, p.axis = k, k
			}
		}
		widget.Tip("Looks inside, through a clipping plane across this axis. The model is not changed.")
	}
	imgui.BeginDisabledV(axis < 0)
	widget.Flow(widget.Width("Flip") + imgui.FrameHeight())
	changed = widget.Check("Flip", &p.flipped) || changed
	widget.Label("at", column)
	changed = widget.Share("Cut at", &p.share) || changed
	imgui.EndDisabled()
	if changed {
		w.WhenFree(func(lent *model.Model) { w.SetClip(lent.Scene.Bounds(), axis, p.share, p.flipped) })
	}
}
