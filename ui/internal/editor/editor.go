// Package editor is the window without its pixels: the open document, the
// selection, the tool in hand and what the pointer does. It needs no display.
//
// An Editor belongs to the window's thread. While it is [Editor.Busy], a worker
// owns the map and the scene; whatever would touch them must go through
// [Editor.Do], which waits its turn.
package editor

import (
	"sync"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/document"
	"brin/internal/rulestore"
	"brin/internal/scene"
	"brin/internal/script"
	"brin/internal/tool"
	"brin/kernel/gmap"
)

// An Editor is the state of one window.
type Editor struct {
	Camera scene.Camera
	Style  scene.Style
	// Size is that of the viewport, in pixels.
	Size r2.Vec
	// Orbit is the type of orbit of the current dart that is highlighted.
	Orbit    gmap.OrbitType
	Gizmo    Gizmo
	Snap     bool
	Settings *Settings
	// Rules has all tools, the user's rules among them.
	Rules *rulestore.Store
	// Wake is called from any goroutine when there is something new to draw.
	Wake func()

	document    *document.Document
	interpreter *script.Interpreter
	scene       *scene.Scene
	standIn     *StandIn
	diagram     bool
	folding     folding
	hidden      []gmap.Dart
	file        file
	opened      int

	selection tool.Selection
	current   gmap.Dart
	hovered   gmap.Dart

	session   *Session
	lastCall  *tool.Call
	pointer   pointerState
	framed    framing
	pointless bool // no dart has a point
	reframe   bool // once the viewport has a size

	job     *job
	waiting []func()
	// readers only read the document, beside the window. Workers wait for them.
	readers  sync.WaitGroup
	autosave autosave
	status   statusKeeper
	history  History
	overlays overlays
	caches   caches
	notices  []Notice
	log      []LogLine
}

// New returns an editor on an empty 3-G-map.
func New(settings *Settings, rules *rulestore.Store) *Editor {
	e := &Editor{Camera: scene.NewCamera(), Style: scene.NewStyle(scene.Dark), Settings: settings, Rules: rules, Wake: func() {}}
	if settings.Light {
		e.Style.Theme = scene.Light
	}
	e.overlays = overlays{fromPanels: map[string][]Emphasis{}, sketched: map[string]*builtOverlay{}, marked: map[string]func(*Marker){}}
	e.selection.Kind = tool.Face
	document := document.New(gmap.New(3))
	e.adopt(document, scene.NewScene(document.Map(), false), file{})
	e.opened = 0
	return e
}

// adopt puts another document in the window.
func (e *Editor) adopt(document *document.Document, drawn *scene.Scene, f file) {
	if e.scene != nil {
		e.scene.Close()
	}
	e.document, e.scene, e.file, e.diagram, e.hidden = document, drawn, f, false, nil
	e.file.saved, e.opened = e.state(), e.opened+1
	e.interpreter = &script.Interpreter{Document: document, Rules: e.Rules, Echo: true}
	e.selection.Darts, e.current, e.hovered, e.session, e.Gizmo = nil, gmap.NoDart, gmap.NoDart, nil, NoGizmo
	document.Watch(e.follow)
	e.Style.Darts, e.Style.Explode, e.Style.Clip = false, scene.Explosion{}, scene.Style{}.Clip
	e.suitView()
	e.refresh()
}

// follow runs on the worker, after each change of the document.
func (e *Editor) follow(change *gmap.Change) {
	if change == nil {
		e.scene.Close()
		e.scene, e.hidden = scene.NewScene(e.document.Map(), e.diagram), nil
	} else {
		e.scene.Touch(change)
		e.status.follow(e.document.Map(), change)
	}
}

// refresh brings all that is derived from the map up to date with it.
func (e *Editor) refresh() {
	m := e.document.Map()
	if e.session == nil {
		e.setSelection(e.selection)
	}
	if !m.Has(e.current) && e.session == nil {
		e.current = gmap.NoDart
	}
	e.hovered, e.folding.possible = gmap.NoDart, e.scene.IsDiagram() && m.Dimension() >= 2
	if !e.folding.changed {
		e.folding.amount = e.scene.Folded()
	}
	e.pointless = e.scene.IsDiagram() && !e.diagram
	e.file.modified = e.state() != e.file.saved
	e.history.read(e.document)
	e.updateStatus()
}

// Map returns the map, or nil while the editor is busy.
func (e *Editor) Map() *gmap.Map {
	if e.Busy() {
		return nil
	}
	return e.document.Map()
}

// Scene returns the scene, or nil while the editor is busy.
func (e *Editor) Scene() *scene.Scene {
	if e.Busy() {
		return nil
	}
	return e.scene
}

// View returns the camera's view for the present size of the viewport.
func (e *Editor) View() *scene.View {
	view := e.Camera.View(r2.Vec{X: max(1, e.Size.X), Y: max(1, e.Size.Y)})
	return &view
}

// Update is called once for each frame, before anything is drawn.
func (e *Editor) Update() {
	e.pollJob()
	if e.Busy() {
		return
	}
	e.keepDraft()
	if e.session != nil && e.session.changed {
		e.preview()
	} else if e.folding.changed {
		e.fold()
	} else if e.scene.Lags(&e.Style) {
		e.Run("Exploding", nil)
	}
	if e.Size.X > 1 && !e.Busy() {
		e.keepFramed()
	}
}
