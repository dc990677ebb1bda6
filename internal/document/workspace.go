package document

import (
	"sync"

	"brin/kernel/gmap"
)

// A workspace is a map that steps edit in place, with the stack of changes that can be
// undone. A step that replaces the whole map begins a new workspace.
type workspace struct {
	m         *gmap.Map
	changes   []*gmap.Change // in effect, oldest first
	forgotten int            // how many came before those
	origin    *frozenMap     // the map before all changes, if only the workspace knows it
}

func newWorkspace(m *gmap.Map) *workspace {
	w := &workspace{m: m}
	w.origin = &frozenMap{workspace: w}
	return w
}

// height counts the changes in effect, including those that can no longer be undone.
func (w *workspace) height() int { return w.forgotten + len(w.changes) }

// holds reports whether undoing down to a height gives a revision.
func (w *workspace) holds(height int, revision gmap.Revision) bool {
	if height < w.forgotten || height >= w.height() {
		return height == w.height() && revision == w.m.Revision()
	}
	before, _ := w.since(height)[0].Revisions()
	return before == revision
}

func (w *workspace) since(height int) []*gmap.Change { return w.changes[height-w.forgotten:] }

func (w *workspace) undo() *gmap.Change {
	last := len(w.changes) - 1
	change := w.changes[last]
	w.changes[last], w.changes = nil, w.changes[:last]
	w.m.Undo(change)
	return change
}

// forget frees the changes up to a height, which can then no longer be undone.
func (w *workspace) forget(height int) {
	if height <= w.forgotten {
		return
	}
	if w.origin != nil {
		w.origin.get()
		w.origin = nil
	}
	clear(w.changes[:height-w.forgotten])
	w.changes, w.forgotten = w.since(height), height
}

// A frozenMap is a map that never changes, such as an imported mesh. If a workspace
// began with it, it is copied out of that only when it is needed.
type frozenMap struct {
	mutex     sync.Mutex // saving asks for it beside the window's thread
	m         *gmap.Map
	workspace *workspace
}

func (f *frozenMap) get() *gmap.Map {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.m == nil {
		f.m, f.workspace = f.workspace.m.CloneBefore(f.workspace.changes...), nil
	}
	return f.m
}

// open returns a new workspace on a copy of the map.
func (f *frozenMap) open() *workspace { return &workspace{m: f.get().CloneBefore()} }
