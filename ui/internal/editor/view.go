package editor

import (
	"context"
	"slices"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
)

// suitView shows a map that has just arrived in the way that suits it.
func (e *Editor) suitView(lent *model.Model) {
	e.Camera, e.reframe = lent.Scene.SuitedCamera(), true
	if lent.Scene.IsDiagram() {
		e.SetKind(tool.Dart)
		e.Style.Darts = true
	} else if e.Selection().Kind == tool.Dart {
		e.SetKind(tool.Face)
	}
}

// FrameAll fits the whole model into the viewport.
func (e *Editor) FrameAll() {
	e.WhenFree(func(lent *model.Model) { e.frame(e.ShownScene(lent)) })
}

// FrameSelection fits the selection into the viewport, or else the whole model.
func (e *Editor) FrameSelection() {
	e.WhenFree(func(lent *model.Model) {
		shown := e.ShownSelection(lent)
		darts := lent.Map().Expand(shown.Darts, shown.Kind.Orbit())
		if len(darts) == 0 {
			e.FrameAll()
			return
		}
		if shown.Kind < tool.Face || shown.Kind == tool.Dart {
			darts = lent.Map().Expand(darts, gmap.Loop)
		}
		e.Camera.Frame(lent.Scene.BoundsOf(darts, &e.Style), e.View().Size)
	})
}

// ToggleDarts turns the dart view on or off.
func (e *Editor) ToggleDarts() {
	e.WhenFree(func(lent *model.Model) {
		lent.Scene.ShowDarts(&e.Style, !e.Style.Darts)
		if !e.Style.Darts && e.Selection().Kind == tool.Dart {
			e.SetMode(tool.Face)
		}
	})
}

// ToggleDiagram switches between the map's own points and its net.
func (e *Editor) ToggleDiagram() {
	e.asDiagram = !e.asDiagram
	on := e.asDiagram
	e.run("Drawing", func(_ context.Context, lent *model.Model) func(*model.Model) {
		lent.DrawAsDiagram(on)
		return e.suitView
	})
}

func (e *Editor) fold(lent *model.Model) {
	from, to := lent.Scene.Folded(), e.folding.amount
	e.folding.changed = false
	e.run("Folding", func(ctx context.Context, lent *model.Model) func(*model.Model) {
		err := lent.Scene.Fold(ctx, to)
		return func(*model.Model) {
			if err != nil {
				e.Dismiss()
				e.Fail(err)
			} else if e.Camera.Looks(scene.FoldingViewpoint(from)) {
				// The user has not turned the camera, so it tilts as the net folds, to show its depth.
				e.Camera.LookFrom(scene.FoldingViewpoint(to))
				e.FrameAll()
			}
		}
	})
}

// HasHidden reports whether any volume is hidden.
func (e *Editor) HasHidden() (has bool) {
	e.Borrow(func(lent *model.Model) { has = len(lent.Hidden()) > 0 })
	return has
}

// Hide hides the volumes of the selection.
func (e *Editor) Hide() {
	e.hide(func(lent *model.Model) []gmap.Dart { return slices.Concat(lent.Hidden(), e.selectedVolumes(lent)) })
}

// Isolate hides all but the volumes of the selection.
func (e *Editor) Isolate() {
	e.hide(func(lent *model.Model) []gmap.Dart {
		var kept gmap.Set
		for _, d := range e.selectedVolumes(lent) {
			kept.Add(d)
		}
		return slices.DeleteFunc(slices.Collect(lent.Map().Darts()), kept.Has)
	})
}

// ShowAll shows what is hidden.
func (e *Editor) ShowAll() { e.hide(func(*model.Model) []gmap.Dart { return nil }) }

func (e *Editor) selectedVolumes(lent *model.Model) []gmap.Dart {
	shown, orbit := e.ShownSelection(lent), gmap.Volume
	if shown.Kind == tool.Component {
		orbit = gmap.Component
	}
	return lent.Map().Expand(shown.Darts, orbit)
}

func (e *Editor) hide(darts func(*model.Model) []gmap.Dart) {
	e.WhenFree(func(lent *model.Model) {
		lent.Hide(darts(lent))
		e.run("Drawing", nil)
	})
}
