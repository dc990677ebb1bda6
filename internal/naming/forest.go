package naming

import (
	"container/heap"
	"slices"

	"brin/kernel/gmap"
)

// A forest is a spanning forest of the darts that a step made. Its roots are older
// darts, or the first dart of a primitive. The path from a root to a dart, written as a
// word of involutions, identifies that dart in a replay.
type forest struct {
	first      gmap.Dart
	depths     []int32 // 0 where there is no path
	lastAlphas []uint8 // the involution that ends the path
}

// givenCellLead is how many levels the search from the cells that a step was given runs
// before that from other old darts begins. Paths from given cells are preferred, since a
// replay is sure to find those cells. Four links cross one extruded wall.
const givenCellLead = 4

func (t *Trace) forest() *forest {
	if t.paths == nil {
		t.paths = &forest{t.first, make([]int32, t.end-t.first), make([]uint8, t.end-t.first)}
		if t.primitive {
			t.growInOrder()
		} else {
			t.growFromOld()
		}
	}
	return t.paths
}

func (f *forest) depth(d gmap.Dart) int32 { return f.depths[d-f.first] }

// reach makes αi the end of the path to d, if d is new and has none yet.
func (f *forest) reach(d gmap.Dart, i int, depth int32) bool {
	if d < f.first || f.depth(d) != 0 {
		return false
	}
	f.depths[d-f.first], f.lastAlphas[d-f.first] = depth, uint8(i)
	return true
}

func (t *Trace) growFromOld() {
	var level, late []gmap.Dart
	for _, d := range t.links.darts {
		if t.made(d) {
			break
		} else if t.chosen[d] {
			level = append(level, d)
		} else {
			late = append(late, d)
		}
	}
	for depth := int32(1); len(level) > 0 || depth <= givenCellLead+1; depth++ {
		if depth == givenCellLead+1 {
			level = append(level, late...)
		}
		var next []gmap.Dart
		for i := range t.links.width {
			for _, d := range level {
				if to := t.links.alpha(i, d); t.paths.reach(to, i, depth) {
					next = append(next, to)
				}
			}
		}
		level = next
	}
}

// growInOrder always goes on from the lowest dart that it has reached. So paths
// run the way in which a primitive is built, row by row from its first face, and
// take no short cut over a cap or a pole whose size the parameters change.
func (t *Trace) growInOrder() {
	if !t.links.has(t.first) {
		return
	}
	t.paths.reach(t.first, 0, 1)
	for frontier := (&dartHeap{t.first}); frontier.Len() > 0; {
		d := heap.Pop(frontier).(gmap.Dart)
		for i, to := range t.links.row(d) {
			if t.paths.reach(to, i, t.paths.depth(d)+1) {
				heap.Push(frontier, to)
			}
		}
	}
}

type dartHeap []gmap.Dart

func (h dartHeap) Len() int           { return len(h) }
func (h dartHeap) Less(a, b int) bool { return h[a] < h[b] }
func (h dartHeap) Swap(a, b int)      { h[a], h[b] = h[b], h[a] }
func (h *dartHeap) Push(d any)        { *h = append(*h, d.(gmap.Dart)) }

func (h *dartHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// parent returns the dart before d on its path, or NoDart, and the link between them.
func (t *Trace) parent(d gmap.Dart) (gmap.Dart, int) {
	if !t.made(d) || t.primitive && d == t.first {
		return gmap.NoDart, 0
	}
	i := int(t.forest().lastAlphas[d-t.first])
	return t.links.alpha(i, d), i
}

// path returns the root of a dart that has a path, and the word that leads from it.
func (t *Trace) path(d gmap.Dart) (root gmap.Dart, w word) {
	var letters []byte
	for parent, i := t.parent(d); parent != gmap.NoDart; parent, i = t.parent(d) {
		d = parent
		letters = append(letters, '0'+byte(i))
	}
	slices.Reverse(letters)
	return d, newWord(string(letters))
}

// nearestToRoot returns the dart of a new face, volume or component that has the
// shortest path. Its name is the last to fail as the cell gains or loses darts.
func (t *Trace) nearestToRoot(kind Kind, d gmap.Dart) gmap.Dart {
	if kind.isLarge() {
		for parent, i := t.parent(d); parent != gmap.NoDart && kind.Orbit().Has(i); parent, i = t.parent(d) {
			d = parent
		}
		return d
	}
	f := t.forest()
	t.links.search(d, kind.Orbit(), func(e gmap.Dart) bool {
		if t.made(e) && f.depth(e) != 0 && (f.depth(e) < f.depth(d) || f.depth(e) == f.depth(d) && e < d) {
			d = e
		}
		return false
	})
	return d
}

// follow returns where a word leads through the new darts, or NoDart if it leaves
// them or comes round to where it has been, as on a prism with too few sides.
func (t *Trace) follow(d gmap.Dart, w word) gmap.Dart {
	visited, left := map[gmap.Dart]bool{d: true}, map[gmap.Dart]bool{}
	returns := false
	for i := range w.letters() {
		if t.primitive && i > 1 {
			t.links.search(d, gmap.Loop, func(e gmap.Dart) bool {
				left[e] = true
				return false
			})
		}
		d = t.links.alpha(i, d)
		if !t.made(d) || visited[d] {
			return gmap.NoDart
		}
		visited[d], returns = true, returns || left[d]
	}
	if returns {
		if _, own := t.path(d); own != w {
			return gmap.NoDart
		}
	}
	return d
}
