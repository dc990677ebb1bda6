package editor

import (
	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
	"brin/kernel/gmap"
)

// A StandIn is a map that the viewport shows in the place of the model, such as
// the model's compartments. Nothing can be selected in it.
type StandIn struct {
	Map   *gmap.Map
	Scene *scene.Scene
	// Click gets the clicks of the left button.
	Click func(pixel r2.Vec)
	Hints []Hint

	of mapState
}

// SetStandIn shows a stand-in until it is set again or to nil. The model comes
// back while a tool is in hand, and once it has changed. The editor must not be
// busy, unless standIn is nil.
func (e *Editor) SetStandIn(standIn *StandIn) {
	if e.standIn = standIn; standIn != nil {
		standIn.of = e.state()
	}
}

// ShowsStandIn reports whether the viewport shows something other than the model.
func (e *Editor) ShowsStandIn() bool {
	return e.standIn != nil && e.session == nil && (e.Busy() || e.standIn.of == e.state())
}

// shown returns what the viewport shows.
func (e *Editor) shown() (*gmap.Map, *scene.Scene) {
	if e.ShowsStandIn() {
		return e.standIn.Map, e.standIn.Scene
	}
	return e.document.Map(), e.scene
}

// ShownScene is [Editor.Scene], or that of the stand-in.
func (e *Editor) ShownScene() *scene.Scene {
	if e.Busy() {
		return nil
	}
	_, scene := e.shown()
	return scene
}
