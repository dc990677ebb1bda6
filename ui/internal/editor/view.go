package editor

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// suitView shows a map that has just arrived in the way that suits it.
func (e *Editor) suitView() {
	e.Camera, e.reframe = e.scene.SuitedCamera(), true
	if e.scene.IsDiagram() {
		e.selection.Kind, e.Style.Darts = tool.Dart, true
	} else if e.selection.Kind == tool.Dart {
		e.selection.Kind = tool.Face
	}
}

// FrameAll fits the whole model into the viewport.
func (e *Editor) FrameAll() {
	_, scene := e.shown()
	scene.Frame(&e.Camera, e.View().Size)
	e.framed = framing{e.Camera, e.Size, scene.Version()}
}

// A framing is what the model was last fitted for.
type framing struct {
	camera  scene.Camera
	size    r2.Vec
	version int
}

// keepFramed fits the model again, if the user has not moved the camera since, when
// the viewport changes size or an edit lays a diagram out anew.
func (e *Editor) keepFramed() {
	_, scene := e.shown()
	relaid := scene.IsDiagram() && scene.Version() != e.framed.version
	if e.reframe || e.Camera == e.framed.camera && (relaid || e.Size != e.framed.size) {
		e.reframe = false
		e.FrameAll()
	}
}

// FrameSelection fits the selection into the viewport, or else the whole model.
func (e *Editor) FrameSelection() {
	shown := e.shownSelection()
	darts := e.document.Map().Expand(shown.Darts, shown.Kind.Orbit())
	if len(darts) == 0 {
		e.FrameAll()
		return
	}
	if shown.Kind < tool.Face || shown.Kind == tool.Dart {
		darts = e.document.Map().Expand(darts, gmap.Loop)
	}
	e.Camera.Frame(e.scene.BoundsOf(darts, &e.Style), e.View().Size)
}

// ToggleDarts turns the dart view on or off.
func (e *Editor) ToggleDarts() {
	e.scene.ShowDarts(&e.Style, !e.Style.Darts)
	if !e.Style.Darts && e.selection.Kind == tool.Dart {
		e.SetMode(tool.Face)
	}
}

// ShowsDiagram reports whether a map that has points is drawn as a net instead.
func (e *Editor) ShowsDiagram() bool { return e.diagram }

// ToggleDiagram switches between the map's own points and its net.
func (e *Editor) ToggleDiagram() {
	e.diagram = !e.diagram
	e.Run("Drawing", func(context.Context, *document.Document) func() {
		e.follow(nil)
		return e.suitView
	})
}

// folding is the state of the slider that bends a diagram into its surface.
type folding struct {
	amount            float64
	possible, changed bool
}

// Folded returns how far the diagram is folded, and whether there is one to fold.
func (e *Editor) Folded() (amount float64, possible bool) {
	return e.folding.amount, e.folding.possible
}

// Fold bends the diagram into its surface, from the net at 0 to the whole way at 1.
func (e *Editor) Fold(amount float64) { e.folding.amount, e.folding.changed = amount, true }

func (e *Editor) fold() {
	from, to := e.scene.Folded(), e.folding.amount
	e.folding.changed = false
	e.Run("Folding", func(ctx context.Context, _ *document.Document) func() {
		if err := e.scene.Fold(ctx, to); err != nil {
			return func() {
				e.Dismiss()
				e.Fail(err)
			}
		}
		return func() {
			// A camera that the user has not turned leaves the plan as the net leaves the plane.
			if e.Camera.Looks(scene.FoldingViewpoint(from)) {
				e.Camera.LookFrom(scene.FoldingViewpoint(to))
				e.FrameAll()
			}
		}
	})
}

// SetClip cuts the model across an axis, at a share of its extent. The side
// that is cut away is the higher one, unless flipped. A negative axis cuts nothing.
func (e *Editor) SetClip(axis int, share float64, flipped bool) {
	if e.Style.Clip = (geom.Plane{}); axis >= 0 {
		bounds, sign := e.scene.Bounds(), 1.0
		if flipped {
			sign = -1
		}
		// Reaching a little past the ends lets the slider show the whole model.
		e.Style.Clip = geom.Plane{Point: geom.Lerp(bounds.Min, bounds.Max, share*1.002-0.001), Normal: axisVector(axis, sign)}
	}
}

// HasHidden reports whether any volume is hidden.
func (e *Editor) HasHidden() bool { return !e.Busy() && len(e.hidden) > 0 }

// Hide hides the volumes of the selection.
func (e *Editor) Hide() { e.hide(slices.Concat(e.hidden, e.selectedVolumes())) }

// Isolate hides all but the volumes of the selection.
func (e *Editor) Isolate() {
	var kept gmap.Set
	for _, d := range e.selectedVolumes() {
		kept.Add(d)
	}
	e.hide(slices.DeleteFunc(slices.Collect(e.document.Map().Darts()), kept.Has))
}

// ShowAll shows what is hidden.
func (e *Editor) ShowAll() { e.hide(nil) }

func (e *Editor) selectedVolumes() []gmap.Dart {
	shown, orbit := e.shownSelection(), gmap.Volume
	if shown.Kind == tool.Component {
		orbit = gmap.Component
	}
	return e.document.Map().Expand(shown.Darts, orbit)
}

func (e *Editor) hide(darts []gmap.Dart) {
	e.hidden = darts
	e.scene.Hide(darts)
	e.Run("Drawing", nil)
}
