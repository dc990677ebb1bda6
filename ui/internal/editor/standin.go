package editor

import (
	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
)

// A StandIn takes the viewport over, for a feature that shows something other than
// the model or has its own use for clicks. Nothing can be selected in it.
type StandIn struct {
	// Map and Scene are shown in the place of the model, unless they are nil.
	Map   *gmap.Map
	Scene *scene.Scene
	// Click gets the clicks of the left button, unless it is nil.
	Click func(lent *model.Model, pixel r2.Vec)
	Hints []Hint
	// Numbered shows the numbers of the darts of Map.
	Numbered bool

	of model.Version
}

// SetStandIn shows a stand-in until it is set again or to nil. The model comes
// back while a tool is in hand, and once it has changed.
func (e *Editor) SetStandIn(standIn *StandIn) {
	e.standIn = standIn
	if standIn != nil {
		e.WhenFree(func(lent *model.Model) { standIn.of = lent.Version() })
	}
}

// ShowsStandIn reports whether a stand-in has the viewport.
func (e *Editor) ShowsStandIn() bool {
	shows := e.standIn != nil && e.session == nil
	if shows {
		e.Borrow(func(lent *model.Model) { shows = e.standIn.of == lent.Version() })
	}
	return shows
}

// shown returns what the viewport shows.
func (e *Editor) shown(lent *model.Model) (*gmap.Map, *scene.Scene) {
	if e.ShowsStandIn() && e.standIn.Map != nil {
		return e.standIn.Map, e.standIn.Scene
	}
	return lent.Map(), lent.Scene
}

// ShownScene returns the scene of the model, or that of the stand-in.
func (e *Editor) ShownScene(lent *model.Model) *scene.Scene {
	_, shown := e.shown(lent)
	return shown
}
