package editor

import (
	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
	"brin/kernel/geom"
	"brin/ui/internal/model"
)

// A Viewport is how the model is looked at.
type Viewport struct {
	Camera scene.Camera
	Style  scene.Style
	// Size is in pixels.
	Size r2.Vec

	asDiagram bool
	folding   folding
	framed    framing
	reframe   bool // once the viewport has a size
}

// A framing is what the model was last fitted for.
type framing struct {
	camera  scene.Camera
	size    r2.Vec
	version int
}

// folding is the state of the slider that bends a diagram into its surface.
type folding struct {
	amount            float64
	possible, changed bool
	isNet             bool // a diagram that is not folded at all
}

func (f *folding) follow(lent *model.Model) {
	f.possible = lent.Scene.IsDiagram() && lent.Map().Dimension() >= 2
	f.isNet = lent.Scene.IsDiagram() && lent.Scene.Folded() == 0
	if !f.changed {
		f.amount = lent.Scene.Folded()
	}
}

func newViewport(light bool) Viewport {
	v := Viewport{Camera: scene.NewCamera(), Style: scene.NewStyle(scene.Dark)}
	v.Style.Smooth = true
	if light {
		v.Style.Theme = scene.Light
	}
	return v
}

// reset turns off what was turned on to look into the last document.
func (v *Viewport) reset() {
	v.asDiagram, v.Style.Darts = false, false
	v.Style.Explode, v.Style.Clip = scene.Explosion{}, geom.Plane{}
}

// View returns the camera's view for the present size of the viewport.
func (v *Viewport) View() *scene.View {
	view := v.Camera.View(r2.Vec{X: max(1, v.Size.X), Y: max(1, v.Size.Y)})
	return &view
}

// legendRoom is how much a diagram draws back from the bottom of the viewport, in points.
const legendRoom = 22

func (v *Viewport) frame(shown *scene.Scene) {
	size := v.View().Size
	shown.Frame(&v.Camera, size)
	if shown.IsDiagram() && size.Y > 4*legendRoom*v.Style.Scale {
		// Drawing back from the top edge leaves the legend a strip that has no dart in it.
		top := v.View().Unproject(r2.Vec{X: size.X / 2}, v.Camera.Distance)
		v.Camera.Zoom(size.Y/(size.Y-legendRoom*v.Style.Scale), top)
	}
	v.framed = framing{v.Camera, v.Size, shown.Version()}
}

// keepFramed fits the model again, if the user has not moved the camera since, when
// the viewport changes size or an edit lays a diagram out anew.
func (v *Viewport) keepFramed(shown *scene.Scene) {
	laidOutAnew := shown.IsDiagram() && shown.Version() != v.framed.version
	if v.reframe || v.Camera == v.framed.camera && (laidOutAnew || v.Size != v.framed.size) {
		v.reframe = false
		v.frame(shown)
	}
}

// ShowsDiagram reports whether a map that has points is drawn as a net instead.
func (v *Viewport) ShowsDiagram() bool { return v.asDiagram }

// ShowsNet reports whether the picture is a diagram that is not folded.
func (v *Viewport) ShowsNet() bool { return v.folding.isNet }

// Folded returns how far the diagram is folded, and whether there is one to fold.
func (v *Viewport) Folded() (amount float64, possible bool) {
	return v.folding.amount, v.folding.possible
}

// Fold bends the diagram into its surface, from the net at 0 to the whole way at 1.
func (v *Viewport) Fold(amount float64) { v.folding.amount, v.folding.changed = amount, true }

// clipMargin is the share of the model's extent by which the clipping plane can pass
// each end, so that the slider can show the whole model.
const clipMargin = 0.001

// SetClip cuts what lies in some bounds across an axis, at a share of its extent. The
// side that is cut away is the higher one, unless flipped. A negative axis cuts nothing.
func (v *Viewport) SetClip(bounds geom.Box, axis int, share float64, flipped bool) {
	if axis < 0 {
		v.Style.Clip = geom.Plane{}
		return
	}
	sign := 1.0
	if flipped {
		sign = -1
	}
	at := geom.Lerp(bounds.Min, bounds.Max, share*(1+2*clipMargin)-clipMargin)
	v.Style.Clip = geom.Plane{Point: at, Normal: axisVector(axis, sign)}
}
