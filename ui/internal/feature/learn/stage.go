package learn

import (
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/primitive"
	"brin/kernel/trace"
	"brin/ui/internal/editor"
	"brin/ui/internal/selector"
)

// partedVolumes is how far volumes are pulled apart, to show the faces between them.
const partedVolumes = 0.45

// A stage shows the maps of an algorithm that edits, in the place of the document's.
type stage struct {
	step  *trace.Step
	scene *scene.Scene
	// explosion is the user's own, while the stage has replaced it.
	explosion float64
}

// show takes nil to bring the document back.
func (s *stage) show(e *editor.Editor, step *trace.Step) {
	if step == s.step {
		return
	}
	if s.step == nil {
		s.explosion = e.Style.Explode.Volumes
	} else {
		s.scene.Close()
	}
	s.step, e.Style.Explode.Volumes = step, s.explosion
	if step == nil {
		e.SetStandIn(nil)
		e.SetOverlay(playerOwner, nil)
		return
	}
	s.scene = scene.NewScene(step.Map, e.ShowsDiagram())
	if cells := e.Status().Cells; len(cells) > 3 && step.Map.Count(gmap.Volume) > cells[3] || step.Map.Dimension() >= len(cells) {
		e.Style.Explode.Volumes = max(s.explosion, partedVolumes)
	}
	hints := []editor.Hint{{Input: "Right drag", Effect: "orbit"}, {Input: "At step 1", Effect: "choose another dart"}}
	e.SetStandIn(&editor.StandIn{Map: step.Map, Scene: s.scene, Numbered: true, Hints: hints})
	color := e.Style.Theme.Alpha[3]
	e.SetOverlay(playerOwner, func(m *gmap.Map, shown *scene.Scene) []*scene.Highlight {
		if m != step.Map {
			return nil
		}
		return []*scene.Highlight{shown.Highlight(step.Marked, selector.Part(tool.Dart), color, 1.4)}
	})
}

// exampleBox returns a box of some length, and the dart of its top that is nearest to the eye.
func exampleBox(length float64) (m *gmap.Map, nearest gmap.Dart) {
	m, _ = gmap.Build(3, func(tx *gmap.Tx) error { // a box with these corners cannot fail
		_, err := primitive.Box(tx, r3.Vec{}, r3.Vec{X: length, Y: 1, Z: 1})
		return err
	})
	camera := scene.NewCamera()
	view := camera.View(r2.Vec{X: 1, Y: 1})
	depth := func(d gmap.Dart) float64 {
		// The vertex decides, and then the face.
		return r3.Dot(m.Point(d), view.Forward) - measure.Center(m, d, gmap.Loop).Z
	}
	for d := range m.Darts() {
		if depth(d) < depth(nearest) {
			nearest = d
		}
	}
	return m, nearest
}
