package learn

import (
	"brin/internal/scene"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
)

// A Follower keeps a diagram in the viewport. One link can rearrange a whole
// net, which a model with points never does.
type Follower struct {
	revision gmap.Revision
	bounds   geom.Box
	// framed is true if the user had the whole diagram in view, and has not zoomed in on a part.
	framed bool
}

// Update frames the diagram again if an edit has changed its extent.
func (f *Follower) Update(e *editor.Editor) {
	e.Borrow(func(lent *model.Model) {
		if lent.Scene.IsDiagram() {
			f.follow(e, lent)
		}
	})
}

func (f *Follower) follow(e *editor.Editor, lent *model.Model) {
	revision, bounds := lent.Map().Revision(), lent.Scene.Bounds()
	if revision != f.revision && bounds != f.bounds && f.framed {
		e.FrameAll()
	}
	f.revision, f.bounds, f.framed = revision, bounds, isInView(bounds, e.View())
}

func isInView(box geom.Box, view *scene.View) bool {
	// The corners of a round surface's box stick out, so most of it is enough.
	for _, share := range []float64{0.15, 0.85} {
		pixel, _ := view.Project(geom.Lerp(box.Min, box.Max, share))
		if !box.IsEmpty() && (pixel.X < 0 || pixel.Y < 0 || pixel.X > view.Size.X || pixel.Y > view.Size.Y) {
			return false
		}
	}
	return true
}
