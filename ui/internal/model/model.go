// Package model holds what the window and its worker hand back and forth: the open
// document with its scene.
package model

import (
	"cmp"

	"brin/internal/crash"
	"brin/internal/document"
	"brin/internal/scene"
	"brin/internal/script"
	"brin/kernel/gmap"
)

// A Model is only ever lent, as the argument of a callback. Keep neither it nor its
// map or scene beyond that call; keep a [Version] to know when it has changed.
type Model struct {
	Document    *document.Document
	Scene       *scene.Scene
	Interpreter *script.Interpreter

	asDiagram bool
	hidden    []gmap.Dart
	// sceneFault is a panic of the scene while it followed an edit.
	sceneFault error
	// blank is true while the scene is an empty one, since the map's could not be built.
	blank bool
}

// A Version identifies one state of one map, and gives no access to it.
type Version struct {
	m        *gmap.Map
	revision gmap.Revision
}

// VersionOf returns the present version of a map.
func VersionOf(m *gmap.Map) Version { return Version{m, m.Revision()} }

// SameMap reports whether two versions are states of one map.
func (v Version) SameMap(other Version) bool { return v.m == other.m }

// Revision tells the states of one map apart.
func (v Version) Revision() gmap.Revision { return v.revision }

// Map returns the document's map.
func (m *Model) Map() *gmap.Map { return m.Document.Map() }

// Version returns the present version of the map.
func (m *Model) Version() Version { return VersionOf(m.Map()) }

// Replace puts another document, with its scene, in the place of the open one. The
// worker calls edited after each local edit of its map.
func (m *Model) Replace(opened *document.Document, built *scene.Scene, interpreter *script.Interpreter, edited func(*gmap.Map, *gmap.Change)) {
	if m.Scene != nil {
		m.Scene.Close()
	}
	*m = Model{Document: opened, Scene: built, Interpreter: interpreter}
	opened.Watch(func(change *gmap.Change) {
		m.sceneFault = cmp.Or(m.sceneFault, crash.Catch(func() { m.follow(change) }))
		if change != nil {
			edited(m.Map(), change)
		}
	})
}

// follow gets nil if the whole map is new.
func (m *Model) follow(change *gmap.Change) {
	switch {
	case m.blank:
	case change == nil:
		m.rebuildScene()
	default:
		m.Scene.Touch(change)
	}
}

func (m *Model) rebuildScene() {
	if m.Scene != nil {
		m.Scene.Close()
	}
	m.Scene, m.hidden = scene.NewScene(m.Map(), m.asDiagram), nil
}

// UpdateScene brings the scene up to date with the map. If that panics, the scene is
// built anew, or else left blank, so that the document can still be saved.
func (m *Model) UpdateScene(style *scene.Style) error {
	fault := m.sceneFault
	m.sceneFault = nil
	if fault == nil && !m.blank {
		fault = crash.Catch(func() { m.Scene.Update(style) })
		if fault == nil {
			return nil
		}
	}
	again := crash.Catch(func() {
		m.rebuildScene()
		m.Scene.Update(style)
	})
	m.blank = again != nil
	if m.blank {
		m.Scene = scene.NewScene(gmap.New(m.Map().Dimension()), false)
		m.Scene.Update(style)
	}
	return cmp.Or(fault, again)
}

// IsBlank reports whether the scene shows nothing because building it has failed.
func (m *Model) IsBlank() bool { return m.blank }

// DrawAsDiagram chooses between the map's own points and its net.
func (m *Model) DrawAsDiagram(on bool) {
	m.asDiagram = on
	m.sceneFault = crash.Catch(m.rebuildScene)
}

// Hidden returns the darts of the volumes that are not drawn.
func (m *Model) Hidden() []gmap.Dart { return m.hidden }

// Hide leaves these darts out of the scene, and shows all others.
func (m *Model) Hide(darts []gmap.Dart) {
	m.hidden = darts
	m.Scene.Hide(darts)
}
