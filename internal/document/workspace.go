package document

import (
	"sync"

	"brin/kernel/gmap"
)

// A bench is a map that is worked on, with the changes that can be taken back.
type bench struct {
	m         *gmap.Map
	changes   []*gmap.Change // in effect, oldest first
	forgotten int            // how many came before those
	origin    *keptMap       // the map before all changes, if only the bench knows it
}

func newBench(m *gmap.Map) *bench {
	b := &bench{m: m}
	b.origin = &keptMap{bench: b}
	return b
}

// height counts the changes in effect.
func (b *bench) height() int { return b.forgotten + len(b.changes) }

// holds reports whether undoing down to a height gives a revision.
func (b *bench) holds(height int, revision gmap.Revision) bool {
	if height < b.forgotten || height >= b.height() {
		return height == b.height() && revision == b.m.Revision()
	}
	before, _ := b.since(height)[0].Revisions()
	return before == revision
}

func (b *bench) since(height int) []*gmap.Change { return b.changes[height-b.forgotten:] }

func (b *bench) undo() *gmap.Change {
	last := len(b.changes) - 1
	change := b.changes[last]
	b.changes[last], b.changes = nil, b.changes[:last]
	b.m.Undo(change)
	return change
}

// forget lets go of the changes up to a height.
func (b *bench) forget(height int) {
	if height <= b.forgotten {
		return
	}
	if b.origin != nil {
		b.origin.get()
		b.origin = nil
	}
	clear(b.changes[:height-b.forgotten])
	b.changes, b.forgotten = b.since(height), height
}

// A keptMap is a map that never changes, such as an imported mesh. If a bench
// began with it, it is copied out of that only when it is needed.
type keptMap struct {
	mutex sync.Mutex // saving asks for it beside the window's thread
	m     *gmap.Map
	bench *bench
}

func (k *keptMap) get() *gmap.Map {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.m == nil {
		k.m, k.bench = k.bench.m.CloneBefore(k.bench.changes...), nil
	}
	return k.m
}

// open returns a bench with a copy.
func (k *keptMap) open() *bench { return &bench{m: k.get().CloneBefore()} }
