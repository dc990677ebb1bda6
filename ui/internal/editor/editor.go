// Package editor is the window without its pixels. It coordinates the open document,
// the selection, the tool in hand and the pointer, and needs no display.
//
// An Editor belongs to the window's thread, and has no method that returns the map.
// The [model.Model] is lent: by [Editor.Borrow] at once if no worker has it, by
// [Editor.WhenFree] as soon as none has, and by [Editor.Run] to a worker.
package editor

import (
	"brin/internal/document"
	"brin/internal/rulestore"
	"brin/internal/scene"
	"brin/internal/script"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/autosave"
	"brin/ui/internal/job"
	"brin/ui/internal/model"
	"brin/ui/internal/notice"
	"brin/ui/internal/overlay"
	"brin/ui/internal/selector"
	"brin/ui/internal/settings"
	"brin/ui/internal/status"
)

// An Editor is the state of one window.
type Editor struct {
	notice.Board
	selector.Selector
	overlay.Layers
	Viewport

	Gizmo Gizmo
	Snap  bool
	// HidesNames keeps the names of the surfaces from a class or a student.
	HidesNames bool
	Settings   *settings.Settings
	// Rules has all tools, the user's rules among them.
	Rules *rulestore.Store
	// Wake is called from any goroutine when there is something new to draw.
	Wake func()

	jobs     *job.Queue[*model.Model]
	status   *status.Keeper
	autosave autosave.Keeper
	file     file
	opened   int
	history  History
	mouse    mouse

	session     *Session
	lastCall    *tool.Call
	standIn     *StandIn
	bounds      selectionBounds
	sewing      bool
	ruler       *ruler
	isUnseen    bool // a long job has ended, and no frame has shown its result yet
	lacksPoints bool // no dart has a point
	isOneSolid  bool // the selection is several shells of one object or volume
}

// New returns an editor on an empty 3-G-map.
func New(remembered *settings.Settings, rules *rulestore.Store) *Editor {
	e := &Editor{Selector: selector.New(), Layers: overlay.NewLayers(), Viewport: newViewport(remembered.Light), Settings: remembered, Rules: rules, Wake: func() {}}
	e.mouse.editor = e
	e.jobs = job.NewQueue(&model.Model{}, job.Hooks[*model.Model]{Wake: func() { e.Wake() }, Fail: e.Fail, Finished: e.refresh})
	e.status = status.NewKeeper(e.jobs)
	e.Borrow(func(lent *model.Model) {
		empty := document.New(gmap.New(3))
		e.adopt(lent, empty, scene.NewScene(empty.Map(), false), file{})
	})
	e.opened = 0
	return e
}

// adopt puts another document in the window.
func (e *Editor) adopt(lent *model.Model, opened *document.Document, built *scene.Scene, f file) {
	lent.Replace(opened, built, &script.Interpreter{Document: opened, Rules: e.Rules, Echo: true}, e.status.Follow)
	e.file = f
	e.file.saved = lent.Version()
	e.opened++
	e.session, e.Gizmo, e.sewing, e.ruler = nil, NoGizmo, false, nil
	e.Deselect()
	e.Viewport.reset()
	e.suitView(lent)
	e.refresh(lent)
}

// refresh brings all that is derived from the map up to date with it.
func (e *Editor) refresh(lent *model.Model) {
	previewing := e.session != nil
	if !previewing {
		e.setSelection(lent, e.Selection())
		if !lent.Map().Has(e.Current()) {
			e.SetCurrent(gmap.NoDart)
		}
	}
	e.Hover(gmap.NoDart)
	e.folding.follow(lent)
	e.lacksPoints = lent.Scene.IsDiagram() && !e.asDiagram
	e.file.modified = lent.Version() != e.file.saved
	e.history.read(lent.Document)
	e.status.Update(lent.Map(), previewing)
}

// Status returns what is known of the map. It can be asked at any time.
func (e *Editor) Status() status.Status {
	known := e.status.Status()
	known.HidesNames = e.HidesNames
	return known
}

// Update is called once for each frame, before anything is drawn.
func (e *Editor) Update() {
	wasBusy := e.Busy()
	e.jobs.Poll()
	e.isUnseen = e.isUnseen || wasBusy && !e.Busy()
	e.Borrow(func(lent *model.Model) {
		e.keepDraft(lent)
		switch {
		case e.isUnseen:
		case e.session != nil && e.session.changed:
			e.preview()
		case e.folding.changed:
			e.fold(lent)
		case lent.Scene.Lags(&e.Style):
			e.run("Exploding", nil)
		}
	})
	if e.Size.X > 1 {
		e.Borrow(func(lent *model.Model) { e.keepFramed(e.ShownScene(lent)) })
	}
}

// Seen is called when a frame has drawn the model. The next preview waits for that, or else
// a drag whose previews are slow would keep the model from the picture until it ends.
func (e *Editor) Seen() {
	if e.isUnseen {
		e.isUnseen = false
		e.Wake()
	}
}
